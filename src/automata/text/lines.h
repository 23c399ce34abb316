// What the readers of tables, grammars and word lists share: lines, comments and errors.

#ifndef NERODE_AUTOMATA_TEXT_LINES_H_
#define NERODE_AUTOMATA_TEXT_LINES_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"

namespace nerode::internal {

bool IsValidUtf8(std::string_view text);

// The error "`file_name`:`line`: `cause`".
absl::Status LineError(std::string_view file_name, size_t line, std::string_view cause);

// Fails at the first line that is not UTF-8 text.
absl::Status CheckEncoding(std::string_view text, std::string_view file_name);

// Lines end in \n, \r\n or \r. A byte-order mark is not part of the first.
std::vector<std::string_view> SplitLines(std::string_view text);

struct Line {
  size_t number;  // From 1.
  std::string text;
};

// Returns the lines that are not blank, without comments, and with plain spaces for unusual ones.
std::vector<Line> ContentLines(std::string_view text);

// Returns `text` without blanks at either end.
std::string_view Trimmed(std::string_view text);

// Returns `text` between backticks, for a message.
std::string Quoted(std::string_view text);

// "1 state", "2 states".
std::string Counted(size_t count, std::string_view noun);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_LINES_H_
