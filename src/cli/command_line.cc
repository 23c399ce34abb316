// Binds commands to getopt_long, which gives GNU's conventions and alters no word.

#include "cli/command_line.h"

#include <getopt.h>

#include <algorithm>
#include <cstddef>
#include <iostream>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "cli/command.h"

namespace nerode::cli {
namespace {

constexpr std::string_view kVersionLine = "nerode " NERODE_VERSION "\n";

// What getopt_long returns for an operand, and for the first long option.
constexpr int kOperandCode = 1;
constexpr int kFirstLongCode = 256;

absl::Status Misuse(const std::string& program, const std::string& message) {
  return absl::InvalidArgumentError(absl::StrCat(message, "\nTry '", program, " --help'."));
}

// One name of an option.
struct Spelling {
  std::string name;
  std::optional<std::string> default_value;  // If its value may be left out.
  const Option* option;
};

std::vector<Spelling> SpellingsOf(const Option& option) {
  std::vector<Spelling> spellings;
  for (const absl::string_view name : absl::StrSplit(option.names, ',')) {
    const std::vector<std::string> parts = absl::StrSplit(name, absl::ByAnyChar("{}"));
    spellings.push_back(
        {parts[0], parts.size() > 1 ? std::optional(parts[1]) : std::nullopt, &option});
  }
  return spellings;
}

absl::Status Apply(const Spelling& spelling, const char* given) {
  std::string value = given == nullptr ? "" : given;
  if (spelling.default_value && value.empty()) value = *spelling.default_value;
  if (spelling.option->value_name.empty() && !spelling.default_value) {
    const std::string word = absl::AsciiStrToLower(value);
    if (!word.empty() && word != "true" && word != "yes" && word != "on" && word != "1") {
      return absl::InvalidArgumentError(spelling.name +
                                        " takes no value; to do without it, leave it out");
    }
  }
  absl::Status taken = spelling.option->sink(value);
  if (taken.ok()) return taken;
  return absl::InvalidArgumentError(absl::StrCat(spelling.name, ": ", taken.message()));
}

class OptionParser {
 public:
  // `options` must outlive the parser. Of two with the same name, the first has it.
  explicit OptionParser(const std::vector<Option>& options) {
    for (const Option& option : options) {
      for (Spelling& spelling : SpellingsOf(option)) Add(std::move(spelling));
    }
    long_options_.push_back({});
  }

  // Runs the sinks of the options among `words`, after the first, and returns the other words.
  absl::StatusOr<std::vector<std::string>> Parse(std::vector<std::string> words) {
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    std::vector<std::string> operands;
    std::string digits;  // Those in a row in the word at hand.
    while (true) {
      const int at = optind;
      const int code = getopt_long(static_cast<int>(words.size()), pointers.data(),
                                   short_options_.c_str(), long_options_.data(), nullptr);
      if (code == -1) break;
      if (code == '?') return Unknown(words[at]);
      if (code == ':') return MissingValue(spellings_.at(optopt));
      const bool is_digit = code >= '0' && code <= '9';
      if (is_digit) digits += static_cast<char>(code);
      if (code == kOperandCode) {
        operands.emplace_back(optarg);
      } else if (absl::Status taken =
                     Apply(spellings_.at(code), is_digit ? digits.c_str() : optarg);
                 !taken.ok()) {
        return taken;
      }
      if (!is_digit || optind != at) digits.clear();
    }
    operands.insert(operands.end(), words.begin() + optind, words.end());
    return operands;
  }

 private:
  void Add(Spelling spelling) {
    const bool needs_value = !spelling.option->value_name.empty() && !spelling.default_value;
    if (spelling.name == kNumberOption) {
      spelling.default_value = "";
      for (char digit = '0'; digit <= '9'; ++digit) AddShort(digit, spelling, false);
    } else if (!spelling.name.starts_with("--")) {
      AddShort(spelling.name[1], spelling, needs_value);
    } else {
      const int code = kFirstLongCode + static_cast<int>(long_options_.size());
      const Spelling& kept = spellings_.emplace(code, std::move(spelling)).first->second;
      long_options_.push_back({kept.name.c_str() + 2,
                               needs_value ? required_argument : optional_argument, nullptr, code});
    }
  }

