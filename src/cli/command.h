// Describes a command of the program as plain values, which command_line.cc reads.
//
//   Command CountCommand() {
//     struct Arguments { std::string pattern; Syntax syntax = Syntax::kRe2; };
//     auto arguments = std::make_shared<Arguments>();
//     return {.name = "count",
//             .summary = "Count the words of a language",
//             .operands = {{"PATTERN", "The language", Store(arguments->pattern)}},
//             .options = {SyntaxOption(arguments->syntax)},
//             .run = [arguments] { return Count(*arguments); }};
//   }
//
// main.cc lists the commands.

#ifndef NERODE_CLI_COMMAND_H_
#define NERODE_CLI_COMMAND_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "nerode/options.h"

namespace nerode::cli {

enum class ExitStatus : uint8_t { kYes = 0, kNo = 1, kError = 2 };

// Takes one word of the command line, or says what is wrong with it. Sinks run in the order of
// the options on the command line, and then in that of the operands.
using Sink = std::function<absl::Status(const std::string& word)>;

struct Operand {
  enum class Count : uint8_t { kOne, kOptional, kAny };

  std::string name;
  std::string help;
  Sink sink;
  Count count = Count::kOne;
};

// The name of an option that is written as a number, as in `-15`. Its sink gets the digits.
inline constexpr std::string_view kNumberOption = "-NUM";

struct Option {
  std::string names;       // Such as "-m,--max-count". "--color{auto}" takes an optional "=value".
  std::string value_name;  // Empty for a flag.
  std::string help;
  Sink sink;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Operand> operands;
  std::vector<Option> options;
  // Owns what the sinks write to. An error is printed, and gives ExitStatus::kError.
  std::function<absl::StatusOr<ExitStatus>()> run;
};

// Sinks that keep the word in `target`. Numbers are decimal, and a vector keeps every word.
Sink Store(std::string& target);
Sink Store(std::optional<std::string>& target);
Sink Store(std::vector<std::string>& target);
Sink Store(size_t& target);
Sink Store(std::optional<size_t>& target);

// A sink for a flag: it stores `value`.
template <typename Target, typename Value = bool>
Sink Set(Target& target, Value value = true) {
  return [&target, value](const std::string& /*word*/) {
    target = value;
    return absl::OkStatus();
  };
}

// A sink that stores the value that the word names, and otherwise lists the names.
template <typename Value, typename Target>
Sink Choose(Target& target, std::vector<std::pair<std::string_view, Value>> choices) {
  return [&target, choices = std::move(choices)](const std::string& word) {
    std::string names;
    for (const auto& [name, value] : choices) {
      if (word == name) {
        target = value;
        return absl::OkStatus();
      }
      names.append(names.empty() ? "" : ", ").append(name);
    }
    return absl::InvalidArgumentError("'" + word + "' is not one of " + names);
  };
}

// The --syntax option, which every command has.
Option SyntaxOption(Syntax& target);

// Whether --syntax turns Options::unicode_classes on, as the home engine of a dialect does.
bool HasUnicodeClasses(Syntax syntax);

// Writes "nerode: `message`" as a line on stderr.
void PrintError(std::string_view message);
void PrintError(const absl::Status& error);

}  // namespace nerode::cli

#endif  // NERODE_CLI_COMMAND_H_
