// Converts a language to what --to asks for, and prints it.

#ifndef NERODE_CLI_TOOLKIT_OUTPUT_H_
#define NERODE_CLI_TOOLKIT_OUTPUT_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/command.h"
#include "cli/toolkit/language.h"
#include "nerode/automata.h"

namespace nerode::cli {

enum class OutputForm : uint8_t { kEnfa, kNfa, kDfa, kMin, kRegex, kRightGrammar, kLeftGrammar };
enum class Format : uint8_t { kTable, kDot, kSvg, kC, kCsv, kAtt, kAttSymbols, kJflap, kTikz };

struct Output {
  // The options that set the fields.
  std::vector<Option> Options();

  OutputForm target = OutputForm::kMin;
  std::optional<Format> format;
  std::variant<std::monostate, MinimizeMethod, PatternMethod> method;
  bool steps = false;
  bool trim = false;
  bool complete = false;
  bool simple = false;
  std::optional<std::string> function_name;
  size_t max_pattern_length = Budget().max_pattern_length;
};

absl::StatusOr<ExitStatus> Print(const Language& language, const Request& request,
                                 const Output& output);

}  // namespace nerode::cli

#endif  // NERODE_CLI_TOOLKIT_OUTPUT_H_
