#include "search/unfiltered_search.h"

#include <algorithm>
#include <utility>

#include "nfa/class_reader.h"
#include "search/window_search.h"

namespace nerode::internal {
namespace {

void MovePast(Cursor& cursor, size_t last, bool stopped_at_match, const MatchSink& sink) {
  if (stopped_at_match) {
    cursor.MoveAfterMatch(sink.next[-1].end);
  } else {
    cursor.at = last + 1;
  }
}

// Searches up to the horizon, carrying along the threads that outranked earlier matches and came to
// nothing. A new thread that joins one of them ends at once, so no NFA state fails twice at the
// same position. This is Reps's idea for maximal munch, but it needs no table of positions.
[[gnu::noinline]] void SearchWithDoomedThreads(Workspace& workspace, Cursor& cursor,
                                               MatchSink& sink) {
  const ClassReader reader(workspace.program().alphabet, cursor.text);
  const DfaRef dfa = workspace.LazyForward();
  const WindowSearch search(workspace.program(), dfa, cursor);
  cursor.at = cursor.text.RoundUp(cursor.at);
  DfaStateId state = std::exchange(cursor.resumes, false)
                         ? dfa.lazy->Enter(cursor.resumed)
                         : search.Enter(cursor.at, /*anchored=*/false);
  for (;;) {
    const size_t last = cursor.horizon;
    ForwardScan<Goal::kResumeMatches> scan(dfa, reader, state, cursor.at);
    const bool stopped_at_match = scan.Run(last, cursor.end, sink);
    search.Note(scan, stopped_at_match, sink);
    MovePast(cursor, last, stopped_at_match, sink);
    if (!stopped_at_match || cursor.at >= cursor.horizon) return;
    state = scan.Resume();
    if (sink.full()) break;
  }
  dfa.lazy->Load(state, cursor.resumed);
  cursor.resumes = true;
}

template <Goal kGoal, bool kInLanes = false>
[[gnu::noinline]] void SearchStretch(Workspace& workspace, Cursor& cursor, size_t last,
                                     MatchSink& sink) {
  // Threads that outlive a window are read again in the next. That one covers all they read, so no
  // text is read a third time.
  const Window window = {cursor.text.RoundUp(cursor.at),
                         cursor.text.RoundUp(std::max(last, cursor.horizon))};
  const WindowSearch search(workspace, cursor);
  const WindowSearch::Result result =
      kInLanes ? search.InLanes<kGoal>(window, workspace.program().vector_target, sink)
               : search.In<kGoal>(window, sink);
  MovePast(cursor, window.last, result.stopped_at_match, sink);
}

}  // namespace

template <Goal kGoal>
void SearchUnfiltered(Workspace& workspace, Cursor& cursor, size_t last, MatchSink& sink) {
  if (cursor.resumes || (cursor.at < cursor.horizon && cursor.HasRereadTooMuch())) {
    SearchWithDoomedThreads(workspace, cursor, sink);
  } else if (cursor.track.IsOfUse(cursor.at, last) && !workspace.Forward().is_lazy() &&
             workspace.program().options.optimizations.lanes) {
    SearchStretch<kGoal == Goal::kAnyMatch ? kGoal : Goal::kMatches, /*kInLanes=*/true>(
        workspace, cursor, last, sink);
  } else if (sink.limit - sink.next > 1 &&
             workspace.program().options.optimizations.match_batching) {
    SearchStretch<Goal::kMatches>(workspace, cursor, last, sink);
  } else {
    SearchStretch<kGoal>(workspace, cursor, last, sink);
  }
}

template void SearchUnfiltered<Goal::kAnyMatch>(Workspace&, Cursor&, size_t, MatchSink&);
template void SearchUnfiltered<Goal::kOneMatch>(Workspace&, Cursor&, size_t, MatchSink&);

}  // namespace nerode::internal
