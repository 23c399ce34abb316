// Searches a text of which only a beginning is known.

#ifndef NERODE_SEARCH_STREAM_SEARCH_H_
#define NERODE_SEARCH_STREAM_SEARCH_H_

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "nerode/match.h"
#include "search/shared_pattern.h"

namespace nerode::internal {

// Positions in members count from the start of the stream.
class StreamSearch {
 public:
  // Exactly one is set.
  struct Reporter {
    const absl::FunctionRef<void(const Match&)>* match = nullptr;
    const absl::FunctionRef<void(const Captures&)>* captures = nullptr;
  };

  static std::unique_ptr<StreamSearch> Make(std::shared_ptr<const SharedPattern> pattern);

  explicit StreamSearch(std::shared_ptr<const SharedPattern> pattern)
      : pattern_(std::move(pattern)) {}
  StreamSearch(const StreamSearch&) = delete;
  StreamSearch& operator=(const StreamSearch&) = delete;
  virtual ~StreamSearch() = default;

  absl::Status Feed(std::string_view chunk, Reporter reporter);
  absl::Status Finish(Reporter reporter);

  // All that it takes, itself included.
  virtual size_t Bytes() = 0;

 protected:
  // An idle stream may keep about this much.
  static constexpr size_t kSmallBuffer = 256;

  virtual absl::Status Take(std::string_view chunk, Reporter reporter) = 0;
  virtual void End(Reporter reporter) = 0;

  // Leaves out a last character that may not have arrived in full.
  std::string_view WholeChars(std::string_view bytes) const;

  // The error for a match that may begin at `at`, and needs too much text to be kept.
  absl::Status TooLongFrom(size_t at) const;

  void ShrinkBuffer();

  std::shared_ptr<const SharedPattern> pattern_;
  std::string buffer_;  // The bytes from `keep_from_` on, between calls.
  size_t keep_from_ = 0;
  size_t at_ = 0;  // No match that is still to be reported begins before it.
  size_t last_match_end_ = kNowhere;
  Captures captures_;

 private:
  bool BeginCall();

  absl::Status status_;
  bool in_call_ = false;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_STREAM_SEARCH_H_
