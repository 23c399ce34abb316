// RE2, asked for no more submatches than the model needs, since that decides its choice of engine.

#include "re2/re2.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "engines/engines.h"

namespace nerode::bench {
namespace {

// RE2 gives a third of this to its forward DFA, which then has more room than Nerode's cache.
constexpr int64_t kMaxMemory = int64_t{64} << 20;

RE2::Options OptionsFor(const Workload& workload) {
  RE2::Options options(workload.unicode ? RE2::DefaultOptions : RE2::Latin1);
  options.set_case_sensitive(!workload.case_insensitive);
  options.set_max_mem(kMaxMemory);
  options.set_log_errors(false);
  return options;
}

class Re2Searcher final : public SteppingSearcher<Re2Searcher> {
 public:
  explicit Re2Searcher(const Workload& workload)
      : SteppingSearcher(workload),
        re_(workload.patterns.front(), OptionsFor(workload)),
        groups_(re_.NumberOfCapturingGroups() + 1) {}

  const RE2& re() const { return re_; }

  bool IsMatch(std::string_view text) { return Search(text, 0, 0); }

  std::optional<Span> Find(std::string_view text, size_t from, bool with_groups) {
    if (!Search(text, from, with_groups ? groups_.size() : 1)) return std::nullopt;
    const size_t begin = groups_[0].data() - text.data();
    return Span{begin, begin + groups_[0].size()};
  }

  size_t GroupsSet() const {
    return std::ranges::count_if(groups_, [](re2::StringPiece g) { return g.data() != nullptr; });
  }

 private:
  bool Search(std::string_view text, size_t from, size_t groups) {
    return re_.Match({text.data(), text.size()}, from, text.size(), RE2::UNANCHORED, groups_.data(),
                     static_cast<int>(groups));
  }

  RE2 re_;
  std::vector<re2::StringPiece> groups_;
};

}  // namespace

SearcherOr CompileRe2(const Workload& workload) {
  if (workload.patterns.size() != 1) return absl::UnimplementedError("takes exactly one pattern");
  auto searcher = std::make_unique<Re2Searcher>(workload);
  if (!searcher->re().ok()) return absl::InvalidArgumentError(searcher->re().error());
  return searcher;
}

}  // namespace nerode::bench
