#include "automata/text/lines.h"

#include <algorithm>

#include "absl/strings/str_replace.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

// A `#` opens a comment unless it is escaped, quoted or in a class.
std::string_view WithoutComment(std::string_view line) {
  bool in_class = false;
  for (size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '#' && !in_class) return line.substr(0, i);
    if (line[i] == '[' || line[i] == ']') in_class = line[i] == '[';
    if (line[i] == '\\') {
      ++i;
    } else if (line.substr(i, 3) == "'#'" || line.substr(i, 3) == "\"#\"") {
      i += 2;
    }
  }
  return line;
}

}  // namespace

bool IsValidUtf8(std::string_view text) { return FindInvalidByte(text) == std::string_view::npos; }

absl::Status LineError(std::string_view file_name, size_t line, std::string_view cause) {
  return absl::InvalidArgumentError(std::string(file_name) + ':' + std::to_string(line) + ": " +
                                    std::string(cause));
}

absl::Status CheckEncoding(std::string_view text, std::string_view file_name) {
  const size_t at = std::min(FindInvalidByte(text), text.find('\0'));
  if (at == std::string_view::npos) return absl::OkStatus();
  return LineError(file_name, SplitLines(text.substr(0, at + 1)).size(),
                   text[at] == '\0'
                       ? "a NUL byte, as in UTF-16 with no byte-order mark; save the file as UTF-8"
                       : "not valid UTF-8; save the file as UTF-8");
}

std::vector<std::string_view> SplitLines(std::string_view text) {
  constexpr std::string_view kByteOrderMark = "\uFEFF";
  if (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const auto end = std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; });
    lines.emplace_back(text.begin(), end);
    text.remove_prefix(lines.back().size());
    if (text.starts_with('\r')) text.remove_prefix(1);
    if (text.starts_with('\n')) text.remove_prefix(1);
  }
  return lines;
}

std::vector<Line> ContentLines(std::string_view text) {
  // No-break, thin and ideographic spaces, a zero-width one, and the old mark for a file's end.
  const std::string plain = absl::StrReplaceAll(std::string(text), {{"\u00A0", " "},
                                                                    {"\u202F", " "},
                                                                    {"\u2009", " "},
                                                                    {"\u3000", " "},
                                                                    {"\u200B", ""},
                                                                    {"\x1A", ""}});
  std::vector<Line> lines;
  size_t number = 0;
  for (const std::string_view line : SplitLines(plain)) {
    ++number;
    const std::string_view content = WithoutComment(line);
    if (!Trimmed(content).empty()) lines.push_back({number, std::string(content)});
  }
  return lines;
}

std::string_view Trimmed(std::string_view text) {
  const size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

std::string Quoted(std::string_view text) { return '`' + std::string(text) + '`'; }

std::string Counted(size_t count, std::string_view noun) {
  return std::to_string(count) + ' ' + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace nerode::internal
