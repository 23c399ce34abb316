// The loop that runs a DFA forward over the text.

#ifndef NERODE_SEARCH_FORWARD_SCAN_H_
#define NERODE_SEARCH_FORWARD_SCAN_H_

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "base/hints.h"
#include "dfa/lazy_dfa.h"
#include "dfa/table.h"
#include "nfa/class_reader.h"
#include "scan/run_end.h"
#include "search/raw_match.h"
#include "search/stay.h"
#include "search/track.h"

namespace nerode::internal {

// A table to walk, and the lazy DFA that fills it in, unless it is a minimized one.
struct DfaRef {
  bool is_lazy() const { return table == &lazy->table(); }
  DfaStateId Enter(Entry entry) const {
    const Transition known = table->entries[entry.Number()];
    return known.action.HasAny(Action::kUnknown) ? lazy->Enter(entry) : known.next;
  }

  const DfaTable<Transition>* table;
  LazyDfa* lazy;
  RunEndKernel run_end;
};

enum class Goal {
  kAnyMatch,      // Stop at the first sign of a match. Its bounds mean nothing.
  kOneMatch,      // Find the leftmost match.
  kMatches,       // Go on to later matches, as far as that needs no step back.
  kResumeMatches  // The same, and remember the state in which the last match ended.
};

template <Goal kGoal>
class ForwardScan {
 public:
  ForwardScan(DfaRef dfa, const ClassReader& reader, DfaStateId state, size_t at)
      : dfa_(dfa), reader_(reader), now_{state, at, at}, reported_at_(at) {}

  // Adds to `sink`, which is not full, the matches that begin no later than `last` and end no later
  // than `end`. Returns true if it stopped at a match, after which there may be more. Otherwise no
  // other match begins up to `last`.
  [[gnu::always_inline]] bool Run(size_t last, size_t end, MatchSink& sink) {
    now_.sink = sink;
    return Finish(RunOn(last, end), sink);
  }

  // The same along `track`, which it lays as it goes. The table must be complete.
  [[gnu::always_inline]] bool RunInLanes(Track& track, VectorTarget target, size_t last, size_t end,
                                         MatchSink& sink) {
    now_.sink = sink;
    bool alive = true;
    while (alive && now_.at < last && track.IsOfUse(now_.at, last)) {
      if (now_.at >= track.end() &&
          !track.Lay(*dfa_.table, reader_, now_.state, now_.at, kHalts, target)) {
        break;
      }
      alive = RunAlong(track, std::min(last, track.end()));
    }
    return Finish(alive && RunOn(last, end), sink);
  }

  // The same for one match, from a state that lets none begin later.
  [[gnu::always_inline]] bool RunAnchored(size_t end, MatchSink& sink) {
    now_.sink = {sink.next, sink.next + 1};
    return Finish(RunTo</*kLaterStarts=*/false>(end), sink);
  }

  // How far the scan has read.
  size_t at() const { return now_.at; }

  // Whether it was still alive at the end, and a position before which no live attempt began.
  bool reached_the_end() const { return reached_the_end_; }
  size_t origin() const { return now_.origin; }

  // Under kResumeMatches: the state from which to look for what follows the last match.
  DfaStateId Resume() {
    now_.state = now_.match_state;
    return Lookup(Column::kResume).next;
  }

 private:
  static constexpr bool kBatches = kGoal >= Goal::kMatches;
  static constexpr uint32_t kHalts = Action::kDies | (kBatches ? 0U : Action::kEmits) |
                                     (kGoal == Goal::kAnyMatch ? Action::kMatches : 0U);
  static constexpr uint32_t kRare = kHalts | Action::kUnknown | Action::kSkips;

  // What changes at every step.
  struct Registers {
    [[gnu::always_inline]] void NoteMatch(Action action) {
      AssignIf<Action::kMatches>(action.bits(), match_end, at);
      AssignIf<Action::kMatches>(action.bits(), match_action, action.bits());
      if constexpr (kGoal == Goal::kResumeMatches) {
        AssignIf<Action::kMatches>(action.bits(), match_state, state);
      }
    }

