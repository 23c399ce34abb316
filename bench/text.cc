// Repeats, slices and repairs texts.

#include "text.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace nerode::bench {
namespace {

size_t StartOfLine(std::string_view text, size_t line) {
  size_t at = 0;
  for (; line > 0 && at < text.size(); --line) {
    at = std::min(text.find('\n', at), text.size() - 1) + 1;
  }
  return at;
}

// The length of the character that `lead` begins, or 0 if it begins none.
size_t EncodedLength(uint8_t lead) {
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  return 2 + (lead >= 0xE0) + (lead >= 0xF0);
}

// Whether `byte` can come `index` bytes after `lead`, by table 3-7 of the Unicode standard.
bool Continues(uint8_t lead, size_t index, uint8_t byte) {
  if ((byte & 0xC0) != 0x80) return false;
  if (index > 1) return true;
  if (lead == 0xE0) return byte >= 0xA0;
  if (lead == 0xED) return byte < 0xA0;
  if (lead == 0xF0) return byte >= 0x90;
  return lead != 0xF4 || byte < 0x90;
}

}  // namespace

std::string Repeat(std::string_view text, size_t times) {
  std::string repeated;
  for (size_t i = 0; i < times; ++i) repeated += text;
  return repeated;
}

std::string_view SliceLines(std::string_view text, size_t first, size_t last) {
  text = text.substr(0, StartOfLine(text, last));
  return text.substr(StartOfLine(text, first));
}

std::string_view WholeCharacters(std::string_view text, size_t size) {
  while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80) --size;
  return text.substr(0, size);
}

std::string RepairUtf8(std::string_view text) {
  std::string repaired;
  while (!text.empty()) {
    const size_t length = EncodedLength(text[0]);
    size_t good = 1;
    while (good < std::min(length, text.size()) && Continues(text[0], good, text[good])) ++good;
    repaired += good == length ? text.substr(0, good) : "\uFFFD";
    text.remove_prefix(good);
  }
  return repaired;
}

}  // namespace nerode::bench
