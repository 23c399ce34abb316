// The engine for a pattern that is one class, such as `[,;]`, or a run of one, such as `\s+`,
// `\d{4}` or `\b\w{3,}\b`. Its matches can be read off a mask of the text, however crowded they
// are.

#ifndef NERODE_ENGINE_CLASS_FINDER_H_
#define NERODE_ENGINE_CLASS_FINDER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "engine/contract.h"
#include "scan/edge_scan.h"

namespace nerode::internal {

// It goes by bytes, and gives up at a wider character if the class has any.
class ClassFinder {
 public:
  struct Shape {
    ExprId chars;
    uint32_t min = 1;
    uint32_t max = 1;  // May be kUnbounded.
    bool is_whole_word = false;
  };

  struct Cache {
    explicit Cache(Resources& resources);
    static size_t ScratchBytes() { return 0; }

    EdgeRule rule;
    size_t max;  // The length of a match, or kNowhere.
    bool is_whole_word;
    EdgeKernel kernel;
    RunEndKernel run_end;
  };

  using Parts = EngineParts<Cache>;
  static constexpr std::string_view kName = "mask of one class";
  static constexpr GoalSet kGoals = {Goal::kEnd, Goal::kEnds};
  static constexpr GoalSet kFilteredGoals = {};

  // Nothing unless it can run the pattern. Groups around the whole are no obstacle.
  static std::optional<Shape> ShapeOf(const CompiledPattern& compiled);

  explicit ClassFinder(const Parts& parts) : cache_(parts.cache), task_(parts.task) {}

  template <Goal kGoal>
  Outcome Run(Window window, Findings& findings, WorkBudget& budget) const {
    return Find(window, kGoal == Goal::kEnd ? 1 : findings.matches.room(), findings, budget);
  }

 private:
  // What the kernel has found.
  struct Listing {
    size_t from;
    std::span<const uint32_t> offsets;
    size_t scanned_to;
  };

  Outcome Find(Window window, size_t room, Findings& findings, WorkBudget& budget) const;
  size_t AddRuns(const Listing& edges, size_t last, MatchSink& sink, WorkBudget& budget) const;
  size_t AddOpenRun(size_t begin, size_t scanned_to, size_t last, MatchSink& sink,
                    WorkBudget& budget) const;
  void AddPieces(size_t begin, size_t end, size_t last, MatchSink& sink) const;
  size_t BeginningOfRun(size_t floor, size_t end) const;
  bool HasMemberAt(size_t at) const;

  const Cache& cache_;
  const Task& task_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_CLASS_FINDER_H_
