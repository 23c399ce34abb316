// The loop that runs a DFA forward over the text.

#ifndef NERODE_ENGINE_FORWARD_SCAN_H_
#define NERODE_ENGINE_FORWARD_SCAN_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "base/assert.h"
#include "base/hints.h"
#include "dfa/lazy_dfa.h"
#include "dfa/table.h"
#include "engine/contract.h"
#include "engine/raw_match.h"
#include "engine/resources.h"
#include "engine/stay.h"
#include "nfa/class_reader.h"

namespace nerode::internal {

// What a scan does with a match.
enum class OnMatch {
  kHalt,      // Stops at the first sign of one.
  kSettle,    // Goes on until no better one can come.
  kGoOn,      // Goes on to later ones too, as far as that needs no step back.
  kRemember,  // The same, and remembers the state in which the last one ended.
};

// The state in which a search of `task` begins at `at`.
[[gnu::always_inline]] inline Entry EntryAt(const CompiledPattern& compiled,
                                            const ClassReader& reader, const Task& task, size_t at,
                                            bool anchored) {
  return {.behind = compiled.nfa.looks.empty() ? Context::kOther : reader.ContextBefore(at),
          .anchored = anchored,
          .after_match = compiled.facts.min_bytes == 0 && at == task.last_match_end};
}

// Crosses the run that `state` skips, from `from` to no further than `stop`, and returns its end.
// `next` is the state after the step before `from`, and becomes the one at that end.
[[gnu::always_inline]] inline size_t EndOfSkip(Resources& resources,
                                               const DfaTable<Transition>& table, DfaStateId state,
                                               const uint8_t* text, size_t from, size_t stop,
                                               DfaStateId& next) {
  const Skip& skip = table.SkipOf(state);
  if (skip.chain_left != 0) stop = std::min(stop, from + skip.chain_left);
  const size_t to = resources.run_end()(skip.bytes, text, from, stop);
  if (skip.chain_left != 0) next = table.chains[skip.chain_at + (to - from)];
  resources.tally().Note(skip.chain_left != 0 ? Event::kChain : Event::kSkip);
  return to;
}

template <OnMatch kOnMatch>
class ForwardScan {
 public:
  [[gnu::always_inline]] ForwardScan(Resources& resources, DfaRef dfa, const ClassReader& reader,
                                     DfaStateId state, size_t at)
      : ForwardScan(resources, dfa, reader, state, at, at) {}

  // Takes up a scan in which no live attempt began before `origin`.
  [[gnu::always_inline]] ForwardScan(Resources& resources, DfaRef dfa, const ClassReader& reader,
                                     DfaStateId state, size_t at, size_t origin)
      : resources_(resources),
        dfa_(dfa),
        reader_(reader),
        now_{state, at, origin},
        reported_at_(at) {}

  // If the budget is impatient, the scan gives up in place of making a state for a costly DFA.
  void GiveUpUnder(const WorkBudget& budget) { budget_ = &budget; }

  // Adds the matches that begin no later than `last` and end no later than `end`.
  [[gnu::always_inline]] Outcome Run(size_t last, size_t end, Findings& findings) {
    now_.sink = {Opaque(findings.matches.next), findings.matches.limit};
    return Finish(RunOn(last, end), last, findings);
  }

  // The same for one match, from a state that lets none begin later.
  [[gnu::always_inline]] Outcome RunAnchored(size_t end, Findings& findings) {
    const size_t begin = now_.at;
    now_.sink = {findings.matches.next, findings.matches.next + 1};
    return Finish(RunTo</*kLaterStarts=*/false>(end), begin, findings);
  }

  // Reads up to `stop` and adds nothing. Returns false if a match is decided before that.
  bool Watch(size_t stop) {
    const bool alive = RunTo</*kLaterStarts=*/true>(stop);
    ReportProgress();
    return alive;
  }

  // After Watch has returned false: the match, unless it ended before this scan began.
  std::optional<RawMatch> decided_match() const {
    const Action action(now_.match_action);
    if (!action.HasAny(Action::kMatches)) return std::nullopt;
    return RawMatch{now_.origin, now_.match_end, action};
  }

  DfaStateId state() const { return now_.state; }
  // How far the scan has read, and a position before which no live attempt began.
  size_t at() const { return now_.at; }
  size_t origin() const { return now_.origin; }

  // Under kRemember: the state from which to look for what follows the last match.
  DfaStateId Resume() {
    now_.state = now_.match_state;
    return Lookup(Column::kResume).next;
  }

 private:
  template <OnMatch>
  friend class LaneScan;

  static constexpr bool kBatches = kOnMatch >= OnMatch::kGoOn;
  static constexpr uint32_t kHalts = Action::kDies | (kBatches ? 0U : Action::kEmits) |
                                     (kOnMatch == OnMatch::kHalt ? Action::kMatches : 0U);
  static constexpr uint32_t kRare = kHalts | Action::kUnknown | Action::kSkips;

  // What changes at every step.
  struct Registers {
    [[gnu::always_inline]] void NoteMatch(Action action) {
      AssignIf<Action::kMatches>(action.bits(), match_end, at);
      AssignIf<Action::kMatches>(action.bits(), match_action, action.bits());
      if constexpr (kOnMatch == OnMatch::kRemember) {
        AssignIf<Action::kMatches>(action.bits(), match_state, state);
      }
    }

