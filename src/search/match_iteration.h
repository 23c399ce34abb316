// The state behind an iterator over matches or groups.

#ifndef NERODE_SEARCH_MATCH_ITERATION_H_
#define NERODE_SEARCH_MATCH_ITERATION_H_

#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

#include "base/tuning.h"
#include "engine/raw_match.h"
#include "nerode/match.h"
#include "nerode/match_range.h"
#include "search/capture_builder.h"
#include "search/driver.h"
#include "search/search_state.h"
#include "search/shared_pattern.h"

namespace nerode::internal {

class MatchIteration {
 public:
  // Each thread keeps a few idle ones, so that a warm search allocates nothing.
  static MatchIteration* Acquire(ThreadScratch& scratch) {
    return scratch.idle_count > 0 ? scratch.idle[--scratch.idle_count] : Make();
  }
  static void Release(MatchIteration* iteration) noexcept {
    ThreadScratch* const scratch = ThreadScratch::of_this_thread;
    if (scratch == nullptr || scratch->idle_count == scratch->idle.size())
      return Destroy(iteration);
    scratch->idle[scratch->idle_count++] = iteration;
    if (iteration->owner_ != nullptr) iteration->Disown();
  }

  template <typename Value>
  static constexpr Operation kOperation =
      std::is_same_v<Value, Match> ? Operation::kFind : Operation::kCapture;

  // Seeks the one match of a pattern that can have no more. Returns null if there is none. The
  // iteration then only holds the value, and is not to be asked for the next.
  template <typename Value>
  [[gnu::always_inline]] const Value* Only(ThreadCaches& caches, Opening opening,
                                           const Input& input) {
    if constexpr (std::is_same_v<Value, Captures>) {
      return CaptureBuilder(captures_[0]).TakeFirst(caches, opening, input) ? captures_.data()
                                                                            : nullptr;
    } else {
      Reply reply;
      if (SeekFirst(caches, opening, input, reply) == Found::kNothing) return nullptr;
      const Text text = TextOf(caches, input);
      return &(matches_[0] = ToMatch(text, BeginOf(caches, text, reply.match), reply.match));
    }
  }

  // These two return the next few values, which last until the next call. At the end there are
  // none. After an exception, the next call takes up the search where the last values ended.
  template <typename Value>
  [[gnu::always_inline]] std::span<const Value> First(const SearchSource& source,
                                                      ThreadCaches& caches, Opening opening) {
    source_ = source;
    is_adrift_ = false;
    Begin<Value>(caches, opening, source.input);
    raw_count_ = AdvanceFirst(caches, opening, state_, Batch<Value>(caches));
    return Deliver<Value>(caches);
  }

  template <typename Value>
  [[gnu::always_inline]] std::span<const Value> Next() {
    if constexpr (std::is_same_v<Value, Captures>) {
      if (!is_adrift_ && next_raw_ < raw_count_ && state_.has_groups) return PresentFound();
    }
    return NextWithCaches<Value>();
  }

  // Makes Next look for what follows `match`.
  void PlaceAfter(const SearchSource& source, const Match& match) {
    source_ = source;
    NoteDelivery(match.begin, match.end);
    is_adrift_ = true;
  }

  // Keeps the pattern alive until the iteration is released.
  void Own(const std::shared_ptr<const SharedPattern>& pattern) { owner_ = pattern; }

  const SearchSource& source() const { return source_; }

  static Match WholeOf(const Match& match) { return match; }
  static Match WholeOf(const Captures& captures) { return *captures[0]; }

  bool done() const { return !is_adrift_ && next_raw_ == raw_count_ && state_.done(); }

 private:
  static MatchIteration* Make();
  static void Destroy(MatchIteration* iteration) noexcept;
  void Disown() noexcept;

