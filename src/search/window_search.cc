#include "search/window_search.h"

#include <algorithm>
#include <optional>

#include "nfa/class_reader.h"

namespace nerode::internal {
namespace {

Entry EntryAt(const Program& program, const Cursor& cursor, const ClassReader& reader,
              Window window) {
  return {
      .behind = program.nfa.looks.empty() ? Context::kOther : reader.ContextBefore(window.first),
      .anchored = window.first == window.last,
      .after_match = program.facts.min_bytes == 0 && window.first == cursor.last_match_end};
}

bool HasRereadTooMuch(const Cursor& cursor) {
  constexpr size_t kMaxRereadsPerByte = 4;
  constexpr size_t kGrace = 32;
  return cursor.at < cursor.horizon &&
         cursor.reread > kMaxRereadsPerByte * (cursor.at - cursor.begin) + kGrace;
}

template <Goal kGoal>
void NoteReach(const ForwardScan<kGoal>& scan, Cursor& cursor) {
  cursor.horizon = std::max(cursor.horizon, scan.at());
  if (const std::optional<size_t> origin = scan.undecided_from()) {
    cursor.undecided_from = std::min(cursor.undecided_from, *origin);
  }
}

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
void SearchWithDoomedThreads(Workspace& workspace, Cursor& cursor, MatchSink& sink) {
  const ClassReader reader(workspace.program().alphabet, cursor.text);
  const DfaRef dfa = workspace.LazyForward();
  cursor.at = cursor.text.RoundUp(cursor.at);
  DfaStateId state =
      cursor.resumes
          ? dfa.lazy->Enter(cursor.resumed)
          : dfa.Enter(EntryAt(workspace.program(), cursor, reader, {cursor.at, cursor.horizon}));
  cursor.resumes = false;
  for (;;) {
    const size_t last = cursor.horizon;
    ForwardScan<Goal::kResumeMatches> scan(dfa, reader, state, cursor.at);
    const bool stopped_at_match = scan.Run(last, cursor.end, sink);
    NoteReach(scan, cursor);
    MovePast(cursor, last, stopped_at_match, sink);
    if (!stopped_at_match || cursor.at >= cursor.horizon) return;
    state = scan.Resume();
    if (sink.full()) break;
  }
  dfa.lazy->Load(state, cursor.resumed);
  cursor.resumes = true;
}

}  // namespace

template <Goal kGoal>
WindowResult SearchWindow(Workspace& workspace, Cursor& cursor, Window window, MatchSink& sink) {
  const ClassReader reader(workspace.program().alphabet, cursor.text);
  const DfaRef dfa = workspace.Forward();
  const Entry entry = EntryAt(workspace.program(), cursor, reader, window);
  ForwardScan<kGoal> scan(dfa, reader, dfa.Enter(entry), window.first);
  const bool stopped_at_match =
      entry.anchored ? scan.RunAnchored(cursor.end, sink) : scan.Run(window.last, cursor.end, sink);
  NoteReach(scan, cursor);
  if (stopped_at_match) cursor.reread += scan.at() - sink.next[-1].end;
  return {stopped_at_match, scan.at()};
}

template WindowResult SearchWindow<Goal::kAnyMatch>(Workspace&, Cursor&, Window, MatchSink&);
template WindowResult SearchWindow<Goal::kOneMatch>(Workspace&, Cursor&, Window, MatchSink&);

void SearchUnfiltered(Workspace& workspace, Cursor& cursor, size_t last, bool any_match_will_do,
                      MatchSink& sink) {
  if (cursor.resumes || HasRereadTooMuch(cursor)) {
    return SearchWithDoomedThreads(workspace, cursor, sink);
  }
  // Threads that outlive a window are read again in the next. That one covers all they read, so no
  // text is read a third time.
  const Window window = {cursor.text.RoundUp(cursor.at),
                         cursor.text.RoundUp(std::max(last, cursor.horizon))};
  const bool batches =
      sink.limit - sink.next > 1 && workspace.program().options.optimizations.match_batching;
  const auto search = any_match_will_do ? &SearchWindow<Goal::kAnyMatch>
                      : batches         ? &SearchWindow<Goal::kMatches>
                                        : &SearchWindow<Goal::kOneMatch>;
  MovePast(cursor, window.last, search(workspace, cursor, window, sink).stopped_at_match, sink);
}

}  // namespace nerode::internal
