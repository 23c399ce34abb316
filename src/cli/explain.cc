// Prints Regex::Explain.

#include "cli/explain.h"

#include <iostream>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "cli/command.h"
#include "nerode/regex.h"

namespace nerode::cli {
namespace {

struct Arguments {
  std::string pattern;
  Options options;
};

absl::StatusOr<ExitStatus> Explain(const Arguments& arguments) {
  Options options = arguments.options;
  options.unicode_classes = HasUnicodeClasses(options.syntax);
  const absl::StatusOr<Regex> regex = Regex::Compile(arguments.pattern, options);
  if (!regex.ok()) return regex.status();
  const std::string plan = regex->Explain();
  std::cout << plan << (plan.ends_with('\n') ? "" : "\n");
  return ExitStatus::kYes;
}

}  // namespace

Command ExplainCommand() {
  auto arguments = std::make_shared<Arguments>();
  return {.name = "explain",
          .summary = "Show the plan for a pattern: filter, engines and sizes",
          .operands = {{"PATTERN", "The pattern to explain", Store(arguments->pattern)}},
          .options = {SyntaxOption(arguments->options.syntax),
                      {"-i,--ignore-case", "", "Ignore case",
                       Set(arguments->options.case_insensitive)}},
          .run = [arguments] { return Explain(*arguments); }};
}

}  // namespace nerode::cli
