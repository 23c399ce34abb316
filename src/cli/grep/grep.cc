// Turns grep's command line into Settings, with GNU grep's rules for options that compete.

#include "cli/grep/grep.h"

#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "cli/command.h"
#include "cli/decoder.h"
#include "cli/file.h"
#include "cli/grep/search.h"
#include "cli/grep/settings.h"
#include "cli/text_reader.h"
#include "cli/walk/file_choice.h"
#include "cli/walk/file_types.h"
#include "nerode/options.h"

namespace nerode::cli {
namespace grep {
namespace {

enum class When : uint8_t { kNever, kAuto, kAlways };

// The settings, and the options that are settled only once all have been seen.
struct Arguments {
  Settings settings;
  bool has_patterns = false;
  std::optional<Syntax> dialect;  // From -E, -F, -G or -P.
  std::optional<size_t> context;
  When color = When::kNever;
  bool count = false;
  bool quiet = false;
  bool list_files = false;
  bool list_types = false;
  bool unused = false;  // For the options that ask for what is done anyway.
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
    const size_t earlier = arguments.settings.patterns.size();
    AddPatterns(*lines, arguments);
    const auto added = std::span(arguments.settings.patterns).subspan(earlier);
    const auto empty = std::ranges::find_if(added, &std::string::empty);
    if (empty != added.end() && added.size() > 1) {
      arguments.settings.empty_line =
          absl::StrCat(NameOfPath(path), ":", empty - added.begin() + 1);
    }
    return absl::OkStatus();
  };
}

Sink TakeFirstOperand(Arguments& arguments) {
  return [&arguments](const std::string& word) {
    return arguments.has_patterns || arguments.list_files
               ? Store(arguments.settings.files.paths)(word)
               : TakePatterns(arguments)(word);
  };
}

Sink TakeDialect(Arguments& arguments, Syntax syntax) {
  return [&arguments, syntax](const std::string& /*word*/) {
    if (std::exchange(arguments.dialect, syntax).value_or(syntax) != syntax) {
      return absl::InvalidArgumentError("only one of -E, -F, -G and -P may be given");
    }
    arguments.settings.syntax = syntax;
    arguments.settings.gnu_escapes = syntax == Syntax::kPosix;
    arguments.settings.perl_fallback = syntax == Syntax::kRe2;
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
      {"-G,--basic-regexp", "", "Patterns are POSIX basic, as in GNU grep",
       TakeDialect(a, Syntax::kPosixBasic)},
      {"-P,--perl-regexp", "", "Patterns are in RE2's syntax, or else in Perl's",
       TakeDialect(a, Syntax::kRe2)},
      {"--unicode", "", R"(\w, \b, [:alpha:] and the like know every script)", Set(s.unicode)},
      {"--bytes", "", R"(Search raw bytes: \xCA is the byte CA)", Set(s.bytes)},
      {"-U,--multiline", "", "Let a match run across lines", Set(s.across_lines)},
      {"-i,--ignore-case", "", "Ignore case", Set(s.letter_case, Case::kIgnore)},
      {"-S,--smart-case", "", "Ignore case unless a pattern has a capital",
       Set(s.letter_case, Case::kSmart)},
      {"--no-ignore-case", "", "Undo -i and -S", Set(s.letter_case, Case::kExact)},
      {"-w,--word-regexp", "", "Match only whole words", Set(s.whole_words)},
      {"-x,--line-regexp", "", "Match only whole lines", Set(s.whole_lines)},
      {"-v,--invert-match", "", "Select the lines that do not match", Set(s.invert)},
      {"-m,--max-count", "N", "Leave a file after N selected lines", Store(s.max_count)},
  };
}

std::vector<Option> WalkOptions(Arguments& a) { return FileChoiceOptions(a.settings.files); }

std::vector<Option> InputOptions(Arguments& a) {
  Settings& s = a.settings;
  return {
      {"-a,--text", "", "Treat binary files as text", Set(s.binary_files, BinaryFiles::kText)},
      {"-I", "", "Skip binary files", Set(s.binary_files, BinaryFiles::kSkip)},
      {"--binary-files", "TYPE", "binary (the default), text or without-match",
       Choose<BinaryFiles>(s.binary_files, {{"binary", BinaryFiles::kReport},
                                            {"text", BinaryFiles::kText},
                                            {"without-match", BinaryFiles::kSkip}})},
      {"-z,--null-data", "", "Lines end with NUL", Set(s.line_end, '\0')},
      {"--encoding", "NAME", "Read files in this encoding, such as CP1252", Store(s.encoding)},
      {"--search-zip", "", "Decompress gzip and zstd files", Set(s.decompress)},
      {"--files", "", "Only list the files that would be searched", Set(a.list_files)},
      {"--type-list", "", "Only list the types of file", Set(a.list_types)},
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
      {"-s,--no-messages", "", "Say nothing of unreadable files, and give no hints",
       Set(s.hide_file_errors)},
      {"-o,--only-matching", "", "Print each match on a line of its own", Set(s.only_matching)},
      {"-n,--line-number", "", "Print line numbers", Set(s.line_numbers)},
      {"--column", "", "Print line numbers, and the column of the first match", Set(s.columns)},
      {"--vimgrep", "", "Print FILE:LINE:COLUMN:TEXT for each match", Set(s.line_for_each_match)},
      {"-b,--byte-offset", "", "Print byte offsets", Set(s.byte_offsets)},
      {"-H,--with-filename", "", "Print file names", Set(s.with_names)},
      {"-h,--no-filename", "", "Print no file names", Set(s.with_names, false)},
      {"--label", "NAME", "Call standard input NAME", Store(s.label)},
      {"-Z,--null", "", "End file names with NUL", Set(s.nul_after_name)},
      {"-A,--after-context", "N", "Print N lines after each selected one", Store(s.lines_after)},
      {"-B,--before-context", "N", "Print N lines before it", Store(s.lines_before)},
      {"-C,--context", "N", "Print N lines on both sides", Store(a.context)},
      {std::string(kNumberOption), "", "The same as -C NUM", Store(a.context)},
      {"--group-separator", "TEXT", "Print TEXT between groups of lines, not --",
       Store(s.group_separator)},
      {"--no-group-separator", "", "Print nothing between them",
       Set(s.group_separator, std::nullopt)},
      {"--color{auto},--colour{auto}", "", "Highlight: --color=always, never or auto",
       Choose<When>(a.color,
                    {{"always", When::kAlways}, {"never", When::kNever}, {"auto", When::kAuto}})},
      {"--replace", "TEXT", "Print TEXT for each match; $1 and ${name} are groups",
       Store(s.replacement)},
      {"--json", "", "Print one JSON object a line", Set(s.json)},
      {"--line-buffered", "", "No effect: output is never held back", Set(a.unused)},
      {"--no-heading", "", "No effect: a file's name is on each of its lines", Set(a.unused)},
  };
}

bool OutputShowsColor() {
  const char* const terminal = std::getenv("TERM");
  return isatty(STDOUT_FILENO) != 0 && terminal != nullptr && std::string_view(terminal) != "dumb";
}

absl::Status CheckCombination(const Arguments& arguments) {
  const Settings& settings = arguments.settings;
  const std::vector<std::pair<bool, const char*>> misuses = {
      {!arguments.has_patterns && !arguments.list_files, "PATTERN is required"},
      {arguments.has_patterns && arguments.list_files,
       "--files takes no pattern; -l lists the files that match"},
      {settings.bytes && !settings.encoding.empty(),
       "--bytes decodes nothing, so it does not go with --encoding"},
      {settings.bytes && settings.unicode, "--bytes does not go with --unicode"},
      {settings.across_lines && settings.whole_lines, "-U does not go with -x; use ^ and $"},
      {settings.across_lines && settings.line_end != '\n', "-U does not go with -z"},
  };
  for (const auto& [applies, message] : misuses) {
    if (applies)
      return absl::InvalidArgumentError(std::string(message) + "\nTry 'nerode grep --help'.");
  }
  return settings.encoding.empty() ? absl::OkStatus() : Decoder::Open(settings.encoding).status();
}

absl::StatusOr<ExitStatus> Run(Arguments& arguments) {
  if (arguments.list_types) {
    std::cout << ListFileTypes();
    return ExitStatus::kYes;
  }
  if (absl::Status sound = CheckCombination(arguments); !sound.ok()) return sound;
  Settings& settings = arguments.settings;
  if (arguments.count && settings.listing == Listing::kLines) settings.listing = Listing::kCount;
  if (arguments.quiet) settings.listing = Listing::kNothing;
  if (settings.bytes) settings.binary_files = BinaryFiles::kText;
  if (settings.line_for_each_match && !settings.with_names) settings.with_names = true;
  settings.columns |= settings.line_for_each_match;
  settings.line_numbers |= settings.columns;
  if (arguments.list_files && !settings.files.directories)
    settings.files.directories = Directories::kRecurse;
  if (!settings.lines_before) settings.lines_before = arguments.context;
  if (!settings.lines_after) settings.lines_after = arguments.context;
  settings.color =
      arguments.color == When::kAuto ? OutputShowsColor() : arguments.color == When::kAlways;
  return arguments.list_files ? ListFiles(settings) : Search(settings);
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
                                   Store(arguments->settings.files.paths), Operand::Count::kAny}},
                     .run = [arguments] { return grep::Run(*arguments); }};
  for (const auto group :
       {grep::SelectionOptions, grep::WalkOptions, grep::InputOptions, grep::OutputOptions}) {
    for (Option& option : group(*arguments)) command.options.push_back(std::move(option));
  }
  return command;
}

}  // namespace nerode::cli
