// The state behind an iterator over matches or groups.

#ifndef NERODE_SEARCH_ITERATION_H_
#define NERODE_SEARCH_ITERATION_H_

#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <string_view>
#include <utility>

#include "nerode/match.h"
#include "nerode/match_range.h"
#include "search/capture_builder.h"
#include "search/cursor.h"
#include "search/matcher.h"
#include "search/raw_match.h"

namespace nerode::internal {

class MatchIteration {
 public:
  // Each thread keeps a few idle ones, so that a warm search allocates nothing.
  static MatchIteration* Acquire();
  static void Release(MatchIteration* iteration);

  void Begin(const SharedPattern& pattern, Workspace& workspace, const Input& input, Glance glance);

  // Makes the next call of NextValues look for what follows a match that ends at `end`.
  void PlaceAfter(const SearchSource& source, size_t end);

  // Keeps the pattern alive until the iteration is released.
  void Own(std::shared_ptr<const SharedPattern> pattern) { owner_ = std::move(pattern); }

  const SearchSource& source() const { return source_; }
  bool done() const { return !is_adrift_ && next_raw_ == raw_count_ && cursor_.done(); }

  // Returns the next few matches or groups, as the functions below do. After an exception, the
  // next call takes up the search where the last values ended.
  template <typename Value>
  std::span<const Value> NextValues(bool is_first);

  // What these return lasts until the next call. At the end it is empty.
  std::span<const Match> NextMatches(Workspace& workspace);
  std::span<const Captures> FirstCaptures(Workspace& workspace, bool wants_more);
  std::span<const Captures> NextCaptures(Workspace& workspace);

 private:
  bool CaptureAtLikelyStart(Workspace& workspace);

  SearchSource source_ = {nullptr, std::string_view()};
  std::shared_ptr<const SharedPattern> owner_;
  size_t delivered_to_ = 0;  // The end of the last value.
  bool is_adrift_ = false;   // The cursor does not stand there.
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
