// Iterators, as the public API offers them.

#include <cstddef>
#include <memory>
#include <span>

#include "nerode/match_range.h"
#include "search/driver.h"
#include "search/match_iteration.h"
#include "search/shared_pattern.h"

namespace nerode {

using internal::MatchIteration;

template <typename Value>
void MatchRange<Value>::Iterator::Start(
    const std::shared_ptr<const internal::SharedPattern>& pattern, const Input& input) {
  internal::ThreadCaches& caches = pattern->caches();
  const internal::Opening opening = OpenSearch(caches, MatchIteration::kOperation<Value>, input);
  if (!opening.may_match()) return;
  // Apart, so that a text with no match does not pay for saving the registers that this needs.
  const auto search = [](Iterator& self, internal::ThreadCaches& own, const internal::Opening& way,
                         const std::shared_ptr<const internal::SharedPattern>& owner,
                         const Input& text) __attribute__((noinline)) {
    MatchIteration& iteration = *(self.iteration_ = MatchIteration::Acquire(own.scratch()));
    const std::span<const Value> ready = iteration.First<Value>({owner.get(), text}, own, way);
    if (ready.empty()) return;
    iteration.Own(owner);
    self.source_ = &iteration.source();
    self.has_all_ = iteration.done();
    self.current_ = ready.data();
    self.ready_end_ = self.current_ + ready.size();
  };
  search(*this, caches, opening, pattern, input);
}

template <typename Value>
void MatchRange<Value>::Iterator::Advance() {
  if (held_) [[unlikely]] {
    if (iteration_ == nullptr)
      iteration_ = MatchIteration::Acquire(held_->source.pattern->caches().scratch());
    iteration_->PlaceAfter(held_->source, MatchIteration::EndOf(held_->value));
    iteration_->Own(held_->source.pattern->shared_from_this());
    source_ = &iteration_->source();
  }
  const std::span<const Value> ready = iteration_->Next<Value>();
  held_.reset();
  current_ = ready.empty() ? nullptr : ready.data();
  ready_end_ = current_ + ready.size();
}

template <typename Value>
void MatchRange<Value>::Iterator::CopyFrom(const Iterator& other) {
  std::unique_ptr<MatchIteration, void (*)(MatchIteration*)> copy(
      MatchIteration::Acquire(other.source_->pattern->caches().scratch()), &Release);
  *copy = *other.iteration_;
  iteration_ = copy.release();
  source_ = &iteration_->source();
  // The value has the same place in the copy as in the original.
  const ptrdiff_t offset = reinterpret_cast<const char*>(other.current_) -
                           reinterpret_cast<const char*>(other.iteration_);
  current_ = reinterpret_cast<const Value*>(reinterpret_cast<const char*>(iteration_) + offset);
  ready_end_ = current_ + (other.ready_end_ - other.current_);
}

template <typename Value>
void MatchRange<Value>::Iterator::Release(MatchIteration* iteration) noexcept {
  MatchIteration::Release(iteration);
}

template class MatchRange<Match>::Iterator;
template class MatchRange<Captures>::Iterator;

}  // namespace nerode