    // Returns false if that has filled the sink. Nothing here branches on the text.
    template <bool kLaterStarts>
    [[gnu::always_inline]] bool Take(Transition step, uint32_t length) {
      if constexpr (kOnMatch != OnMatch::kHalt) NoteMatch(step.action);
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
  // Returns whether the event is one that halts the scan, which it has then noted.
  template <bool kLaterStarts, bool kBytes>
  [[gnu::always_inline]] bool TakePlainSteps(size_t stop) {
    const Transition* const columns = dfa_.table->class_columns();
    const ClassReader reader = reader_;
    Registers now = now_;
    while (now.at < stop) {
      auto [id, length] = reader.CommonAfter<kBytes>(now.at);
      if (length == 0) break;
      const Transition step = StepBelow(columns + Index(id), now.state);
      if (step.action.HasAny(kRare | Action::kStays)) [[unlikely]] {
        if (step.action.HasAny(kHalts)) {
          now_ = now;
          return Halt(step.action), true;
        }
        if (step.action.HasAny(kRare)) break;
        GoToLastOfStay<kBytes>(columns, now.state, reader, stop, now.at, length);
        resources_.tally().Note(Event::kStay);
      }
      if (!now.template Take<kLaterStarts>(step, length)) break;
    }
    now_ = now;
    return false;
  }

  [[gnu::always_inline]] void Halt(Action action) {
    now_.NoteMatch(kBatches ? action : action.Without(Action::kEmits));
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
    NERODE_ASSERT(now_.at <= stop && reader_.text().IsBoundary(now_.at));
    NERODE_ASSERT(reader_.text().IsBoundary(stop));
    for (;;) {
      const bool halts = reader_.reads_bytes() ? TakePlainSteps<kLaterStarts, true>(stop)
                                               : TakePlainSteps<kLaterStarts, false>(stop);
      if (halts || (kBatches && now_.sink.full())) return false;
      if (now_.at >= stop) return true;
      if (!TakeAnyStep<kLaterStarts>(stop)) return false;
    }
  }

  template <bool kLaterStarts>
  [[gnu::always_inline]] bool TakeAnyStep(size_t stop) {
    auto [id, length] = reader_.After(now_.at);
    NERODE_ASSERT(now_.at + length <= stop);
    Transition step = Lookup(ColumnOf(id), /*may_give_up=*/true);
    if (step.action.HasAny(kHalts)) return Halt(step.action), false;
    if (step.action.HasAny(Action::kSkips)) SkipToLastOfRun(step.next, length, stop);
    return now_.template Take<kLaterStarts>(step, length);
  }

  // Every step of the run has the same action, so only the last need be taken.
  [[gnu::always_inline]] void SkipToLastOfRun(DfaStateId& next, uint32_t& length, size_t stop) {
    const size_t from = now_.at + length;
    const size_t to =
        EndOfSkip(resources_, *dfa_.table, now_.state, reader_.data(), from, stop, next);
    // A run that was cut off says little, unless it is long already.
    if (dfa_.lazy != nullptr && (to < stop || to - from >= resources_.tuning().long_run))
      dfa_.lazy->RateSkip(now_.state, to - from);
    if (to == from) return;
    now_.at = to - 1;
    length = 1;
  }

  [[gnu::always_inline]] Transition Lookup(Column column, bool may_give_up = false) {
    const Transition known = StepBelow(dfa_.table->cells.data() + Index(column), now_.state);
    if (!known.action.HasAny(Action::kUnknown)) [[likely]] {
      return known;
    }
    ReportProgress();
    if (may_give_up && budget_ != nullptr && budget_->is_impatient() && dfa_.lazy->IsCostly()) {
      has_given_up_ = true;
      return {.action = Action(Action::kDies)};
    }
    // Copies, so that the members can live in registers.
    DfaStateId state = now_.state;
    DfaStateId bookmark = kOnMatch == OnMatch::kRemember ? now_.match_state : DfaStateId{};
    const Transition computed = dfa_.lazy->Compute(state, column, bookmark);
    now_.state = state;
    now_.match_state = bookmark;
    return computed;
  }

  [[gnu::always_inline]] Outcome Finish(bool alive, size_t last, Findings& findings) {
    if (alive) {
      now_.NoteMatch(Lookup(ColumnOf(reader_.ClassAfter(now_.at))).action.Without(Action::kEmits));
      findings.undecided_from = std::min(findings.undecided_from, now_.origin);
    }
    ReportProgress();
    findings.read_to = std::max(findings.read_to, now_.at);
    if (has_given_up_) [[unlikely]] {
      const bool has_added = std::exchange(findings.matches.next, now_.sink.next) != now_.sink.next;
      return has_added ? Outcome::Matched(now_.sink.next[-1].end) : Outcome::GaveUpAt(now_.origin);
    }
    const Action action(now_.match_action | (alive ? RawMatch::kReachedTheEnd : 0));
    const bool is_pending = action.HasAny(Action::kMatches) && !action.HasAny(Action::kEmits);
    if (is_pending) now_.sink.Add({now_.origin, now_.match_end, action});
    findings.matches.next = now_.sink.next;
    if (is_pending) return Outcome::Matched(now_.match_end);
    return kBatches && now_.sink.full() ? Outcome::Matched(now_.sink.next[-1].end)
                                        : Outcome::NoMatchUpTo(last);
  }

  [[gnu::always_inline]] void ReportProgress() {
    if (dfa_.lazy != nullptr)
      dfa_.lazy->NoteProgress(now_.at - std::exchange(reported_at_, now_.at));
  }

  Resources& resources_;
  const DfaRef dfa_;
  const ClassReader reader_;
  Registers now_;
  size_t reported_at_;
  const WorkBudget* budget_ = nullptr;
  bool has_given_up_ = false;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_FORWARD_SCAN_H_
