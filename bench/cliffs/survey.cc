// Compares sprints, ranks the rows and sums them up.

#include "cliffs/survey.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "format.h"
#include "text.h"

namespace nerode::bench {
namespace {

constexpr double kGoalOverBest = 0.33;
constexpr double kGoalOverNfa = 1 / 1.5;

// A backtracking peer may never finish, and is then of no interest. Nerode's time always is.
double MaxSeconds(std::string_view engine, double seconds) {
  const bool patient = engine == kNerode || engine == kHyperscan;
  return (patient ? 3 : 0.25) + 10 * seconds;
}

bool BehindTheBest(const Finding& finding) {
  return finding.OverBest().value_or(1) <= kGoalOverBest;
}
bool BehindTheNfa(const Finding& finding) {
  return finding.Over(kNerodeNfa).value_or(1) < kGoalOverNfa;
}

std::string SpeedCell(const Sprint& sprint) {
  if (sprint.counts.empty() || !sprint.error.empty()) return "-";
  return absl::StrFormat("%.2f", sprint.bytes_per_second / 1e6);
}

std::string Describe(const Workload& row) {
  const std::string& pattern = row.patterns.front();
  std::string shown(WholeCharacters(pattern, 150));
  if (shown != pattern) absl::StrAppend(&shown, "... (", pattern.size(), " bytes)");
  return absl::StrCat(NameOf(row.model), row.unicode ? ", UTF-8: " : ", Latin-1: ", shown);
}

// `ranked` is not empty, and has the lowest ratio first.
void PrintFigures(std::string_view label, const std::vector<const Finding*>& ranked) {
  double log_sum = 0;
  size_t above = 0;
  for (const Finding* finding : ranked) {
    log_sum += std::log(*finding->OverBest());
    above += !BehindTheBest(*finding);
  }
  const auto size = static_cast<double>(ranked.size());
  absl::PrintF("%-13s %5d rows, geometric mean %5.2f, %5.1f%% above %.2f, lowest %.4f (%s)\n",
               std::string(label), ranked.size(), std::exp(log_sum / size),
               100 * static_cast<double>(above) / size, kGoalOverBest, *ranked[0]->OverBest(),
               ranked[0]->row.workload.name);
}

}  // namespace

std::optional<double> Finding::Over(std::string_view engine) const {
  if (!sprints.contains(kNerode) || !sprints.contains(engine)) return std::nullopt;
  const Sprint& ours = sprints.at(kNerode);
  const Sprint& theirs = sprints.at(engine);
  if (!ours.error.empty() || !theirs.error.empty() || theirs.counts.empty()) return std::nullopt;
  return ours.bytes_per_second / theirs.bytes_per_second;
}

std::optional<double> Finding::OverBest() const {
  std::optional<double> lowest;
  for (const std::string_view peer : {kRe2, kPcre2, kRust}) {
    const std::optional<double> ratio = Over(peer);
    if (ratio && (!lowest || ratio < lowest)) lowest = ratio;
  }
  return lowest;
}

std::string Finding::Fault() const {
  if (!sprints.contains(kNerode)) return "";
  const Sprint& ours = sprints.at(kNerode);
  if (!ours.error.empty()) return "nerode " + ours.error;
  for (const auto& [engine, theirs] : sprints) {
    if (!theirs.error.empty() || CountsAgree(ours, theirs)) continue;
    return absl::StrCat("nerode counted ", absl::StrJoin(ours.counts, " "), " in the pieces, and ",
                        std::string(engine), " ", absl::StrJoin(theirs.counts, " "));
  }
  return "";
}

Survey::Survey(std::vector<Contender> engines, double seconds)
    : engines_(std::move(engines)), seconds_(seconds) {}

Finding Survey::Measure(const CliffRow& row, double seconds) const {
  const std::vector<std::string_view> pieces = GrowingPieces(row.text->text);
  Finding finding = {.row = row};
  for (const Contender& engine : engines_) {
    if (engine.name == kHyperscan) continue;
    finding.sprints[engine.name] =
        RunSprintInChild(engine, row.workload, pieces, seconds, MaxSeconds(engine.name, seconds));
  }
  return finding;
}

void Survey::Add(const CliffRow& row) {
  Finding finding = Measure(row, seconds_);
  // So short a sprint can be spoilt by noise, or by a cost that is paid only once.
  if (finding.Fault().empty() && (BehindTheBest(finding) || BehindTheNfa(finding))) {
    finding = Measure(row, 5 * seconds_);
  }
  if (const std::string fault = finding.Fault(); !fault.empty()) {
    absl::FPrintF(stderr, "FAILED %s: %s\n    %s\n", row.workload.name, fault,
                  Describe(row.workload));
  }
  findings_.push_back(std::move(finding));
}

void Survey::PrintRows(const char* title, const std::vector<const Finding*>& rows,
                       size_t count) const {
  if (rows.empty() || count == 0) return;
  absl::PrintF("%s, in MB/s:\n%-26s %9s %9s", title, "row", "over best", "over NFA");
  for (const Contender& engine : engines_) absl::PrintF(" %10s", std::string(engine.name));
  absl::PrintF("\n");
  for (size_t i = 0; i < std::min(count, rows.size()); ++i) {
    Finding finding = *rows[i];
    const Workload& row = finding.row.workload;
    absl::PrintF("%-26s %9.4f %9s", row.name, finding.OverBest().value_or(NAN),
                 FormatRatio(finding.Over(kNerodeNfa)));
    for (const Contender& engine : engines_) {
      // Hyperscan compiles too slowly to run on every row, and its counts are its own.
      if (engine.name == kHyperscan && row.model != Model::kCountCaptures) {
        finding.sprints[kHyperscan] =
            RunSprintInChild(engine, row, GrowingPieces(finding.row.text->text), seconds_,
                             MaxSeconds(kHyperscan, seconds_));
      }
      absl::PrintF(" %10s", SpeedCell(finding.sprints[engine.name]));
    }
    absl::PrintF("\n    %s\n", Describe(row));
  }
  absl::PrintF("\n");
}

bool Survey::Report(size_t count) const {
  std::vector<const Finding*> ranked;
  std::vector<const Finding*> behind_nfa;
  size_t faults = 0;
  size_t compared = 0;
  for (const Finding& finding : findings_) {
    if (finding.OverBest()) ranked.push_back(&finding);
    if (BehindTheNfa(finding)) behind_nfa.push_back(&finding);
    faults += !finding.Fault().empty();
    compared += finding.Fault().empty() && finding.OverBest() &&
                !finding.sprints.at(kNerode).counts.empty();
  }
  std::ranges::sort(ranked, {}, &Finding::OverBest);
  std::ranges::sort(behind_nfa, {},
                    [](const Finding* finding) { return finding->Over(kNerodeNfa); });
  PrintRows("Furthest behind the best peer", ranked, count);
  PrintRows("Furthest behind Engine::kNfa", behind_nfa, count);

  for (const std::string_view family : kFamilies) {
    std::vector<const Finding*> members = ranked;
    std::erase_if(members,
                  [&](auto* finding) { return !finding->row.workload.name.starts_with(family); });
    if (!members.empty()) PrintFigures(family, members);
  }
  if (!ranked.empty()) PrintFigures("all", ranked);
  absl::PrintF("%d rows take over 1.5 times as long as with Engine::kNfa.\n", behind_nfa.size());
  absl::PrintF("Of %d rows, %d agree with the peers, %d failed, and %d could not be compared.\n",
               findings_.size(), compared, faults, findings_.size() - compared - faults);
  return faults == 0;
}

}  // namespace nerode::bench
