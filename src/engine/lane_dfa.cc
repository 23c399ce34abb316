#include "engine/lane_dfa.h"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "base/assert.h"
#include "base/hints.h"
#include "engine/forward_scan.h"
#include "nfa/class_reader.h"

namespace nerode::internal {

// Takes a scan along tracks, which it lays as it goes.
template <OnMatch kOnMatch>
class LaneScan {
 public:
  LaneScan(Resources& resources, const ClassReader& reader, Entry entry, size_t at, Track& track)
      : scan_(resources, resources.Forward(), reader, resources.Forward().Enter(entry), at),
        track_(track) {}

  [[gnu::always_inline]] Outcome Run(Window window, size_t end, Findings& findings,
                                     WorkBudget& budget) {
    Registers& now = scan_.now_;
    now.sink = findings.matches;
    size_t last = window.last;
    bool alive = true;
    while (alive && now.at < last) {
      const size_t from = now.at;
      if (!track_.Covers(from)) {
        if (budget.IsSpent(from)) last = from;
        if (last - from < Track::SizeUnder(scan_.resources_.tuning())) break;
        budget.Charge(from,
                      track_.Lay(scan_.resources_, scan_.reader_, now.state, from, Scan::kHalts));
      }
      alive = RunAlong(std::min(last, track_.end()));
      budget.Charge(from, std::exchange(work_, 0));
    }
    const Outcome outcome = scan_.Finish(alive && scan_.RunOn(last, end), last, findings);
    // What it has read beyond that will be read again.
    if (now.at > outcome.at) budget.Charge(outcome.at, now.at - outcome.at);
    return outcome.matched() || last == window.last ? outcome : Outcome::GaveUpAt(outcome.at);
  }

 private:
  using Scan = ForwardScan<kOnMatch>;
  using Registers = typename Scan::Registers;

  // Returns whether it got to `stop` with more to do.
  [[gnu::always_inline]] bool RunAlong(size_t stop) {
    NERODE_ASSERT(scan_.reader_.text().IsBoundary(stop));
    const Registers& now = scan_.now_;
    while (now.at < stop) {
      if (track_.StateAt(now.at - track_.begin()) == now.state) {
        work_ += costs::kJoin;
        scan_.resources_.tally().Note(Event::kLaneJoin);
        if (!Replay(stop)) return false;
        if (now.at == stop) break;
      }
      work_ += costs::kOwnStep;
      if (!scan_.template TakeAnyStep</*kLaterStarts=*/true>(stop)) return false;
    }
    return true;
  }

  // Does what the track's steps do, up to `stop` or its next break. Returns false if that has
  // filled the sink.
  [[gnu::always_inline]] bool Replay(size_t stop) {
    const Track& track = track_;
    const Transition* const columns = scan_.dfa_.table->class_columns();
    const ClassReader reader = scan_.reader_;
    const size_t begin = track.begin();
    const auto action_at = [&](size_t at) {
      const ClassId id = reader.CommonAfter</*kBytes=*/true>(at).id;
      return StepBelow(columns + Index(id), track.StateAt(at - begin)).action;
    };
    const auto highest = [](uint64_t bits) { return size_t{std::bit_width(bits)} - 1; };
    Registers now = scan_.now_;
    for (uint64_t breaks = 0; breaks == 0;) {
      const Track::Events events = track.EventsAround(now.at - begin);
      const size_t base = now.at - (now.at - begin) % Track::kWordSize;
      uint64_t steps = ~uint64_t{0} << (now.at - base);
      breaks = (events.breaks & steps) | (stop - base < 64 ? uint64_t{1} << (stop - base) : 0);
      steps &= ~breaks & (breaks - 1);
      const uint64_t moves = events.moves_origin & steps;
      for (uint64_t emits = events.emits & steps; emits != 0; emits &= emits - 1) {
        const size_t end = base + LowestBit(emits);
        const uint64_t earlier = moves & ~emits & (emits - 1);
        now.sink.Add({earlier != 0 ? base + highest(earlier) : now.origin, end, action_at(end)});
        if (now.sink.full()) {
          scan_.now_ = {.at = end, .sink = now.sink};
          return false;
        }
      }
      if (moves != 0) now.origin = base + highest(moves);
      if (const uint64_t matches = events.matches & steps; matches != 0) {
        now.match_end = base + highest(matches);
        now.match_action = action_at(now.match_end).bits();
      }
      now.at = base + static_cast<size_t>(std::countr_zero(breaks));
    }
    now.state = track.StateAt(now.at - begin);
    scan_.now_ = now;
    return true;
  }

  Scan scan_;
  Track& track_;
  size_t work_ = 0;
};

template <Goal kGoal>
Outcome LaneDfa::Run(Window window, Findings& findings, WorkBudget& budget) const {
  constexpr OnMatch kOnMatch = kGoal == Goal::kAny ? OnMatch::kHalt : OnMatch::kGoOn;
  const auto& [resources, cache, track, task] = parts_;
  NERODE_ASSERT(resources.minimized() != nullptr);
  if (task.end - window.first < Track::SizeUnder(resources.tuning()) &&
      !track.Covers(window.first)) {
    return Outcome::GaveUpAt(window.first);
  }
  const ClassReader reader(resources.compiled().alphabet, task.text);
  const Entry entry = EntryAt(resources.compiled(), reader, task, window.first, false);
  return LaneScan<kOnMatch>(resources, reader, entry, window.first, track)
      .Run(window, task.end, findings, budget);
}

template Outcome LaneDfa::Run<Goal::kAny>(Window, Findings&, WorkBudget&) const;
template Outcome LaneDfa::Run<Goal::kEnds>(Window, Findings&, WorkBudget&) const;

}  // namespace nerode::internal
