#include "search/finder.h"

#include <algorithm>
#include <optional>

#include "nfa/class_reader.h"
#include "search/backward_scan.h"
#include "search/filtered_search.h"
#include "search/short_search.h"
#include "search/unfiltered_search.h"
#include "search/window_search.h"

namespace nerode::internal {
namespace {

template <Goal kGoal>
[[gnu::noinline]] bool SearchAt(Workspace& workspace, Cursor& cursor, size_t at, MatchSink& sink) {
  return WindowSearch(workspace, cursor).At<kGoal>(at, sink).stopped_at_match;
}

template <Goal kGoal>
[[gnu::noinline]] void SearchShort(Workspace& workspace, Cursor& cursor, MatchSink& sink) {
  SearchShortText<kGoal>(workspace, cursor, sink);
}

[[gnu::noinline]] void Simulate(Workspace& workspace, Cursor& cursor, MatchSink& sink) {
  const std::optional<RawMatch> match =
      workspace.Simulator().Find(cursor.text, cursor.text.RoundUp(cursor.at), cursor.end,
                                 cursor.anchored ? Anchors::kBegin : Anchors::kNone);
  if (match && match->end != cursor.last_match_end) {
    sink.Add(*match);
    cursor.MoveAfterMatch(match->end);
  } else if (match && !cursor.anchored) {
    ++cursor.at;
  } else {
    cursor.Finish();
  }
}

// Every match ends with the text, so there is at most one.
[[gnu::noinline]] void SearchBackward(Workspace& workspace, Cursor& cursor, MatchSink& sink) {
  const Program& program = workspace.program();
  const ClassReader reader(program.alphabet, cursor.text);
  if (const auto begin = ScanBackward(workspace.Reversed(), reader, cursor.at, cursor.end)) {
    if (program.roots.size() == 1) {
      sink.Add(RawMatch::Between(*begin, cursor.end, PatternId{0}));
    } else {
      SearchAt<Goal::kOneMatch>(workspace, cursor, *begin, sink);
    }
  }
  cursor.Finish();
}

// The first match is sought alone, since most anchored searches fail at once. After it, the matches
// are those of an unanchored search, up to the first gap.
template <Goal kGoal>
[[gnu::noinline]] void SearchAnchored(Workspace& workspace, Cursor& cursor, MatchSink& sink) {
  RawMatch* match = sink.next;
  size_t expected_begin = cursor.at;
  if (cursor.is_after_match()) {
    SearchUnfiltered<Goal::kOneMatch>(workspace, cursor, cursor.StrideEnd(cursor.at), sink);
  } else if (SearchAt<kGoal>(workspace, cursor, cursor.at, sink)) {
    return cursor.MoveAfterMatch(match->end);
  }
  for (; match != sink.next && BeginOf(workspace, cursor.text, *match) == expected_begin; ++match) {
    expected_begin = match->end;
  }
  if (match != sink.next || cursor.at != expected_begin || !cursor.is_after_match()) {
    cursor.Finish();
  }
  sink.next = match;
}

template <Goal kGoal>
[[gnu::always_inline]] inline size_t Search(Workspace& workspace, Cursor& cursor,
                                            std::span<RawMatch> out) {
  MatchSink sink = {out.data(), out.data() + out.size()};
  while (sink.next == out.data() && !cursor.done()) {
    switch (cursor.route) {
      case Route::kSimulation:
        Simulate(workspace, cursor, sink);
        break;
      case Route::kEverywhere:
        SearchUnfiltered<kGoal>(workspace, cursor, cursor.StrideEnd(cursor.at), sink);
        break;
      case Route::kAnchored:
        SearchAnchored<kGoal>(workspace, cursor, sink);
        break;
      case Route::kAtTextStart:
        if (cursor.at == 0) SearchAt<kGoal>(workspace, cursor, 0, sink);
        cursor.Finish();
        break;
      case Route::kBackward:
        SearchBackward(workspace, cursor, sink);
        break;
      case Route::kShortText:
        SearchShort<kGoal>(workspace, cursor, sink);
        break;
      case Route::kStartFilter:
      case Route::kFactorFilter:
      case Route::kExactFilter:
        if (cursor.at < cursor.unfiltered_until || cursor.resumes) {
          const size_t last = std::min(cursor.unfiltered_until, cursor.end);
          SearchUnfiltered<kGoal>(workspace, cursor, last, sink);
        } else {
          SearchFiltered<kGoal>(workspace, cursor, sink);
        }
        break;
    }
  }
  return static_cast<size_t>(sink.next - out.data());
}

}  // namespace

size_t FindNext(Workspace& workspace, Cursor& cursor, std::span<RawMatch> out) {
  return Search<Goal::kOneMatch>(workspace, cursor, out);
}

bool HasMatch(Workspace& workspace, Cursor& cursor) {
  RawMatch match;
  return Search<Goal::kAnyMatch>(workspace, cursor, {&match, 1}) != 0;
}

bool MatchesAtTextStart(Workspace& workspace, const Input& input) {
  const Program& program = workspace.program();
  const Text text(input.text(), program.text_encoding);
  const ClassReader reader(program.alphabet, text);
  const DfaRef dfa = workspace.Forward();
  const DfaStateId entry = dfa.Enter({reader.ContextBefore(0), /*anchored=*/true, false});
  RawMatch any;
  MatchSink sink = {&any, &any + 1};
  return ForwardScan<Goal::kAnyMatch>(dfa, reader, entry, 0)
      .RunAnchored(text.RoundDown(input.end()), sink);
}

bool MatchesInFull(Workspace& workspace, const Cursor& cursor) {
  if (cursor.route == Route::kSimulation) {
    return workspace.Simulator()
        .Find(cursor.text, cursor.begin, cursor.end, Anchors::kBoth)
        .has_value();
  }
  const ClassReader reader(workspace.program().alphabet, cursor.text);
  const DfaRef dfa = workspace.Whole();
  const Entry entry = {reader.ContextBefore(cursor.begin), /*anchored=*/true, false};
  ForwardScan<Goal::kOneMatch> scan(dfa, reader, dfa.Enter(entry), cursor.begin);
  RawMatch longest;
  MatchSink sink = {&longest, &longest + 1};
  return scan.RunAnchored(cursor.end, sink) && longest.end == cursor.end;
}

size_t SeekBegin(Workspace& workspace, const Text& text, const RawMatch& match) {
  const Program& program = workspace.program();
  if (match.action.start() == MatchStart::kAtItsEnd) return match.end;
  if (match.action.start() == MatchStart::kAtOrigin && program.options.engine == Engine::kNfa) {
    return match.origin;
  }
  if (program.facts.HasFixedLength()) return match.end - program.facts.min_bytes;
  // A longer match from the origin may exist and yet have lost to an empty one that was skipped.
  const bool is_after = match.action.start() == MatchStart::kAfterOrigin;
  const size_t floor = is_after ? text.RoundUp(match.origin + 1) : match.origin;
  return *ScanBackward(workspace.Reversed(), ClassReader(program.alphabet, text), floor, match.end);
}

}  // namespace nerode::internal
