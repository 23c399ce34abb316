// What a run of `nerode grep` is asked to do.

#ifndef NERODE_CLI_GREP_SETTINGS_H_
#define NERODE_CLI_GREP_SETTINGS_H_

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "cli/walk/file_choice.h"
#include "nerode/options.h"

namespace nerode::cli::grep {

// What to print of each file.
enum class Listing : uint8_t { kLines, kCount, kNameIfSelected, kNameIfNoneSelected, kNothing };

// What to do with a file that holds a NUL.
enum class BinaryFiles : uint8_t { kReport, kText, kSkip };

// kSmart ignores case unless a pattern has a capital letter.
enum class Case : uint8_t { kExact, kIgnore, kSmart };

struct Settings {
  // Which lines are selected.
  std::vector<std::string> patterns;
  std::optional<std::string> empty_line;  // The FILE:LINE of an empty pattern in a list of others.
  Syntax syntax = Syntax::kRe2;
  bool gnu_escapes = false;    // kPosix may use \w, \s, \b and the like.
  bool perl_fallback = false;  // What RE2 lacks is read as kPerl.
  bool unicode = false;        // All classes follow Unicode.
  bool bytes = false;          // A byte is a character, and no file is decoded.
  bool across_lines = false;
  Case letter_case = Case::kExact;
  bool whole_words = false;
  bool whole_lines = false;
  bool invert = false;
  size_t max_count = std::numeric_limits<size_t>::max();

  // Which files are read, and how.
  FileChoice files;
  bool decompress = false;
  BinaryFiles binary_files = BinaryFiles::kReport;
  std::string encoding;
  char line_end = '\n';
  size_t threads = 0;  // 0 for one a core.

  // What is printed.
  Listing listing = Listing::kLines;
  std::optional<size_t> lines_before;  // Even 0 asks for a separator between groups of lines.
  std::optional<size_t> lines_after;
  std::optional<std::string> replacement;
  std::optional<std::string> label;  // The name of standard input.
  std::optional<bool> with_names;    // By default, if there may be several files.
  std::optional<std::string> group_separator = "--";
  bool only_matching = false;
  bool line_numbers = false;
  bool columns = false;
  bool line_for_each_match = false;
  bool byte_offsets = false;
  bool nul_after_name = false;
  bool color = false;
  bool json = false;
  bool hide_file_errors = false;  // And hints.
};

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_SETTINGS_H_
