// FindAll and CaptureAll over text that arrives in pieces.
//
//   nerode::Stream stream(regex);
//   const auto print = [](const nerode::Match& match) { std::cout << match.text << '\n'; };
//   while (ReadChunk(chunk)) {
//     if (absl::Status status = stream.Feed(chunk, print); !status.ok()) return status;
//   }
//   return stream.Finish(print);

#ifndef NERODE_STREAM_H_
#define NERODE_STREAM_H_

#include <cstddef>
#include <memory>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "nerode/regex.h"
#include "nerode/rule_set.h"

namespace nerode {
namespace internal {
class StreamSearch;
}  // namespace internal

// Reports exactly the matches of the whole text, wherever it is cut, each as soon as no later byte
// can change it, or somewhat later if a lookahead has kept over 1 KiB waiting. Offsets count from
// the start of the stream. The text of a match lasts only until the callback returns.
//
// One thread at a time may use a stream. A callback may search, but not feed the same stream.
class Stream {
 public:
  // The stream keeps a copy of `regex`.
  explicit Stream(const Regex& regex);
  // The same for the matches of all rules, in the order of RuleSet::FindAll. A match waits until no
  // rule can still report an earlier one, and up to 64 bytes longer if a rule's string may have
  // begun.
  explicit Stream(const RuleSet& rules);
  Stream(Stream&& other) noexcept;
  Stream& operator=(Stream&& other) noexcept;
  ~Stream();

  // Fails with ResourceExhausted if it would have to keep more than Options::max_stream_bytes for a
  // match that is still undecided, and with FailedPrecondition after Finish. Once a call has
  // failed, so does every later one. A call that ends in an exception counts as failed, and so does
  // moving from the stream.
  absl::Status Feed(std::string_view chunk, absl::FunctionRef<void(const Match&)> report);

  // Ends the text, and reports the matches that depended on how it would go on.
  absl::Status Finish(absl::FunctionRef<void(const Match&)> report);

  // The same, with groups.
  absl::Status FeedCaptures(std::string_view chunk,
                            absl::FunctionRef<void(const Captures&)> report);
  absl::Status FinishCaptures(absl::FunctionRef<void(const Captures&)> report);

  // No match that is still to be reported begins before this offset. It means nothing after Finish.
  size_t DecidedBytes() const;

  // The heap memory that it holds between calls, in bytes.
  size_t Memory() const;

 private:
  std::unique_ptr<internal::StreamSearch> search_;
};

}  // namespace nerode

#endif  // NERODE_STREAM_H_
