// Turns matches into Captures.

#ifndef NERODE_SEARCH_CAPTURE_BUILDER_H_
#define NERODE_SEARCH_CAPTURE_BUILDER_H_

#include <algorithm>
#include <cstddef>

#include "base/heap_bytes.h"
#include "nerode/match.h"
#include "nfa/nfa.h"
#include "search/finder.h"
#include "search/group_scan.h"
#include "search/raw_match.h"
#include "search/workspace.h"
#include "unicode/utf8.h"

namespace nerode::internal {

// Fills in one Captures again and again, so that it allocates only at first.
class CaptureBuilder {
 public:
  // To be called before the rest. The text is part of a longer one, in which it begins at `base`.
  void Prepare(const Workspace& workspace, const Text& text, size_t base = 0) {
    if (captures_.names_ != workspace.group_names()) {
      const size_t slot_count = 2 * workspace.group_names()->max_count();
      captures_.offsets_.resize(std::max(GroupScan::kMinSlots, slot_count));
      captures_.names_ = workspace.group_names();
    }
    captures_.text_ = reinterpret_cast<const char*>(text.data());
    captures_.base_ = base;
  }

  const Captures& captures() const { return captures_; }

  // Finds the groups of a match.
  [[gnu::always_inline]] void Describe(Workspace& workspace, const Text& text,
                                       const RawMatch& match) {
    const size_t begin = BeginOf(workspace, text, match);
    const PatternId pattern = match.action.pattern();
    if (const FixedGroups& fixed = workspace.program().fixed_groups; fixed.covers_all()) {
      fixed.Place(pattern, begin, match.end, captures_.offsets_.data());
    } else if (captures_.names_->Count(pattern) > 1) {
      MatchAt(workspace, text, begin, begin, match.end);
      return;
    }
    Present(begin, match.end, pattern);
  }

  // Finds the match that starts at `begin` and ends no later than `end`, with its groups. It may
  // pass over places up to `last_begin` where plainly none does.
  [[gnu::always_inline]] GroupScan::Result MatchAt(Workspace& workspace, const Text& text,
                                                   size_t begin, size_t last_begin, size_t end) {
    GroupScan::Result result = {GroupScan::Result::Kind::kOutOfMemory};
    if (GroupScan* scan = workspace.Groups()) {
      result = scan->Run(text, begin, last_begin, end, captures_.offsets_.data());
    }
    if (result.kind == GroupScan::Result::Kind::kOutOfMemory) [[unlikely]] {
      result = Simulate(workspace, text, begin, end);
    }
    if (result.matched()) Present(begin, result.end, result.pattern);
    return result;
  }

  // Makes `captures`, from a Regex of one pattern, those of `pattern` among several.
  static void Renumber(Captures& captures, PatternId pattern, const Workspace& workspace) {
    captures.pattern_ = static_cast<int>(Index(pattern));
    captures.names_ = workspace.group_names();
  }

  size_t HeapBytes() const { return ReservedBytes(captures_.offsets_); }

 private:
  GroupScan::Result Simulate(Workspace& workspace, const Text& text, size_t begin, size_t end);

  void Present(size_t begin, size_t end, PatternId pattern) {
    captures_.size_ = captures_.names_->Count(pattern);
    captures_.pattern_ = static_cast<int>(Index(pattern));
    captures_.offsets_[0] = static_cast<ptrdiff_t>(begin);
    captures_.offsets_[1] = static_cast<ptrdiff_t>(end);
  }

  Captures captures_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_CAPTURE_BUILDER_H_
