#include "cli/utf8_watch.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "cli/decoder.h"

namespace nerode::cli {
namespace {

constexpr size_t kMostContinuationBytes = 3;

bool IsContinuationByte(char byte) { return (byte & 0xC0) == 0x80; }

// Returns the first offset from `at` that is not within a character.
size_t RoundUpToCharacter(std::string_view text, size_t at) {
  const size_t limit = std::min(text.size(), at + kMostContinuationBytes);
  while (at < limit && IsContinuationByte(text[at])) ++at;
  return at;
}

// Returns where the last character begins, or the end if it is ASCII. `text` is not empty.
size_t StartOfOpenCharacter(std::string_view text) {
  if ((text.back() & 0x80) == 0) return text.size();
  size_t at = text.size() - 1;
  const size_t limit = at - std::min(at, kMostContinuationBytes);
  while (at > limit && IsContinuationByte(text[at])) --at;
  return at;
}

}  // namespace

bool Utf8Watch::FindsFault(std::string_view piece) {
  if (has_found_) return false;
  has_found_ = !IsSound(piece);
  return has_found_;
}

bool Utf8Watch::IsSound(std::string_view piece) {
  const size_t carried = RoundUpToCharacter(piece, 0);
  last_character_ += piece.substr(0, carried);
  piece.remove_prefix(carried);
  if (carried > 0 && piece.empty() && last_character_.size() <= kMostContinuationBytes) return true;
  if (!IsUtf8(std::exchange(last_character_, ""))) return false;
  if (piece.empty()) return true;
  last_character_ = piece.substr(StartOfOpenCharacter(piece));
  piece.remove_suffix(last_character_.size());
  const std::optional<size_t> first = FindNonAscii(piece);
  if (!first) return true;
  piece.remove_prefix(*first);
  return IsUtf8(piece.substr(0, RoundUpToCharacter(piece, std::min(sample_size_, piece.size()))));
}

std::string NotUtf8Warning(std::string_view name) {
  return std::string(name) +
         ": warning: not UTF-8, so matches may be missed; name its encoding with --encoding, such "
         "as --encoding=CP1252";
}

}  // namespace nerode::cli
