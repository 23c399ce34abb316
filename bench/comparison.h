// The table of Nerode beside its peers, and the figures that sum it up.

#ifndef NERODE_BENCH_COMPARISON_H_
#define NERODE_BENCH_COMPARISON_H_

#include <ostream>
#include <vector>

#include "engines/engines.h"
#include "measure.h"
#include "workload.h"

namespace nerode::bench {

class Comparison {
 public:
  Comparison(std::vector<Contender> contenders, const Timing& timing, bool explain);

  // Measures each row and prints it at once, then the geometric means and minima of each suite.
  // Returns whether every count was right.
  bool Run(const std::vector<Workload>& workloads);

  // Writes a line of column names, then a line for each row that has run.
  void WriteTsv(std::ostream& out) const;

  struct Row {
    Workload workload;
    ByEngine<Outcome> outcomes;
  };

 private:
  Row MeasureRow(const Workload& workload) const;
  bool HasBaseline() const;
  void PrintHeading() const;
  void PrintRow(const Row& row) const;

  std::vector<Contender> contenders_;
  Timing timing_;
  bool explain_;
  int name_width_ = 0;
  std::vector<Row> rows_;
};

}  // namespace nerode::bench

#endif  // NERODE_BENCH_COMPARISON_H_
