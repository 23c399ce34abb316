// The operands of the toolkit's commands: a pattern, or a file with a table, a grammar or words.

#ifndef NERODE_CLI_TOOLKIT_LANGUAGE_H_
#define NERODE_CLI_TOOLKIT_LANGUAGE_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/command.h"
#include "nerode/automata.h"

namespace nerode::cli {

struct Language {
  enum class Source : uint8_t { kPattern, kTable, kGrammar, kWordList, kOperation };

  Source source;
  Nfa nfa;
  std::optional<Grammar> grammar;
};

// What every command of the toolkit is given.
struct Request {
  const Nfa& a() const { return languages.front().nfa; }
  const Nfa& b() const { return languages.back().nfa; }

  std::vector<Language> languages;
  Syntax syntax = Syntax::kRe2;
  Budget budget;
};

// In the operands of a command, these take the place of the languages.
Operand LanguageOperand(std::string name, Operand::Count count = Operand::Count::kOne);

// Completes `command` with --syntax, --course, --alphabet and --max-states, and makes it read its
// languages and then call `run`.
Command WithLanguages(Command command,
                      std::function<absl::StatusOr<ExitStatus>(const Request&)> run);

// `word` in quotes, with escapes for what would not show; ε if it is empty.
std::string ShowWord(std::string_view word);

}  // namespace nerode::cli

#endif  // NERODE_CLI_TOOLKIT_LANGUAGE_H_
