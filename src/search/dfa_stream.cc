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

// The kept bytes must be joined to the chunk, unless a filter can do without them. A short chunk is
// copied whole, which costs less than a second search would.
absl::Status DfaStream::Take(std::string_view chunk, Reporter reporter) {
  const Tuning& tuning = *compiled_->tuning;
  rereads_ = std::min(tuning.least_reread + std::min(chunk.size(), tuning.paid_reread),
                      MostKeptUnwatched());
  if (size_ - at_ <= rereads_) watched_to_ = kNowhere;
  if (watched_to_ != kNowhere) return TakeInPieces(chunk, reporter);
  if (const std::optional<ScreenedChunk> screened = ScreenInPlace(chunk)) {
    const size_t base = std::exchange(size_, size_ + chunk.size());
    at_ = base + screened->start;
    const bool is_done = !screened->has_hit && size_ - at_ <= MostKeptUnwatched();
    return is_done ? Keep(chunk, base) : Search(chunk, base, reporter);
  }
  const size_t size = buffer_.size() + chunk.size();
  if (size > tuning.joined_chunk) return TakeInPieces(chunk, reporter);
  alignas(64) std::array<char, kMaxJoinedChunk> joined;
  std::ranges::copy(chunk, std::ranges::copy(buffer_, joined.begin()).out);
  return Search({joined.data(), size}, keep_from_, reporter);
}

[[gnu::always_inline]] inline std::optional<ScreenedChunk> DfaStream::ScreenInPlace(
    std::string_view chunk) const {
  if (chunk.size() < compiled_->tuning->unjoined_chunk) return std::nullopt;
  ThreadCaches& own = caches();
  const FactorFilter* const factors = ScreeningFactors(own);
  if (factors == nullptr || own.planner().IsReviewDue()) return std::nullopt;
  const Encoding encoding = compiled_->text_encoding;
  const std::optional<ScreenedChunk> screened =
      ScreenUnjoined(*factors, std::string_view(buffer_).substr(at_ - keep_from_),
                     Text(WholeChars(chunk, encoding), encoding));
  if (screened) own.resources().tally().Note(Event::kUnjoinedChunk);
  return screened;
}

// Pieces are added only until nothing from before the chunk is needed.
absl::Status DfaStream::TakeInPieces(std::string_view chunk, Reporter reporter) {
  const size_t chunk_base = size_;
  const Tuning& tuning = *compiled_->tuning;
  const size_t first_piece =
      chunk.size() <= tuning.joined_chunk ? chunk.size() : tuning.first_piece;
  absl::Status status;
  for (size_t taken = 0; status.ok() && taken < chunk.size(); taken = size_ - chunk_base) {
    if (keep_from_ >= chunk_base) return Search(chunk, chunk_base, reporter);
    buffer_ += chunk.substr(taken, std::max(first_piece, taken));
    status = Search(buffer_, keep_from_, reporter);
  }
  return status;
}

absl::Status DfaStream::Search(std::string_view bytes, size_t base, Reporter reporter) {
  size_ = base + bytes.size();
  CatchUp(ViewOf(WholeChars(bytes, compiled_->text_encoding), base, reporter));
  return Keep(bytes, base);
}

// A set of rules holds its matches back until this stream is past them, so there it has to be
// exact.
size_t DfaStream::MostKeptUnwatched() const {
  return is_borrowing() || !compiled_->options.optimizations.short_texts
             ? 0
             : std::min(compiled_->tuning->most_unwatched, compiled_->options.max_stream_bytes);
}

