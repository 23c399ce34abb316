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
  static MatchIteration* Acquire();
  static void Release(MatchIteration* iteration) noexcept;

  template <typename Value>
  static constexpr Operation kOperation =
      std::is_same_v<Value, Match> ? Operation::kFind : Operation::kCapture;

  // These two return the next few values, which last until the next call. At the end there are
  // none. After an exception, the next call takes up the search where the last values ended.
  template <typename Value>
  [[gnu::always_inline]] std::span<const Value> First(const SearchSource& source,
                                                      ThreadCaches& caches,
                                                      const Opening& opening) {
    source_ = source;
    is_adrift_ = false;
    Begin<Value>(caches, opening, source.input);
    raw_count_ = AdvanceFirst(caches, opening, state_, Batch(caches));
    return Deliver<Value>(caches);
  }

  template <typename Value>
  [[gnu::always_inline]] std::span<const Value> Next() {
    if (done()) return {};
    const bool was_adrift = std::exchange(is_adrift_, true);
    ThreadCaches& caches = source_.pattern->caches();
    if (was_adrift) [[unlikely]] {
      const Input rest = source_.input.Range(delivered_to_, source_.input.end());
      const Opening opening = OpenSearch(caches, kOperation<Value>, rest);
      if (!opening.may_match()) return {};
      Begin<Value>(caches, opening, rest);
      state_.task.last_match_end = delivered_to_;
    }
    if (next_raw_ == raw_count_) {
      if constexpr (std::is_same_v<Value, Captures>)
        state_.findings.slots = CaptureBuilder(captures_).slots();
      raw_count_ = Advance(caches, state_, Batch(caches));
      next_raw_ = 0;
    }
    const std::span<const Value> values = Deliver<Value>(caches);
    is_adrift_ = false;
    return values;
  }

  // Makes Next look for what follows a match that ends at `end`.
  void PlaceAfter(const SearchSource& source, size_t end) {
    source_ = source;
    delivered_to_ = end;
    is_adrift_ = true;
  }

  // Keeps the pattern alive until the iteration is released.
  void Own(const std::shared_ptr<const SharedPattern>& pattern) { owner_ = pattern; }

  const SearchSource& source() const { return source_; }

  static size_t EndOf(const Match& match) { return match.end; }
  static size_t EndOf(const Captures& captures) { return captures[0]->end; }

 private:
  bool done() const { return !is_adrift_ && next_raw_ == raw_count_ && state_.done(); }

  template <typename Value>
  [[gnu::always_inline]] void Begin(ThreadCaches& caches, const Opening& opening,
                                    const Input& input) {
    next_raw_ = raw_count_ = 0;
    BeginSearch(caches, opening, input, state_);
    if constexpr (std::is_same_v<Value, Captures>) {
      CaptureBuilder builder(captures_);
      builder.Prepare(caches, state_.task.text);
      state_.findings.slots = builder.slots();
    }
  }

  std::span<RawMatch> Batch(ThreadCaches& caches) {
    return {raw_.data(), caches.resources().tuning().batch};
  }

  // Turns the raw matches in hand into values: all of them, or the next with its groups.
  template <typename Value>
  [[gnu::always_inline]] std::span<const Value> Deliver(ThreadCaches& caches) {
    if (raw_count_ == 0) return {};
    if constexpr (std::is_same_v<Value, Match>) {
      return DeliverMatches(caches);
    } else {
      const RawMatch& match = raw_[next_raw_++];
      CaptureBuilder builder(captures_);
      state_.has_groups ? builder.Present(match)
                        : builder.Describe(caches, state_.task.text, match);
      delivered_to_ = match.end;
      return {&captures_, 1};
    }
  }

  std::span<const Match> DeliverMatches(ThreadCaches& caches);

  SearchSource source_ = {nullptr, std::string_view()};
  std::shared_ptr<const SharedPattern> owner_;
  size_t delivered_to_ = 0;  // The end of the last value.
  bool is_adrift_ = false;   // The search does not stand there.
  size_t next_raw_ = 0;
  size_t raw_count_ = 0;
  Captures captures_;
  SearchState state_;
  std::array<RawMatch, kMaxBatch> raw_;
  std::array<Match, kMaxBatch> matches_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_MATCH_ITERATION_H_
