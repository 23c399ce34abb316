// The stream of a pattern that the DFAs run.
//
// Matches are found by the same loops and filters as in a whole text. They stop short of any
// attempt that is still alive where the known text ends. If that leaves little text undecided, it
// is simply read again with the next chunk. Otherwise the attempt is only watched, by a DFA whose
// state is kept between chunks, and the search goes on once it is decided.

#ifndef NERODE_SEARCH_DFA_STREAM_H_
#define NERODE_SEARCH_DFA_STREAM_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "dfa/lazy_dfa.h"
#include "dfa/subset.h"
#include "engine/raw_match.h"
#include "search/capture_builder.h"
#include "search/pattern_stream.h"
#include "search/search_state.h"
#include "search/stream_screen.h"

namespace nerode::internal {

class DfaStream final : public PatternStream {
 public:
  using PatternStream::PatternStream;

  size_t Bytes() override;

 private:
  // The part of the stream in hand.
  struct View {
    ThreadCaches& caches;
    Text text;
    size_t base;  // Where it begins in the stream.
    Reporter reporter;
  };

  // Where a search of the view has stopped.
  enum class Stop : uint8_t {
    kAtTheEnd,     // There is no other match in it.
    kAtMatch,      // At one that is in doubt,
    kAtLastMatch,  // which may end with the view, and then may be certain after all.
    kUntrusted,    // It has not run, or a callback's own search has changed the filters.
  };

  absl::Status Take(std::string_view chunk, Reporter reporter) override;
  void End(Reporter reporter) override;

  View ViewOf(std::string_view bytes, size_t base, Reporter reporter) const;
  std::optional<ScreenedChunk> ScreenInPlace(std::string_view chunk) const;
  absl::Status TakeInPieces(std::string_view chunk, Reporter reporter);
  absl::Status Search(std::string_view bytes, size_t base, Reporter reporter);
  size_t MostKeptUnwatched() const;
  absl::Status Keep(std::string_view bytes, size_t base);
  void CatchUp(const View& view);
  bool SearchAll(const View& view, size_t first_hit);
  size_t Screen(const View& view);
  void PassTrusted(const View& view, const FactorFilter* factors, size_t undecided_from);
  void Begin(const View& view, Opening opening, SearchState& state) const;
  Stop ReportCertain(const View& view, SearchState& state, size_t margin);
  Stop SearchFiltered(const View& view, SearchState& state, size_t first_hit);
  Stop SearchPlainly(const View& view, SearchState& state);
  bool Watch(const View& view, size_t least_stride);
  void ReportWatched(const View& view, const RawMatch& match, size_t read_to);
  bool ReportIfInevitable(const View& view, DfaStateId state);
  bool DropDeadAttempts(const View& view);
  void Report(const View& view, const RawMatch& match);

  // The search from `at_`, as it stands at `watched_to_`, if that is set.
  size_t watched_to_ = kNowhere;
  Subset watched_;
  LazyDfa::Ticket ticket_;  // Names the state of `watched_`.
  size_t size_at_last_drop_ = 0;
  size_t rereads_ = 0;  // The undecided bytes that the present chunk pays for reading again.
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_DFA_STREAM_H_
