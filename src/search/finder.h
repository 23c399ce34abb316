// Finds the matches of a search in order: the filters propose, and the DFA decides.

#ifndef NERODE_SEARCH_FINDER_H_
#define NERODE_SEARCH_FINDER_H_

#include <cstddef>
#include <span>

#include "nerode/match.h"
#include "search/cursor.h"
#include "search/raw_match.h"
#include "search/workspace.h"

namespace nerode::internal {

// Sets `cursor` at the beginning of `input`.
[[gnu::always_inline]] inline void BeginSearch(Workspace& workspace, const Input& input,
                                               Glance glance, Cursor& cursor) {
  const Program& program = workspace.program();
  const Text& text = cursor.text = Text(input.text(), program.text_encoding);
  const size_t end = text.RoundDown(input.end());
  const size_t begin = input.begin() > end ? input.begin() : text.RoundUp(input.begin());
  cursor.Reset(begin, end);
  cursor.anchored = input.anchored();
  if (begin > end || end - begin < program.facts.min_bytes ||
      (input.anchored() && begin != input.begin())) {
    return cursor.Finish();
  }
  workspace.Meet({text.data() + begin, end - begin});
  if (program.options.engine == Engine::kNfa) {
    cursor.route = Route::kSimulation;
  } else if (program.facts.begins_text) {
    cursor.route = Route::kAtTextStart;
  } else if (input.anchored()) {
    cursor.route = Route::kAnchored;
  } else if (SearchesBackward(program)) {
    cursor.route = Route::kBackward;
  } else if (glance.first_hit != Cursor::kNowhere) {
    cursor.UseFirstHit(workspace.plan(), glance.first_hit);
  } else {
    cursor.UseFilters(workspace.plan());
  }
}

// Puts the next few matches in `out`, and returns how many. It returns 0 only if there are no more.
size_t FindNext(Workspace& workspace, Cursor& cursor, std::span<RawMatch> out);

// Whether there is another match. It spoils the cursor.
bool HasMatch(Workspace& workspace, Cursor& cursor);

// Whether a pattern that begins the text matches in `input`, which does too. It needs no cursor.
bool MatchesAtTextStart(Workspace& workspace, const Input& input);

// Whether the pattern can match from the beginning of a new cursor to its end.
bool MatchesInFull(Workspace& workspace, const Cursor& cursor);

// Finds the beginning of a match, reading backward if it must.
size_t SeekBegin(Workspace& workspace, const Text& text, const RawMatch& match);

inline size_t BeginOf(Workspace& workspace, const Text& text, const RawMatch& match) {
  const bool is_known = match.action.start() == MatchStart::kAtOrigin &&
                        workspace.program().options.optimizations.start_tracking;
  return is_known ? match.origin : SeekBegin(workspace, text, match);
}

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_FINDER_H_
