#include "rule_sets.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdio>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "confined.h"
#include "definitions.h"
#include "engines/rules.h"
#include "format.h"
#include "nerode/regex.h"

namespace nerode::bench {
namespace {

// Every run compiles the workload afresh, and makes one pass over its text.
class ColdSearcher final : public Searcher {
 public:
  ColdSearcher(Workload workload, Compiler compile)
      : workload_(std::move(workload)), compile_(std::move(compile)) {}

  size_t Run(std::string_view text) override {
    const SearcherOr searcher = compile_(workload_);
    return searcher.ok() ? (*searcher)->Run(text) : kGaveUp;
  }

 private:
  Workload workload_;
  Compiler compile_;
};

Contender ColdOf(Contender warm) {
  warm.compile = [compile = warm.compile](const Workload& row) -> SearcherOr {
    return std::make_unique<ColdSearcher>(row, compile);
  };
  return warm;
}

// Tries every rule in turn, each as a Regex of its own.
Contender LoopOf(Contender nerode) {
  nerode.compile = [compile = nerode.compile](const Workload& row) {
    const auto all = [count = row.patterns.size()](std::string_view /*text*/,
                                                   std::vector<int>& rules) {
      if (rules.size() != count) {
        rules.resize(count);
        std::iota(rules.begin(), rules.end(), 0);
      }
      return true;
    };
    return RuleSearcher::Make(row, all, compile);
  };
  return nerode;
}

std::optional<double> RatioOf(const Outcome& theirs, const Outcome& ours) {
  if (!theirs.seconds || !ours.seconds) return std::nullopt;
  return *theirs.seconds / *ours.seconds;
}

class RuleSetRows {
 public:
  RuleSetRows(const RowFilter& wanted, const std::vector<Contender>& contenders,
              const Options& options, const Timing& timing)
      : wanted_(wanted), contenders_(contenders), options_(options), timing_(timing) {}

  bool right() const { return right_; }

  void TimeCold(const Workload& job) {
    const std::string name = NameOf("cold", job);
    if (!wanted_(name)) return;
    std::vector<Contender> cold;
    for (const Contender& contender : contenders_) {
      if (job.counts.contains(contender.name)) cold.push_back(ColdOf(contender));
    }
    std::vector<Entry> entries;
    entries.reserve(cold.size());
    for (const Contender& contender : cold) entries.push_back({job, contender});
    const std::vector<Outcome> outcomes = Time(entries);
    std::optional<double> least;
    absl::PrintF("%-40s", name);
    for (size_t i = 0; i < cold.size(); ++i) {
      absl::PrintF(" %s %s;", std::string(cold[i].name), FormatTime(outcomes[i].seconds));
      const std::optional<double> ratio = RatioOf(outcomes[i], outcomes[0]);
      if (ratio && IsPeer(cold[i].name)) least = std::min(least.value_or(*ratio), *ratio);
    }
    absl::PrintF(" over best %s\n", FormatRatio(least));
  }

  // The rules are spread evenly over the job's.
  void TimeLoop(const Workload& job, size_t size) {
    Workload row = job;
    row.name = absl::StrCat(NameOf("loop", job), "/", size);
    if (!wanted_(row.name) || size > job.patterns.size()) return;
    row.patterns.clear();
    for (size_t i = 0; i < size; ++i)
      row.patterns.push_back(job.patterns[(2 * i + 1) * job.patterns.size() / (2 * size)]);
    const Contender& set = contenders_.front();
    const Contender loop = LoopOf(set);
    row.counts = {{kNerode, ColdSearcher(row, loop.compile).Run(*row.text)}};
    const std::array cold = {ColdOf(set), ColdOf(loop)};
    const std::vector<Outcome> outcomes =
        Time({{row, set}, {row, loop}, {row, cold[0]}, {row, cold[1]}});
    absl::PrintF("%-40s warm %11s, over the loop %7s; cold %11s, %7s\n", row.name,
                 FormatTime(outcomes[0].seconds), FormatRatio(RatioOf(outcomes[1], outcomes[0])),
                 FormatTime(outcomes[2].seconds), FormatRatio(RatioOf(outcomes[3], outcomes[2])));
  }

  // CompileMany's FindAll beside the set. Its count is checked by the tests, not here.
  void TimeAlternation(const Workload& job) {
    Workload row = job;
    row.name = NameOf("alternation", job);
    if (!wanted_(row.name)) return;
    row.model = Model::kCountSpans;
    const Contender& nerode = contenders_.front();
    row.counts = {{kNerode, ColdSearcher(row, nerode.compile).Run(*row.text)}};
    const Contender cold = ColdOf(nerode);
    const std::vector<Outcome> outcomes = Time({{row, nerode}, {row, cold}, {job, nerode}});
    absl::PrintF("%-40s warm %11s; cold %11s; the job as a RuleSet %11s\n", row.name,
                 FormatTime(outcomes[0].seconds), FormatTime(outcomes[1].seconds),
                 FormatTime(outcomes[2].seconds));
  }

