// What the readers of text share: lines, comments, ways to cut a line, errors and warnings.

#ifndef NERODE_AUTOMATA_TEXT_LINES_H_
#define NERODE_AUTOMATA_TEXT_LINES_H_

#include <cstddef>
#include <initializer_list>
#include <optional>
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

// Removes one of `marks` from the front of `text`, with the blanks after it, if it is there.
bool TakeMark(std::string_view& text, std::initializer_list<std::string_view> marks);

// The runs of `text` that have none of `separators`.
std::vector<std::string_view> Fields(std::string_view text, std::string_view separators);

// Returns what lies between `open` and `close`, if `text` begins and ends with them.
std::optional<std::string_view> Within(std::string_view text, char open, char close);

// Cuts `text` at each of `separators` that is neither escaped nor within brackets of any kind.
// The pieces are trimmed.
std::vector<std::string_view> SplitOutsideBrackets(std::string_view text,
                                                   std::string_view separators);

// A text that was cut in two at a sign. The sides are trimmed.
struct Sides {
  std::string_view left;
  std::string_view sign;
  std::string_view right;
};

// Cuts `text` at the first of `signs`. Of two at one place, the earlier in the list is taken.
std::optional<Sides> SplitAtFirst(std::string_view text,
                                  std::initializer_list<std::string_view> signs);

// The same for the first arrow, however it was typed.
std::optional<Sides> SplitAtAnyArrow(std::string_view text);

// Returns `text` up to a `//` that is not in quotes, or to a `/* */` that ends it.
std::string_view BeforeSlashes(std::string_view text);

// The reading of one file: how it is read, and what is said about it.
struct Reading {
  absl::Status Error(size_t line, std::string_view cause) const {
    return LineError(file_name, line, cause);
  }
  // Past a few warnings, one more says that there are others.
  void Warn(size_t line, std::string_view cause);

  std::string_view file_name;
  bool course_notation = false;
  std::vector<std::string> warnings;
};

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_LINES_H_
