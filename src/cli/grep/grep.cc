// Turns grep's command line into Settings, with GNU grep's rules for options that compete.

#include "cli/grep/grep.h"

#include <unistd.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_split.h"
#include "cli/command.h"
#include "cli/grep/search.h"
#include "cli/grep/settings.h"
#include "cli/text_reader.h"
#include "nerode/options.h"

namespace nerode::cli {
namespace grep {
namespace {

enum class When : uint8_t { kNever, kAuto, kAlways };

// The settings, and the options that are settled only once all have been seen.
struct Arguments {
  Settings settings;
  bool has_patterns = false;
  std::optional<Syntax> dialect;  // From -E, -F or -P.
  std::optional<size_t> context;
  When color = When::kNever;
  bool count = false;
  bool quiet = false;
  bool line_buffered = false;  // Output always is.
};

void AddPatterns(const std::string& lines, Arguments& arguments) {
  arguments.has_patterns = true;
  for (const absl::string_view line : absl::StrSplit(lines, '\n')) {
    arguments.settings.patterns.emplace_back(line);
  }
}

Sink TakePatterns(Arguments& arguments) {
  return [&arguments](const std::string& lines) {
    AddPatterns(lines, arguments);
    return absl::OkStatus();
  };
}

Sink TakePatternFile(Arguments& arguments) {
  return [&arguments](const std::string& path) {
    absl::StatusOr<std::string> lines = ReadText(path);
    arguments.has_patterns = true;
    if (!lines.ok() || lines->empty()) return lines.status();
    if (lines->ends_with('\n')) lines->pop_back();
    AddPatterns(*lines, arguments);
    return absl::OkStatus();
  };
}

Sink TakeFirstOperand(Arguments& arguments) {
  return [&arguments](const std::string& word) {
    return arguments.has_patterns ? Store(arguments.settings.paths)(word)
                                  : TakePatterns(arguments)(word);
  };
}

Sink TakeDialect(Arguments& arguments, Syntax syntax) {
  return [&arguments, syntax](const std::string& /*word*/) {
    if (std::exchange(arguments.dialect, syntax).value_or(syntax) != syntax) {
      return absl::InvalidArgumentError("only one of -E, -F and -P may be given");
    }
    arguments.settings.syntax = syntax;
    arguments.settings.gnu_escapes = syntax == Syntax::kPosix;
    arguments.settings.perl_fallback = syntax == Syntax::kRe2;
    return absl::OkStatus();
  };
}

Sink TakeNameRule(Settings& settings, bool include) {
  return [&settings, include](const std::string& glob) {
    settings.name_rules.push_back({glob, include});
    return absl::OkStatus();
  };
}

std::vector<Option> SelectionOptions(Arguments& a) {
  Settings& s = a.settings;
  return {
      {"-e,--regexp", "PATTERN", "Search for PATTERN; may be repeated", TakePatterns(a)},
      {"-f,--file", "FILE", "Take patterns from FILE, one a line", TakePatternFile(a)},
      SyntaxOption(s.syntax),
      {"-E,--extended-regexp", "", "Patterns are POSIX extended", TakeDialect(a, Syntax::kPosix)},
      {"-F,--fixed-strings", "", "Patterns are plain text", TakeDialect(a, Syntax::kLiteral)},
      {"-P,--perl-regexp", "", "Patterns are in RE2's syntax, or else in Perl's",
       TakeDialect(a, Syntax::kRe2)},
      {"-i,--ignore-case", "", "Ignore case", Set(s.ignore_case)},
      {"--no-ignore-case", "", "Undo -i", Set(s.ignore_case, false)},
      {"-w,--word-regexp", "", "Match only whole words", Set(s.whole_words)},
      {"-x,--line-regexp", "", "Match only whole lines", Set(s.whole_lines)},
      {"-v,--invert-match", "", "Select the lines that do not match", Set(s.invert)},
      {"-m,--max-count", "N", "Leave a file after N selected lines", Store(s.max_count)},
  };
}

std::vector<Option> InputOptions(Arguments& a) {
  Settings& s = a.settings;
  return {
      {"-r,--recursive", "", "Search directories", Set(s.recursion, Recursion::kSkipLinks)},
      {"-R,--dereference-recursive", "", "Search directories, following links",
       Set(s.recursion, Recursion::kFollowLinks)},
      {"--include", "GLOB", "Search only files that match GLOB", TakeNameRule(s, true)},
      {"--exclude", "GLOB", "Skip files that match GLOB", TakeNameRule(s, false)},
      {"--exclude-dir", "GLOB", "Skip directories that match GLOB", Store(s.excluded_directories)},
      {"-a,--text", "", "Treat binary files as text", Set(s.binary_files, BinaryFiles::kText)},
      {"-I", "", "Skip binary files", Set(s.binary_files, BinaryFiles::kSkip)},
      {"--binary-files", "TYPE", "binary (the default), text or without-match",
       Choose<BinaryFiles>(s.binary_files, {{"binary", BinaryFiles::kReport},
                                            {"text", BinaryFiles::kText},
                                            {"without-match", BinaryFiles::kSkip}})},
      {"-z,--null-data", "", "Lines end with NUL", Set(s.line_end, '\0')},
      {"--encoding", "NAME", "Read files in this encoding, such as CP1252", Store(s.encoding)},
      {"-j,--threads", "N", "Search N files at once (default: one a core)", Store(s.threads)},
  };
}

std::vector<Option> OutputOptions(Arguments& a) {
  Settings& s = a.settings;
  return {
      {"-c,--count", "", "Print the number of selected lines", Set(a.count)},
      {"-l,--files-with-matches", "", "Print the names of files with a selected line",
       Set(s.listing, Listing::kNameIfSelected)},
      {"-L,--files-without-match", "", "Print the names of files with none",
       Set(s.listing, Listing::kNameIfNoneSelected)},
      {"-q,--quiet,--silent", "", "Print nothing; stop at the first selected line", Set(a.quiet)},
      {"-s,--no-messages", "", "Say nothing of unreadable files", Set(s.hide_file_errors)},
      {"-o,--only-matching", "", "Print each match on a line of its own", Set(s.only_matching)},
      {"-n,--line-number", "", "Print line numbers", Set(s.line_numbers)},
      {"-b,--byte-offset", "", "Print byte offsets", Set(s.byte_offsets)},
      {"-H,--with-filename", "", "Print file names", Set(s.with_names)},
      {"-h,--no-filename", "", "Print no file names", Set(s.with_names, false)},
      {"--label", "NAME", "Call standard input NAME", Store(s.label)},
      {"-Z,--null", "", "End file names with NUL", Set(s.nul_after_name)},
      {"-A,--after-context", "N", "Print N lines after each selected one", Store(s.lines_after)},
      {"-B,--before-context", "N", "Print N lines before it", Store(s.lines_before)},
      {"-C,--context", "N", "Print N lines on both sides", Store(a.context)},
      {"--color{auto},--colour{auto}", "", "Highlight: --color=always, never or auto",
       Choose<When>(a.color,
                    {{"always", When::kAlways}, {"never", When::kNever}, {"auto", When::kAuto}})},
      {"--replace", "TEXT", "Print TEXT for each match; $1 and ${name} are groups",
       Store(s.replacement)},
      {"--json", "", "Print one JSON object a line", Set(s.json)},
      {"--line-buffered", "", "No effect: output is never held back", Set(a.line_buffered)},
  };
}

bool OutputShowsColor() {
  const char* const terminal = std::getenv("TERM");
  return isatty(STDOUT_FILENO) != 0 && terminal != nullptr && std::string_view(terminal) != "dumb";
}

absl::StatusOr<ExitStatus> Run(Arguments& arguments) {
  if (!arguments.has_patterns) {
    return absl::InvalidArgumentError("PATTERN is required\nTry 'nerode grep --help'.");
  }
  Settings& settings = arguments.settings;
  if (!settings.encoding.empty()) {
    if (absl::Status known = TextReader::CheckEncoding(settings.encoding); !known.ok()) {
      return known;
    }
  }
  if (arguments.count && settings.listing == Listing::kLines) settings.listing = Listing::kCount;
  if (arguments.quiet) settings.listing = Listing::kNothing;
  if (!settings.lines_before) settings.lines_before = arguments.context;
  if (!settings.lines_after) settings.lines_after = arguments.context;
  settings.color =
      arguments.color == When::kAuto ? OutputShowsColor() : arguments.color == When::kAlways;
  return Search(settings);
}

}  // namespace
}  // namespace grep

Command GrepCommand() {
  auto arguments = std::make_shared<grep::Arguments>();
  Command command = {.name = "grep",
                     .summary = "Search files or standard input for lines that match",
                     .operands = {{"PATTERN", "Patterns, one a line; left out after -e or -f",
                                   grep::TakeFirstOperand(*arguments), Operand::Count::kOptional},
                                  {"PATH", "Files to search; - or none for standard input",
                                   Store(arguments->settings.paths), Operand::Count::kAny}},
                     .run = [arguments] { return grep::Run(*arguments); }};
  for (const auto group : {grep::SelectionOptions, grep::InputOptions, grep::OutputOptions}) {
    for (Option& option : group(*arguments)) command.options.push_back(std::move(option));
  }
  return command;
}

}  // namespace nerode::cli
