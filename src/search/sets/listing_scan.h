// The loops that run a DFA which lists every pattern that matches.

#ifndef NERODE_SEARCH_SETS_LISTING_SCAN_H_
#define NERODE_SEARCH_SETS_LISTING_SCAN_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <utility>

#include "dfa/lazy_dfa.h"
#include "dfa/table.h"
#include "nfa/class_reader.h"
#include "search/plan/factor_filter.h"
#include "unicode/utf8.h"

namespace nerode::internal {

// Calls `visit(size_t end, PatternId)` on each match that ends no later than `end`, until that
// returns false. It may visit a match twice, and in any order.
template <typename Visitor>
class ListingScan {
 public:
  ListingScan(LazyDfa& dfa, const ClassReader& reader, size_t end, Visitor visit)
      : dfa_(dfa), reader_(reader), end_(end), visit_(visit) {}

  // Visits the matches that begin in `window`. Returns how far it read.
  size_t Run(Window window) { return Finish(Begin(window)); }

  // The same for a long window. The table of a large set does not fit the processor's caches, so
  // several parts of the window are read at once, and their waits for memory overlap.
  void RunInLanes(const Text& text, Window window) {
    const size_t epoch = dfa_.epoch();
    const size_t part = (window.last - window.first) / kLanes;
    std::array<Window, kLanes> parts;
    std::array<Lane, kLanes> lanes;
    for (size_t i = 0; i < kLanes; ++i) {
      parts[i] = {text.RoundDown(window.first + i * part),
                  i + 1 < kLanes ? text.RoundDown(window.first + (i + 1) * part) : window.last};
      lanes[i] = Begin(parts[i]);
    }
    for (bool goes_on = dfa_.epoch() == epoch; goes_on;) {
      Lane* const held_up =
          reader_.reads_bytes() ? TakePlainRounds<true>(lanes) : TakePlainRounds<false>(lanes);
      goes_on = !stopped_ && (held_up == nullptr || (held_up->at < held_up->last &&
                                                     Step(*held_up) && dfa_.epoch() == epoch));
    }
    // If the cache has been cleared, the lanes have lost their states and must begin again.
    for (size_t i = 0; i < kLanes && !stopped_; ++i) {
      Finish(dfa_.epoch() == epoch ? lanes[i] : Begin(parts[i]));
    }
  }

 private:
  static constexpr size_t kLanes = 16;

  struct Lane {
    DfaStateId state;
    size_t at;
    size_t last;  // The last place where a match may begin.
  };

  Lane Begin(Window window) {
    return {dfa_.Enter({reader_.ContextBefore(window.first), false, false}), window.first,
            window.last};
  }

  // Takes a few steps in each lane, and visits their matches afterwards, so that no branch waits
  // for a load. Each cell is fetched a round before it is read. Returns the lane that has come to
  // its end or to a rare step, if one has.
  template <bool kBytes>
  Lane* TakePlainRounds(std::array<Lane, kLanes>& lanes) {
    constexpr size_t kRounds = 32;
    struct Hit {
      size_t at;
      Action action;
    };
    std::array<Hit, kRounds * kLanes> hits;
    Hit* next = hits.data();
    const Transition* const columns = dfa_.table().class_columns();
    const ClassReader reader = reader_;
    const auto take_step = [&](Lane& lane) {
      if (lane.at >= lane.last) return false;
      const auto [id, length] = reader.CommonAfter<kBytes>(lane.at);
      const Transition step = StepBelow(columns + Index(id), lane.state);
      if (length == 0 || step.action.HasAny(Action::kUnknown)) return false;
      *next = {lane.at, step.action};
      next += step.action.HasAny(Action::kMatches) ? 1 : 0;
      lane.state = step.next;
      lane.at += length;
      if (lane.at < lane.last) {
        const ClassId coming = reader.CommonAfter<kBytes>(lane.at).id;
        __builtin_prefetch(&DfaTable<Transition>::Below(columns + Index(coming), lane.state));
      }
      return true;
    };
    Lane* held_up = nullptr;
    for (size_t round = 0; round < kRounds && held_up == nullptr; ++round, steps_ += kLanes) {
      const auto stopped = std::ranges::find_if_not(lanes, take_step);
      if (stopped != lanes.end()) held_up = &*stopped;
    }
    for (const Hit& hit : std::span(hits.data(), next)) Visit(hit.at, hit.action);
    return held_up;
  }

  [[gnu::always_inline]] void Visit(size_t at, Action action) {
    for (const PatternId pattern : dfa_.PatternsOf(action)) stopped_ |= !visit_(at, pattern);
  }

  size_t Finish(Lane lane) {
    do {
      if (lane.at == lane.last) lane.state = Lookup(lane.state, Column::kStopStarting).next;
    } while (Step(lane));
    dfa_.NoteProgress(std::exchange(steps_, 0));
    return lane.at;
  }

  // Returns whether the lane goes on.
  [[gnu::always_inline]] bool Step(Lane& lane) {
    const Symbol symbol =
        lane.at < end_ ? reader_.After(lane.at) : Symbol{reader_.ClassAfter(lane.at), 0};
    const Transition step = Lookup(lane.state, ColumnOf(symbol.id));
    if (step.action.HasAny(Action::kMatches)) Visit(lane.at, step.action);
    ++steps_;
    lane.state = step.next;
    lane.at += symbol.length;
    return symbol.length != 0 && !step.action.HasAny(Action::kDies) && !stopped_;
  }

  [[gnu::always_inline]] Transition Lookup(DfaStateId state, Column column) {
    const Transition known = StepBelow(dfa_.table().cells.data() + Index(column), state);
    if (!known.action.HasAny(Action::kUnknown)) return known;
    dfa_.NoteProgress(std::exchange(steps_, 0));
    return dfa_.Compute(state, column);
  }

  LazyDfa& dfa_;
  const ClassReader reader_;
  const size_t end_;
  Visitor visit_;
  size_t steps_ = 0;
  bool stopped_ = false;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_SETS_LISTING_SCAN_H_
