#include "search/stream_search.h"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "absl/strings/str_cat.h"
#include "search/dfa_stream.h"
#include "search/sweep_stream.h"

namespace nerode::internal {

std::unique_ptr<StreamSearch> StreamSearch::Make(std::shared_ptr<const SharedPattern> pattern) {
  if (pattern->compiled().is_beyond_dfas) return std::make_unique<SweepStream>(std::move(pattern));
  return std::make_unique<DfaStream>(std::move(pattern));
}

absl::Status StreamSearch::Feed(std::string_view chunk, Reporter reporter) {
  if (!BeginCall()) return status_;
  status_.Update(Take(chunk, reporter));
  in_call_ = false;
  return status_;
}

absl::Status StreamSearch::Finish(Reporter reporter) {
  if (!BeginCall()) return status_;
  End(reporter);
  std::string().swap(buffer_);
  return std::exchange(status_, absl::FailedPreconditionError("the stream is finished"));
}

// Returns false if the stream has failed. A call that does not come to its end leaves the stream
// somewhere within its chunk, and nobody knows how much of that the caller will feed again.
bool StreamSearch::BeginCall() {
  if (std::exchange(in_call_, true) && status_.ok()) {
    status_ = absl::FailedPreconditionError(
        "an earlier call on the stream ended in an exception, or is still in its callback");
  }
  return status_.ok();
}

std::string_view StreamSearch::WholeChars(std::string_view bytes) const {
  if (pattern_->compiled().text_encoding != Encoding::kUtf8) return bytes;
  for (size_t back = 1; back <= std::min<size_t>(3, bytes.size()); ++back) {
    const auto byte = static_cast<uint8_t>(bytes[bytes.size() - back]);
    if (IsContinuationByte(byte)) continue;
    const bool is_partial =
        byte >= 0xC2 && byte <= 0xF4 && std::cmp_greater(std::countl_one(byte), back);
    return is_partial ? bytes.substr(0, bytes.size() - back) : bytes;
  }
  return bytes;
}

absl::Status StreamSearch::TooLongFrom(size_t at) const {
  return absl::ResourceExhaustedError(absl::StrCat(
      "a match that may begin at offset ", at, " is undecided after more than ",
      pattern_->compiled().options.max_stream_bytes, " bytes; raise max_stream_bytes"));
}

void StreamSearch::ShrinkBuffer() {
  if (buffer_.capacity() > std::max(2 * kSmallBuffer, 4 * buffer_.size())) buffer_.shrink_to_fit();
}

}  // namespace nerode::internal
