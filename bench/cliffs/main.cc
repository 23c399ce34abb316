// The cliff finder's command line.

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "cliffs/families.h"
#include "cliffs/sprint.h"
#include "cliffs/survey.h"
#include "command.h"
#include "corpus.h"
#include "engines/engines.h"
#include "re2/re2.h"

namespace nerode::bench {
namespace {

struct CliffFlags {
  std::string rebar_folder;
  uint32_t seed = 1;
  size_t count = 1000;
  size_t top = 20;
  double milliseconds = 2;
  std::string family;
  std::string row;
  std::vector<std::string> engines;
};

std::vector<Contender> CliffEngines(const std::vector<std::string>& chosen) {
  std::vector<Contender> engines = AvailableContenders({});
  engines.insert(engines.begin() + 1, NerodeContender(kNerodeNfa, {.engine = Engine::kNfa}));
  std::erase_if(engines, [&](const Contender& engine) {
    if (engine.name == kNerodeAvx2 || IsForRules(engine.name)) return true;
    return !chosen.empty() && std::ranges::count(chosen, engine.name) == 0;
  });
  return engines;
}

absl::StatusOr<CliffRow> FindRow(const PatternDrawer& drawer, const CliffFlags& flags) {
  size_t pattern = 0;
  if (RE2::FullMatch(flags.row, R"(\w+/(\d+)/\w+)", &pattern)) {
    for (const CliffRow& row : drawer.Draw(flags.seed, pattern)) {
      if (row.workload.name == flags.row) return row;
    }
  }
  return absl::NotFoundError("this seed has no row " + flags.row);
}

// Runs in this process and with no time limit, for a profiler or a debugger.
bool RunOneRow(const CliffRow& row, const std::vector<Contender>& engines, double seconds) {
  const Workload& workload = row.workload;
  absl::PrintF("%s, %s: %s\n", NameOf(workload.model), workload.unicode ? "UTF-8" : "Latin-1",
               workload.patterns.front());
  const std::vector<std::string_view> pieces = GrowingPieces(row.text->text);
  Finding finding = {.row = row};
  for (const Contender& engine : engines) {
    const Sprint sprint = RunSprint(engine, workload, pieces, seconds);
    const std::string outcome = absl::StrFormat(
        "%10.2f MB/s, counts %s", sprint.bytes_per_second / 1e6, absl::StrJoin(sprint.counts, " "));
    absl::PrintF("%-11s %s\n", std::string(engine.name),
                 sprint.error.empty() ? outcome : sprint.error);
    if (!sprint.plan.empty() && engine.name == kNerode) absl::PrintF("\n%s\n", sprint.plan);
    std::fflush(stdout);
    if (engine.name != kHyperscan) finding.sprints[engine.name] = sprint;
  }
  const std::string fault = finding.Fault();
  if (!fault.empty()) absl::FPrintF(stderr, "FAILED %s: %s\n", workload.name, fault);
  return fault.empty();
}

// Returns whether Nerode's counts were all right.
absl::StatusOr<bool> FindCliffs(const CliffFlags& flags) {
  const absl::StatusOr<std::vector<CorpusText>> corpus = LoadCorpus(flags.rebar_folder);
  if (!corpus.ok()) return corpus.status();
  const std::vector<Contender> engines = CliffEngines(flags.engines);
  if (engines.empty()) return absl::NotFoundError("none of those engines is installed");
  absl::PrintF("Seed %d. Texts:", flags.seed);
  for (const CorpusText& text : *corpus)
    absl::PrintF(" %s (%s)", std::string(text.name), text.source);
  absl::PrintF("\n");
  PrintVersions(engines, {});

  const PatternDrawer drawer(*corpus);
  if (!flags.row.empty()) {
    const absl::StatusOr<CliffRow> row = FindRow(drawer, flags);
    if (!row.ok()) return row.status();
    return RunOneRow(*row, engines, flags.milliseconds / 1000);
  }
  Survey survey(engines, flags.milliseconds / 1000);
  for (size_t pattern = 0, drawn = 0; drawn < flags.count; ++pattern) {
    if (!flags.family.empty() && FamilyOf(pattern) != flags.family) continue;
    ++drawn;
    for (const CliffRow& row : drawer.Draw(flags.seed, pattern)) survey.Add(row);
  }
  return survey.Report(flags.top);
}

int CliffsMain(int argc, char** argv) {
  CliffFlags flags;
  CLI::App app("Lists the random patterns on which Nerode is furthest behind its best peer.",
               "nerode_cliffs");
  app.option_defaults()->always_capture_default();
  app.add_option("folder", flags.rebar_folder, "A rebar folder, whose haystacks are the texts");
  app.add_option("--seed", flags.seed, "Chooses the patterns");
  app.add_option("--count", flags.count, "How many patterns to draw")
      ->check(CLI::Range(1, 1'000'000));
  app.add_option("--family", flags.family, "Draw only from this family")
      ->check(CLI::IsMember(std::vector<std::string>(kFamilies.begin(), kFamilies.end())));
  app.add_option("--top", flags.top, "How many rows to list");
  app.add_option("--ms", flags.milliseconds, "How long to warm an engine up, and to time it")
      ->check(CLI::Range(0.01, 1e6));
  app.add_option("--row", flags.row, "Run only this row, in this process, and print the plan");
  app.add_option("-e,--engines", flags.engines, "Run only these engines")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember(std::vector<std::string>{"nerode", "nerode/nfa", "re2", "pcre2/jit",
                                                     "rust/regex", "hyperscan"}));
  return RunCommand(app, argc, argv, [&] { return FindCliffs(flags); });
}

}  // namespace
}  // namespace nerode::bench

int main(int argc, char** argv) { return nerode::bench::CliffsMain(argc, argv); }
