// What the streams of one pattern have in common.

#ifndef NERODE_SEARCH_PATTERN_STREAM_H_
#define NERODE_SEARCH_PATTERN_STREAM_H_

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "compile/compiled_pattern.h"
#include "nerode/match.h"
#include "search/shared_pattern.h"
#include "search/stream_search.h"

namespace nerode::internal {

// Positions count from the start of the stream.
class PatternStream : public StreamSearch {
 public:
  // It uses the caches of whichever thread feeds it.
  static std::unique_ptr<PatternStream> Make(const std::shared_ptr<const SharedPattern>& pattern);
  // It has to be lent caches before each call.
  static std::unique_ptr<PatternStream> Make(std::shared_ptr<const CompiledPattern> compiled);

  explicit PatternStream(std::shared_ptr<const CompiledPattern> compiled)
      : compiled_(std::move(compiled)) {}

  // Makes a new stream begin at `at`. All that the pattern can see before that is in `context`.
  void StartAt(size_t at, std::string_view context) {
    buffer_ = context;
    keep_from_ = at - context.size();
    at_ = size_ = at;
  }

  // `caches` are for the same pattern, though it may have been compiled again.
  void Borrow(ThreadCaches& caches) { borrowed_ = &caches; }

  size_t undecided_from() const final { return at_; }
  size_t kept_from() const { return keep_from_; }

 protected:
  ThreadCaches& caches() const { return shared_ != nullptr ? shared_->caches() : *borrowed_; }
  bool is_borrowing() const { return shared_ == nullptr; }

  std::shared_ptr<const CompiledPattern> compiled_;
  std::string buffer_;  // The bytes from `keep_from_` on, between calls.
  size_t keep_from_ = 0;
  size_t at_ = 0;    // No match that is still to be reported begins before it.
  size_t size_ = 0;  // Of all that has been fed.
  size_t last_match_end_ = kNowhere;
  Captures captures_;

 private:
  const SharedPattern* shared_ = nullptr;  // Owned through `compiled_`.
  ThreadCaches* borrowed_ = nullptr;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_PATTERN_STREAM_H_
