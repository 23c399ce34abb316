#include "search/stream_search.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <span>

#include "absl/strings/str_cat.h"
#include "nfa/class_reader.h"
#include "search/backward_scan.h"
#include "search/finder.h"

namespace nerode::internal {
namespace {

// An idle stream may keep about this much.
constexpr size_t kSmallBuffer = 256;

// Leaves out a last character that may not have arrived in full.
std::string_view WithoutPartialChar(std::string_view bytes) {
  for (size_t back = 1; back <= std::min<size_t>(3, bytes.size()); ++back) {
    const auto byte = static_cast<uint8_t>(bytes[bytes.size() - back]);
    if (IsContinuationByte(byte)) continue;
    const bool is_partial =
        byte >= 0xC2 && byte <= 0xF4 && std::cmp_greater(std::countl_one(byte), back);
    return is_partial ? bytes.substr(0, bytes.size() - back) : bytes;
  }
  return bytes;
}

}  // namespace

// The kept bytes must be joined to the chunk, but it is not copied whole: pieces of it are added
// only until nothing from before it is needed.
absl::Status StreamSearch::Feed(std::string_view chunk, Reporter reporter) {
  constexpr size_t kFirstPiece = 8;
  if (!BeginCall()) return status_;
  const size_t chunk_base = size_;
  const bool is_utf8 = matcher_->program().text_encoding == Encoding::kUtf8;
  for (size_t taken = 0; status_.ok() && taken < chunk.size(); taken = size_ - chunk_base) {
    const bool in_place = keep_from_ >= chunk_base;
    if (!in_place) buffer_ += chunk.substr(taken, std::max(kFirstPiece, taken));
    const std::string_view bytes = in_place ? chunk : buffer_;
    const size_t base = in_place ? chunk_base : keep_from_;
    size_ = base + bytes.size();
    Advance(ViewOf(is_utf8 ? WithoutPartialChar(bytes) : bytes, base, reporter));
    if (status_.ok()) status_ = Keep(bytes, base);
  }
  in_call_ = false;
  return status_;
}

absl::Status StreamSearch::Finish(Reporter reporter) {
  if (!BeginCall()) return status_;
  const View view = ViewOf(buffer_, keep_from_, reporter);
  Cursor cursor;
  Begin(view, cursor);
  std::array<RawMatch, kBatchSize> batch;
  while (const size_t count = FindNext(view.workspace, cursor, batch)) {
    for (const RawMatch& match : std::span(batch).first(count)) Report(view, match);
  }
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

size_t StreamSearch::HeapBytes() const {
  return buffer_.capacity() + ReservedBytes(watched_.threads) + captures_.HeapBytes();
}

StreamSearch::View StreamSearch::ViewOf(std::string_view bytes, size_t base,
                                        Reporter reporter) const {
  return {matcher_->workspace(), Text(bytes, matcher_->program().text_encoding), base, reporter};
}

// Keeps what may be part of a match, and the character before it, which assertions look at.
absl::Status StreamSearch::Keep(std::string_view bytes, size_t base) {
  const size_t limit = matcher_->program().options.max_stream_bytes;
  constexpr size_t kLongestChar = 4;
  if (size_ - at_ > std::max(limit, 2 * kLongestChar)) {
    return absl::ResourceExhaustedError(absl::StrCat("a match that may begin at offset ", at_,
                                                     " is undecided after more than ", limit,
                                                     " bytes; raise max_stream_bytes"));
  }
  keep_from_ = std::max(base + kLongestChar, at_) - kLongestChar;
  if (bytes.data() == buffer_.data()) {
    buffer_.erase(0, keep_from_ - base);
  } else {
    buffer_ = bytes.substr(keep_from_ - base);
  }
  if (buffer_.capacity() > std::max(2 * kSmallBuffer, 4 * buffer_.size())) buffer_.shrink_to_fit();
  return absl::OkStatus();
}

void StreamSearch::Advance(const View& view) {
  for (;;) {
    if (watched_to_ != kNowhere && Watch(view) && !DropDeadAttempts(view)) return;
    SearchFiltered(view);
    SearchPlainly(view);
    watched_to_ = at_;
    watched_ = {.header = {.behind = ClassReader(matcher_->program().alphabet, view.text)
                                         .ContextBefore(at_ - view.base),
                           .starts = Starts::kEverywhere,
                           .after_match = at_ == last_match_end_},
                .threads = std::move(watched_.threads)};
    watched_.threads.clear();
  }
}

// Sets `cursor` at `at_`, to search every place.
void StreamSearch::Begin(const View& view, Cursor& cursor) const {
  cursor.text = view.text;
  cursor.Reset(at_ - view.base, view.text.size());
  if (at_ == last_match_end_) cursor.last_match_end = cursor.at;
}

// Reports matches up to the first that is in doubt, or ends within `margin` of the end. Leaves
// `at_` at the end of the last one, and the first place in doubt in the cursor.
void StreamSearch::ReportCertain(const View& view, Cursor& cursor, size_t margin) {
  std::array<RawMatch, kBatchSize> batch;
  while (const size_t count = FindNext(view.workspace, cursor, batch)) {
    for (const RawMatch& match : std::span(batch).first(count)) {
      if (match.action.HasAny(RawMatch::kReachedTheEnd) || match.origin > cursor.undecided_from ||
          match.end + margin > cursor.end) {
        cursor.undecided_from = std::min(cursor.undecided_from, match.origin);
        return;
      }
      Report(view, match);
    }
  }
}

// Takes the search as far as a filter can be trusted: a factor near the end may be cut off.
void StreamSearch::SearchFiltered(const View& view) {
  if (view.base + view.text.size() - at_ < 3 * SetString::kMaxLength) return;
  Cursor cursor;
  Begin(view, cursor);
  view.workspace.Meet({view.text.data() + cursor.at, cursor.end - cursor.at});
  cursor.UseFilters(view.workspace.plan());
  if (cursor.route == Route::kEverywhere) return;
  cursor.wants_all = true;
  const size_t margin =
      cursor.route == Route::kStartFilter ? 1 : cursor.plan->factors->longest_factor();
  ReportCertain(view, cursor, margin);

  const size_t floor = at_ - view.base;
  const size_t trusted_to = cursor.end - margin;
  size_t at = std::max(floor, std::min(cursor.undecided_from, trusted_to));
  if (cursor.route == Route::kFactorFilter) {
    at = cursor.plan->factors->EarliestStartOfLater(view.text.data(), floor, trusted_to, at);
  }
  at_ = view.base + view.text.RoundDown(at);
}

// Reports every match that is certain, and leaves `at_` at the attempt that is undecided.
void StreamSearch::SearchPlainly(const View& view) {
  Cursor cursor;
  Begin(view, cursor);
  cursor.wants_all = true;
  ReportCertain(view, cursor, 0);
  at_ = std::max(at_, view.base + std::min(cursor.undecided_from, cursor.end));
}

// Takes the watched attempt to the end of the view. Returns false if that decides it.
bool StreamSearch::Watch(const View& view) {
  const ClassReader reader(matcher_->program().alphabet, view.text);
  LazyDfa& dfa = *view.workspace.LazyForward().lazy;
  DfaStateId state = dfa.Enter(watched_);
  for (size_t at = std::exchange(watched_to_, kNowhere) - view.base; at < view.text.size();) {
    const Symbol symbol = reader.After(at);
    const Transition step = dfa.Follow(state, ColumnOf(symbol.id));
    if (step.action.HasAny(Action::kEmits | Action::kDies)) return false;
    if (step.action.HasAny(Action::kMovesOrigin) && view.base + at > at_) {
      at_ = view.base + at;
      if (view.text.size() - at > SetString::kMaxLength) return false;
    }
    dfa.NoteProgress(symbol.length);
    state = step.next;
    at += symbol.length;
  }
  watched_to_ = view.base + view.text.size();
  dfa.Load(state, watched_);
  if (!ReportIfInevitable(view, state)) return true;
  watched_to_ = kNowhere;
  return false;
}

// Reports a match that ends with the view, if it is the same whatever comes next.
bool StreamSearch::ReportIfInevitable(const View& view, DfaStateId state) {
  const Program& program = matcher_->program();
  LazyDfa& dfa = *view.workspace.LazyForward().lazy;
  const auto match_of = [](Action action) {
    return Action::Match(action.pattern(), action.start());
  };
  const Action at_edge = dfa.Follow(state, ColumnOf(program.alphabet.edge_class())).action;
  if (!at_edge.HasAny(Action::kMatches)) return false;
  // Assertions at the end can still decide the groups, or which of the later starts it is.
  if (!program.nfa.looks.empty() &&
      (view.reporter.captures != nullptr || at_edge.start() == MatchStart::kAfterOrigin)) {
    return false;
  }
  for (uint32_t id = 0; id + 1 < program.alphabet.size(); ++id) {
    const Action action = dfa.Follow(state, ColumnOf(ClassId{id})).action;
    if (!action.HasAny(Action::kEmits) || match_of(action) != match_of(at_edge)) return false;
  }
  Report(view, {at_ - view.base, view.text.size(), match_of(at_edge)});
  return true;
}

// The origin moves only when every thread has died, so overlapping attempts could hold it back for
// ever. Now and then, this reads backward to where the oldest live one began. Returns whether that
// moved `at_`, in which case the search must be taken up again from there.
bool StreamSearch::DropDeadAttempts(const View& view) {
  const size_t kept = size_ - at_;
  const size_t limit = matcher_->program().options.max_stream_bytes;
  const bool is_due =
      kept > limit || (kept > kSmallBuffer && size_ - size_at_last_drop_ > kept / 2);
  if (!is_due || watched_.threads.empty() || !watched_.threads.front().opens_generation()) {
    return false;
  }
  size_at_last_drop_ = size_;
  // A state has the same id in the reversed NFA.
  Subset live;
  for (const Thread thread : watched_.threads) live.threads.emplace_back(thread.state());
  std::ranges::sort(live.threads);
  LazyDfa& reversed = view.workspace.Reversed();
  const ClassReader reader(matcher_->program().alphabet, view.text);
  const size_t floor = view.text.RoundUp(at_ - view.base + 1);
  at_ = view.base +
        *ScanBackwardFrom(reversed, reversed.Enter(live), reader, floor, view.text.size());
  watched_to_ = kNowhere;
  return true;
}

[[gnu::always_inline]] inline void StreamSearch::Report(const View& view, const RawMatch& match) {
  at_ = last_match_end_ = view.base + match.end;
  if (view.reporter.captures != nullptr) {
    captures_.Prepare(view.workspace, view.text, view.base);
    captures_.Describe(view.workspace, view.text, match);
    return (*view.reporter.captures)(captures_.captures());
  }
  Match shifted = ToMatch(view.text, BeginOf(view.workspace, view.text, match), match);
  shifted.begin += view.base;
  shifted.end += view.base;
  (*view.reporter.match)(shifted);
}

}  // namespace nerode::internal
