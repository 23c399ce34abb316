// Measures the growth of the heap while a set of rules is compiled and used.

#include "rule_memory.h"

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "confined.h"
#include "format.h"
#include "text.h"

namespace nerode::bench {
namespace {

// Returns "BYTES COUNT": the average that a rule holds, and the groups that all of them found.
std::string UseRules(const Workload& row, std::string_view lines, const Contender& engine) {
  Workload rule = row;
  rule.model = Model::kFirstCaptures;
  rule.patterns = {""};
  std::vector<std::unique_ptr<Searcher>> rules;
  rules.reserve(row.patterns.size());
  const size_t before = engine.heap_in_use();
  size_t count = 0;
  for (const std::string& pattern : row.patterns) {
    rule.patterns[0] = pattern;
    SearcherOr searcher = engine.compile(rule);
    if (!searcher.ok()) return std::string(searcher.status().message());
    count += SumOverLines(lines, [&](std::string_view line) { return (*searcher)->Run(line); });
    rules.push_back(*std::move(searcher));
  }
  const size_t growth = std::max(engine.heap_in_use(), before) - before;
  return absl::StrCat(growth / std::max<size_t>(rules.size(), 1), " ", count);
}

bool PrintRuleMemory(const std::string& name, const Workload& row, std::string_view lines,
                     const std::vector<Contender>& engines) {
  ByEngine<size_t> bytes;
  std::optional<size_t> agreed;
  for (const Contender& engine : engines) {
    // In a process of its own, no engine reuses what an earlier row left in a thread's caches.
    const ConfinedRun run = RunConfined([&] { return UseRules(row, lines, engine); });
    size_t count = 0;
    const bool ran = !(std::istringstream(run.outcome) >> bytes[engine.name] >> count).fail();
    if (!ran || count != agreed.value_or(count)) {
      absl::FPrintF(stderr, "FAILED %s on %s: %s\n", name, std::string(engine.name),
                    ran ? "the counts differ" : run.outcome);
      return false;
    }
    agreed = count;
  }
  absl::PrintF("%-44s", name);
  for (const Contender& engine : engines) {
    absl::PrintF(" %11s", bytes[engine.name] == 0 ? "-" : FormatBytes(bytes[engine.name]));
  }
  std::optional<double> ratio;
  if (bytes[kNerode] > 0 && bytes[kRe2] > 0)
    ratio = static_cast<double>(bytes[kRe2]) / static_cast<double>(bytes[kNerode]);
  absl::PrintF(" %11s\n", FormatRatio(ratio));
  return true;
}

}  // namespace

bool RunRuleMemory(const Workload& row, const std::vector<Contender>& contenders) {
  std::vector<Contender> engines = contenders;
  std::erase_if(engines, [](const Contender& engine) {
    return engine.name != kNerode && engine.name != kBaseline && engine.name != kRe2;
  });
  absl::PrintF("\n%-44s", "heap held by the average rule");
  for (const Contender& engine : engines) absl::PrintF(" %11s", std::string(engine.name));
  absl::PrintF(" %11s\n", "RE2/Nerode");
  const bool right =
      PrintRuleMemory("memory/used-rule/100-lines", row, SliceLines(*row.text, 0, 100), engines);
  return PrintRuleMemory("memory/used-rule/all-lines", row, *row.text, engines) && right;
}

}  // namespace nerode::bench
