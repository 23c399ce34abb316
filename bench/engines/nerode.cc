// Nerode, through its public API.

#include <cstddef>
#include <memory>
#include <string_view>
#include <utility>

#include "engines/engines.h"
#include "nerode/regex.h"

namespace nerode::bench {
namespace {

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
    for (const Captures& groups : regex_.CaptureAll(text)) {
      for (size_t i = 0; i < groups.size(); ++i) sum += groups[i].has_value();
    }
    return sum;
  }

 private:
  Regex regex_;
  Model model_;
};

}  // namespace

SearcherOr CompileNerode(const Workload& workload, Options options) {
  options.encoding = workload.unicode ? Encoding::kUtf8 : Encoding::kLatin1;
  options.unicode_classes = workload.unicode;
  options.case_insensitive = workload.case_insensitive;
  absl::StatusOr<Regex> regex = workload.patterns.size() == 1
                                    ? Regex::Compile(workload.patterns.front(), options)
                                    : Regex::CompileMany(workload.patterns, options);
  if (!regex.ok()) return regex.status();
  return std::make_unique<NerodeSearcher>(*std::move(regex), workload.model);
}

}  // namespace nerode::bench
