#include "search/dfa_stream.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "engine/backward_dfa.h"
#include "engine/forward_scan.h"
#include "nfa/class_reader.h"
#include "search/driver.h"
#include "search/one_match.h"

namespace nerode::internal {

// The kept bytes must be joined to the chunk, but it is not copied whole: pieces of it are added
// only until nothing from before it is needed.
absl::Status DfaStream::Take(std::string_view chunk, Reporter reporter) {
  constexpr size_t kFirstPiece = 8;
  const size_t chunk_base = size_;
  absl::Status status;
  for (size_t taken = 0; status.ok() && taken < chunk.size(); taken = size_ - chunk_base) {
    const bool in_place = keep_from_ >= chunk_base;
    if (!in_place) buffer_ += chunk.substr(taken, std::max(kFirstPiece, taken));
    const std::string_view bytes = in_place ? chunk : buffer_;
    const size_t base = in_place ? chunk_base : keep_from_;
    size_ = base + bytes.size();
    CatchUp(ViewOf(WholeChars(bytes, compiled_->text_encoding), base, reporter));
    status = Keep(bytes, base);
  }
  return status;
}

void DfaStream::End(Reporter reporter) {
  const View view = ViewOf(buffer_, keep_from_, reporter);
  SearchState state;
  Begin(view, Operation::kStreamEnd, InputShape::kLong, state);
  std::array<RawMatch, kMaxBatch> room;
  const std::span<RawMatch> batch(room.data(), view.caches.resources().tuning().batch);
  while (const size_t count = Advance(view.caches, state, batch)) {
    for (const RawMatch& match : batch.first(count)) Report(view, match);
  }
  std::string().swap(buffer_);
}

size_t DfaStream::Bytes() {
  return sizeof(*this) + buffer_.capacity() + ReservedBytes(watched_.threads) +
         CaptureBuilder(captures_).HeapBytes();
}

DfaStream::View DfaStream::ViewOf(std::string_view bytes, size_t base, Reporter reporter) const {
  return {caches(), Text(bytes, compiled_->text_encoding), base, reporter};
}

// Keeps what may be part of a match, and the character before it, which assertions look at.
absl::Status DfaStream::Keep(std::string_view bytes, size_t base) {
  const size_t limit = compiled_->options.max_stream_bytes;
  if (size_ - at_ > std::max(limit, 2 * kLongestChar)) return TooLongFrom(at_, compiled_->options);
  keep_from_ = std::max(base + kLongestChar, at_) - kLongestChar;
  if (bytes.data() == buffer_.data()) {
    buffer_.erase(0, keep_from_ - base);
  } else {
    buffer_ = bytes.substr(keep_from_ - base);
  }
  ShrinkToSuit(buffer_);
  return absl::OkStatus();
}

void DfaStream::CatchUp(const View& view) {
  for (;;) {
    if (watched_to_ != kNowhere && Watch(view) && !DropDeadAttempts(view)) return;
    // It cannot be the thread's, as callbacks may search.
    SearchState state;
    SearchFiltered(view, state);
    SearchPlainly(view, state);
    watched_to_ = at_;
    watched_ = {
        .header = {.behind =
                       ClassReader(compiled_->alphabet, view.text).ContextBefore(at_ - view.base),
                   .starts = Starts::kEverywhere,
                   .after_match = at_ == last_match_end_},
        .threads = std::move(watched_.threads)};
    watched_.threads.clear();
  }
}

// Sets `state` at `at_`.
void DfaStream::Begin(const View& view, Operation operation, InputShape shape,
                      SearchState& state) const {
  const Input whole = view.text.bytes();
  BeginSearch(view.caches, {&view.caches.RouteFor(operation, shape)},
              whole.Range(at_ - view.base, whole.end()), state);
  state.wants_all = true;
  if (at_ == last_match_end_) state.task.last_match_end = state.at;
}

// Reports matches up to the first that is in doubt, or ends within `margin` of the end. Leaves
// `at_` at the end of the last one, and the first place in doubt in the findings. Returns false if
// it stopped because a callback's own search has changed the filters, which a margin is meant for.
bool DfaStream::ReportCertain(const View& view, SearchState& state, size_t margin) {
  size_t& undecided_from = state.findings.undecided_from;
  std::array<RawMatch, kMaxBatch> batch;
  const auto is_unchanged = [&] {
    return margin == 0 || state.evidence == view.caches.evidence_id();
  };
  while (is_unchanged()) {
    const size_t count =
        Advance(view.caches, state, {batch.data(), view.caches.resources().tuning().batch});
    if (count == 0) return true;
    for (const RawMatch& match : std::span(batch).first(count)) {
      if (match.action.HasAny(RawMatch::kReachedTheEnd) || match.origin > undecided_from ||
          match.end + margin > state.task.end) {
        undecided_from = std::min(undecided_from, match.origin);
        return is_unchanged();
      }
      Report(view, match);
    }
  }
  return false;
}

// Takes the search as far as a filter can be trusted: a factor near the end may be cut off.
void DfaStream::SearchFiltered(const View& view, SearchState& state) {
  const size_t size = view.base + view.text.size() - at_;
  if (size < view.caches.resources().tuning().filtered_chunk) return;
  if (view.caches.planner().IsReviewDue())
    view.caches.Review({view.text.data() + (at_ - view.base), size});
  const InputShape shape =
      size > view.caches.resources().tuning().short_text ? InputShape::kLong : InputShape::kShort;
  const FilterKind filter = view.caches.StrategyFor(Operation::kStream, shape).filter;
  if (filter == FilterKind::kNone) return;
  const std::optional<FactorFilter>& factors = view.caches.planner().filters()->factors;
  const size_t margin = filter == FilterKind::kStartMasks ? 1 : factors->longest_factor();
  if (margin > size) return;
  Begin(view, Operation::kStream, shape, state);
  if (!ReportCertain(view, state, margin)) return;
  const size_t floor = at_ - view.base;
  const size_t trusted_to = state.task.end - margin;
  size_t at = std::max(floor, std::min(state.findings.undecided_from, trusted_to));
  if (filter != FilterKind::kStartMasks)
    at = factors->EarliestStartOfLater(view.text.data(), floor, trusted_to, at);
  at_ = view.base + view.text.RoundDown(at);
}

// Reports every match that is certain, and leaves `at_` at the attempt that is undecided.
void DfaStream::SearchPlainly(const View& view, SearchState& state) {
  Begin(view, Operation::kStreamEnd, InputShape::kLong, state);
  ReportCertain(view, state, 0);
  at_ = std::max(at_, view.base + std::min(state.findings.undecided_from, state.task.end));
}

// Takes the watched attempt to the end of the view. Returns false if that decides it.
bool DfaStream::Watch(const View& view) {
  Resources& resources = view.caches.resources();
  const ClassReader reader(resources.compiled().alphabet, view.text);
  const DfaRef dfa = resources.LazyForward();
  const size_t from = std::exchange(watched_to_, kNowhere) - view.base;
  const size_t size = view.text.size();
  ForwardScan<OnMatch::kSettle> scan(resources, dfa, reader, dfa.lazy->Enter(watched_), from,
                                     at_ - view.base);
  // Once the attempt has died, what follows is better left to the filters.
  for (size_t stride = SetString::kMaxLength; scan.at() < size; stride *= 2) {
    const bool alive = scan.Watch(view.text.RoundUp(std::min(size, scan.at() + stride)));
    const bool has_moved = view.base + scan.origin() != at_;
    at_ = view.base + scan.origin();
    if (!alive || (has_moved && size - scan.origin() > SetString::kMaxLength)) return false;
  }
  watched_to_ = view.base + size;
  dfa.lazy->Load(scan.state(), watched_);
  if (!ReportIfInevitable(view, scan.state())) return true;
  watched_to_ = kNowhere;
  return false;
}

// Reports a match that ends with the view, if it is the same whatever comes next.
bool DfaStream::ReportIfInevitable(const View& view, DfaStateId state) {
  const CompiledPattern& compiled = *compiled_;
  LazyDfa& dfa = *view.caches.resources().LazyForward().lazy;
  const auto match_of = [](Action action) {
    return Action::Match(action.pattern(), action.start());
  };
  const Action at_edge = dfa.Follow(state, ColumnOf(compiled.alphabet.edge_class())).action;
  if (!at_edge.HasAny(Action::kMatches)) return false;
  // Assertions at the end can still decide the groups, or which of the later starts it is.
  if (!compiled.nfa.looks.empty() &&
      (view.reporter.captures != nullptr || at_edge.start() == MatchStart::kAfterOrigin)) {
    return false;
  }
  for (uint32_t id = 0; id + 1 < compiled.alphabet.size(); ++id) {
    const Action action = dfa.Follow(state, ColumnOf(ClassId{id})).action;
    if (!action.HasAny(Action::kEmits) || match_of(action) != match_of(at_edge)) return false;
  }
  Report(view, {at_ - view.base, view.text.size(), match_of(at_edge)});
  return true;
}

// The origin moves only when every thread has died, so overlapping attempts could hold it back for
// ever. Now and then, this reads backward to where the oldest live one began. Returns whether that
// moved `at_`, in which case the search must be taken up again from there.
bool DfaStream::DropDeadAttempts(const View& view) {
  const size_t kept = size_ - at_;
  const size_t limit = compiled_->options.max_stream_bytes;
  const bool is_due =
      kept > limit || (kept > kSmallBuffer && size_ - size_at_last_drop_ > kept / 2);
  if (!is_due || watched_.threads.empty() || !watched_.threads.front().opens_generation()) {
    return false;
  }
  size_at_last_drop_ = size_;
  const Task task = {view.text, view.text.size()};
  NoResume none;
  const size_t floor = view.text.RoundUp(at_ - view.base + 1);
  at_ = view.base +
        view.caches.MakeEngine<BackwardDfa>(task, none).BeginningOf(watched_.threads, floor);
  watched_to_ = kNowhere;
  return true;
}

[[gnu::always_inline]] inline void DfaStream::Report(const View& view, const RawMatch& match) {
  at_ = last_match_end_ = view.base + match.end;
  if (view.reporter.captures != nullptr) {
    CaptureBuilder builder(captures_);
    builder.Prepare(view.caches, view.text, view.base);
    builder.Describe(view.caches, view.text, match);
    return (*view.reporter.captures)(captures_);
  }
  Match shifted = ToMatch(view.text, BeginOf(view.caches, view.text, match), match);
  shifted.begin += view.base;
  shifted.end += view.base;
  (*view.reporter.match)(shifted);
}

}  // namespace nerode::internal
