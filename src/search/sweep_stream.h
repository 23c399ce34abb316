// The stream of a pattern that no DFA runs. Its sweeps take the end of the text in hand for a place
// beyond which nothing is known, and are laid again from the first attempt that this leaves open.

#ifndef NERODE_SEARCH_SWEEP_STREAM_H_
#define NERODE_SEARCH_SWEEP_STREAM_H_

#include <cstddef>
#include <memory>
#include <string_view>

#include "absl/status/status.h"
#include "engine/sweep_machine.h"
#include "search/pattern_stream.h"

namespace nerode::internal {

class SweepStream final : public PatternStream {
 public:
  explicit SweepStream(std::shared_ptr<const CompiledPattern> compiled);

  size_t Bytes() override;

 private:
  absl::Status Take(std::string_view chunk, Reporter reporter) override;
  void End(Reporter reporter) override;

  absl::Status TakePiece(std::string_view piece, Reporter reporter);
  void Search(std::string_view bytes, bool is_open, Reporter reporter);
  StartRules RulesFor(const KnownText& known) const;

  Sweeper sweeper_;
  bool last_match_was_empty_ = false;
  // As they were after the last search: the size of the stream, how much of it will have to be read
  // again, and where the text that is needed begins.
  size_t searched_to_ = 0;
  size_t backlog_ = 0;
  size_t first_needed_ = 0;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_SWEEP_STREAM_H_
