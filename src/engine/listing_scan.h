// The loops that run a DFA which lists every pattern that matches.

#ifndef NERODE_ENGINE_LISTING_SCAN_H_
#define NERODE_ENGINE_LISTING_SCAN_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "base/assert.h"
#include "dfa/lazy_dfa.h"
#include "dfa/table.h"
#include "engine/contract.h"
#include "nfa/class_reader.h"
#include "unicode/utf8.h"

namespace nerode::internal {

// Calls `visit(size_t end, PatternId)` on each match that ends no later than `end`, until that
// returns false. It may visit a match twice, and in any order.
template <typename Visitor>
class ListingScan {
 public:
  ListingScan(Resources& resources, LazyDfa& dfa, const Task& task, Visitor visit)
      : resources_(resources),
        dfa_(dfa),
        reader_(resources.compiled().alphabet, task.text),
        end_(task.end),
        visit_(visit) {}

  // Visits the matches that begin in `window`. Returns how far it read.
  size_t Run(Window window) {
    const bool is_long = window.last - window.first >= resources_.tuning().set_lane_text;
    return is_long && resources_.compiled().options.optimizations.set_lanes ? RunInLanes(window)
                                                                            : Finish(Begin(window));
  }

 private:
  // The table of a large set does not fit the processor's caches, so several parts of the window
  // are read at once, and their waits for memory overlap.
  [[gnu::noinline]] size_t RunInLanes(Window window) {
    resources_.tally().Note(Event::kSetLanes);
    const Text text = reader_.text();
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
    size_t read_to = window.first;
    for (size_t i = 0; i < kLanes && !stopped_; ++i) {
      read_to = std::max(read_to, Finish(dfa_.epoch() == epoch ? lanes[i] : Begin(parts[i])));
    }
    return read_to;
  }

  static constexpr size_t kLanes = 16;

  struct Lane {
    DfaStateId state;
    size_t at;
    size_t last;  // The last place where a match may begin.
    // The step to come, within TakePlainRounds.
    const Transition* cell = nullptr;
    uint32_t length = 0;
  };

  Lane Begin(Window window) {
    NERODE_ASSERT(reader_.text().IsBoundary(window.first) &&
                  reader_.text().IsBoundary(window.last));
    return {dfa_.Enter({reader_.ContextBefore(window.first), false, false}), window.first,
            window.last};
  }

  // Takes a few steps in each lane, and visits their matches afterwards, so that no branch waits
  // for a load. Each cell is fetched a round before it is read. Returns the lane that has come to
  // its end or to a rare step, if one has.
  template <bool kBytes>
  Lane* TakePlainRounds(std::array<Lane, kLanes>& lanes) {
    constexpr size_t kRounds = 32;
    static constexpr Transition kRareStep;
    struct Hit {
      size_t at;
      Action action;
    };
    std::array<Hit, kRounds * kLanes> hits;
    Hit* next = hits.data();
    const Transition* const columns = dfa_.table().class_columns();
    const ClassReader reader = reader_;
    const auto fetch = [&](Lane& lane, DfaStateId state, size_t at) {
      const Symbol symbol = at >= lane.last ? Symbol{}
                            : kBytes        ? reader.CommonAfter<true>(at)
                                            : reader.After(at);
      const Transition* cell =
          symbol.length == 0 ? &kRareStep
                             : &DfaTable<Transition>::Below(columns + Index(symbol.id), state);
      __builtin_prefetch(cell);
      lane.state = state;
      lane.at = at;
      lane.cell = cell;
      if (!kBytes) lane.length = symbol.length;
    };
    const auto take_step = [&](Lane& lane) {
      const Transition step = *lane.cell;
      if (step.action.HasAny(Action::kUnknown)) return false;
      const size_t at = lane.at;
      fetch(lane, step.next, at + (kBytes ? 1 : lane.length));
      *next = {at, step.action};
      next += step.action.HasAny(Action::kMatches) ? 1 : 0;
      return true;
    };
    for (Lane& lane : lanes) fetch(lane, lane.state, lane.at);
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

  Resources& resources_;
  LazyDfa& dfa_;
  const ClassReader reader_;
  const size_t end_;
  Visitor visit_;
  size_t steps_ = 0;
  bool stopped_ = false;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_LISTING_SCAN_H_
