#include "search/stream_search.h"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "absl/strings/str_cat.h"
#include "unicode/utf8.h"

namespace nerode::internal {

absl::Status StreamSearch::Feed(std::string_view chunk, Reporter reporter) {
  if (!BeginCall()) return status_;
  absl::Status status = Take(chunk, reporter);
  in_call_ = false;
  if (status.ok() && status_.ok()) [[likely]]
    return status;
  status_.Update(status);
  return status_;
}

absl::Status StreamSearch::Finish(Reporter reporter) {
  if (!BeginCall()) return status_;
  End(reporter);
  return std::exchange(status_, absl::FailedPreconditionError("the stream is finished"));
}

// Returns false if the stream has failed. A call that does not come to its end leaves the stream
// somewhere within its chunk, and nobody knows how much of that the caller will feed again.
[[gnu::always_inline]] inline bool StreamSearch::BeginCall() {
  if (std::exchange(in_call_, true) && status_.ok()) {
    status_ = absl::FailedPreconditionError(
        "an earlier call on the stream ended in an exception, or is still in its callback");
  }
  return status_.ok();
}

std::string_view StreamSearch::WholeChars(std::string_view bytes, Encoding encoding) {
  if (!IsUtf8(encoding)) return bytes;
  for (size_t back = 1; back <= std::min<size_t>(3, bytes.size()); ++back) {
    const auto byte = static_cast<uint8_t>(bytes[bytes.size() - back]);
    if (IsContinuationByte(byte)) continue;
    const bool is_partial =
        byte >= 0xC2 && byte <= 0xF4 && std::cmp_greater(std::countl_one(byte), back);
    return is_partial ? bytes.substr(0, bytes.size() - back) : bytes;
  }
  return bytes;
}

absl::Status StreamSearch::TooLongFrom(size_t at, const Options& options) {
  return absl::ResourceExhaustedError(
      absl::StrCat("a match that may begin at offset ", at, " is undecided after more than ",
                   options.max_stream_bytes, " bytes; raise max_stream_bytes"));
}

}  // namespace nerode::internal
