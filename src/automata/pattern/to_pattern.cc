// Turns an automaton into a pattern, by way of its own states or those of its minimal DFA.

#include <algorithm>
#include <string>
#include <utility>

#include "automata/access.h"
#include "automata/budget.h"
#include "automata/epsilon.h"
#include "automata/pattern/derivation.h"
#include "nerode/automata.h"

namespace nerode {
namespace internal {

ExprId Derivation::Label(const Bundle& bundle) {
  return laws.Union(bundle.epsilon ? ExprPool::Empty() : laws.Nothing(),
                    laws.Chars(bundle.symbols));
}

std::string Derivation::Show(ExprId id) const {
  constexpr size_t kLongestShown = 2000;
  if (id == laws.Nothing()) return "∅";
  if (id == ExprPool::Empty()) return "ε";
  return PrintPattern(laws.pool(), id, {style.syntax, style.encoding, kLongestShown}).value_or("…");
}

absl::Status Derivation::Check(uint64_t weight) const {
  // Weight is only a rough guide to length. The printer holds the pattern to the exact limit.
  if (weight / 2 > std::max(style.max_length, Budget().max_pattern_length)) {
    return PatternTooLong(style.max_length);
  }
  constexpr size_t kEdgesPerNode = 8;  // In memory.
  const Cost cost = {.edges = kEdgesPerNode * laws.pool().size(), .members = laws.child_count()};
  return Fits(cost, budget) ? absl::OkStatus() : OverBudget(cost, budget, "the pattern");
}

namespace {

struct Request {
  Syntax syntax;
  PatternMethod method;
  Budget budget;
};

absl::StatusOr<std::string> Derive(Nfa nfa, const Request& request, std::string* steps) {
  // Named states are the user's own, and the working should speak of them.
  const bool is_named = GraphOf(nfa).has_names();
  const bool is_kleene = request.method == PatternMethod::kKleene;
  if (!is_named) nfa = MakeNfa(ContractEpsilonEdges(GraphOf(nfa)));
  if (!is_named || !is_kleene) nfa = RemoveUselessStates(nfa);
  if (!is_named && steps != nullptr) *steps += ToTable(nfa) + '\n';

  const Graph& graph = GraphOf(nfa);
  const PatternStyle style = {request.syntax, graph.symbols().encoding,
                              request.budget.max_pattern_length};
  Derivation derivation = {style, request.budget, steps};
  const absl::StatusOr<ExprId> root =
      is_kleene ? SolveKleene(graph, derivation) : EliminateStates(graph, derivation);
  if (!root.ok()) return root.status();
  absl::StatusOr<std::string> pattern = PrintPattern(derivation.laws.pool(), *root, style);
  // A command line would take these for a file and for an option.
  if (pattern.ok() && (pattern->starts_with('@') || pattern->starts_with('-'))) {
    pattern->insert(0, 1, '\\');
  }
  return pattern;
}

}  // namespace
}  // namespace internal

using internal::Derive;
using internal::GraphOf;

absl::StatusOr<std::string> ToPattern(const Nfa& nfa, Syntax syntax, PatternMethod method,
                                      const Budget& budget, std::string* steps) {
  const internal::Request request = {syntax, method, budget};
  if (steps != nullptr && !GraphOf(nfa).has_names()) *steps += "From this automaton:\n";
  absl::StatusOr<std::string> direct = Derive(nfa, request, steps);

  // Either can be exponentially shorter than the other. A much larger DFA is not worth finding.
  const Budget little = {.max_states = std::min(budget.max_states, 4 * nfa.StateCount())};
  const absl::StatusOr<Dfa> minimal = Minimize(nfa, MinimizeMethod::kHopcroft, little);
  if (!minimal.ok() || (GraphOf(nfa).is_dfa() && minimal->StateCount() == nfa.StateCount())) {
    return direct;
  }
  std::string more_steps = "The minimal DFA gives a shorter pattern:\n";
  absl::StatusOr<std::string> other = Derive(*minimal, request, steps ? &more_steps : nullptr);
  if (!other.ok() || (direct.ok() && direct->size() <= other->size())) return direct;
  if (steps != nullptr) *steps += more_steps;
  return other;
}

}  // namespace nerode