    // Returns false if that has filled the sink. Nothing here branches on the text.
    template <bool kLaterStarts>
    [[gnu::always_inline]] bool Take(Transition step, uint32_t length) {
      if constexpr (kGoal != Goal::kAnyMatch) NoteMatch(step.action);
      if constexpr (kBatches) {
        sink.AddIfEmitted(origin, at, step.action);
        if (sink.full()) return false;
      }
      if constexpr (kLaterStarts) AssignIf<Action::kMovesOrigin>(step.action.bits(), origin, at);
      state = step.next;
      at += length;
      return true;
    }

    DfaStateId state;
    size_t at;
    size_t origin;
    MatchSink sink = {};
    // Of the latest match.
    size_t match_end = 0;
    uint32_t match_action = 0;
    DfaStateId match_state = {};
  };

  // The inner loop: takes steps up to `stop` or the first rare event. It calls nothing and works on
  // a copy, so that all it needs stays in registers.
  template <bool kLaterStarts, bool kBytes>
  [[gnu::always_inline]] void TakePlainSteps(size_t stop) {
    const Transition* const columns = dfa_.table->class_columns();
    const ClassReader reader = reader_;
    Registers now = now_;
    while (now.at < stop) {
      auto [id, length] = reader.CommonAfter<kBytes>(now.at);
      if (length == 0) break;
      const Transition step = StepBelow(columns + Index(id), now.state);
      if (step.action.HasAny(kRare | Action::kStays)) [[unlikely]] {
        if (step.action.HasAny(kRare)) break;
        GoToLastOfStay<kBytes>(columns, now.state, reader, stop, now.at, length);
      }
      if (!now.template Take<kLaterStarts>(step, length)) break;
    }
    now_ = now;
  }

  // These return whether they got to the end, or to `stop`, with more to do.
  [[gnu::always_inline]] bool RunOn(size_t last, size_t end) {
    for (size_t stop = last;; stop = end) {
      if (!RunTo</*kLaterStarts=*/true>(stop)) return false;
      if (stop == end) return true;
      now_.state = Lookup(Column::kStopStarting).next;
      // What follows the next match might begin too late.
      now_.sink.limit = now_.sink.next + 1;
    }
  }

  template <bool kLaterStarts>
  [[gnu::always_inline]] bool RunTo(size_t stop) {
    for (;;) {
      if (reader_.reads_bytes()) {
        TakePlainSteps<kLaterStarts, true>(stop);
      } else {
        TakePlainSteps<kLaterStarts, false>(stop);
      }
      if (kBatches && now_.sink.full()) return false;
      if (now_.at >= stop) return true;
      if (!TakeAnyStep<kLaterStarts>(stop)) return false;
    }
  }

  [[gnu::always_inline]] bool RunAlong(Track& track, size_t stop) {
    while (now_.at < stop) {
      if (track.StateAt(now_.at - track.begin()) == now_.state) {
        track.NoteJoin();
        if (!Replay(track, stop)) return false;
        if (now_.at == stop) break;
      }
      track.NoteOwnStep();
      if (!TakeAnyStep</*kLaterStarts=*/true>(stop)) return false;
    }
    return true;
  }

  template <bool kLaterStarts>
  [[gnu::always_inline]] bool TakeAnyStep(size_t stop) {
    auto [id, length] = reader_.After(now_.at);
    Transition step = Lookup(ColumnOf(id));
    if (step.action.HasAny(kHalts)) {
      now_.NoteMatch(kBatches ? step.action : step.action.Without(Action::kEmits));
      return false;
    }
    if (step.action.HasAny(Action::kSkips)) SkipToLastOfRun(step.next, length, stop);
    return now_.template Take<kLaterStarts>(step, length);
  }

