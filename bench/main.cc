// The benchmark's command line.

#include <CLI/CLI.hpp>
#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "adaptation.h"
#include "command.h"
#include "comparison.h"
#include "definitions.h"
#include "engines/engines.h"
#include "extremes.h"
#include "footprint.h"
#include "measure.h"
#include "modules/loader.h"
#include "nerode/options.h"
#include "re2/re2.h"
#include "recast.h"
#include "rule_memory.h"
#include "rule_sets.h"
#include "scaling.h"
#include "services.h"
#include "text.h"

namespace nerode::bench {
namespace {

struct Flags {
  std::string rebar_folder;
  std::vector<std::string> suites;
  std::vector<std::string> services;  // A text and a list of words.
  std::string limits;                 // A list of words.
  std::string rule_sets;              // Another.
  std::string text;
  size_t chunks = 0;
  size_t once = 0;
  std::string baseline;
  std::string filter;
  std::string exclude;
  std::vector<std::string> engines;
  bool avx2 = false;
  bool explain = false;
  std::string tsv;
  Timing timing;
  Options options;
};

std::map<std::string, bool Optimizations::*> Switches() {
  return {
      {"factor_filter", &Optimizations::factor_filter},
      {"start_filter", &Optimizations::start_filter},
      {"exact_filters", &Optimizations::exact_filters},
      {"state_skipping", &Optimizations::state_skipping},
      {"start_tracking", &Optimizations::start_tracking},
      {"match_batching", &Optimizations::match_batching},
      {"end_anchoring", &Optimizations::end_anchoring},
      {"tagged_dfa", &Optimizations::tagged_dfa},
      {"fixed_groups", &Optimizations::fixed_groups},
      {"start_guessing", &Optimizations::start_guessing},
      {"lanes", &Optimizations::lanes},
      {"short_texts", &Optimizations::short_texts},
      {"class_masks", &Optimizations::class_masks},
      {"set_lanes", &Optimizations::set_lanes},
      {"prefix_sharing", &Optimizations::prefix_sharing},
      {"deferred_planning", &Optimizations::deferred_planning},
  };
}

std::map<std::string, Engine> Automata() {
  return {{"auto", Engine::kAuto},
          {"nfa", Engine::kNfa},
          {"lazy", Engine::kLazyDfa},
          {"minimized", Engine::kMinimizedDfa}};
}

void AddSelectionFlags(CLI::App& app, Flags& flags) {
  std::vector<std::string> engines(kNerodes.begin(), kNerodes.end());
  engines.insert(engines.end(), kPeers.begin(), kPeers.end());
  app.add_option("folder", flags.rebar_folder, "A rebar folder, to run before the built-in rows");
  app.add_option("--suite", flags.suites, "A file of rows, to run in place of the built-in ones")
      ->allow_extra_args(false);
  app.add_option("--text", flags.text, "Search this file in place of each row's own text");
  CLI::Option* const chunks = app.add_option("--chunks", flags.chunks,
                                             "Feed each text to a stream, so many bytes at a time");
  app.add_option("--once", flags.once, "Time compiling and one search of so many bytes")
      ->excludes(chunks);
  app.add_option("--services", flags.services, "Time sets, streams and threads on TEXT and WORDS")
      ->expected(2);
  app.add_option("--limits", flags.limits, "Time extreme patterns, one of them made of WORDS");
  app.add_option("--rule-sets", flags.rule_sets, "Time cold, small and huge sets, some of WORDS");
  app.add_option("-f,--filter", flags.filter, "Run only rows whose name holds a match of this");
  app.add_option("-x,--exclude", flags.exclude, "Leave out rows whose name holds a match of this");
  app.add_option("-e,--engines", flags.engines, "Run only these engines")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember(engines));
  app.add_flag("--avx2", flags.avx2, "Add a column for Nerode limited to AVX2");
  app.add_option("--baseline", flags.baseline, "Add a column for a module of build_baseline.sh");
}

void AddTimingFlags(CLI::App& app, Timing& timing) {
  const auto quick = [&] {
    timing.repetitions = 3;
    timing.seconds = 0.015;
    timing.time_slow_runs_once = true;
  };
  app.add_flag_callback("-q,--quick", quick, "Take fewer and shorter repetitions");
  app.add_flag_callback("--check", [&] { timing.enabled = false; }, "Check counts; time nothing");
  app.add_option("--repetitions", timing.repetitions, "How many times to take the median of")
      ->check(CLI::Range(1, 1000));
  app.add_option("--iterations", timing.iterations, "Fix the runs in a repetition, for a profiler")
      ->check(CLI::Range(1, 1'000'000'000));
  app.add_option("--job-seconds", timing.job_seconds, "Stop Nerode on a job that takes longer")
      ->check(CLI::Range(0.001, 1e6));
}

void AddNerodeFlags(CLI::App& app, Options& options) {
  const auto disable = [&](const std::vector<std::string>& names) {
    for (const std::string& name : names) options.optimizations.*Switches().at(name) = false;
  };
  const auto choose = [&](const std::string& name) { options.engine = Automata().at(name); };
  app.add_option_function<std::vector<std::string>>("--disable", disable, "Switch these off")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember(Switches()));
  app.add_option_function<std::string>("--automaton", choose, "Set Options::engine")
      ->check(CLI::IsMember(Automata()));
  app.add_option("--vector-bits", options.optimizations.max_vector_bits, "256 stops at AVX2");
}

absl::StatusOr<std::vector<Contender>> ChosenContenders(const Flags& flags) {
  std::vector<Contender> contenders = AvailableContenders(flags.options);
  std::erase_if(contenders, [&](const Contender& contender) {
    if (std::ranges::count(flags.engines, contender.name) > 0) return false;
    return contender.name == kNerodeAvx2 ? !flags.avx2 : !flags.engines.empty();
  });
  if (!flags.baseline.empty()) {
    absl::StatusOr<Contender> baseline = LoadModule(kBaseline, flags.baseline, Libraries::kShared);
    if (!baseline.ok()) return baseline.status();
    const auto is_peer = [](const Contender& contender) { return IsPeer(contender.name); };
    contenders.insert(std::ranges::find_if(contenders, is_peer), *std::move(baseline));
  }
  if (contenders.empty()) return absl::NotFoundError("none of those engines is installed");
  return contenders;
}

absl::StatusOr<std::vector<Workload>> LoadWorkloads(const Flags& flags, const RowFilter& wanted) {
  const std::filesystem::path built_in = NERODE_WORKLOAD_DIR;
  std::vector<absl::StatusOr<std::vector<Workload>>> parts;
  if (!flags.rebar_folder.empty()) parts.push_back(LoadRebarFolder(flags.rebar_folder, wanted));
  std::vector<std::string> suites = flags.suites;
  if (suites.empty()) suites.push_back(built_in / "everyday.toml");
  for (const std::string& suite : suites) {
    parts.push_back(LoadSuite(suite, built_in / "texts.toml", wanted));
  }
  std::vector<Workload> all;
  for (const auto& part : parts) {
    if (!part.ok()) return part.status();
    all.insert(all.end(), part->begin(), part->end());
  }
  if (!flags.text.empty()) {
    if (absl::Status status = ReplaceTexts(flags.text, all); !status.ok()) return status;
  }
  if (flags.chunks > 0) RecastAsStreams(flags.chunks, AvailableContenders(flags.options), all);
  if (flags.once > 0) RecastAsOneShots(flags.once, AvailableContenders(flags.options), all);
  return all;
}

// Returns the job whose rules `memory/used-rule` measures, if that is wanted and the folder has it.
absl::StatusOr<std::vector<Workload>> LoadUsedRules(const Flags& flags, const RowFilter& wanted) {
  if (flags.rebar_folder.empty() || !wanted("memory/used-rule")) return std::vector<Workload>();
  return LoadRebarFolder(flags.rebar_folder,
                         [](const std::string& name) { return name == "jobs/rules/uap-ua"; });
}

// Returns whether every count was right and every limit kept.
absl::StatusOr<bool> Run(const Flags& flags) {
  const RE2 filter(flags.filter, RE2::Quiet);
  const RE2 exclude(flags.exclude.empty() ? "^$" : flags.exclude, RE2::Quiet);
  if (!filter.ok()) return absl::InvalidArgumentError("--filter: " + filter.error());
  if (!exclude.ok()) return absl::InvalidArgumentError("--exclude: " + exclude.error());
  const absl::StatusOr<std::vector<Contender>> chosen = ChosenContenders(flags);
  if (!chosen.ok()) return chosen.status();
  const std::vector<Contender>& contenders = *chosen;
  const RowFilter wanted = [&](const std::string& name) {
    return RE2::PartialMatch(name, filter) && !RE2::PartialMatch(name, exclude);
  };
  const RowFilter wanted_of_nerode = [&](const std::string& name) {
    return flags.suites.empty() && flags.chunks + flags.once == 0 &&
           contenders.front().name == kNerode && wanted(name);
  };

  if (!flags.limits.empty()) return RunLimits(flags.limits, wanted, flags.options, flags.timing);
  PrintVersions(contenders, flags.options);
  if (!flags.services.empty()) {
    return RunServices(flags.services[0], flags.services[1], wanted, flags.options, flags.timing);
  }
  if (!flags.rule_sets.empty()) {
    if (contenders.front().name != kNerode) return absl::NotFoundError("--rule-sets needs nerode");
    auto jobs = LoadWorkloads(
        flags, [](const std::string& name) { return name.find("rules/") != name.npos; });
    if (!jobs.ok()) return jobs.status();
    std::erase_if(*jobs, [](const Workload& row) { return !HasRules(row.model); });
    return RunRuleSets(*jobs, flags.rule_sets, wanted, contenders, flags.options, flags.timing);
  }
  const absl::StatusOr<std::vector<Workload>> workloads = LoadWorkloads(flags, wanted);
  if (!workloads.ok()) return workloads.status();
  const std::vector<Workload> scaling = ScalingRows(wanted_of_nerode);
  const absl::StatusOr<std::vector<Workload>> rules = LoadUsedRules(flags, wanted_of_nerode);
  if (!rules.ok()) return rules.status();
  if (workloads->empty() && scaling.empty() && rules->empty() && !AnyAfterRow(wanted_of_nerode) &&
      !AnyMemoryRow(wanted_of_nerode)) {
    return absl::NotFoundError("no row is selected");
  }
  std::ofstream tsv;
  if (!flags.tsv.empty()) tsv.open(flags.tsv);
  if (!tsv) return absl::UnavailableError("cannot write " + flags.tsv);

  Comparison comparison(contenders, flags.timing, flags.explain);
  bool right = comparison.Run(*workloads);
  if (tsv.is_open()) comparison.WriteTsv(tsv);
  if (!tsv.flush()) return absl::UnavailableError("cannot write " + flags.tsv);
  right &= RunScaling(scaling, contenders.front(), flags.timing);
  right &= RunMemory(wanted_of_nerode, flags.options);
  for (const Workload& row : *rules) right &= RunRuleMemory(row, contenders);
  const absl::StatusOr<bool> after =
      RunAfter(flags.rebar_folder, wanted_of_nerode, contenders.front(), flags.timing);
  if (!after.ok()) return after.status();
  return right && *after;
}

int Main(int argc, char** argv) {
  Flags flags;
  CLI::App app("Times Nerode beside other engines. A ratio above 1 favours Nerode.",
               "nerode_bench");
  AddSelectionFlags(app, flags);
  AddTimingFlags(app, flags.timing);
  AddNerodeFlags(app, flags.options);
  app.add_flag("--explain", flags.explain, "Print Nerode's plan for each row, once it is warm");
  app.add_option("--tsv", flags.tsv, "Also write the table of times to this file");
  return RunCommand(app, argc, argv, [&] { return Run(flags); });
}

}  // namespace
}  // namespace nerode::bench

int main(int argc, char** argv) { return nerode::bench::Main(argc, argv); }
