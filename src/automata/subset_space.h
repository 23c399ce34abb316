// The sets of states of a graph, and the moves between them, by the matcher's subset step.
// Determinization visits them all; a decision visits only those that it needs.

#ifndef NERODE_AUTOMATA_SUBSET_SPACE_H_
#define NERODE_AUTOMATA_SUBSET_SPACE_H_

#include <cstdint>
#include <span>
#include <vector>

#include "automata/classes.h"
#include "automata/epsilon.h"
#include "automata/graph.h"
#include "base/id.h"
#include "dfa/subset.h"
#include "nfa/nfa.h"

namespace nerode::internal {

enum class SubsetStyle : uint8_t {
  kTextbook,  // Two sets are the same only if their ε-closures are.
  kLean,      // States that neither accept nor read a symbol are left out, so more sets coincide.
};

// Its sets are ascending. Their ε-closures in the graph are the sets that they stand for.
class SubsetSpace {
 public:
  SubsetSpace(Graph graph, SubsetStyle style);
  SubsetSpace(const SubsetSpace&) = delete;
  SubsetSpace& operator=(const SubsetSpace&) = delete;

  // The labels are the classes.
  const Symbols& symbols() const { return classes_.symbols; }

  // The set that `state` begins in.
  StateSet From(State state) { return Close({state}); }
  bool Accepts(std::span<const State> set) const { return graph_.AnyAccepting(set); }

  // Returns the classes that a state of `set` can read, ascending. They last until the next call.
  std::span<const LabelId> ClassesFrom(std::span<const State> set);

  // Sets `to` to what `from` becomes on reading a symbol of the class `id`.
  void Step(std::span<const State> from, LabelId id, StateSet& to);

 private:
  StateSet Close(StateSet set);

  const Graph graph_;
  const SymbolClasses classes_;
  const SubsetStyle style_;
  const ThompsonNfa moves_;  // The edges that read symbols, in the form that the stepper takes.
  SubsetStepper stepper_;
  EpsilonCloser closer_;
  IdVector<State, uint8_t> is_idle_;        // Neither accepts nor reads a symbol.
  IdVector<State, uint8_t> needs_closing_;  // Is idle, or has an ε-edge.
  bool any_needs_closing_ = false;          // Of the states that a symbol leads to.
  Subset from_;
  Subset to_;
  IdVector<LabelId, uint8_t> label_is_live_;
  IdVector<LabelId, uint8_t> class_is_live_;
  std::vector<LabelId> live_labels_;
  std::vector<LabelId> live_classes_;
};

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_SUBSET_SPACE_H_
