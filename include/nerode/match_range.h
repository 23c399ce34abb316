// The lazy ranges that Regex::FindAll and Regex::CaptureAll return.

#ifndef NERODE_MATCH_RANGE_H_
#define NERODE_MATCH_RANGE_H_

#include <cstddef>
#include <iterator>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>

#include "nerode/match.h"

namespace nerode {
namespace internal {
class MatchIteration;
class SharedPattern;

struct SearchSource {
  const SharedPattern* pattern;
  Input input;
};
}  // namespace internal

// Yields each Match, or each Captures, in order. Every begin() searches anew. What an iterator
// points to lasts until the iterator moves on; copy it to keep it.
//
// A range keeps the pattern alive, and so does an iterator from begin() and each copy of it.
// Nothing keeps the text alive.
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

    // Not defaulted, or `Iterator()` would clear the room for a held value.
    Iterator() {}  // NOLINT(modernize-use-equals-default)
    Iterator(const Iterator& other) {
      if (other.current_ != nullptr && other.held_) {
        Hold(other);
      } else if (other.current_ != nullptr) {
        CopyFrom(other);
      }
    }
    Iterator(Iterator&& other) noexcept { TakeFrom(other); }
    Iterator& operator=(Iterator other) noexcept {
      if (iteration_ != nullptr) Release(iteration_);
      TakeFrom(other);
      return *this;
    }
    ~Iterator() {
      if (iteration_ != nullptr) Release(iteration_);
    }

    const Value& operator*() const { return *current_; }
    const Value* operator->() const { return current_; }

    // If this throws std::bad_alloc, the iterator has no value until it is moved on again.
    Iterator& operator++() {
      if (current_ + 1 != ready_end_) [[likely]] {
        ++current_;
      } else if (has_all_) {
        current_ = nullptr;
      } else {
        Advance();
      }
      return *this;
    }

    // What it returns holds the value alone. That can be moved on too, for as long as this
    // iterator, its range or the Regex lives, but it then searches afresh. To look ahead, move a
    // copy on.
    Iterator operator++(int) {
      Iterator before;
      before.Hold(*this);
      ++*this;
      return before;
    }

    friend bool operator==(const Iterator& a, const Iterator& b) {
      if (a.current_ == nullptr || b.current_ == nullptr) return a.current_ == b.current_;
      return a.Index() == b.Index();
    }

   private:
    friend class MatchRange;

    // A value, and where to find those after it.
    struct Held {
      Held(const Value& new_value, const internal::SearchSource& new_source)
          : value(new_value), source(new_source) {}

      Value value;
      internal::SearchSource source;
    };

    struct Starter;

    // `owner` points to `pattern`. The search need not wait to load that.
    void Start(const internal::SharedPattern& pattern,
               const std::shared_ptr<const internal::SharedPattern>& owner, const Input& input);
    void Advance();
    void CopyFrom(const Iterator& other);
    static void Release(internal::MatchIteration* iteration) noexcept;

    // Of the value among all. It is not counted up, as each step would wait for the last.
    size_t Index() const { return ready_count_ - static_cast<size_t>(ready_end_ - current_); }

    // Takes the value of `other`, and what it needs to seek those after it.
    void Hold(const Iterator& other) {
      ready_count_ = other.Index() + 1;
      has_all_ = other.has_all_ && other.current_ + 1 == other.ready_end_;
      held_.emplace(*other, has_all_      ? internal::SearchSource{nullptr, std::string_view()}
                            : other.held_ ? other.held_->source
                                          : *other.source_);
      PointToHeld();
    }

    void PointToHeld() {
      current_ = &held_->value;
      ready_end_ = current_ + 1;
    }

    void TakeFrom(Iterator& other) noexcept {
      current_ = std::exchange(other.current_, nullptr);
      ready_end_ = other.ready_end_;
      has_all_ = other.has_all_;
      ready_count_ = other.ready_count_;
      iteration_ = std::exchange(other.iteration_, nullptr);
      source_ = other.source_;
      held_ = std::exchange(other.held_, std::nullopt);
      if (held_ && current_ != nullptr) PointToHeld();
    }

    const Value* current_ = nullptr;  // Null at the end.
    const Value* ready_end_ = nullptr;
    bool has_all_ = false;                            // No value comes after those that are ready.
    size_t ready_count_ = 0;                          // Of all the values before `ready_end_`.
    internal::MatchIteration* iteration_ = nullptr;   // Owned.
    const internal::SearchSource* source_ = nullptr;  // That of `iteration_`, if it is needed.
    std::optional<Held> held_;                        // In place of `iteration_`.
  };

  using value_type = Value;
  using iterator = Iterator;
  using const_iterator = Iterator;

  Iterator begin() const {
    Iterator first;
    if (pattern_ != nullptr) first.Start(*pattern_, pattern_, input_);
    return first;
  }
  Iterator end() const { return Iterator(); }

 private:
  friend class Regex;

  // Both are the same pattern. The search need not wait for the lease to know where that is.
  MatchRange(const std::shared_ptr<const internal::SharedPattern>& lease,
             const internal::SharedPattern* pattern, const Input& input)
      : pattern_(lease, pattern), input_(input) {}

  std::shared_ptr<const internal::SharedPattern> pattern_;
  Input input_;
};

}  // namespace nerode

#endif  // NERODE_MATCH_RANGE_H_
