// Runs the cliff finder's rows on Nerode and its peers, and reports where Nerode is furthest
// behind.

#ifndef NERODE_BENCH_CLIFFS_SURVEY_H_
#define NERODE_BENCH_CLIFFS_SURVEY_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cliffs/families.h"
#include "cliffs/sprint.h"
#include "engines/engines.h"

namespace nerode::bench {

inline constexpr std::string_view kNerodeNfa = "nerode/nfa";  // With Engine::kNfa.

struct Finding {
  CliffRow row;
  ByEngine<Sprint> sprints;

  // Nerode's speed over the engine's, if both have one.
  std::optional<double> Over(std::string_view engine) const;
  // The same for the fastest of RE2, PCRE2's JIT and Rust's regex.
  std::optional<double> OverBest() const;
  // What is wrong with Nerode's answers, or nothing.
  std::string Fault() const;
};

class Survey {
 public:
  // `seconds` is the length of each half of a sprint.
  Survey(std::vector<Contender> engines, double seconds);

  // Measures the row, and again at greater length if it misses a goal. Prints a fault at once.
  void Add(const CliffRow& row);

  // Prints the `count` rows furthest behind the best peer, as many of those slower than the NFA,
  // and the figures. Returns whether no row had a fault.
  bool Report(size_t count) const;

 private:
  Finding Measure(const CliffRow& row, double seconds) const;
  void PrintRows(const char* title, const std::vector<const Finding*>& rows, size_t count) const;

  std::vector<Contender> engines_;
  double seconds_;
  std::vector<Finding> findings_;
};

}  // namespace nerode::bench

#endif  // NERODE_BENCH_CLIFFS_SURVEY_H_
