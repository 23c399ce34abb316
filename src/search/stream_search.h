// Searches a text of which only a beginning is known.

#ifndef NERODE_SEARCH_STREAM_SEARCH_H_
#define NERODE_SEARCH_STREAM_SEARCH_H_

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "nerode/match.h"
#include "nerode/options.h"

namespace nerode::internal {

class StreamSearch {
 public:
  // Exactly one is set.
  struct Reporter {
    const absl::FunctionRef<void(const Match&)>* match = nullptr;
    const absl::FunctionRef<void(const Captures&)>* captures = nullptr;
  };

  StreamSearch() = default;
  StreamSearch(const StreamSearch&) = delete;
  StreamSearch& operator=(const StreamSearch&) = delete;
  virtual ~StreamSearch() = default;

  absl::Status Feed(std::string_view chunk, Reporter reporter);
  absl::Status Finish(Reporter reporter);

  // No match that is still to be reported begins before it.
  virtual size_t undecided_from() const = 0;

  // All that it takes, itself included.
  virtual size_t Bytes() = 0;

 protected:
  // An idle stream may keep about this much.
  static constexpr size_t kSmallBuffer = 256;

  virtual absl::Status Take(std::string_view chunk, Reporter reporter) = 0;
  // It also lets go of the text.
  virtual void End(Reporter reporter) = 0;

  // Leaves out a last character that may not have arrived in full.
  static std::string_view WholeChars(std::string_view bytes, Encoding encoding);

  // The error for a match that may begin at `at`, and needs too much text to be kept.
  static absl::Status TooLongFrom(size_t at, const Options& options);

  static void ShrinkToSuit(std::string& buffer) {
    if (buffer.capacity() > std::max(2 * kSmallBuffer, 4 * buffer.size())) buffer.shrink_to_fit();
  }

 private:
  bool BeginCall();

  absl::Status status_;
  bool in_call_ = false;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_STREAM_SEARCH_H_
