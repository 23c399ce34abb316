// Times an engine on as much of a text as it can search in the time allowed.

#include "cliffs/sprint.h"

#include <algorithm>
#include <memory>
#include <sstream>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "confined.h"
#include "text.h"

namespace nerode::bench {
namespace {

class Sprinter {
 public:
  Sprinter(Searcher& searcher, const std::vector<std::string_view>& pieces)
      : searcher_(searcher), pieces_(pieces) {}

  Sprint Run(double seconds) {
    const double start = ProcessorSeconds();
    size_t bytes = 0;
    double warming = 0;
    while (next_ < pieces_.size() && warming < seconds) {
      bytes += SearchNextPiece();
      warming = ProcessorSeconds() - start;
    }
    // Twenty times over the allowance is no passing cost, and is not worth paying again.
    sprint_.bytes_per_second =
        warming > 20 * seconds ? static_cast<double>(bytes) / warming : TimedRuns(seconds);
    if (const Regex* regex = searcher_.regex()) sprint_.plan = regex->Explain();
    return sprint_;
  }

 private:
  // Not inlined, so that a profiler can be told to look only here.
  [[gnu::noinline]] double TimedRuns(double seconds) {
    // Reading the clock would cost a fast engine more than a small piece does.
    const size_t pieces_at_once = next_ == pieces_.size() ? pieces_.size() : 1;
    const double start = ProcessorSeconds();
    size_t bytes = 0;
    for (;;) {
      for (size_t i = 0; i < pieces_at_once; ++i) bytes += SearchNextPiece();
      const double elapsed = ProcessorSeconds() - start;
      if (elapsed >= seconds) return static_cast<double>(bytes) / elapsed;
    }
  }

  size_t SearchNextPiece() {
    const size_t index = next_++ % pieces_.size();
    const size_t count = searcher_.Run(pieces_[index]);
    if (index == sprint_.counts.size()) sprint_.counts.push_back(count);
    if (count != sprint_.counts[index]) sprint_.error = "changed its count";
    if (count == kGaveUp) sprint_.error = "gave up";
    return pieces_[index].size();
  }

  Searcher& searcher_;
  const std::vector<std::string_view>& pieces_;
  size_t next_ = 0;
  Sprint sprint_;
};

}  // namespace

std::vector<std::string_view> GrowingPieces(std::string_view text) {
  std::vector<std::string_view> pieces;
  for (const size_t kib : {4, 4, 8, 16, 32, 64, 64, 64}) {
    pieces.push_back(WholeCharacters(text, kib << 10));
    text.remove_prefix(pieces.back().size());
    if (text.empty()) break;
  }
  return pieces;
}

Sprint RunSprint(const Contender& engine, const Workload& row,
                 const std::vector<std::string_view>& pieces, double seconds) {
  const SearcherOr searcher = engine.compile(row);
  if (!searcher.ok()) return {.error = absl::StrCat("refused it: ", searcher.status().message())};
  return Sprinter(**searcher, pieces).Run(seconds);
}

Sprint RunSprintInChild(const Contender& engine, const Workload& row,
                        const std::vector<std::string_view>& pieces, double seconds,
                        double max_seconds) {
  const auto report = [&] {
    const Sprint sprint = RunSprint(engine, row, pieces, seconds);
    if (!sprint.error.empty()) return sprint.error;
    return absl::StrCat(sprint.bytes_per_second, " ", absl::StrJoin(sprint.counts, " "));
  };
  const ConfinedRun run = RunConfined(report, max_seconds);
  if (run.timed_out)
    return {.bytes_per_second = static_cast<double>(pieces[0].size()) / max_seconds};
  Sprint sprint;
  std::istringstream fields(run.outcome);
  if (!(fields >> sprint.bytes_per_second)) return {.error = run.outcome};
  for (size_t count = 0; fields >> count;) sprint.counts.push_back(count);
  return sprint;
}

bool CountsAgree(const Sprint& one, const Sprint& other) {
  const auto [in_one, in_other] = std::ranges::mismatch(one.counts, other.counts);
  return in_one == one.counts.end() || in_other == other.counts.end();
}

}  // namespace nerode::bench
