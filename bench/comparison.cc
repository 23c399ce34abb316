// Runs rows on every engine, and reports times, ratios and their means.

#include "comparison.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "format.h"

namespace nerode::bench {
namespace {

using Row = Comparison::Row;

std::optional<double> Seconds(const Row& row, std::string_view engine) {
  const auto found = row.outcomes.find(engine);
  return found == row.outcomes.end() ? std::nullopt : found->second.seconds;
}

// How many times as fast as `other` the engine was, if both were timed.
std::optional<double> Speedup(const Row& row, std::string_view engine, std::string_view other) {
  const std::optional<double> ours = Seconds(row, engine);
  const std::optional<double> theirs = Seconds(row, other);
  if (!ours || !theirs) return std::nullopt;
  return *theirs / *ours;
}

// Hyperscan gives only the ends of matches, which is less than these jobs ask for.
bool Competes(const Row& row, std::string_view peer) {
  const std::string suite = SuiteOf(row.workload);
  return peer != kHyperscan || row.workload.chunk_bytes > 0 ||
         (suite != "jobs/fields" && suite != "jobs/gaps");
}

// The fastest peer that competes and was timed, or "-".
std::string_view BestPeer(const Row& row) {
  std::string_view best = "-";
  for (const std::string_view peer : kPeers) {
    if (!Competes(row, peer)) continue;
    if (Seconds(row, peer) && Speedup(row, peer, best).value_or(2) > 1) best = peer;
  }
  return best;
}

std::optional<double> OverRe2(const Row& row) { return Speedup(row, kNerode, kRe2); }
std::optional<double> OverBest(const Row& row) { return Speedup(row, kNerode, BestPeer(row)); }
std::optional<double> OverBaseline(const Row& row) { return Speedup(row, kNerode, kBaseline); }
std::optional<double> KeptOnAvx2(const Row& row) { return Speedup(row, kNerodeAvx2, kNerode); }

std::string KindOf(const Row& row) {
  return row.workload.model == Model::kCompile ? "compile" : "search";
}

size_t MemoryOf(const Row& row) {
  return row.outcomes.contains(kNerode) ? row.outcomes.at(kNerode).memory : 0;
}

std::string Cell(const Row& row, std::string_view engine) {
  if (!row.outcomes.contains(engine)) return "-";
  const Outcome& outcome = row.outcomes.at(engine);
  if (!outcome.error.empty()) return "FAILED";
  if (outcome.refused) return "no compile";
  if (!outcome.seconds) return outcome.timed_out ? "too slow" : "right";
  return outcome.timed_out ? absl::StrFormat("> %g s", *outcome.seconds)
                           : FormatTime(outcome.seconds);
}

// Says how many rows the figures leave out or flatter.
void PrintShortfalls(const std::string& label, const std::vector<const Row*>& rows) {
  const auto count = [&](bool Outcome::* flag) {
    return std::ranges::count_if(rows, [&](const Row* row) {
      return row->outcomes.contains(kNerode) && row->outcomes.at(kNerode).*flag;
    });
  };
  if (const auto refused = count(&Outcome::refused)) {
    absl::PrintF("%-46s %3d rows\n", label + ", not compiled by Nerode", refused);
  }
  if (const auto stopped = count(&Outcome::timed_out)) {
    absl::PrintF("%-46s %3d rows, whose ratios are too high\n",
                 label + ", stopped at the time limit", stopped);
  }
}

// Prints the geometric mean and the minimum of `ratio`, over the rows that have one.
void PrintFigure(const std::string& label, const std::vector<const Row*>& rows,
                 std::optional<double> (*ratio)(const Row&)) {
  std::vector<std::pair<double, std::string>> values;
  double log_sum = 0;
  for (const Row* row : rows) {
    if (const std::optional<double> value = ratio(*row)) {
      values.emplace_back(*value, row->workload.name);
      log_sum += std::log(*value);
    }
  }
  if (values.empty()) return;
  const auto [lowest, name] = std::ranges::min(values);
  absl::PrintF("%-46s %3d rows, geometric mean %6.2f, lowest %6.2f (%s)\n", label, values.size(),
               std::exp(log_sum / static_cast<double>(values.size())), lowest, name);
}

bool LacksAPeer(const Row& row) {
  return std::ranges::any_of(kPeers, [&](std::string_view peer) {
    return row.workload.counts.contains(peer) && Competes(row, peer) && !Seconds(row, peer);
  });
}

void PrintSummary(const std::vector<Row>& rows) {
  std::map<std::string, std::vector<const Row*>> groups;
  for (const Row& row : rows) {
    groups[SuiteOf(row.workload) + " " + KindOf(row)].push_back(&row);
  }
  absl::PrintF("\n");
  for (const auto& [label, group] : groups) {
    PrintShortfalls(label, group);
    PrintFigure(label + ", speed over the baseline", group, OverBaseline);
    PrintFigure(label + ", speed over RE2", group, OverRe2);
    const bool partial = std::ranges::any_of(group, [](const Row* r) { return LacksAPeer(*r); });
    PrintFigure(label + (partial ? ", over the best that ran" : ", speed over the best peer"),
                group, OverBest);
    PrintFigure(label + ", speed kept on AVX2", group, KeptOnAvx2);
  }
}

std::string TsvNumber(std::optional<double> value, double scale = 1) {
  return value ? absl::StrFormat("%.3f", *value * scale) : "-";
}

}  // namespace

Comparison::Comparison(std::vector<Contender> contenders, const Timing& timing, bool explain)
    : contenders_(std::move(contenders)), timing_(timing), explain_(explain) {}

bool Comparison::Run(const std::vector<Workload>& workloads) {
  if (workloads.empty()) return true;
  for (const Workload& workload : workloads) {
    name_width_ = std::max(name_width_, static_cast<int>(workload.name.size()));
  }
  // Suites that list none of these get no empty column for them.
  std::erase_if(contenders_, [&](const Contender& contender) {
    const auto enters = [&](const Workload& row) { return row.counts.contains(contender.name); };
    return (IsForRules(contender.name) || contender.name == kRust) &&
           std::ranges::none_of(workloads, enters);
  });
  PrintHeading();
  size_t checked = 0;
  size_t wrong = 0;
  for (const Workload& workload : workloads) {
    const Row& row = rows_.emplace_back(MeasureRow(workload));
    PrintRow(row);
    for (const auto& [engine, outcome] : row.outcomes) {
      checked += !outcome.refused && !outcome.timed_out;
      wrong += !outcome.error.empty();
    }
  }
  PrintSummary(rows_);
  absl::PrintF("%d of %d counts are right.\n", checked - wrong, checked);
  return wrong == 0;
}

Row Comparison::MeasureRow(const Workload& workload) const {
  std::vector<Entry> entries;
  for (const Contender& contender : contenders_) {
    if (workload.counts.contains(contender.name)) entries.push_back({workload, contender});
  }
  std::vector<Outcome> outcomes = Measure(entries, timing_);
  Row row{.workload = workload};
  for (size_t i = 0; i < entries.size(); ++i) {
    row.outcomes[entries[i].contender.name] = std::move(outcomes[i]);
  }
  return row;
}

bool Comparison::HasBaseline() const {
  return std::ranges::count(contenders_, kBaseline, &Contender::name) > 0;
}

void Comparison::PrintHeading() const {
  absl::PrintF("%-*s", name_width_, "row");
  for (const Contender& contender : contenders_) absl::PrintF(" %11s", std::string(contender.name));
  if (HasBaseline()) absl::PrintF(" %9s", "over base");
  absl::PrintF(" %9s %9s %12s\n", "over RE2", "over best", "memory");
}

void Comparison::PrintRow(const Row& row) const {
  absl::PrintF("%-*s", name_width_, row.workload.name);
  for (const Contender& contender : contenders_) {
    absl::PrintF(" %11s", Cell(row, contender.name));
  }
  if (HasBaseline()) absl::PrintF(" %9s", FormatRatio(OverBaseline(row)));
  absl::PrintF(" %9s %9s %12s\n", FormatRatio(OverRe2(row)), FormatRatio(OverBest(row)),
               MemoryOf(row) == 0 ? "-" : FormatBytes(MemoryOf(row)));
  if (explain_ && row.outcomes.contains(kNerode)) {
    const std::string& plan = row.outcomes.at(kNerode).plan;
    for (const auto line : absl::StrSplit(plan, '\n', absl::SkipEmpty())) {
      absl::PrintF("    %s\n", line);
    }
  }
  std::fflush(stdout);
}

void Comparison::WriteTsv(std::ostream& out) const {
  out << "row\tkind\ttext_bytes";
  for (const Contender& contender : contenders_) out << '\t' << contender.name << "_ns";
  out << "\tover_re2\tover_best\tbest_peer\tmemory_bytes\tover_baseline\n";
  for (const Row& row : rows_) {
    out << row.workload.name << '\t' << KindOf(row) << '\t' << row.workload.text->size();
    for (const Contender& contender : contenders_) {
      out << '\t' << TsvNumber(Seconds(row, contender.name), 1e9);
    }
    out << '\t' << TsvNumber(OverRe2(row)) << '\t' << TsvNumber(OverBest(row)) << '\t'
        << BestPeer(row) << '\t' << MemoryOf(row) << '\t' << TsvNumber(OverBaseline(row)) << '\n';
  }
}

}  // namespace nerode::bench