  void AddShort(char letter, const Spelling& spelling, bool needs_value) {
    if (!spellings_.emplace(letter, spelling).second) return;
    short_options_.append(1, letter).append(needs_value ? ":" : "");
  }

  static absl::Status MissingValue(const Spelling& spelling) {
    return absl::InvalidArgumentError(spelling.name + ": " + spelling.option->value_name +
                                      " is required");
  }

  absl::Status Unknown(const std::string& word) const {
    if (!word.starts_with("--")) {
      const char letter = static_cast<char>(optopt);
      return absl::InvalidArgumentError(
          "unknown option " + (absl::ascii_isgraph(letter) ? std::string{'-', letter} : word));
    }
    const std::string name = word.substr(0, word.find('='));
    std::vector<std::string> longer;
    for (const auto& [code, spelling] : spellings_) {
      if (spelling.name.starts_with(name)) longer.push_back(spelling.name);
    }
    if (longer.empty()) return absl::InvalidArgumentError("unknown option " + word);
    return absl::InvalidArgumentError(name + " could be " + absl::StrJoin(longer, " or "));
  }

  std::map<int, Spelling> spellings_;  // By what getopt_long returns.
  // These marks ask for operands in their places, and for no messages.
  std::string short_options_ = "-:";
  std::vector<option> long_options_;
};

std::string HelpRow(const std::string& term, const std::string& help) {
  constexpr size_t kColumn = 34;
  const std::string left = "  " + term;
  const std::string gap = left.size() < kColumn ? std::string(kColumn - left.size(), ' ')
                                                : '\n' + std::string(kColumn, ' ');
  return left + gap + help + '\n';
}

std::string Help(const Command& command, const std::vector<Option>& options) {
  std::string usage = "Usage: nerode " + command.name + " [OPTIONS]";
  std::string rows = "\nOperands:\n";
  for (const Operand& operand : command.operands) {
    const std::string name = operand.name + (operand.count == Operand::Count::kAny ? "..." : "");
    usage += operand.count == Operand::Count::kOne ? " " + name : " [" + name + "]";
    rows += HelpRow(name, operand.help);
  }
  rows += "\nOptions:\n";
  for (const Option& option : options) {
    std::string term;
    for (const Spelling& spelling : SpellingsOf(option)) {
      term += (term.empty() ? "" : ",") + spelling.name;
    }
    rows += HelpRow(option.value_name.empty() ? term : term + " " + option.value_name, option.help);
  }
  return command.summary + '\n' + usage + '\n' + rows;
}

absl::Status TakeOperands(const Command& command, const std::vector<std::string>& words) {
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
  bool wants_help = false;
  bool wants_version = false;
  std::vector<Option> options = command.options;
  const bool has_h = std::ranges::any_of(
      options, [](const Option& option) { return option.names.starts_with("-h"); });
  options.push_back({has_h ? "--help" : "-h,--help", "", "Print this help", Set(wants_help)});
  options.push_back({"-V,--version", "", "Print the version", Set(wants_version)});
  const absl::StatusOr<std::vector<std::string>> operands = OptionParser(options).Parse(words);
  if (wants_help || wants_version) {
    std::cout << (wants_help ? Help(command, options) : std::string(kVersionLine));
    return ExitStatus::kYes;
  }
  const absl::Status taken = operands.ok() ? TakeOperands(command, *operands) : operands.status();
  if (!taken.ok()) return Misuse("nerode " + command.name, std::string(taken.message()));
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
    std::cout << kVersionLine;
  } else {
    return Misuse("nerode", "unknown command '" + first + "'");
  }
  return ExitStatus::kYes;
}

}  // namespace nerode::cli
