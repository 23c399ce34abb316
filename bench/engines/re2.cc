// RE2, asked for no more submatches than the model needs, since that decides its choice of engine.

#include "re2/re2.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "engines/engines.h"
#include "engines/rules.h"
#include "re2/set.h"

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

class Re2SetSearcher final : public Searcher {
 public:
  explicit Re2SetSearcher(const RE2::Options& options) : set_(options, RE2::UNANCHORED) {}

  RE2::Set& set() { return set_; }

  bool Match(std::string_view text, std::vector<int>& matching) const {
    RE2::Set::ErrorInfo error = {};
    set_.Match({text.data(), text.size()}, &matching, &error);
    return error.kind == RE2::Set::kNoError;
  }

  size_t Run(std::string_view text) override {
    return Match(text, matching_) ? matching_.size() : kGaveUp;
  }

 private:
  RE2::Set set_;
  std::vector<int> matching_;
};

// A large set does not compile within the usual memory.
SearcherOr CompileSet(const Workload& workload) {
  RE2::Options options = OptionsFor(workload);
  options.set_max_mem(16 * kMaxMemory);
  auto searcher = std::make_unique<Re2SetSearcher>(options);
  std::string error;
  for (const std::string& pattern : workload.patterns) {
    if (searcher->set().Add(pattern, &error) < 0) return absl::InvalidArgumentError(error);
  }
  if (!searcher->set().Compile()) return absl::ResourceExhaustedError("the set is too large");
  if (!HasRules(workload.model)) return searcher;
  const auto propose = [set = std::shared_ptr(std::move(searcher))](auto text, auto& rules) {
    return set->Match(text, rules);
  };
  return RuleSearcher::Make(workload, propose, CompileRe2);
}

}  // namespace

SearcherOr CompileRe2(const Workload& workload) {
  if (workload.model == Model::kCountPatterns || HasRules(workload.model))
    return CompileSet(workload);
  if (workload.patterns.size() != 1) return absl::UnimplementedError("takes exactly one pattern");
  auto searcher = std::make_unique<Re2Searcher>(workload);
  if (!searcher->re().ok()) return absl::InvalidArgumentError(searcher->re().error());
  return searcher;
}

}  // namespace nerode::bench
