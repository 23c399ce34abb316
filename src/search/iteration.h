// The state behind an iterator over matches or groups.

#ifndef NERODE_SEARCH_ITERATION_H_
#define NERODE_SEARCH_ITERATION_H_

#include <array>
#include <cstddef>
#include <span>

#include "nerode/match.h"
#include "search/cursor.h"
#include "search/matcher.h"
#include "search/raw_match.h"

namespace nerode::internal {

// The number of matches that are sought in one go.
inline constexpr size_t kBatchSize = 128;

inline Match ToMatch(const Text& text, size_t begin, const RawMatch& match) {
  return {begin,
          match.end,
          static_cast<int>(Index(match.action.pattern())),
          {reinterpret_cast<const char*>(text.data()) + begin, match.end - begin}};
}

class Iteration {
 public:
  // Each thread keeps a few idle ones, so that a warm search allocates nothing.
  static Iteration* Acquire();
  static void Release(Iteration* iteration);

  void Begin(const Matcher& matcher, Workspace& workspace, const Input& input);

  const Matcher& matcher() const { return *matcher_; }
  bool done() const { return next_raw_ == raw_count_ && cursor_.done(); }

  // What these return lasts until the next call. At the end it is empty.
  std::span<const Match> NextMatches(Workspace& workspace);
  std::span<const Captures> NextCaptures(Workspace& workspace, size_t batch_size = kBatchSize);

 private:
  std::span<const Captures> CaptureAt(Workspace& workspace, size_t begin, size_t end);
  std::span<const Captures> Present(Workspace& workspace, size_t begin, size_t end,
                                    PatternId pattern);

  const Matcher* matcher_ = nullptr;
  Captures captures_;
  size_t next_raw_ = 0;
  size_t raw_count_ = 0;
  Cursor cursor_;
  std::array<RawMatch, kBatchSize> raw_;
  std::array<Match, kBatchSize> matches_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_ITERATION_H_
