// Times FindAll and CaptureAll on texts of two sizes.

#include "scaling.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "format.h"
#include "text.h"

namespace nerode::bench {
namespace {

// Both sizes are past a first-level cache and within a large second-level one.
constexpr size_t kShortBytes = size_t{64} << 10;
constexpr size_t kFactor = 10;

// A pattern whose text is `unit` over and over, between two `ends`, with what each unit adds to the
// counts.
struct GrowingText {
  const char* name;
  const char* pattern;
  std::string_view unit;
  size_t matched_bytes;
  size_t groups_set;
  const char* ends = "";
};

constexpr auto kGrowingTexts = std::to_array<GrowingText>({
    {"failed-lookahead", ".*[^A-Z]|[A-Z]", "A", 1, 1},
    {"failed-lookahead-groups", "(.*[^A-Z])|([A-Z])", "A", 1, 2},
    {"recurring-suffix", "([A-Z]).*suffix", "suffix", 0, 0},
    {"recurring-prefix", "prefix(.*)[A-Z]", "prefix", 0, 0},
    {"recurring-inner", "([A-Z][a-z]*)inner([a-z]*[0-9])", "inner", 0, 0},
    {"inner-without-end", "([a-z]+)=(.*)[A-Z]", "key=", 0, 0},
    {"lazy-groups", "(.*?),(.*?),(.*?)[A-Z]", "ab,", 0, 0},
    {"lazy-groups-fallback", "(a.*?)(b.*?)c|(a)", "ab", 1, 2},
    // These exhaust the direct matcher's budget.
    {"nested-loops", "(a+)+[^a]|(a)", "a", 1, 2},
    {"overlapping-choices", "(?:(a)|aa)*[^a]|(a)", "a", 1, 2},
    {"stacked-gaps", "(a.{0,40})(a.{0,40})(a.{0,40})[^ab]|(a)", "ab", 1, 2},
    // These have lookaround or atomic groups.
    {"far-lookahead", "a(?=.*z)", "a", 0, 0},
    {"far-lookbehind", "(?<=z.*)a|a", "a", 1, 1},
    {"atomic-loop", "(?>a+)+b|a", "a", 1, 1},
    {"group-far-ahead", "a(?=(.*)z)", "a", 1, 2, "z"},
    {"group-far-behind", "(?<=(z.*))a", "a", 1, 2, "z"},
    {"even-quotes", R"(,(?=(?:[^"]*"[^"]*")*[^"]*$))", R"("a",)", 1, 1},
});

Workload MakeRow(const GrowingText& family, Model model) {
  const bool spans = model == Model::kCountSpans;
  const size_t units = kShortBytes / family.unit.size();
  return {.name = absl::StrCat("scaling/", family.name, spans ? "/find-all" : "/capture-all"),
          .model = model,
          .patterns = {family.pattern},
          .text = std::make_shared<const std::string>(family.ends + Repeat(family.unit, units) +
                                                      family.ends),
          .counts = {{kNerode, units * (spans ? family.matched_bytes : family.groups_set)}}};
}

Workload Lengthen(Workload row) {
  row.text = std::make_shared<const std::string>(Repeat(*row.text, kFactor));
  row.counts[kNerode] *= kFactor;
  return row;
}

}  // namespace

std::vector<Workload> ScalingRows(const RowFilter& wanted) {
  std::vector<Workload> rows;
  for (const GrowingText& family : kGrowingTexts) {
    rows.push_back(MakeRow(family, Model::kCountSpans));
    rows.push_back(MakeRow(family, Model::kCountCaptures));
  }
  std::erase_if(rows, [&](const Workload& row) { return !wanted(row.name); });
  return rows;
}

bool RunScaling(const std::vector<Workload>& rows, const Contender& nerode, const Timing& timing) {
  if (rows.empty()) return true;
  absl::PrintF("\n%-44s %11s %11s %7s\n", "row", "text", "ten times", "growth");
  bool right = true;
  std::optional<double> steepest;
  for (const Workload& row : rows) {
    const Workload longer = Lengthen(row);
    const std::vector<Outcome> outcomes = Measure({{row, nerode}, {longer, nerode}}, timing);
    std::optional<double> growth;
    if (outcomes[0].seconds && outcomes[1].seconds) {
      growth = *outcomes[1].seconds / *outcomes[0].seconds;
    }
    steepest = std::max(steepest, growth);
    absl::PrintF("%-44s %11s %11s %7s\n", row.name, FormatTime(outcomes[0].seconds),
                 FormatTime(outcomes[1].seconds), FormatRatio(growth));
    std::fflush(stdout);
    right = right && outcomes[0].error.empty() && outcomes[1].error.empty();
  }
  if (steepest) absl::PrintF("Ten times the text costs at most %.2f times the time.\n", *steepest);
  return right;
}

}  // namespace nerode::bench
