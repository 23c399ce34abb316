// The lazy ranges that RuleSet::FindAll and RuleSet::CaptureAll return.

#ifndef NERODE_RULE_RANGE_H_
#define NERODE_RULE_RANGE_H_

#include <cstddef>
#include <iterator>
#include <memory>
#include <utility>

#include "nerode/match.h"

namespace nerode {
namespace internal {
class RuleIteration;
class SharedRules;
}  // namespace internal

// Yields each Match, or each Captures, in order. Every begin() searches anew. What an iterator
// points to lasts until the iterator moves on; copy it to keep it.
//
// A range and its iterators keep the rules alive. Nothing keeps the text alive.
template <typename Value>
class RuleRange {
 public:
  // It makes one pass, as one that reads a file does: once it has moved on, its copies can only be
  // destroyed or assigned to. One thread at a time may use it and its copies.
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Value;
    using difference_type = ptrdiff_t;
    using pointer = const Value*;
    using reference = const Value&;

    // What `it++` returns.
    struct Previous {
      const Value& operator*() const { return value; }
      const Value* operator->() const { return &value; }

      Value value;
    };

    Iterator() = default;
    Iterator(const Iterator& other)
        : current_(other.current_), ready_end_(other.ready_end_), iteration_(other.iteration_) {
      if (iteration_ != nullptr) AddOwner(iteration_);
    }
    Iterator(Iterator&& other) noexcept { Swap(other); }
    Iterator& operator=(Iterator other) noexcept {
      Swap(other);
      return *this;
    }
    ~Iterator() {
      if (iteration_ != nullptr) Release(iteration_);
    }

    const Value& operator*() const { return *current_; }
    const Value* operator->() const { return current_; }

    // If this throws std::bad_alloc, the iterator has no value until it is moved on again.
    Iterator& operator++() {
      if (current_ + 1 != ready_end_) {
        ++current_;
      } else {
        Advance();
      }
      return *this;
    }
    Previous operator++(int) {
      Previous previous = {**this};
      ++*this;
      return previous;
    }

    friend bool operator==(const Iterator& a, const Iterator& b) {
      return a.current_ == b.current_;
    }

   private:
    friend class RuleRange;

    void Start(const std::shared_ptr<const internal::SharedRules>& rules, const Input& input);
    void Advance();
    static void AddOwner(internal::RuleIteration* iteration) noexcept;
    static void Release(internal::RuleIteration* iteration) noexcept;

    void Swap(Iterator& other) noexcept {
      std::swap(current_, other.current_);
      std::swap(ready_end_, other.ready_end_);
      std::swap(iteration_, other.iteration_);
    }

    const Value* current_ = nullptr;  // Null at the end.
    const Value* ready_end_ = nullptr;
    internal::RuleIteration* iteration_ = nullptr;  // Shared with its copies.
  };

  using value_type = Value;
  using iterator = Iterator;
  using const_iterator = Iterator;

  Iterator begin() const {
    Iterator first;
    if (rules_ != nullptr) first.Start(rules_, input_);
    return first;
  }
  Iterator end() const { return Iterator(); }

 private:
  friend class RuleSet;

  RuleRange(std::shared_ptr<const internal::SharedRules> rules, const Input& input)
      : rules_(std::move(rules)), input_(input) {}

  std::shared_ptr<const internal::SharedRules> rules_;
  Input input_;
};

}  // namespace nerode

#endif  // NERODE_RULE_RANGE_H_
