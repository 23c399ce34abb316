// The two ways from an automaton to an expression, and what they share.

#ifndef NERODE_AUTOMATA_PATTERN_DERIVATION_H_
#define NERODE_AUTOMATA_PATTERN_DERIVATION_H_

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "automata/graph.h"
#include "automata/pattern/printer.h"
#include "automata/pattern/simplifier.h"
#include "nerode/automata.h"

namespace nerode::internal {

// One attempt at a pattern.
struct Derivation {
  // The expression for the edges of `bundle`.
  ExprId Label(const Bundle& bundle);
  // `id` as the working shows it.
  std::string Show(ExprId id) const;
  // Fails if expressions of so much weight could not make a pattern within the budget, or if the
  // work so far has passed it.
  absl::Status Check(uint64_t weight) const;

  PatternStyle style;
  Budget budget;
  std::string* steps;
  Simplifier laws = {};
};

// State elimination. Every state of `graph` is useful, but perhaps the start.
absl::StatusOr<ExprId> EliminateStates(const Graph& graph, Derivation& derivation);

// Kleene's recurrence, taking the states in their order.
absl::StatusOr<ExprId> SolveKleene(const Graph& graph, Derivation& derivation);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_PATTERN_DERIVATION_H_
