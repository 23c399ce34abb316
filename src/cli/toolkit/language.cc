#include "cli/toolkit/language.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "cli/file.h"
#include "cli/text_reader.h"

namespace nerode::cli {
namespace {

struct LanguageArguments {
  std::vector<std::string> operands;
  Syntax syntax = Syntax::kRe2;
  std::optional<std::string> alphabet;
  std::optional<size_t> max_states;
};

absl::StatusOr<Language> Found(Language::Source source, const absl::StatusOr<Nfa>& nfa) {
  if (!nfa.ok()) return nfa.status();
  return Language{source, *nfa};
}

absl::StatusOr<Language> ReadPattern(const std::string& pattern,
                                     const LanguageArguments& arguments) {
  Options options = {.syntax = arguments.syntax,
                     .unicode_classes = HasUnicodeClasses(arguments.syntax)};
  options.max_dfa_states = arguments.max_states.value_or(options.max_dfa_states);
  options.max_nfa_states = std::max(arguments.max_states.value_or(0), options.max_nfa_states);
  return Found(Language::Source::kPattern, Nfa::FromPattern(pattern, options));
}

absl::StatusOr<Language> ReadFile(const std::string& path, Syntax syntax) {
  if (path.empty()) return absl::InvalidArgumentError("@ needs a file name; the pattern is \\@");
  const absl::StatusOr<std::string> text = ReadText(path);
  if (!text.ok()) return text.status();
  const std::string name = NameOfPath(path);
  if (syntax == Syntax::kLiteral) {
    return Found(Language::Source::kWordList, ParseWordList(*text, name));
  }
  if (!LooksLikeGrammar(*text)) {
    const absl::StatusOr<Nfa> table = ParseTable(*text, name);
    const bool has_one_column =
        !text->empty() && text->find_first_of(" \t,;|") == std::string::npos;
    if (table.ok() || !has_one_column) return Found(Language::Source::kTable, table);
    return absl::InvalidArgumentError(
        absl::StrCat(table.status().message(), "; a list of words needs --syntax literal"));
  }
  const absl::StatusOr<Grammar> grammar = Grammar::Parse(*text, name);
  if (!grammar.ok()) return grammar.status();
  return Language{Language::Source::kGrammar, ToNfa(*grammar), *grammar};
}

// A pattern over all of Unicode is narrowed, but a symbol that an operand spells out must be there.
absl::Status SetAlphabet(const std::string& symbols, const std::string& operand, Nfa& nfa) {
  const SymbolSet mentioned = nfa.Alphabet();
  nfa = WithAlphabet(nfa, symbols);
  std::vector<SymbolSet::Range> both = nfa.Alphabet().ranges();
  both.insert(both.end(), mentioned.ranges().begin(), mentioned.ranges().end());
  if (mentioned == SymbolSet::All() || SymbolSet::OfRanges(both) == nfa.Alphabet()) {
    return absl::OkStatus();
  }
  return absl::InvalidArgumentError("--alphabet must have all of " + mentioned.ToString() +
                                    ", which '" + operand + "' mentions");
}

absl::StatusOr<Request> MakeRequest(const LanguageArguments& arguments) {
  if (std::ranges::count(arguments.operands, "@-") > 1) {
    return absl::InvalidArgumentError("only one operand can be standard input");
  }
  Request request = {.syntax = arguments.syntax};
  request.budget.max_states = arguments.max_states.value_or(request.budget.max_states);
  for (const std::string& operand : arguments.operands) {
    absl::StatusOr<Language> language = operand.starts_with('@')
                                            ? ReadFile(operand.substr(1), arguments.syntax)
                                            : ReadPattern(operand, arguments);
    if (!language.ok()) return language.status();
    if (arguments.alphabet) {
      // The grammar as it was written would not be narrowed.
      if (language->nfa.Alphabet() == SymbolSet::All()) language->grammar.reset();
      absl::Status status = SetAlphabet(*arguments.alphabet, operand, language->nfa);
      if (!status.ok()) return status;
    }
    request.languages.push_back(*std::move(language));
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
          .help = "A pattern, or @FILE with a table, a grammar or a word list (@- for stdin)",
          .count = count};
}

Command WithLanguages(Command command,
                      std::function<absl::StatusOr<ExitStatus>(const Request&)> run) {
  const auto arguments = std::make_shared<LanguageArguments>();
  for (Operand& operand : command.operands) {
    if (!operand.sink) operand.sink = Store(arguments->operands);
  }
  command.options.push_back(SyntaxOption(arguments->syntax));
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
