// The signs that courses write beyond those of Syntax::kTextbook: `∪`, `∗`, `\epsilon` and others.

#ifndef NERODE_SYNTAX_COURSE_SIGNS_H_
#define NERODE_SYNTAX_COURSE_SIGNS_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace nerode::internal {

enum class Sign : uint8_t {
  kOpen,
  kClose,
  kUnion,
  kConcatenation,
  kStar,
  kPower,  // Superscript digits.
  kEmptyWord,
  kEmptySet,
  kAnySymbol,
  kSetOperation,  // One that a textbook pattern lacks, such as ∩.
  kUnclear,       // `[ab]` or `a{2}`, which are one thing in a course and another in a program.
  kLayout,        // It has no meaning: `\left`, or the `r =` before a pattern.
};

struct SignToken {
  Sign meaning;
  size_t length;  // In bytes.
};

// The sign that `text` begins with, among those that mean the same wherever they stand.
std::optional<SignToken> CourseSignAtFront(std::string_view text);

// "12" for "¹²".
std::string SuperscriptDigits(std::string_view text);

// Finds the signs of one pattern, those that depend on their neighbours too.
class CoursePattern {
 public:
  explicit CoursePattern(std::string_view pattern);

  // The sign at `offset`. It is asked once at each token, in order.
  std::optional<SignToken> SignAt(size_t offset, bool after_operand);

 private:
  std::optional<SignToken> BracketAt(std::string_view rest, bool after_operand);

  std::string_view pattern_;
  bool has_other_capitals_ = false;  // Than U.
  bool has_later_letters_ = false;   // From d to w, other than e.
  size_t open_braces_ = 0;
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_COURSE_SIGNS_H_
