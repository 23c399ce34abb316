// What a search takes and what it gives back.

#ifndef NERODE_MATCH_H_
#define NERODE_MATCH_H_

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/inlined_vector.h"

namespace nerode {
namespace internal {
class CaptureBuilder;
class GroupNames;
}  // namespace internal

// A text to search, and where in it. It does not own the text. Any bytes are a valid text.
class Input {
 public:
  template <typename Text>
    requires std::convertible_to<const Text&, std::string_view>
  Input(const Text& text) : text_(text), end_(text_.size()) {}  // NOLINT(*-explicit-constructor)

  // Finds only matches that lie within bytes [begin, end) of the whole text; ^ $ \b still see the
  // text around them. `end` is cut to the text's size. Nothing matches if `begin` is past `end`.
  Input Range(size_t begin, size_t end) const {
    Input input = *this;
    input.begin_ = begin;
    input.end_ = std::min(end, text_.size());
    return input;
  }

  // Finds only a match that starts exactly where the search does.
  Input Anchored() const {
    Input input = *this;
    input.anchored_ = true;
    return input;
  }

  std::string_view text() const { return text_; }
  size_t begin() const { return begin_; }
  size_t end() const { return end_; }
  bool anchored() const { return anchored_; }

 private:
  std::string_view text_;
  size_t begin_ = 0;
  size_t end_;
  bool anchored_ = false;
};

struct Match {
  size_t begin = 0;  // Byte offsets in the whole text.
  size_t end = 0;
  int pattern = 0;  // Which of CompileMany's patterns, or which rule, matched; 0 after Compile.
  std::string_view text;

  friend bool operator==(const Match&, const Match&) = default;
};

// A match with its groups. Group 0 is the whole match. It may outlive the Regex, but not the text.
class Captures {
 public:
  // Not defaulted, or `Captures()` would clear the room for its groups.
  Captures() noexcept {}  // NOLINT(modernize-use-equals-default)
  Captures(const Captures& other)
      : text_(other.text_),
        base_(other.base_),
        size_(other.size_),
        pattern_(other.pattern_),
        storage_(other.offsets_, other.offsets_ + other.storage_.size()),
        names_(other.names_) {}
  Captures(Captures&& other) noexcept { *this = std::move(other); }
  Captures& operator=(const Captures& other) { return *this = Captures(other); }
  // Leaves `other` with no groups.
  Captures& operator=(Captures&& other) noexcept {
    if (this == &other) return *this;
    text_ = other.text_;
    base_ = other.base_;
    size_ = std::exchange(other.size_, 0);
    pattern_ = other.pattern_;
    storage_ = std::move(other.storage_);
    offsets_ = storage_.data();
    other.storage_.clear();
    names_ = std::move(other.names_);
    return *this;
  }
  ~Captures() = default;

  // The number of groups in the pattern that matched, group 0 included.
  size_t size() const { return size_; }

  // Returns the group, or nothing if it took no part in the match or does not exist.
  std::optional<Match> operator[](size_t group) const {
    if (group >= size_) return std::nullopt;
    const ptrdiff_t* const bounds = offsets_ + 2 * group;
    if (bounds[1] < 0) return std::nullopt;
    const auto begin = static_cast<size_t>(bounds[0]);
    const auto end = static_cast<size_t>(bounds[1]);
    return Match{base_ + begin, base_ + end, pattern_, {text_ + begin, end - begin}};
  }

  // Of the groups called `name`, returns the first that took part.
  std::optional<Match> operator[](std::string_view name) const;

 private:
  friend class internal::CaptureBuilder;

  const char* text_ = nullptr;
  size_t base_ = 0;  // The offset of `text_` in its stream.
  size_t size_ = 0;
  int pattern_ = 0;
  absl::InlinedVector<ptrdiff_t, 16> storage_;
  // Two a group; the second negative if unset. Within an iterator they may lie outside `storage_`.
  const ptrdiff_t* offsets_ = storage_.data();
  std::shared_ptr<const internal::GroupNames> names_;
};

}  // namespace nerode

#endif  // NERODE_MATCH_H_
