#include "cli/toolkit/language.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/str_replace.h"
#include "cli/file.h"
#include "cli/text_reader.h"
#include "cli/toolkit/hints.h"
#include "cli/toolkit/jflap.h"

namespace nerode::cli {
namespace {

struct LanguageArguments {
  // --course alone chooses the textbook's syntax.
  Syntax ChosenSyntax() const { return has_syntax || !course ? syntax : Syntax::kTextbook; }

  std::vector<std::string> operands;
  Syntax syntax = Syntax::kRe2;
  bool has_syntax = false;
  bool course = false;
  std::optional<std::string> alphabet;
  std::optional<size_t> max_states;
};

// The library names an option as C++ does.
std::string WithCourseOption(const std::string& message) {
  return absl::StrReplaceAll(message, {{"course_notation", "--course"}});
}

void PrintWarning(const std::string& message) { PrintError("warning: " + message); }

absl::StatusOr<Language> Found(Language::Source source, const absl::StatusOr<Nfa>& nfa) {
  if (!nfa.ok()) return nfa.status();
  return Language{source, *nfa};
}

absl::StatusOr<Language> ReadPattern(const std::string& pattern,
                                     const LanguageArguments& arguments) {
  const Syntax syntax = arguments.ChosenSyntax();
  Options options = {.syntax = syntax,
                     .unicode_classes = HasUnicodeClasses(syntax),
                     .course_notation = arguments.course};
  options.max_dfa_states = arguments.max_states.value_or(options.max_dfa_states);
  options.max_nfa_states = std::max(arguments.max_states.value_or(0), options.max_nfa_states);
  absl::StatusOr<Nfa> nfa = Nfa::FromPattern(pattern, options);
  std::optional<std::string> hint = FileHint(pattern);
  if (syntax == Syntax::kTextbook && !arguments.course && !hint) hint = CourseHint(pattern);
  if (syntax == Syntax::kTextbook && !hint) hint = StraySignHint(pattern);
  if (!arguments.has_syntax && !arguments.course && !hint) hint = TextbookHint(pattern);
  if (hint) PrintWarning(*hint);
  if (syntax == Syntax::kTextbook && arguments.course && !arguments.alphabet &&
      MentionsTheAlphabet(pattern)) {
    return absl::InvalidArgumentError("--alphabet must say what the Σ in '" + pattern + "' is");
  }
  return Found(Language::Source::kPattern, nfa);
}

absl::StatusOr<Language> ReadFile(const std::string& path, const LanguageArguments& arguments) {
  if (path.empty()) return absl::InvalidArgumentError("@ needs a file name; the pattern is \\@");
  const absl::StatusOr<std::string> text = ReadText(path);
  if (!text.ok()) return text.status();
  ReadOptions options = {.file_name = NameOfPath(path), .course_notation = arguments.course};
  if (arguments.syntax == Syntax::kLiteral) {
    return Found(Language::Source::kWordList, ParseWordList(*text, options.file_name));
  }
  const auto parse = LooksLikeJflap(*text) ? ParseJflap : ParseLanguage;
  absl::StatusOr<ParsedLanguage> parsed = parse(*text, options);
  if (!parsed.ok() && path.ends_with(".att")) {
    options.is_att = true;
    parsed = ParseLanguage(*text, options);
  }
  if (!parsed.ok()) {
    const bool has_one_column = !text->empty() && !LooksLikeGrammar(*text) &&
                                text->find_first_of(" \t,;|") == std::string::npos;
    return absl::InvalidArgumentError(
        WithCourseOption(std::string(parsed.status().message())) +
        (has_one_column ? "; a list of words needs --syntax literal" : ""));
  }
  for (const std::string& warning : parsed->warnings) PrintWarning(WithCourseOption(warning));
  if (parsed->warnings.empty() && parsed->grammar &&
      !parsed->grammar->nonterminals().front().rules.empty() && IsEmpty(parsed->nfa).holds) {
    PrintWarning(options.file_name +
                 ": the file is read as a grammar in which no derivation ends, so it has no word");
  }
  return Language{parsed->grammar ? Language::Source::kGrammar : Language::Source::kTable,
                  parsed->nfa, parsed->grammar};
}

absl::StatusOr<Language> ReadOperand(const std::string& operand,
                                     const LanguageArguments& arguments) {
  if (operand.starts_with('@')) return ReadFile(operand.substr(1), arguments);
  if (arguments.course && IsSurelyAFile(operand)) return ReadFile(operand, arguments);
  return ReadPattern(operand, arguments);
}

// A pattern over all of Unicode is narrowed, but a symbol that an operand spells out must be there.
bool FitsIn(const Language& language, const SymbolSet& alphabet) {
  const SymbolSet mentioned = language.nfa.Alphabet();
  std::vector<SymbolSet::Range> both = alphabet.ranges();
  both.insert(both.end(), mentioned.ranges().begin(), mentioned.ranges().end());
  return mentioned == SymbolSet::All() || SymbolSet::OfRanges(both) == alphabet;
}

// Each character of `0-9` is a symbol, unless --course is given or the operands need the range.
SymbolSet ChosenAlphabet(const LanguageArguments& arguments, const Request& request) {
  SymbolSet plain = *arguments.alphabet;
  SymbolSet course = ParseAlphabet(*arguments.alphabet);
  const auto holds_all = [&](const SymbolSet& alphabet) {
    return std::ranges::all_of(request.languages,
                               [&](const Language& each) { return FitsIn(each, alphabet); });
  };
  if (arguments.course || !holds_all(plain)) return course;
  if (plain != course && holds_all(course)) {
    PrintWarning("--alphabet '" + *arguments.alphabet + "' is read as the symbols " +
                 plain.ToString() + "; --course reads it as " + course.ToString());
  }
  return plain;
}

absl::StatusOr<Request> MakeRequest(const LanguageArguments& arguments) {
  if (std::ranges::count(arguments.operands, "@-") > 1) {
    return absl::InvalidArgumentError("only one operand can be standard input");
  }
  Request request = {.syntax = arguments.ChosenSyntax()};
  request.budget.max_states = arguments.max_states.value_or(request.budget.max_states);
  for (const std::string& operand : arguments.operands) {
    absl::StatusOr<Language> language = ReadOperand(operand, arguments);
    if (!language.ok()) return language.status();
    request.languages.push_back(*std::move(language));
  }
  if (!arguments.alphabet) return request;
  const SymbolSet alphabet = ChosenAlphabet(arguments, request);
  for (size_t i = 0; i < request.languages.size(); ++i) {
    Language& language = request.languages[i];
    if (!FitsIn(language, alphabet)) {
      return absl::InvalidArgumentError("--alphabet must have all of " +
                                        language.nfa.Alphabet().ToString() + ", which '" +
                                        arguments.operands[i] + "' mentions");
    }
    // The grammar as it was written would not be narrowed.
    if (language.nfa.Alphabet() == SymbolSet::All()) language.grammar.reset();
    language.nfa = WithAlphabet(language.nfa, alphabet);
  }
  return request;
}

// The library names a limit as C++ does.
absl::Status WithOptionNames(const absl::Status& error) {
  if (!absl::IsResourceExhausted(error)) return error;
  return absl::ResourceExhaustedError(
      absl::StrReplaceAll(error.message(), {{"max_states", "--max-states"},
                                            {"max_dfa_states", "--max-states"},
                                            {"max_nfa_states", "--max-states"},
                                            {"max_pattern_length", "--max-pattern-length"}}));
}

}  // namespace

Operand LanguageOperand(std::string name, Operand::Count count) {
  return {.name = std::move(name),
          .help = "A pattern, or @FILE with an automaton, a grammar or a word list (@- for stdin)",
          .count = count};
}

Command WithLanguages(Command command,
                      std::function<absl::StatusOr<ExitStatus>(const Request&)> run) {
  const auto arguments = std::make_shared<LanguageArguments>();
  for (Operand& operand : command.operands) {
    if (!operand.sink) operand.sink = Store(arguments->operands);
  }
  Option syntax = SyntaxOption(arguments->syntax);
  syntax.sink = [&given = arguments->has_syntax, choose = syntax.sink](const std::string& word) {
    given = true;
    return choose(word);
  };
  command.options.push_back(std::move(syntax));
  command.options.push_back({"--course", "",
                             "Read signs such as ∪, / and 0-9 as a course does, not as symbols",
                             Set(arguments->course)});
  command.options.push_back(
      {"--alphabet", "CHARS", "The symbols of the alphabet", Store(arguments->alphabet)});
  command.options.push_back(
      {"--max-states", "N",
       "The most states of a construction (default " + std::to_string(Budget().max_states) + ")",
       Store(arguments->max_states)});
  command.run = [arguments, run = std::move(run)]() -> absl::StatusOr<ExitStatus> {
    const absl::StatusOr<Request> request = MakeRequest(*arguments);
    const absl::StatusOr<ExitStatus> status = request.ok() ? run(*request) : request.status();
    return status.ok() ? status : WithOptionNames(status.status());
  };
  return command;
}

std::string ShowWord(std::string_view word) {
  return word.empty() ? "ε" : '"' + absl::Utf8SafeCHexEscape(std::string(word)) + '"';
}

}  // namespace nerode::cli
