// Streams, as the public API offers them.

#include <cstddef>
#include <memory>
#include <string_view>

#include "nerode/stream.h"
#include "search/pattern_stream.h"
#include "search/rule_stream.h"

namespace nerode {
namespace {

absl::Status MovedFrom() { return absl::FailedPreconditionError("the stream has been moved from"); }

}  // namespace

Stream::Stream(const Regex& regex) : search_(internal::PatternStream::Make(regex.pattern_)) {}
Stream::Stream(const RuleSet& rules)
    : search_(std::make_unique<internal::RuleStream>(rules.rules_)) {}
Stream::Stream(Stream&& other) noexcept = default;
Stream& Stream::operator=(Stream&& other) noexcept = default;
Stream::~Stream() = default;

absl::Status Stream::Feed(std::string_view chunk, absl::FunctionRef<void(const Match&)> report) {
  return search_ ? search_->Feed(chunk, {.match = &report}) : MovedFrom();
}

absl::Status Stream::Finish(absl::FunctionRef<void(const Match&)> report) {
  return search_ ? search_->Finish({.match = &report}) : MovedFrom();
}

absl::Status Stream::FeedCaptures(std::string_view chunk,
                                  absl::FunctionRef<void(const Captures&)> report) {
  return search_ ? search_->Feed(chunk, {.captures = &report}) : MovedFrom();
}

absl::Status Stream::FinishCaptures(absl::FunctionRef<void(const Captures&)> report) {
  return search_ ? search_->Finish({.captures = &report}) : MovedFrom();
}

size_t Stream::DecidedBytes() const { return search_ ? search_->undecided_from() : 0; }

size_t Stream::Memory() const { return search_ ? search_->Bytes() : 0; }

}  // namespace nerode
