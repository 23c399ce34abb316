// Tests the edges of matches, which works alike in every syntax.

#include "cli/grep/word_finder.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "absl/strings/ascii.h"
#include "nerode/regex.h"

namespace nerode::cli::grep {
namespace {

constexpr size_t kMaxCharSize = 4;

// Whether byte `at` exists and is part of a word character.
bool InWord(std::string_view text, size_t at) {
  if (at >= text.size()) return false;
  const auto byte = static_cast<uint8_t>(text[at]);
  if (absl::ascii_isascii(byte)) return absl::ascii_isalnum(byte) || byte == '_';
  static const Regex kWordChar = *Regex::Compile(R"(\w)", {.unicode_classes = true});
  const Input nearby = Input(text).Range(at - std::min(at, kMaxCharSize - 1), at + kMaxCharSize);
  for (const Match& character : kWordChar.FindAll(nearby)) {
    if (character.end > at) return character.begin <= at;
  }
  return false;
}

bool FollowsWord(std::string_view text, size_t at) { return at > 0 && InWord(text, at - 1); }

// Returns the longest match that starts with `longest` and that no word character follows.
std::optional<Match> ShortenToWordEnd(const Regex& regex, std::string_view line,
                                      const Match& longest) {
  std::optional<Match> match = longest;
  while (match && InWord(line, match->end)) {
    size_t end = match->end;
    while (end > longest.begin && InWord(line, end)) --end;
    if (InWord(line, end)) return std::nullopt;
    match = regex.Find(Input(line).Range(longest.begin, end).Anchored());
  }
  return match;
}

}  // namespace

bool IsWholeWord(std::string_view text, const Match& match) {
  return !FollowsWord(text, match.begin) && !InWord(text, match.end);
}

std::optional<Match> FindWholeWord(const Regex& regex, std::string_view line, size_t from) {
  while (const std::optional<Match> match = regex.Find(Input(line).Range(from, line.size()))) {
    if (!FollowsWord(line, match->begin)) {
      if (std::optional<Match> word = ShortenToWordEnd(regex, line, *match)) return word;
    }
    from = match->begin + 1;
    while (FollowsWord(line, from)) ++from;
  }
  return std::nullopt;
}

}  // namespace nerode::cli::grep
