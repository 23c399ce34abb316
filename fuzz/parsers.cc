// Gives text to a parser, which must refuse it or make something that prints and reads back.
//
// The low four bits of the first byte pick the parser, so the digits do: `0` to `4` a syntax, `5`
// tables, `6` grammars, `7` word lists and `8` replacements; `9`, `:` and `;` are the dialects,
// and `<` is GNU's basic syntax. The rest of the input is the text.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/strings/str_replace.h"
#include "languages.h"
#include "nerode/automata.h"
#include "nerode/pattern.h"
#include "nerode/regex.h"

namespace nerode::fuzz {
namespace {

// Whether the text was read. If not, the error must say where, which it does with `place`.
template <typename T>
bool WasRead(const absl::StatusOr<T>& result, std::string_view place) {
  if (result.ok()) return true;
  const std::string error = result.status().ToString();
  Require(error.find(place) != std::string::npos, "an error gives its place", error);
  return !absl::IsInvalidArgument(result.status()) && Fits(result);
}

void RequireGrammarReadsBack(const Grammar& grammar, const Nfa& language) {
  const std::string text = grammar.ToString();
  const absl::StatusOr<Grammar> read = Grammar::Parse(text);
  Require(LooksLikeGrammar(text), "a printed grammar looks like one", text);
  Require(read.ok(), "a printed grammar is well formed", text + read.status().ToString());
  RequireSame(language, ToNfa(*read), "a printed grammar keeps the language");
}

void RequireTableReadsBack(const Nfa& nfa) {
  const std::string text = ToTable(nfa);
  const absl::StatusOr<Nfa> read = ParseTable(text);
  Require(!LooksLikeGrammar(text), "a printed table looks like no grammar", text);
  Require(read.ok(), "a printed table is well formed", text + read.status().ToString());
  Require(read->StateCount() == nfa.StateCount(), "a printed table keeps the states", text);
  RequireSame(nfa, *read, "a printed table keeps the language");
}

// `choice` picks among the ways to print.
void RequireReadsBack(const Nfa& nfa, size_t choice) {
  if (nfa.StateCount() > kBudget.max_states) return;
  RequireTableReadsBack(nfa);
  RequireGrammarReadsBack(ToGrammar(nfa, choice % 2 == 0 ? Linearity::kRight : Linearity::kLeft),
                          nfa);
  RequirePatternReadsBack(nfa, kSyntaxes[choice % kSyntaxes.size()], PatternMethod::kElimination);
  Require(ToDot(nfa).starts_with("digraph"), "a diagram is in Graphviz's language");
}

void RequireSpansFit(std::string_view text, const Options& options, const absl::Status& status) {
  size_t end = 0;
  ForEachToken(text, options, [&](const PatternToken& token) {
    Require(end <= token.span.begin && token.span.begin < token.span.end &&
                token.span.end <= text.size(),
            "tokens lie in the pattern, in order");
    end = token.span.end;
  });
  if (!absl::IsInvalidArgument(status)) return;
  const std::optional<PatternError> error = PatternError::From(status);
  Require(error && error->span.begin <= error->span.end && error->span.end <= text.size(),
          "an error has a span in the pattern", status.ToString());
}

bool HasLookaroundOrAtomic(std::string_view text, const Options& options) {
  bool found = false;
  ForEachToken(text, options, [&](const PatternToken& token) {
    using enum PatternToken::Kind;
    found = found || token.kind == kLookaheadOpen || token.kind == kLookbehindOpen ||
            token.kind == kAtomicOpen || token.kind == kPossessiveRepeat;
  });
  return found;
}

void ReadPattern(std::string_view text, const Options& options) {
  const absl::StatusOr<Nfa> nfa = Nfa::FromPattern(text, options);
  const absl::Status compiled = Regex::Compile(text, options).status();
  // For lookaround each builds an automaton of its own, so just one may reach a limit.
  const bool one_is_too_large =
      absl::IsResourceExhausted(compiled.ok() ? nfa.status() : compiled) &&
      compiled.ok() != nfa.ok() && HasLookaroundOrAtomic(text, options);
  Require(compiled == nfa.status() || one_is_too_large,
          "the matcher and the toolkit refuse the same patterns");
  RequireSpansFit(text, options, nfa.status());
  if (!WasRead(nfa, one_is_too_large ? "max_" : " at offset ")) return;
  if (options.syntax == Syntax::kLiteral) Require(nfa->Accepts(text), "a literal matches itself");
  RequireReadsBack(*nfa, text.size());
}

// The toolkit has no language for some of what a dialect has, such as \G.
void ReadDialect(std::string_view text, const Options& options) {
  const absl::StatusOr<Regex> regex = Regex::Compile(text, options);
  RequireSpansFit(text, options, regex.status());
  if (!WasRead(regex, absl::IsInvalidArgument(regex.status()) ? " at offset " : "max_")) return;
  Require(regex->IsMatch(text) == regex->Capture(text).has_value(), "a match has groups");
}

void ReadTable(std::string_view text) {
  const absl::StatusOr<Nfa> nfa = ParseTable(text, "FILE");
  if (WasRead(nfa, "FILE")) RequireReadsBack(*nfa, text.size());
}

void ReadGrammar(std::string_view text) {
  const absl::StatusOr<Grammar> grammar = Grammar::Parse(text, "FILE");
  if (!WasRead(grammar, "FILE")) return;
  const Nfa nfa = ToNfa(*grammar);
  RequireGrammarReadsBack(*grammar, nfa);
  RequireGrammarReadsBack(SimpleForm(*grammar), nfa);
  RequireGrammarReadsBack(Reverse(*grammar), Reverse(nfa));
  RequireReadsBack(nfa, text.size());
}

void ReadWordList(std::string_view text) {
  const absl::StatusOr<Dfa> dfa = ParseWordList(text, "FILE");
  if (!WasRead(dfa, "FILE")) return;
  // Without the blank line, a word that begins with U+FEFF would be taken for a byte-order mark.
  std::string list = "\n";
  ForEachWord(*dfa, [&](std::string_view word) {
    Require(text.find(word) != std::string_view::npos, "each word is in the list", word);
    list.append(word).append("\n");
    return true;
  });
  const absl::StatusOr<Dfa> read = ParseWordList(list);
  Require(read.ok(), "a printed word list is well formed", read.status().ToString());
  RequireSame(*dfa, *read, "a printed word list keeps the language");
  RequireReadsBack(*dfa, text.size());
}

// What `replacement` makes of the match in ReadReplacement, by the definition of the notation.
std::optional<std::string> Expanded(std::string_view replacement) {
  static const Regex* const token =
      new Regex(Regex::CompileMany({R"(([^$]+))", R"(\$(\$))", R"(\$(\d+))", R"(\$\{([^}]*)\})"},
                                   {.encoding = Encoding::kLatin1})
                    .value());
  static const Regex* const reference =
      new Regex(Regex::CompileMany({"0+$", "0*1$", "(0*2|name)$", "(0*3|unset)$"}).value());
  constexpr std::array kGroups = {"ab", "a", "b", ""};
  std::string expanded;
  size_t end = 0;
  for (const Captures& captures : token->CaptureAll(Input(replacement).Anchored())) {
    const Match body = captures[1].value_or(Match());
    end = captures[0].value_or(Match()).end;
    if (body.pattern < 2) {
      expanded += body.text;
      continue;
    }
    const std::optional<Match> group = reference->Find(Input(body.text).Anchored());
    if (!group.has_value()) return std::nullopt;
    expanded += kGroups[static_cast<size_t>(group->pattern)];
  }
  if (end < replacement.size()) return std::nullopt;
  return expanded;
}

void ReadReplacement(std::string_view text) {
  static const Regex* const regex = new Regex(Regex::Compile("(a)(?<name>b)(?<unset>c)?").value());
  const absl::StatusOr<std::string> replaced = regex->Replace("ab", text);
  const std::optional<std::string> expected = Expanded(text);
  Require(WasRead(replaced, " at offset ") == expected.has_value(),
          "just the malformed replacements are refused");
  if (!replaced.ok()) return;
  Require(*replaced == expected, "a replacement means what its notation says", *replaced);
  const std::string printed = absl::StrReplaceAll(*replaced, {{"$", "$$"}});
  Require(regex->ReplaceAll("ab", printed) == replaced, "a printed replacement reads back");
}

void Read(uint8_t mode, std::string_view text) {
  constexpr std::array kOtherReaders = {ReadTable, ReadGrammar, ReadWordList, ReadReplacement};
  constexpr std::array kDialects = {Syntax::kPerl, Syntax::kPython, Syntax::kOniguruma,
                                    Syntax::kPosixBasic};
  constexpr size_t kFirstDialect = kSyntaxes.size() + kOtherReaders.size();
  const size_t parser = (mode & 0x0FU) % (kFirstDialect + kDialects.size());
  if (parser < kSyntaxes.size()) {
    ReadPattern(text, OptionsOf(kSyntaxes[parser], mode));
  } else if (parser < kFirstDialect) {
    kOtherReaders[parser - kSyntaxes.size()](text);
  } else {
    Options options = OptionsOf(kDialects[parser - kFirstDialect], mode);
    options.unicode_classes = (mode & 0x10) != 0;
    ReadDialect(text, options);
  }
}

}  // namespace
}  // namespace nerode::fuzz

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size > 0) nerode::fuzz::Read(data[0], {reinterpret_cast<const char*>(data) + 1, size - 1});
  return 0;
}
