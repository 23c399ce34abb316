#include "search/sweep_stream.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "absl/strings/str_cat.h"
#include "search/capture_builder.h"

namespace nerode::internal {

SweepStream::SweepStream(std::shared_ptr<const CompiledPattern> compiled)
    : PatternStream(std::move(compiled)) {
  sweeper_.Begin(*compiled_, /*with_groups=*/true);
}

size_t SweepStream::Bytes() {
  return sizeof(*this) + buffer_.capacity() + sweeper_.table().HeapBytes() +
         CaptureBuilder(captures_).HeapBytes();
}

absl::Status SweepStream::Take(std::string_view chunk, Reporter reporter) {
  const size_t piece = compiled_->tuning->long_stride;
  absl::Status status;
  for (size_t taken = 0; status.ok() && taken < chunk.size(); taken += piece)
    status = TakePiece(chunk.substr(taken, piece), reporter);
  return status;
}

absl::Status SweepStream::TakePiece(std::string_view piece, Reporter reporter) {
  const Tuning& tuning = *compiled_->tuning;
  const size_t limit = std::max(compiled_->options.max_stream_bytes, 2 * kLongestChar);
  buffer_ += piece;
  const size_t size = size_ += piece.size();
  // A lookbehind is taken up again from the edge of a tile, which may lie a little way back.
  const auto is_too_long = [&](size_t first_needed) {
    return size - at_ > limit || size - first_needed - std::min(size - first_needed, limit) >
                                     2 * (tuning.sweep_tile + kLongestChar);
  };
  // All that is undecided is read again, so once that is long it waits for text in proportion.
  const bool can_wait =
      backlog_ > tuning.prompt_stream_bytes && size - searched_to_ < backlog_ / tuning.stream_parts;
  if (can_wait && !is_too_long(first_needed_)) return absl::OkStatus();
  searched_to_ = size;
  Search(WholeChars(buffer_, compiled_->text_encoding), /*is_open=*/true, reporter);
  first_needed_ = sweeper_.table().FirstNeeded();
  backlog_ = size - sweeper_.table().NextBeginning();
  if (size - at_ > limit) return TooLongFrom(at_, compiled_->options);
  if (is_too_long(first_needed_)) {
    return absl::ResourceExhaustedError(absl::StrCat("a lookbehind needs the text from offset ",
                                                     first_needed_, ", more than ", limit,
                                                     " bytes back; raise max_stream_bytes"));
  }
  const size_t keep_from = std::max(keep_from_ + kLongestChar, first_needed_) - kLongestChar;
  // Moving what is kept for every piece would be quadratic.
  if (2 * (keep_from - keep_from_) >= buffer_.size() || buffer_.size() <= kSmallBuffer)
    buffer_.erase(0, keep_from - std::exchange(keep_from_, keep_from));
  ShrinkToSuit(buffer_);
  return absl::OkStatus();
}

void SweepStream::End(Reporter reporter) {
  Search(buffer_, /*is_open=*/false, reporter);
  std::string().swap(buffer_);
}

StartRules SweepStream::RulesFor(const KnownText& known) const {
  if (last_match_end_ == kNowhere) return StartRules::AtFirst(0);
  return StartRules::After(
      last_match_end_, last_match_was_empty_, compiled_->empty_match_rule,
      [&](size_t at) { return at < known.base || at > known.end() ? at : known.RoundUp(at); });
}

// Reports every match that is certain, and leaves `at_` at the attempt that is undecided.
void SweepStream::Search(std::string_view bytes, bool is_open, Reporter reporter) {
  const CompiledPattern& compiled = *compiled_;
  const KnownText known = {.text = Text(bytes, compiled.text_encoding),
                           .base = keep_from_,
                           .is_open = is_open,
                           .last_end = kNowhere};
  CaptureBuilder builder(captures_);
  builder.Prepare(caches(), known.text, known.base);
  for (RawMatch match;;) {
    const Outcome outcome =
        sweeper_.Find(known, {at_, known.end()}, RulesFor(known), match, builder.slots());
    at_ = std::min(outcome.at, known.end());
    if (!outcome.matched()) break;
    last_match_end_ = match.end;
    last_match_was_empty_ = match.origin == match.end;
    for (ptrdiff_t& slot : std::span(builder.slots(), compiled.slot_count))
      slot -= slot < 0 ? 0 : static_cast<ptrdiff_t>(known.base);
    builder.Present({match.origin - known.base, match.end - known.base, match.action},
                    builder.slots());
    reporter.captures != nullptr ? (*reporter.captures)(captures_)
                                 : (*reporter.match)(*captures_[0]);
  }
  if (is_open) sweeper_.Pause(known, at_);
}

}  // namespace nerode::internal
