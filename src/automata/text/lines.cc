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

bool TakeMark(std::string_view& text, std::initializer_list<std::string_view> marks) {
  for (const std::string_view mark : marks) {
    if (!text.starts_with(mark)) continue;
    text = Trimmed(text.substr(mark.size()));
    return true;
  }
  return false;
}

std::vector<std::string_view> Fields(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> fields;
  for (size_t at = text.find_first_not_of(separators); at != text.npos;) {
    const size_t end = text.find_first_of(separators, at);
    fields.push_back(text.substr(at, end - at));
    at = text.find_first_not_of(separators, end);
  }
  return fields;
}

std::optional<std::string_view> Within(std::string_view text, char open, char close) {
  if (text.size() < 2 || text.front() != open || text.back() != close) return std::nullopt;
  return Trimmed(text.substr(1, text.size() - 2));
}

std::vector<std::string_view> SplitOutsideBrackets(std::string_view text,
                                                   std::string_view separators) {
  std::vector<std::string_view> pieces;
  size_t begin = 0;
  size_t depth = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '\\') {
      ++i;
    } else if (c == '(' || c == '[' || c == '{') {
      ++depth;
    } else if (c == ')' || c == ']' || c == '}') {
      depth -= depth > 0 ? 1 : 0;
    } else if (depth == 0 && separators.find(c) != text.npos) {
      pieces.push_back(Trimmed(text.substr(begin, i - begin)));
      begin = i + 1;
    }
  }
  pieces.push_back(Trimmed(text.substr(begin)));
  return pieces;
}

std::optional<Sides> SplitAtFirst(std::string_view text,
                                  std::initializer_list<std::string_view> signs) {
  for (size_t at = 0; at < text.size(); ++at) {
    for (const std::string_view sign : signs) {
      if (text[at] != sign.front() || text.substr(at, sign.size()) != sign) continue;
      return Sides{Trimmed(text.substr(0, at)), text.substr(at, sign.size()),
                   Trimmed(text.substr(at + sign.size()))};
    }
  }
  return std::nullopt;
}

std::optional<Sides> SplitAtAnyArrow(std::string_view text) {
  return SplitAtFirst(
      text, {"--->", "-->", "->", "::=", ":=", "==>", "=>", "–>", "—>",           "−>",   "→",
             "⟶",    "⇒",   "⟹",  "➔",   "➜",  "➝",   "⭢",  "↦",  "\\rightarrow", "\\to "});
}

std::string_view BeforeSlashes(std::string_view text) {
  for (size_t i = 0; i < text.size(); ++i) {
    const std::string_view two = text.substr(i, 2);
    if (two == "//" || (two == "/*" && Trimmed(text).ends_with("*/"))) return text.substr(0, i);
    // After a letter, an apostrophe is the prime of a name.
    const bool opens = text[i] == '"' || (text[i] == '\'' && (i == 0 || text[i - 1] == ' '));
    if (text[i] == '\\') {
      ++i;
    } else if (const size_t close = opens ? text.find(text[i], i + 1) : i; close != text.npos) {
      i = close;
    }
  }
  return text;
}

void Reading::Warn(size_t line, std::string_view cause) {
  constexpr size_t kMostWarnings = 10;
  if (warnings.size() > kMostWarnings) return;
  if (warnings.size() == kMostWarnings) cause = "further warnings are left out";
  warnings.emplace_back(Error(line, cause).message());
}

}  // namespace nerode::internal