  template <typename Value>
  [[gnu::noinline]] std::span<const Value> NextWithCaches() {
    if (done()) return {};
    const bool was_adrift = std::exchange(is_adrift_, true);
    ThreadCaches& caches = source_.pattern->caches();
    if (was_adrift) [[unlikely]] {
      const Input rest = source_.input.Range(delivered_to_, source_.input.end());
      if (!SearchOpener<kOperation<Value>, Moor<Value>, MatchIteration&>::Run(caches, rest, *this))
        return {};
    }
    if (next_raw_ == raw_count_) {
      raw_count_ = Advance(caches, state_, Batch<Value>(caches));
      next_raw_ = 0;
    }
    const std::span<const Value> values = Deliver<Value>(caches);
    is_adrift_ = false;
    return values;
  }

  // Takes up the search after the last value. Returns true.
  template <typename Value>
  static bool Moor(ThreadCaches& caches, Opening opening, const Input& rest, MatchIteration& self) {
    self.Begin<Value>(caches, opening, rest);
    self.state_.task.last_match_end = self.delivered_to_;
    self.state_.task.last_match_was_empty = self.last_was_empty_;
    return true;
  }

  template <typename Value>
  [[gnu::always_inline]] void Begin(ThreadCaches& caches, Opening opening, const Input& input) {
    next_raw_ = raw_count_ = 0;
    if constexpr (std::is_same_v<Value, Captures>) {
      CaptureBuilder(captures_[0]).Prepare(caches, TextOf(caches, input));
      prepared_count_ = 1;
    }
    BeginSearch(caches, opening, input, state_);
  }

  // The groups of a batch's first match go straight to their place.
  template <typename Value>
  std::span<RawMatch> Batch(ThreadCaches& caches) {
    if constexpr (std::is_same_v<Value, Captures>) {
      state_.findings.slots = CaptureBuilder(captures_[0]).slots();
      state_.findings.spare_slots = later_slots_;
      slot_count_ = caches.compiled().slot_count;
    }
    return {raw_.data(), caches.resources().tuning().batch};
  }

  // Turns the raw matches in hand into values: all of them, or the next few with their groups.
  template <typename Value>
  [[gnu::always_inline]] std::span<const Value> Deliver(ThreadCaches& caches) {
    if (raw_count_ == 0) return {};
    if constexpr (std::is_same_v<Value, Match>) {
      return DeliverMatches(caches);
    } else {
      if (!state_.has_groups) return DescribeFound(caches);
      if (raw_count_ > 1) return PresentFound();
      // A short text mostly has one match.
      CaptureBuilder builder(captures_[0]);
      builder.Present(raw_[0], builder.slots());
      NoteDeliveryOf(1);
      return {captures_.data(), 1};
    }
  }

  // Passes the next `count` raw matches.
  void NoteDeliveryOf(size_t count) {
    next_raw_ += count;
    NoteDelivery(raw_[next_raw_ - 1].origin, raw_[next_raw_ - 1].end);
  }

  void NoteDelivery(size_t begin, size_t end) {
    delivered_to_ = end;
    last_was_empty_ = begin == end;
  }

  std::span<const Match> DeliverMatches(ThreadCaches& caches);
  // For matches whose groups were found with them, and for those whose groups were not.
  std::span<const Captures> PresentFound();
  std::span<const Captures> DescribeFound(ThreadCaches& caches);
  // Prepares a Captures for each of the next few raw matches.
  std::span<Captures> PrepareCaptures();

  SearchSource source_ = {nullptr, std::string_view()};
  std::shared_ptr<const SharedPattern> owner_;
  size_t delivered_to_ = 0;  // The end of the last value.
  bool last_was_empty_ = false;
  bool is_adrift_ = false;  // The search does not stand there.
  size_t next_raw_ = 0;
  size_t raw_count_ = 0;
  size_t slot_count_ = 0;
  size_t prepared_count_ = 0;  // So many of `captures_` are for this pattern and text.
  SearchState state_;
  std::array<Captures, kCapturesAtOnce> captures_;
  std::array<RawMatch, kMaxBatch> raw_;
  std::array<Match, kMaxBatch> matches_;
  std::array<ptrdiff_t, kBatchSlots> later_slots_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_MATCH_ITERATION_H_