  // Does what the track's steps do, up to `stop` or its next break. Returns false if that has
  // filled the sink.
  [[gnu::always_inline]] bool Replay(const Track& track, size_t stop) {
    const Transition* const columns = dfa_.table->class_columns();
    const ClassReader reader = reader_;
    const size_t begin = track.begin();
    const auto action_at = [&](size_t at) {
      const ClassId id = reader.CommonAfter</*kBytes=*/true>(at).id;
      return StepBelow(columns + Index(id), track.StateAt(at - begin)).action;
    };
    const auto lowest = [](uint64_t bits) { return static_cast<size_t>(std::countr_zero(bits)); };
    const auto highest = [](uint64_t bits) { return size_t{std::bit_width(bits)} - 1; };
    Registers now = now_;
    for (uint64_t breaks = 0; breaks == 0;) {
      const Track::Events events = track.EventsAround(now.at - begin);
      const size_t base = now.at - (now.at - begin) % Track::kWordSize;
      uint64_t steps = ~uint64_t{0} << (now.at - base);
      breaks = (events.breaks & steps) | (stop - base < 64 ? uint64_t{1} << (stop - base) : 0);
      steps &= ~breaks & (breaks - 1);
      const uint64_t moves = events.moves_origin & steps;
      for (uint64_t emits = events.emits & steps; emits != 0; emits &= emits - 1) {
        const size_t end = base + lowest(emits);
        const uint64_t earlier = moves & ~emits & (emits - 1);
        now.sink.Add({earlier != 0 ? base + highest(earlier) : now.origin, end, action_at(end)});
        if (now.sink.full()) {
          now_ = {.at = end, .sink = now.sink};
          return false;
        }
      }
      if (moves != 0) now.origin = base + highest(moves);
      if (const uint64_t matches = events.matches & steps; matches != 0) {
        now.match_end = base + highest(matches);
        now.match_action = action_at(now.match_end).bits();
      }
      now.at = base + lowest(breaks);
    }
    now.state = track.StateAt(now.at - begin);
    now_ = now;
    return true;
  }

  // Every step of the run has the same action, so only the last need be taken.
  [[gnu::always_inline]] void SkipToLastOfRun(DfaStateId& next, uint32_t& length, size_t stop) {
    const Skip& skip = dfa_.table->SkipOf(now_.state);
    const size_t from = now_.at + length;
    if (skip.chain_left != 0) stop = std::min(stop, from + skip.chain_left);
    const size_t to = dfa_.run_end(skip.bytes, reader_.data(), from, stop);
    if (skip.chain_left != 0) next = dfa_.table->chains[skip.chain_at + (to - from)];
    if (dfa_.is_lazy() && to < stop) dfa_.lazy->RateSkip(now_.state, to - from);
    if (to == from) return;
    now_.at = to - 1;
    length = 1;
  }

  [[gnu::always_inline]] Transition Lookup(Column column) {
    const Transition known = StepBelow(dfa_.table->cells.data() + Index(column), now_.state);
    if (!known.action.HasAny(Action::kUnknown)) [[likely]] {
      return known;
    }
    ReportProgress();
    // Copies, so that the members can live in registers.
    DfaStateId state = now_.state;
    DfaStateId bookmark = kGoal == Goal::kResumeMatches ? now_.match_state : DfaStateId{};
    const Transition computed = dfa_.lazy->Compute(state, column, bookmark);
    now_.state = state;
    now_.match_state = bookmark;
    return computed;
  }

  [[gnu::always_inline]] bool Finish(bool alive, MatchSink& sink) {
    if (alive) {
      now_.NoteMatch(Lookup(ColumnOf(reader_.ClassAfter(now_.at))).action.Without(Action::kEmits));
    }
    ReportProgress();
    reached_the_end_ = alive;
    const Action action(now_.match_action | (alive ? RawMatch::kReachedTheEnd : 0));
    const bool is_pending = action.HasAny(Action::kMatches) && !action.HasAny(Action::kEmits);
    if (is_pending) now_.sink.Add({now_.origin, now_.match_end, action});
    sink.next = now_.sink.next;
    return is_pending || now_.sink.full();
  }

  [[gnu::always_inline]] void ReportProgress() {
    dfa_.lazy->NoteProgress(now_.at - std::exchange(reported_at_, now_.at));
  }

  const DfaRef dfa_;
  const ClassReader reader_;
  Registers now_;
  size_t reported_at_;
  bool reached_the_end_ = false;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_FORWARD_SCAN_H_
