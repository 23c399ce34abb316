// Searches a text of which only a beginning is known.
//
// Matches are found by the same loops and filters as in a whole text. They stop short of any
// attempt that is still alive where the known text ends. That attempt is then only watched, by a
// DFA whose state is kept between chunks, and the search goes on once it is decided.

#ifndef NERODE_SEARCH_STREAM_SEARCH_H_
#define NERODE_SEARCH_STREAM_SEARCH_H_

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
#include "search/search_state.h"
#include "search/shared_pattern.h"

namespace nerode::internal {

// Positions in members count from the start of the stream.
class StreamSearch {
 public:
  // Exactly one is set.
  struct Reporter {
    const absl::FunctionRef<void(const Match&)>* match = nullptr;
    const absl::FunctionRef<void(const Captures&)>* captures = nullptr;
  };

  explicit StreamSearch(std::shared_ptr<const SharedPattern> pattern)
      : pattern_(std::move(pattern)) {}

  absl::Status Feed(std::string_view chunk, Reporter reporter);
  absl::Status Finish(Reporter reporter);

  size_t HeapBytes();

 private:
  // The part of the stream in hand.
  struct View {
    ThreadCaches& caches;
    Text text;
    size_t base;  // Where it begins in the stream.
    Reporter reporter;
  };

  bool BeginCall();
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

  std::shared_ptr<const SharedPattern> pattern_;
  absl::Status status_;
  bool in_call_ = false;
  std::string buffer_;  // The bytes from `keep_from_` on, between calls.
  size_t keep_from_ = 0;
  size_t size_ = 0;  // Of all that has been fed.
  size_t at_ = 0;    // No match that is still to be reported begins before it.
  size_t last_match_end_ = kNowhere;
  // The search from `at_`, as it stands at `watched_to_`, if that is set.
  size_t watched_to_ = kNowhere;
  Subset watched_;
  size_t size_at_last_drop_ = 0;
  Captures captures_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_STREAM_SEARCH_H_
