// Runs the DFA over windows of the text: stretches in which a match may begin.

#ifndef NERODE_SEARCH_WINDOW_SEARCH_H_
#define NERODE_SEARCH_WINDOW_SEARCH_H_

#include <algorithm>
#include <cstddef>

#include "nfa/class_reader.h"
#include "search/cursor.h"
#include "search/forward_scan.h"
#include "search/plan/factor_filter.h"
#include "search/raw_match.h"
#include "search/workspace.h"

namespace nerode::internal {

// Positions lie between characters. It leaves the cursor where it is, but notes in it how far the
// DFA read.
class WindowSearch {
 public:
  struct Result {
    bool stopped_at_match;  // If not, no other match begins in the window.
    size_t read_to;
  };

  WindowSearch(const Program& program, DfaRef dfa, Cursor& cursor)
      : cursor_(cursor),
        reader_(program.alphabet, cursor.text),
        dfa_(dfa),
        looks_behind_(!program.nfa.looks.empty()),
        may_be_empty_(program.facts.min_bytes == 0) {}
  WindowSearch(Workspace& workspace, Cursor& cursor)
      : WindowSearch(workspace.program(), workspace.Forward(), cursor) {}

  // Adds the match that begins at `at`, if there is one.
  template <Goal kGoal>
  [[gnu::always_inline]] Result At(size_t at, MatchSink& sink) const {
    ForwardScan<kGoal> scan(dfa_, reader_, Enter(at, /*anchored=*/true), at);
    return Note(scan, scan.RunAnchored(cursor_.end, sink), sink);
  }

  // Adds matches that begin in `window`.
  template <Goal kGoal>
  [[gnu::always_inline]] Result In(Window window, MatchSink& sink) const {
    ForwardScan<kGoal> scan(dfa_, reader_, Enter(window.first, /*anchored=*/false), window.first);
    return Note(scan, scan.Run(window.last, cursor_.end, sink), sink);
  }

  // The same in lanes, for a long window and a minimized table.
  template <Goal kGoal>
  [[gnu::always_inline]] Result InLanes(Window window, VectorTarget target, MatchSink& sink) const {
    ForwardScan<kGoal> scan(dfa_, reader_, Enter(window.first, /*anchored=*/false), window.first);
    return Note(scan, scan.RunInLanes(cursor_.track, target, window.last, cursor_.end, sink), sink);
  }

  [[gnu::always_inline]] DfaStateId Enter(size_t at, bool anchored) const {
    return dfa_.Enter({.behind = looks_behind_ ? reader_.ContextBefore(at) : Context::kOther,
                       .anchored = anchored,
                       .after_match = may_be_empty_ && at == cursor_.last_match_end});
  }

  template <Goal kGoal>
  [[gnu::always_inline]] Result Note(const ForwardScan<kGoal>& scan, bool stopped_at_match,
                                     const MatchSink& sink) const {
    if (scan.reached_the_end()) {
      cursor_.undecided_from = std::min(cursor_.undecided_from, scan.origin());
    }
    cursor_.horizon = std::max(cursor_.horizon, scan.at());
    if (stopped_at_match) cursor_.reread += scan.at() - sink.next[-1].end;
    return {stopped_at_match, scan.at()};
  }

 private:
  Cursor& cursor_;
  const ClassReader reader_;
  const DfaRef dfa_;
  const bool looks_behind_;
  const bool may_be_empty_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_WINDOW_SEARCH_H_
