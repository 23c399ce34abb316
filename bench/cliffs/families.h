// Draws seeded patterns from the families on which an engine is likely to be very slow.

#ifndef NERODE_BENCH_CLIFFS_FAMILIES_H_
#define NERODE_BENCH_CLIFFS_FAMILIES_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "corpus.h"
#include "workload.h"

namespace nerode::bench {

inline constexpr auto kFamilies = std::to_array<std::string_view>(
    {"gaps", "counts", "tails", "alternations", "groups", "lazy", "anchors"});

inline std::string_view FamilyOf(size_t pattern) { return kFamilies[pattern % kFamilies.size()]; }

struct CliffRow {
  Workload workload;  // Named "FAMILY/PATTERN/TEXT". It has neither a text nor counts.
  const CorpusText* text = nullptr;
};

class PatternDrawer {
 public:
  // The corpus must outlive the drawer and its rows.
  explicit PatternDrawer(const std::vector<CorpusText>& corpus);

  // Returns the rows of one pattern: on the text that its words come from, and on two others. They
  // depend only on the corpus and the arguments. No pattern matches the empty string, and each
  // means the same to every engine.
  std::vector<CliffRow> Draw(uint32_t seed, size_t pattern) const;

 private:
  const std::vector<CorpusText>& corpus_;
  std::vector<std::vector<std::string_view>> letter_runs_;  // Of each text.
};

}  // namespace nerode::bench

#endif  // NERODE_BENCH_CLIFFS_FAMILIES_H_