  void MeasureMemory(const Workload& job) {
    const std::string name = NameOf("memory", job);
    if (!wanted_(name)) return;
    const Contender& nerode = contenders_.front();
    const ConfinedRun run = RunConfined([&]() -> std::string {
      const size_t before = nerode.heap_in_use();
      const SearcherOr searcher = nerode.compile(job);
      if (!searcher.ok() || (*searcher)->Run(*job.text) != job.counts.at(kNerode)) return "FAILED";
      return FormatBytes(nerode.heap_in_use() - before);
    });
    right_ = right_ && run.outcome.ends_with("KiB");
    absl::PrintF("%-40s %d rules hold %s after one pass\n", name, job.patterns.size(), run.outcome);
  }

  // Compiles rules of one shape, and searches a line that the last of them matches.
  void MeasureGrowth(const char* shape, const char* before, const char* after,
                     const std::vector<std::string>& words) {
    const std::string name = absl::StrCat("rule-sets/growth/", shape);
    if (!wanted_(name)) return;
    std::array<ConfinedRun, 2> runs;
    for (size_t i = 0; i < runs.size(); ++i) {
      const size_t size = words.size() / (i == 0 ? 10 : 1);
      Workload row = {.name = name, .model = Model::kAllRules};
      for (size_t j = 0; j < size; ++j)
        row.patterns.push_back(before + Regex::Escape(words[j * words.size() / size]) + after);
      const auto run = [&]() -> std::string {
        const SearcherOr set = CompileNerode(row, options_);
        return set.ok() && (*set)->Run("a " + words.front() + " 12") > 0 ? "OK" : "FAILED";
      };
      runs[i] = RunConfined(run);
      for (int turn = 1; turn < timing_.repetitions; ++turn)
        runs[i].seconds = std::min(runs[i].seconds, RunConfined(run).seconds);
      right_ = right_ && runs[i].outcome == "OK";
    }
    absl::PrintF("%-40s %d rules: %s, %s; over a tenth of them: %.1f, %.1f\n", name, words.size(),
                 FormatTime(runs[1].seconds), FormatBytes(runs[1].peak_bytes),
                 runs[1].seconds / runs[0].seconds,
                 static_cast<double>(runs[1].peak_bytes) / static_cast<double>(runs[0].peak_bytes));
  }

 private:
  static std::string NameOf(const char* kind, const Workload& job) {
    return absl::StrCat("rule-sets/", kind, job.name.substr(job.name.rfind('/')));
  }

  std::vector<Outcome> Time(const std::vector<Entry>& entries) {
    std::fflush(stdout);
    std::vector<Outcome> outcomes = Measure(entries, timing_);
    right_ = right_ && std::ranges::all_of(outcomes, &std::string::empty, &Outcome::error);
    return outcomes;
  }

  const RowFilter& wanted_;
  const std::vector<Contender>& contenders_;
  const Options& options_;
  const Timing& timing_;
  bool right_ = true;
};

}  // namespace

absl::StatusOr<bool> RunRuleSets(const std::vector<Workload>& jobs,
                                 const std::filesystem::path& word_file, const RowFilter& wanted,
                                 const std::vector<Contender>& contenders, const Options& options,
                                 const Timing& timing) {
  const absl::StatusOr<std::string> list = LoadText(word_file);
  if (!list.ok()) return list.status();
  std::vector<std::string> words;
  SumOverLines(*list, [&](std::string_view line) { return words.emplace_back(line).size(); });
  if (words.size() < 10) return absl::InvalidArgumentError("the list has fewer than ten words");
  RuleSetRows rows(wanted, contenders, options, timing);
  // These come first, as a child process would use memory that its parent has freed.
  rows.MeasureGrowth("whole-words", R"(\b)", R"(\b)", words);
  rows.MeasureGrowth("wrapped-words", ".*", ".*", words);
  rows.MeasureGrowth("word-before", R"(\w+ )", "", words);
  rows.MeasureGrowth("gap-and-tail", "", R"([^\n]{0,12}\d{2,4})", words);
  for (const Workload& job : jobs) rows.MeasureMemory(job);
  for (const Workload& job : jobs) rows.TimeCold(job);
  for (const Workload& job : jobs) {
    for (const size_t size : {2, 5, 20, 200}) rows.TimeLoop(job, size);
  }
  for (const Workload& job : jobs) rows.TimeAlternation(job);
  return rows.right();
}

}  // namespace nerode::bench
