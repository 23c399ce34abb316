// Streams, as the public API offers them.

#include "nerode/stream.h"

#include "search/stream_search.h"

namespace nerode {

Stream::Stream(const Regex& regex)
    : search_(std::make_unique<internal::StreamSearch>(regex.matcher_)) {}
Stream::Stream(Stream&& other) noexcept = default;
Stream& Stream::operator=(Stream&& other) noexcept = default;
Stream::~Stream() = default;

absl::Status Stream::Feed(std::string_view chunk, absl::FunctionRef<void(const Match&)> report) {
  return search_->Feed(chunk, {.match = &report});
}

absl::Status Stream::Finish(absl::FunctionRef<void(const Match&)> report) {
  return search_->Finish({.match = &report});
}

absl::Status Stream::FeedCaptures(std::string_view chunk,
                                  absl::FunctionRef<void(const Captures&)> report) {
  return search_->Feed(chunk, {.captures = &report});
}

absl::Status Stream::FinishCaptures(absl::FunctionRef<void(const Captures&)> report) {
  return search_->Finish({.captures = &report});
}

size_t Stream::Memory() const { return sizeof(*search_) + search_->HeapBytes(); }

}  // namespace nerode
