// The lazy ranges that Regex::FindAll and Regex::CaptureAll return.

#ifndef NERODE_MATCH_RANGE_H_
#define NERODE_MATCH_RANGE_H_

#include <cstddef>
#include <iterator>
#include <memory>
#include <utility>

#include "nerode/match.h"

namespace nerode {
namespace internal {
class Iteration;
class Matcher;
}  // namespace internal

// Yields each Match, or each Captures, in order. Every begin() searches anew. What an iterator
// points to lasts until the iterator moves on; copy it to keep it.
template <typename Value>
class MatchRange {
 public:
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Value;
    using difference_type = ptrdiff_t;
    using pointer = const Value*;
    using reference = const Value&;

    Iterator() = default;
    Iterator(const Iterator& other) {
      if (other.current_ != nullptr) CopyFrom(other);
    }
    Iterator(Iterator&& other) noexcept { Swap(other); }
    Iterator& operator=(Iterator other) noexcept {
      Swap(other);
      return *this;
    }
    ~Iterator() {
      if (iteration_ != nullptr) Release();
    }

    const Value& operator*() const { return *current_; }
    const Value* operator->() const { return current_; }

    Iterator& operator++() {
      ++index_;
      if (++current_ == ready_end_) Advance();
      return *this;
    }
    Iterator operator++(int) {
      Iterator before = *this;
      ++*this;
      return before;
    }

    friend bool operator==(const Iterator& a, const Iterator& b) {
      if (a.current_ == nullptr || b.current_ == nullptr) return a.current_ == b.current_;
      return a.index_ == b.index_;
    }

   private:
    friend class MatchRange;

    void Start(const internal::Matcher& matcher, const Input& input);
    void Advance();
    void CopyFrom(const Iterator& other);
    void Release();
    void Swap(Iterator& other) noexcept {
      std::swap(current_, other.current_);
      std::swap(ready_end_, other.ready_end_);
      std::swap(index_, other.index_);
      std::swap(iteration_, other.iteration_);
    }

    const Value* current_ = nullptr;  // Null at the end.
    const Value* ready_end_ = nullptr;
    size_t index_ = 0;
    internal::Iteration* iteration_ = nullptr;  // Owned.
  };

  using value_type = Value;
  using iterator = Iterator;
  using const_iterator = Iterator;

  Iterator begin() const {
    Iterator first;
    first.Start(*matcher_, input_);
    return first;
  }
  Iterator end() const { return {}; }

 private:
  friend class Regex;

  MatchRange(const internal::Matcher* matcher, const Input& input)
      : matcher_(matcher), input_(input) {}
  MatchRange(std::shared_ptr<const internal::Matcher> owner, const Input& input)
      : matcher_(owner.get()), owner_(std::move(owner)), input_(input) {}

  const internal::Matcher* matcher_;
  std::shared_ptr<const internal::Matcher> owner_;  // Set if the Regex was a temporary.
  Input input_;
};

}  // namespace nerode

#endif  // NERODE_MATCH_RANGE_H_