void DfaStream::End(Reporter reporter) {
  const View view = ViewOf(buffer_, keep_from_, reporter);
  SearchState state;
  Begin(view, {&view.caches.RouteFor(Operation::kStreamEnd, InputShape::kLong)}, state);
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

[[gnu::always_inline]] inline DfaStream::View DfaStream::ViewOf(std::string_view bytes, size_t base,
                                                                Reporter reporter) const {
  return {caches(), Text(bytes, compiled_->text_encoding), base, reporter};
}

// Keeps what may be part of a match, and the character before it, which assertions look at.
[[gnu::always_inline]] inline absl::Status DfaStream::Keep(std::string_view bytes, size_t base) {
  const size_t limit = compiled_->options.max_stream_bytes;
  if (size_ - at_ > std::max(limit, 2 * kLongestChar)) return TooLongFrom(at_, compiled_->options);
  keep_from_ = std::max(base + kLongestChar, at_) - kLongestChar;
  if (bytes.data() == buffer_.data()) {
    buffer_.erase(0, keep_from_ - base);
  } else if (buffer_.size() == size_ - keep_from_) {
    std::ranges::copy(bytes.substr(keep_from_ - base), buffer_.begin());
  } else {
    buffer_ = bytes.substr(keep_from_ - base);
  }
  ShrinkToSuit(buffer_);
  return absl::OkStatus();
}

[[gnu::always_inline]] inline void DfaStream::CatchUp(const View& view) {
  // An attempt that a search of this view has left is known to live to its end.
  for (size_t least_stride = SetString::kMaxLength;; least_stride = view.text.size()) {
    if (watched_to_ != kNowhere && Watch(view, least_stride) && !DropDeadAttempts(view)) return;
    if (view.caches.planner().IsReviewDue())
      view.caches.Review(
          {view.text.data() + (at_ - view.base), view.base + view.text.size() - at_});
    const size_t first_hit = Screen(view);
    if (first_hit == view.text.size() && size_ - at_ <= MostKeptUnwatched()) return;
    if (SearchAll(view, first_hit)) return;
  }
}

// Returns false if it leaves an attempt to be watched.
[[gnu::noinline]] bool DfaStream::SearchAll(const View& view, size_t first_hit) {
  // It cannot be the thread's, as callbacks may search.
  SearchState state;
  const bool is_through = SearchFiltered(view, state, first_hit) == Stop::kAtTheEnd;
  if (is_through && size_ - at_ <= rereads_) return true;
  // A plain search would get no further than an attempt that has just been read to the end.
  const bool is_at_attempt = is_through && state.findings.undecided_from == at_ - view.base;
  if (!is_at_attempt && SearchPlainly(view, state) != Stop::kAtLastMatch && size_ - at_ <= rereads_)
    return true;
  watched_to_ = at_;
  watched_.header = {
      .behind = ClassReader(compiled_->alphabet, view.text).ContextBefore(at_ - view.base),
      .starts = Starts::kEverywhere,
      .after_match = at_ == last_match_end_};
  watched_.threads.clear();
  ticket_ = {};
  return false;
}

// Returns where the first whole factor begins, or the size of the view if none does, or kNowhere if
// it has not looked. Most chunks have none, and need no search to be set up.
[[gnu::always_inline]] inline size_t DfaStream::Screen(const View& view) {
  const FactorFilter* const factors = ScreeningFactors(view.caches);
  const size_t floor = at_ - view.base;
  const size_t end = view.text.size();
  if (factors == nullptr || end - floor > compiled_->tuning->joined_chunk) return kNowhere;
  const size_t hit = factors->scanner().FirstHit(view.text.data(), floor, end);
  if (hit < end) return hit;
  view.caches.resources().tally().Note(Event::kQuietChunk);
  PassTrusted(view, factors, end);
  return end;
}

// Moves `at_` on to `undecided_from`, but not past a match whose factor may be cut off by the end.
[[gnu::always_inline]] inline void DfaStream::PassTrusted(const View& view,
                                                          const FactorFilter* factors,
                                                          size_t undecided_from) {
  const size_t floor = at_ - view.base;
  const size_t margin = factors != nullptr ? factors->longest_factor() : 1;
  if (view.text.size() - floor < margin) return;
  const size_t trusted_to = view.text.size() - margin;
  size_t at = std::max(floor, std::min(undecided_from, trusted_to));
  if (factors != nullptr)
    at = factors->EarliestStartOfLater(view.text.data(), floor, trusted_to, at);
  at_ = view.base + view.text.RoundDown(at);
}

// Sets `state` at `at_`.
void DfaStream::Begin(const View& view, Opening opening, SearchState& state) const {
  const Input whole = view.text.bytes();
  BeginSearch(view.caches, opening, whole.Range(at_ - view.base, whole.end()), state);
  state.wants_all = true;
  if (at_ == last_match_end_) state.task.last_match_end = state.at;
}

// Reports matches up to the first that is in doubt, or ends within `margin` of the end. Leaves
// `at_` at the end of the last one, and the first place in doubt in the findings.
DfaStream::Stop DfaStream::ReportCertain(const View& view, SearchState& state, size_t margin) {
  size_t& undecided_from = state.findings.undecided_from;
  std::array<RawMatch, kMaxBatch> batch;
  const auto is_unchanged = [&] {
    return margin == 0 || state.evidence == view.caches.evidence_id();
  };
  while (is_unchanged()) {
    if (state.done()) return Stop::kAtTheEnd;
    const size_t count =
        Advance(view.caches, state, {batch.data(), view.caches.resources().tuning().batch});
    for (const RawMatch& match : std::span(batch).first(count)) {
      if (match.action.HasAny(RawMatch::kReachedTheEnd) || match.origin > undecided_from ||
          match.end + margin > state.task.end) {
        undecided_from = std::min(undecided_from, match.origin);
        if (!is_unchanged()) return Stop::kUntrusted;
        return match.end == state.task.end ? Stop::kAtLastMatch : Stop::kAtMatch;
      }
      Report(view, match);
    }
  }
  return Stop::kUntrusted;
}

// Takes the search as far as a filter can be trusted: a factor near the end may be cut off.
DfaStream::Stop DfaStream::SearchFiltered(const View& view, SearchState& state, size_t first_hit) {
  const size_t size = view.base + view.text.size() - at_;
  const Tuning& tuning = view.caches.resources().tuning();
  if (size < tuning.filtered_chunk || first_hit == view.text.size()) return Stop::kUntrusted;
  const Route& route = view.caches.RouteFor(
      Operation::kStream, size > tuning.short_text ? InputShape::kLong : InputShape::kShort);
  if (route.strategy.filter == FilterKind::kNone) return Stop::kUntrusted;
  const FactorFilter* const factors = route.strategy.filter == FilterKind::kStartMasks
                                          ? nullptr
                                          : &*view.caches.planner().filters()->factors;
  Begin(view, {&route, first_hit}, state);
  const Stop stop = ReportCertain(view, state, factors != nullptr ? factors->longest_factor() : 1);
  if (stop != Stop::kUntrusted) PassTrusted(view, factors, state.findings.undecided_from);
  return stop;
}

// Reports every match that is certain, and leaves `at_` at the attempt that is undecided.
DfaStream::Stop DfaStream::SearchPlainly(const View& view, SearchState& state) {
  Begin(view, {&view.caches.RouteFor(Operation::kStreamEnd, InputShape::kLong)}, state);
  const Stop stop = ReportCertain(view, state, 0);
  at_ = std::max(at_, view.base + std::min(state.findings.undecided_from, state.task.end));
  return stop;
}

// Takes the watched attempt to the end of the view. Returns false if that decides it.
bool DfaStream::Watch(const View& view, size_t least_stride) {
  Resources& resources = view.caches.resources();
  const ClassReader reader(resources.compiled().alphabet, view.text);
  const DfaRef dfa = resources.LazyForward();
  const size_t from = std::exchange(watched_to_, kNowhere) - view.base;
  const size_t size = view.text.size();
  // With no ticket, the state is looked up by its subset.
  if (!compiled_->options.optimizations.short_texts) ticket_ = {};
  ForwardScan<OnMatch::kSettle> scan(resources, dfa, reader, dfa.lazy->Enter(watched_, ticket_),
                                     from, at_ - view.base);
  // Once the attempt has died, what follows is better left to the filters.
  const size_t age = view.base + from - at_;
  for (size_t stride = std::max(least_stride, age); scan.at() < size; stride *= 4) {
    const bool alive = scan.Watch(view.text.RoundUp(std::min(size, scan.at() + stride)));
    const bool has_moved = view.base + scan.origin() != at_;
    at_ = view.base + scan.origin();
    if (!alive) {
      if (const std::optional<RawMatch> match = scan.decided_match())
        ReportWatched(view, *match, scan.at());
      return false;
    }
    if (has_moved && size - scan.origin() > SetString::kMaxLength) return false;
  }
  watched_to_ = view.base + size;
  dfa.lazy->Load(scan.state(), watched_, ticket_);
  if (!ReportIfInevitable(view, scan.state())) return true;
  watched_to_ = kNowhere;
  return false;
}

// One that ends long before the watch did is left to the search, which has a guard against reading
// much again.
void DfaStream::ReportWatched(const View& view, const RawMatch& match, size_t read_to) {
  if (!compiled_->options.optimizations.short_texts ||
      2 * (read_to - match.end) > match.end - match.origin)
    return;
  view.caches.resources().tally().Note(Event::kWatchedMatch);
  Report(view, match);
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
