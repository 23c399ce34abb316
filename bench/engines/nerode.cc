// Nerode, through its public API. A baseline is this file compiled with another revision.

#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "engines/engines.h"
#include "engines/rules.h"
#include "nerode/regex.h"
#include "nerode/stream.h"

namespace nerode::bench {
namespace {

size_t GroupsSet(const Captures& groups) {
  size_t set = 0;
  for (size_t i = 0; i < groups.size(); ++i) set += groups[i].has_value();
  return set;
}

class NerodeSearcher final : public Searcher {
 public:
  NerodeSearcher(Regex regex, Model model) : regex_(std::move(regex)), model_(model) {}

  size_t Run(std::string_view text) override { return RunModel(*this, model_, text); }
  const Regex* regex() const override { return &regex_; }

  bool IsMatch(std::string_view text) const { return regex_.IsMatch(text); }
  size_t Count(std::string_view text) const { return regex_.Count(text); }

  size_t CountSpans(std::string_view text) const {
    size_t sum = 0;
    for (const Match& match : regex_.FindAll(text)) sum += match.end - match.begin;
    return sum;
  }

  size_t CountCaptures(std::string_view text) const {
    size_t sum = 0;
    for (const Captures& groups : regex_.CaptureAll(text)) sum += GroupsSet(groups);
    return sum;
  }

  size_t FirstCaptures(std::string_view text) const {
    const std::optional<Captures> groups = regex_.Capture(text);
    return groups ? GroupsSet(*groups) : 0;
  }

 private:
  Regex regex_;
  Model model_;
};

class SetSearcher final : public Searcher {
 public:
  explicit SetSearcher(Regex regex) : regex_(std::move(regex)) {}

  size_t Run(std::string_view text) override { return regex_.MatchingPatterns(text).size(); }
  const Regex* regex() const override { return &regex_; }

 private:
  Regex regex_;
};

class StreamSearcher final : public Searcher {
 public:
  StreamSearcher(Regex regex, size_t chunk_bytes)
      : regex_(std::move(regex)), chunk_bytes_(chunk_bytes) {}

  size_t Run(std::string_view text) override {
    size_t count = 0;
    const auto add = [&](const Match& /*match*/) { ++count; };
    Stream stream(regex_);
    for (size_t at = 0; at < text.size(); at += chunk_bytes_) {
      if (!stream.Feed(text.substr(at, chunk_bytes_), add).ok()) return kGaveUp;
    }
    return stream.Finish(add).ok() ? count : kGaveUp;
  }

 private:
  Regex regex_;
  size_t chunk_bytes_;
};

// Returns false in a revision that lacks Perl's syntax.
template <typename AnySyntax>
bool ChoosePerl(AnySyntax& syntax) {
  constexpr bool kHasPerl = requires { AnySyntax::kPerl; };
  if constexpr (kHasPerl) syntax = AnySyntax::kPerl;
  return kHasPerl;
}

#if __has_include("nerode/rule_set.h")
class RuleSetSearcher final : public Searcher {
 public:
  RuleSetSearcher(RuleSet rules, Model model) : rules_(std::move(rules)), model_(model) {}

  size_t Run(std::string_view text) override {
    if (model_ == Model::kFirstRule)
      return SumOverLines(text, [&](std::string_view line) { return FirstRule(line); });
    return SumOverPieces(text, [&](std::string_view piece) {
      size_t sum = 0;
      for (const Match& match : rules_.FindAll(piece)) sum += match.end - match.begin;
      return sum;
    });
  }

 private:
  size_t FirstRule(std::string_view line) const {
    const std::optional<Captures> groups = rules_.CaptureFirst(line);
    return groups ? (*groups)[0]->pattern + GroupsSet(*groups) : 0;
  }

  RuleSet rules_;
  Model model_;
};

SearcherOr CompileNerodeRules(const Workload& workload, const Options& options) {
  absl::StatusOr<RuleSet> rules = RuleSet::Compile(workload.patterns, options);
  if (!rules.ok()) return rules.status();
  return std::make_unique<RuleSetSearcher>(*std::move(rules), workload.model);
}
#else
SearcherOr CompileNerodeRules(const Workload& /*workload*/, const Options& /*options*/) {
  return absl::UnimplementedError("has no RuleSet");
}
#endif

}  // namespace

SearcherOr CompileNerode(const Workload& workload, Options options) {
  options.encoding = workload.unicode ? Encoding::kUtf8 : Encoding::kLatin1;
  options.unicode_classes = workload.unicode;
  options.case_insensitive = workload.case_insensitive;
  if (workload.perl && !ChoosePerl(options.syntax)) {
    return absl::UnimplementedError("does not read Perl's syntax");
  }
  if (HasRules(workload.model)) return CompileNerodeRules(workload, options);
  absl::StatusOr<Regex> regex = workload.patterns.size() == 1
                                    ? Regex::Compile(workload.patterns.front(), options)
                                    : Regex::CompileMany(workload.patterns, options);
  if (!regex.ok()) return regex.status();
  if (workload.model == Model::kCountPatterns) {
    return std::make_unique<SetSearcher>(*std::move(regex));
  }
  if (workload.chunk_bytes > 0) {
    return std::make_unique<StreamSearcher>(*std::move(regex), workload.chunk_bytes);
  }
  return std::make_unique<NerodeSearcher>(*std::move(regex), workload.model);
}

}  // namespace nerode::bench
