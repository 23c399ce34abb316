// Iterators, as the public API offers them.

#include <cstddef>
#include <memory>
#include <span>

#include "nerode/match_range.h"
#include "search/match_iteration.h"
#include "search/opening.h"
#include "search/shared_pattern.h"

namespace nerode {

using internal::MatchIteration;
using internal::Opening;
using internal::ThreadCaches;

template <typename Value>
struct MatchRange<Value>::Iterator::Starter {
  using Owner = std::shared_ptr<const internal::SharedPattern>;

  static void Run(ThreadCaches& caches, Opening opening, const Input& input, Iterator& self,
                  const Owner& owner) {
    if (opening.route->strategy.has_one_match) return FindOnly(caches, opening, input, self);
    FindFirst(caches, opening, input, self, owner);
  }

  [[gnu::noinline]] static void FindOnly(ThreadCaches& caches, Opening opening, const Input& input,
                                         Iterator& self) {
    self.iteration_ = MatchIteration::Acquire(caches.scratch());
    self.has_all_ = true;
    self.current_ = self.iteration_->template Only<Value>(caches, opening, input);
    if (self.current_ == nullptr) return;
    self.ready_end_ = self.current_ + 1;
    self.ready_count_ = 1;
  }

  [[gnu::noinline]] static void FindFirst(ThreadCaches& caches, Opening opening, const Input& input,
                                          Iterator& self, const Owner& owner) {
    MatchIteration& iteration = *(self.iteration_ = MatchIteration::Acquire(caches.scratch()));
    const std::span<const Value> ready =
        iteration.First<Value>({owner.get(), input}, caches, opening);
    if (ready.empty()) return;
    self.has_all_ = iteration.done();
    self.current_ = ready.data();
    self.ready_end_ = self.current_ + ready.size();
    self.ready_count_ = ready.size();
    if (self.has_all_ && ready.size() == 1) return;
    iteration.Own(owner);
    self.source_ = &iteration.source();
  }

  [[gnu::noinline]] static void MakeCaches(Iterator& self, const Owner& owner, const Input& input) {
    owner->caches();
    self.Start(*owner, owner, input);
  }
};

template <typename Value>
void MatchRange<Value>::Iterator::Start(const internal::SharedPattern& pattern,
                                        const std::shared_ptr<const internal::SharedPattern>& owner,
                                        const Input& input) {
  ThreadCaches* const caches = pattern.caches_if_any();
  if (caches == nullptr) return Starter::MakeCaches(*this, owner, input);
  internal::SearchOpener<MatchIteration::kOperation<Value>, Starter::Run, Iterator&,
                         const typename Starter::Owner&>::Run(*caches, input, *this, owner);
}

template <typename Value>
void MatchRange<Value>::Iterator::Advance() {
  if (held_) [[unlikely]] {
    if (iteration_ == nullptr)
      iteration_ = MatchIteration::Acquire(held_->source.pattern->caches().scratch());
    iteration_->PlaceAfter(held_->source, MatchIteration::WholeOf(held_->value));
    iteration_->Own(held_->source.pattern->shared_from_this());
    source_ = &iteration_->source();
  }
  const std::span<const Value> ready = iteration_->Next<Value>();
  held_.reset();
  current_ = ready.empty() ? nullptr : ready.data();
  ready_end_ = current_ + ready.size();
  ready_count_ += ready.size();
}

template <typename Value>
void MatchRange<Value>::Iterator::CopyFrom(const Iterator& other) {
  if (other.source_ == nullptr) return Hold(other);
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
  ready_count_ = other.ready_count_;
}

template <typename Value>
void MatchRange<Value>::Iterator::Release(MatchIteration* iteration) noexcept {
  MatchIteration::Release(iteration);
}

template class MatchRange<Match>::Iterator;
template class MatchRange<Captures>::Iterator;

}  // namespace nerode
