// Binds commands to CLI11.
//
// Each command is a parser of its own, and its operands are the words that the options leave over.
// CLI11's subcommands and lists give a meaning to words such as `++` and `[a,b]`, which here are
// patterns.

#include "cli/command_line.h"

#include <algorithm>
#include <cstddef>
#include <iostream>
#include <string>
#include <vector>

#include "CLI/App.hpp"
#include "CLI/Config.hpp"     // IWYU pragma: keep
#include "CLI/Formatter.hpp"  // IWYU pragma: keep
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "cli/command.h"

namespace nerode::cli {
namespace {

constexpr size_t kHelpColumn = 34;

absl::Status Misuse(const std::string& program, const std::string& message) {
  return absl::InvalidArgumentError(absl::StrCat(message, "\nTry '", program, " --help'."));
}

void AddOption(const Option& option, CLI::App& parser) {
  CLI::Option* const added = option.value_name.empty()
                                 ? parser.add_flag(option.names)
                                 : parser.add_option(option.names)->type_name(option.value_name);
  added->description(option.help)->trigger_on_parse();
  added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  added->check([&option](const std::string& word) {  //
    return std::string(option.sink(word).message());
  });
}

std::string Help(const Command& command, CLI::App& parser) {
  for (const Operand& operand : command.operands) {
    CLI::Option* const added = parser.add_option(operand.name)->description(operand.help);
    added->required(operand.count == Operand::Count::kOne);
    if (operand.count == Operand::Count::kAny) added->expected(-1);
  }
  parser.get_formatter()->column_width(kHelpColumn);
  return parser.help();
}

bool NeedsValue(const CLI::App& parser, const std::string& name) {
  const CLI::Option* const option = parser.get_option_no_throw(name);
  return option != nullptr && option->get_expected_min() > 0;
}

// Whether the word after `word` is the value of an option.
bool TakesNextWord(const CLI::App& parser, const std::string& word) {
  if (word.starts_with("--")) return NeedsValue(parser, word);
  for (size_t i = 1; word.starts_with('-') && i < word.size(); ++i) {
    if (NeedsValue(parser, {'-', word[i]})) return i + 1 == word.size();
  }
  return false;
}

// Returns the words after the command's name, last first, as CLI11 takes them. It would read
// `--name=` as `--name`, so the empty value becomes a word of its own.
std::vector<std::string> WordsToParse(const CLI::App& parser,
                                      const std::vector<std::string>& words) {
  std::vector<std::string> result;
  auto word = words.begin() + 1;
  for (; word != words.end() && *word != "--"; ++word) {
    result.push_back(*word);
    if (TakesNextWord(parser, *word) && word + 1 != words.end()) {
      result.push_back(*++word);
    } else if (word->starts_with("--") && word->ends_with('=') &&
               NeedsValue(parser, word->substr(0, word->size() - 1))) {
      result.emplace_back();
    }
  }
  result.insert(result.end(), word, words.end());
  std::reverse(result.begin(), result.end());
  return result;
}

absl::Status TakeOperands(const Command& command, std::vector<std::string> words) {
  const auto options_end = std::find(words.begin(), words.end(), "--");
  const auto unknown = std::find_if(words.begin(), options_end, [](const std::string& word) {
    return word.size() > 1 && word.front() == '-';
  });
  if (unknown != options_end) return absl::InvalidArgumentError("unknown option " + *unknown);
  if (options_end != words.end()) words.erase(options_end);

  auto word = words.begin();
  for (const Operand& operand : command.operands) {
    if (word == words.end() && operand.count == Operand::Count::kOne) {
      return absl::InvalidArgumentError(operand.name + " is required");
    }
    while (word != words.end()) {
      if (const absl::Status taken = operand.sink(*word++); !taken.ok()) {
        return absl::InvalidArgumentError(absl::StrCat(operand.name, ": ", taken.message()));
      }
      if (operand.count != Operand::Count::kAny) break;
    }
  }
  if (word != words.end()) return absl::InvalidArgumentError("unexpected argument '" + *word + "'");
  return absl::OkStatus();
}

absl::StatusOr<ExitStatus> RunCommand(const Command& command,
                                      const std::vector<std::string>& words) {
  CLI::App parser(command.summary, "nerode " + command.name);
  parser.allow_extras();
  parser.set_help_flag();
  for (const Option& option : command.options) AddOption(option, parser);
  parser.set_help_flag(parser.get_option_no_throw("-h") == nullptr ? "-h,--help" : "--help",
                       "Print this help");
  try {
    parser.parse(WordsToParse(parser, words));
  } catch (const CLI::CallForHelp&) {
    std::cout << Help(command, parser);
    return ExitStatus::kYes;
  } catch (const CLI::ParseError& error) {
    return Misuse(parser.get_name(), error.what());
  }
  if (const absl::Status taken = TakeOperands(command, parser.remaining()); !taken.ok()) {
    return Misuse(parser.get_name(), std::string(taken.message()));
  }
  return command.run();
}

std::string Overview(const std::vector<Command>& commands) {
  std::string text = "Usage: nerode COMMAND [OPTIONS] OPERAND...\n\nCommands:\n";
  for (const Command& command : commands) {
    absl::StrAppendFormat(&text, "  %-9s%s\n", command.name, command.summary);
  }
  return text +
         "\n'nerode COMMAND --help' describes a command; 'nerode --version' prints the version.\n"
         "Exit status: 0 for found or yes, 1 for not found or no, 2 for an error.";
}

}  // namespace

absl::StatusOr<ExitStatus> RunCommandLine(const std::vector<Command>& commands,
                                          const std::vector<std::string>& words) {
  if (words.empty()) return absl::InvalidArgumentError("no command given\n" + Overview(commands));
  const std::string& first = words.front();
  for (const Command& command : commands) {
    if (command.name == first) return RunCommand(command, words);
  }
  if (first == "--help" || first == "-h") {
    std::cout << Overview(commands) << '\n';
  } else if (first == "--version") {
    std::cout << "nerode " NERODE_VERSION "\n";
  } else {
    return Misuse("nerode", "unknown command '" + first + "'");
  }
  return ExitStatus::kYes;
}

}  // namespace nerode::cli
