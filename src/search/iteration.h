// The state behind an iterator over matches or groups.

#ifndef NERODE_SEARCH_ITERATION_H_
#define NERODE_SEARCH_ITERATION_H_

#include <array>
#include <cstddef>
#include <span>

#include "nerode/match.h"
#include "search/capture_builder.h"
#include "search/cursor.h"
#include "search/matcher.h"
#include "search/raw_match.h"

namespace nerode::internal {

class Iteration {
 public:
  // Each thread keeps a few idle ones, so that a warm search allocates nothing.
  static Iteration* Acquire();
  static void Release(Iteration* iteration);

  void Begin(const Matcher& matcher, Workspace& workspace, const Input& input, Glance glance);

  const Matcher& matcher() const { return *matcher_; }
  bool done() const { return next_raw_ == raw_count_ && cursor_.done(); }

  // What these return lasts until the next call. At the end it is empty.
  std::span<const Match> NextMatches(Workspace& workspace);
  std::span<const Captures> FirstCaptures(Workspace& workspace, bool wants_more);
  std::span<const Captures> NextCaptures(Workspace& workspace);

 private:
  bool CaptureAtLikelyStart(Workspace& workspace);

  const Matcher* matcher_ = nullptr;
  CaptureBuilder captures_;
  size_t max_batch_ = 0;
  size_t batch_after_miss_ = 0;  // Zero if starts are not to be guessed.
  size_t next_raw_ = 0;
  size_t raw_count_ = 0;
  Cursor cursor_;
  std::array<RawMatch, kBatchSize> raw_;
  std::array<Match, kBatchSize> matches_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_ITERATION_H_
