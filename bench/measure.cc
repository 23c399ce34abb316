// Times entries with Google Benchmark.

#include "measure.h"

#include <benchmark/benchmark.h>

#include <array>
#include <cstddef>
#include <cstdio>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "confined.h"

namespace nerode::bench {
namespace {

constexpr double kSlowSeconds = 0.25;
constexpr double kVerySlowSeconds = 1;

// An entry on its way to an outcome.
class Trial {
 public:
  explicit Trial(const Entry& entry)
      : workload_(entry.workload),
        contender_(entry.contender),
        expected_(workload_.counts.at(contender_.name)) {}

  // Compiles and runs once. Returns whether the entry is right, and is still to be timed.
  bool Check(const Timing& timing) {
    // A profiler needs the runs that it asked for, in this process.
    const bool may_cut_short = timing.iterations == 0;
    if (may_cut_short && IsNerodesJob() && SettleInChild(timing)) return false;
    if (!FirstRun() || !timing.enabled) return false;
    if (!may_cut_short || first_seconds_ < kVerySlowSeconds) return true;
    SetSeconds(first_seconds_);
    return false;
  }

  void Register(size_t index, const Timing& timing) {
    const auto time = [this](benchmark::State& state) { TimedRuns(state); };
    const bool once = first_seconds_ > kSlowSeconds && timing.time_slow_runs_once;
    benchmark::internal::Benchmark* registered =
        benchmark::RegisterBenchmark(std::to_string(index).c_str(), time)
            ->Unit(benchmark::kSecond)
            ->Repetitions(once ? 1 : timing.repetitions);
    if (timing.iterations > 0) {
      registered->Iterations(timing.iterations);
    } else {
      registered->MinTime(timing.seconds);
    }
  }

  void SetSeconds(double seconds) {
    if (outcome_.error.empty()) outcome_.seconds = seconds;
  }

  Outcome Finish() {
    if (!outcome_.error.empty()) {
      absl::FPrintF(stderr, "FAILED %s on %s: %s\n", workload_.name, std::string(contender_.name),
                    outcome_.error);
    }
    if (const Regex* regex = searcher_ == nullptr ? nullptr : searcher_->regex()) {
      const MemoryUsage memory = regex->Memory();
      outcome_.memory = memory.shared + memory.cache + memory.scratch;
      outcome_.plan = regex->Explain();
    }
    return std::move(outcome_);
  }

 private:
  bool IsNerodesJob() const { return IsJob(workload_) && !IsPeer(contender_.name); }

  bool FirstRun() {
    if (workload_.model != Model::kCompile && !Compile()) return false;
    const double start = ProcessorSeconds();
    const bool right = RunOnce();
    first_seconds_ = ProcessorSeconds() - start;
    return right;
  }

  // Tries the first run where it can be stopped. Returns whether it was too slow to run again.
  bool SettleInChild(const Timing& timing) {
    const ConfinedRun run =
        RunConfined([&] { return FirstRun() ? absl::StrCat(first_seconds_) : outcome_.error; },
                    timing.job_seconds);
    double seconds = 0;
    const bool right = absl::SimpleAtod(run.outcome, &seconds);
    if (!right) seconds = run.seconds;
    if (!run.timed_out && seconds < kVerySlowSeconds) return false;
    outcome_.timed_out = run.timed_out;
    if (!right && !run.timed_out) {
      outcome_.error = run.outcome;
      outcome_.refused = run.outcome.empty();
    } else if (timing.enabled) {
      SetSeconds(seconds);
    }
    return true;
  }

  bool Compile() {
    searcher_.reset();
    SearcherOr searcher = contender_.compile(workload_);
    if (!searcher.ok()) {
      outcome_.refused = IsNerodesJob();
      if (!outcome_.refused) outcome_.error = std::string(searcher.status().message());
      return false;
    }
    searcher_ = *std::move(searcher);
    return true;
  }

  bool RunOnce() {
    if (workload_.model == Model::kCompile && !Compile()) return false;
    const size_t count = searcher_->Run(*workload_.text);
    if (count == expected_) return true;
    outcome_.error =
        count == kGaveUp ? "gave up" : absl::StrCat("counted ", count, ", expected ", expected_);
    return false;
  }

  // Not inlined, so that a profiler can be told to look only here.
  [[gnu::noinline]] void TimedRuns(benchmark::State& state) {
    for ([[maybe_unused]] auto run : state) RunOnce();
  }

  const Workload& workload_;
  const Contender& contender_;
  size_t expected_;
  std::unique_ptr<Searcher> searcher_;
  double first_seconds_ = 0;
  Outcome outcome_;
};

// Hands each trial its median, or its only time.
class MedianCollector final : public benchmark::BenchmarkReporter {
 public:
  explicit MedianCollector(std::vector<Trial>& trials) : trials_(trials) {}

  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.repetitions == 1 || run.aggregate_name == "median") {
        trials_[std::stoul(run.run_name.function_name)].SetSeconds(run.GetAdjustedCPUTime());
      }
    }
  }

 private:
  std::vector<Trial>& trials_;
};

// Google Benchmark offers interleaving only as a flag.
void EnableInterleaving() {
  static std::string program = "nerode_bench";
  static std::string flag = "--benchmark_enable_random_interleaving=true";
  std::array arguments = {program.data(), flag.data()};
  int count = arguments.size();
  benchmark::Initialize(&count, arguments.data());
}

}  // namespace

std::vector<Outcome> Measure(const std::vector<Entry>& entries, const Timing& timing) {
  std::vector<Trial> trials(entries.begin(), entries.end());
  bool any_registered = false;
  for (size_t i = 0; i < trials.size(); ++i) {
    if (trials[i].Check(timing)) {
      trials[i].Register(i, timing);
      any_registered = true;
    }
  }
  if (any_registered) {
    EnableInterleaving();
    MedianCollector collector(trials);
    benchmark::RunSpecifiedBenchmarks(&collector);
    benchmark::ClearRegisteredBenchmarks();
  }
  std::vector<Outcome> outcomes;
  outcomes.reserve(trials.size());
  for (Trial& trial : trials) outcomes.push_back(trial.Finish());
  return outcomes;
}

}  // namespace nerode::bench
