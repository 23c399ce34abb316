// The loop that runs a DFA forward over the text.

#ifndef NERODE_SEARCH_FORWARD_SCAN_H_
#define NERODE_SEARCH_FORWARD_SCAN_H_

#include <cstddef>
#include <cstdint>
#include <utility>

#include "base/hints.h"
#include "dfa/lazy_dfa.h"
#include "dfa/table.h"
#include "nfa/class_reader.h"
#include "scan/run_end.h"
#include "search/raw_match.h"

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
      : dfa_(dfa), reader_(reader), state_(state), at_(at), origin_(at), reported_at_(at) {}

  // Adds to `sink`, which is not full, the matches that begin no later than `last` and end no later
  // than `end`. Returns true if it stopped at a match, after which there may be more. Otherwise no
  // other match begins up to `last`.
  [[gnu::always_inline]] bool Run(size_t last, size_t end, MatchSink& sink) {
    sink_ = sink;
    bool alive = true;
    for (size_t stop = last;; stop = end) {
      alive = RunTo</*kLaterStarts=*/true>(stop);
      if (!alive || stop == end) break;
      state_ = Take(Column::kStopStarting).next;
      // What follows the next match might begin too late.
      sink_.limit = sink_.next + 1;
    }
    return Finish(alive, sink);
  }

  // The same for one match, from a state that lets none begin later.
  [[gnu::always_inline]] bool RunAnchored(size_t end, MatchSink& sink) {
    sink_ = {sink.next, sink.next + 1};
    return Finish(RunTo</*kLaterStarts=*/false>(end), sink);
  }

  // How far the scan has read.
  size_t at() const { return at_; }

  // Whether it was still alive at the end, and a position before which no live attempt began.
  bool reached_the_end() const { return reached_the_end_; }
  size_t origin() const { return origin_; }

  // Under kResumeMatches: the state from which to look for what follows the last match.
  DfaStateId Resume() {
    state_ = match_state_;
    return Take(Column::kResume).next;
  }

 private:
  static constexpr bool kBatches = kGoal >= Goal::kMatches;
  static constexpr uint32_t kHalts = Action::kDies | (kBatches ? 0U : Action::kEmits) |
                                     (kGoal == Goal::kAnyMatch ? Action::kMatches : 0U);

  // Returns whether it got to `stop` with more to do. Apart from the rare events, nothing here
  // branches on the text.
  template <bool kLaterStarts>
  [[gnu::always_inline]] bool RunTo(size_t stop) {
    const Transition* columns = dfa_.table->class_columns();
    while (at_ < stop) {
      auto [id, length] = reader_.After(at_);
      Transition step = StepBelow(columns + Index(id), state_);
      if (step.action.HasAny(kHalts | Action::kUnknown | Action::kSkips)) [[unlikely]] {
        if (step.action.HasAny(Action::kUnknown)) {
          step = Take(ColumnOf(id));
          columns = dfa_.table->class_columns();
        }
        if (step.action.HasAny(kHalts)) {
          NoteMatch(kBatches ? step.action : step.action.Without(Action::kEmits));
          return false;
        }
        if (step.action.HasAny(Action::kSkips)) SkipToLastLoop(length, stop);
      }
      if constexpr (kGoal != Goal::kAnyMatch) NoteMatch(step.action);
      if constexpr (kBatches) {
        sink_.AddIfEmitted(origin_, at_, step.action);
        if (sink_.full()) return false;
      }
      if constexpr (kLaterStarts) AssignIf<Action::kMovesOrigin>(step.action.bits(), origin_, at_);
      state_ = step.next;
      at_ += length;
    }
    return true;
  }

  [[gnu::always_inline]] void NoteMatch(Action action) {
    AssignIf<Action::kMatches>(action.bits(), match_end_, at_);
    AssignIf<Action::kMatches>(action.bits(), match_action_, action.bits());
    if constexpr (kGoal == Goal::kResumeMatches)
      AssignIf<Action::kMatches>(action.bits(), match_state_, state_);
  }

  // Every turn of the loop has the same action, so only the last need be taken.
  [[gnu::always_inline]] void SkipToLastLoop(uint32_t& length, size_t stop) {
    const size_t from = at_ + length;
    const size_t to = dfa_.run_end(dfa_.table->SkipOf(state_).bytes, reader_.data(), from, stop);
    if (dfa_.is_lazy() && to < stop) dfa_.lazy->RateSkip(state_, to - from);
    if (to == from) return;
    at_ = to - 1;
    length = 1;
  }

  [[gnu::always_inline]] Transition Take(Column column) {
    const Transition known = dfa_.table->At(state_, column);
    if (!known.action.HasAny(Action::kUnknown)) [[likely]] {
      return known;
    }
    ReportProgress();
    // Copies, so that the members can live in registers.
    DfaStateId state = state_;
    DfaStateId bookmark = kGoal == Goal::kResumeMatches ? match_state_ : DfaStateId{};
    const Transition computed = dfa_.lazy->Compute(state, column, bookmark);
    state_ = state;
    match_state_ = bookmark;
    return computed;
  }

  [[gnu::always_inline]] bool Finish(bool alive, MatchSink& sink) {
    if (alive) NoteMatch(Take(ColumnOf(reader_.ClassAfter(at_))).action.Without(Action::kEmits));
    ReportProgress();
    reached_the_end_ = alive;
    const Action action(match_action_ | (alive ? RawMatch::kReachedTheEnd : 0));
    const bool is_pending = action.HasAny(Action::kMatches) && !action.HasAny(Action::kEmits);
    if (is_pending) sink_.Add({origin_, match_end_, action});
    sink.next = sink_.next;
    return is_pending || sink_.full();
  }

  void ReportProgress() { dfa_.lazy->NoteProgress(at_ - std::exchange(reported_at_, at_)); }

  const DfaRef dfa_;
  const ClassReader reader_;
  MatchSink sink_ = {};
  DfaStateId state_;
  size_t at_;
  size_t origin_;
  size_t reported_at_;
  bool reached_the_end_ = false;
  // Of the latest match.
  size_t match_end_ = 0;
  uint32_t match_action_ = 0;
  DfaStateId match_state_ = {};
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_FORWARD_SCAN_H_
