// Assertions: conditions on the characters on either side of a position.

#ifndef NERODE_SYNTAX_LOOK_H_
#define NERODE_SYNTAX_LOOK_H_

#include <cstdint>

namespace nerode::internal {

enum class Look : uint8_t {
  kTextStart,               // \A
  kTextEnd,                 // \z
  kLineStart,               // (?m)^
  kLineEnd,                 // (?m)$
  kCrlfLineStart,           // (?mR)^
  kCrlfLineEnd,             // (?mR)$
  kWordBoundary,            // \b
  kNotWordBoundary,         // \B
  kUnicodeWordBoundary,     // (?u)\b
  kNotUnicodeWordBoundary,  // (?u)\B
  kNoWordBefore,            // These two enclose a pattern under Options::whole_words.
  kNoWordAfter,
};

// All that an assertion can tell about a neighbouring character.
enum class Context : uint8_t {
  kOther,
  kEdge,  // There is none: the text ends here.
  kLineFeed,
  kCarriageReturn,
  kAsciiWord,
  kNonAsciiWord,
};
inline constexpr int kContextCount = 6;

// A position, as assertions see it.
struct Surroundings {
  Context before;
  Context after;
};

constexpr bool Holds(Look look, Surroundings at) {
  using enum Context;
  const auto is_word = [](Context side) { return side == kAsciiWord || side == kNonAsciiWord; };
  const auto ends_line = [](Context side) { return side == kEdge || side == kLineFeed; };
  const bool inside_crlf = at.before == kCarriageReturn && at.after == kLineFeed;
  switch (look) {
    case Look::kTextStart:
      return at.before == kEdge;
    case Look::kTextEnd:
      return at.after == kEdge;
    case Look::kLineStart:
      return ends_line(at.before);
    case Look::kLineEnd:
      return ends_line(at.after);
    case Look::kCrlfLineStart:
      return (ends_line(at.before) || at.before == kCarriageReturn) && !inside_crlf;
    case Look::kCrlfLineEnd:
      return (ends_line(at.after) || at.after == kCarriageReturn) && !inside_crlf;
    case Look::kWordBoundary:
      return (at.before == kAsciiWord) != (at.after == kAsciiWord);
    case Look::kNotWordBoundary:
      return (at.before == kAsciiWord) == (at.after == kAsciiWord);
    case Look::kUnicodeWordBoundary:
      return is_word(at.before) != is_word(at.after);
    case Look::kNotUnicodeWordBoundary:
      return is_word(at.before) == is_word(at.after);
    case Look::kNoWordBefore:
      return !is_word(at.before);
    case Look::kNoWordAfter:
      return !is_word(at.after);
  }
  return false;
}

class LookSet {
 public:
  constexpr void Add(Look look) { bits_ |= 1U << static_cast<int>(look); }
  constexpr bool empty() const { return bits_ == 0; }

  template <typename... Looks>
  constexpr bool HasAny(Looks... looks) const {
    return (bits_ & ((1U << static_cast<int>(looks)) | ...)) != 0;
  }

 private:
  uint32_t bits_ = 0;
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_LOOK_H_
