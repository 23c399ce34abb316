// The stream of a pattern that the DFAs run.
//
// Matches are found by the same loops and filters as in a whole text. They stop short of any
// attempt that is still alive where the known text ends. That attempt is then only watched, by a
// DFA whose state is kept between chunks, and the search goes on once it is decided.

#ifndef NERODE_SEARCH_DFA_STREAM_H_
#define NERODE_SEARCH_DFA_STREAM_H_

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "dfa/subset.h"
#include "engine/raw_match.h"
#include "search/capture_builder.h"
#include "search/pattern_stream.h"
#include "search/search_state.h"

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

  absl::Status Take(std::string_view chunk, Reporter reporter) override;
  void End(Reporter reporter) override;

  View ViewOf(std::string_view bytes, size_t base, Reporter reporter) const;
  absl::Status Keep(std::string_view bytes, size_t base);
  void CatchUp(const View& view);
  void Begin(const View& view, Operation operation, InputShape shape, SearchState& state) const;
  bool ReportCertain(const View& view, SearchState& state, size_t margin);
  void SearchFiltered(const View& view, SearchState& state);
  void SearchPlainly(const View& view, SearchState& state);
  bool Watch(const View& view);
  bool ReportIfInevitable(const View& view, DfaStateId state);
  bool DropDeadAttempts(const View& view);
  void Report(const View& view, const RawMatch& match);

  // The search from `at_`, as it stands at `watched_to_`, if that is set.
  size_t watched_to_ = kNowhere;
  Subset watched_;
  size_t size_at_last_drop_ = 0;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_DFA_STREAM_H_
