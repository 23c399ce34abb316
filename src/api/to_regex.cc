// Hands an automaton to the matcher, as an expression of one node.

#include <string>
#include <utility>

#include "api/regex_access.h"
#include "automata/access.h"
#include "automata/epsilon.h"
#include "automata/graph.h"
#include "nerode/automata.h"
#include "search/shared_pattern.h"
#include "syntax/expr.h"
#include "syntax/parse.h"

namespace nerode {
namespace internal {
namespace {

// `graph` has no ε-edge.
ExprId Embed(const Graph& graph, ExprPool& pool) {
  // The start changes places with state 0.
  const auto swapped = [&](State state) {
    if (state == graph.start()) return State{0};
    return state == State{0} ? graph.start() : state;
  };
  ExprAutomaton automaton;
  for (const State state : graph.states()) {
    automaton.accepting.push_back(graph.accepting(swapped(state)));
    for (const Bundle& bundle : BundlesFrom(graph, swapped(state))) {
      automaton.edges.push_back(
          {Index(state), pool.Chars(bundle.symbols), Index(swapped(bundle.to))});
    }
  }
  return pool.Automaton(std::move(automaton));
}

absl::StatusOr<Regex> Compile(const Nfa& nfa, Options options) {
  const Nfa contracted = RemoveUselessStates(MakeNfa(ContractEpsilonEdges(GraphOf(nfa))));
  const absl::StatusOr<Nfa> plain =
      RemoveEpsilonMoves(contracted, {.max_states = options.max_nfa_states});
  ExprPool pool;
  const ParsedPattern parsed = {
      .root = plain.ok() ? Embed(GraphOf(RemoveUselessStates(*plain)), pool) : ExprId{},
      .needs_longest = true};
  if (!plain.ok() || pool[parsed.root].weight > options.max_nfa_states) {
    return absl::ResourceExhaustedError("the automaton is too large (max_nfa_states is " +
                                        std::to_string(options.max_nfa_states) + ")");
  }
  options.encoding = GraphOf(nfa).symbols().encoding;
  options.match_kind = MatchKind::kLeftmostLongest;
  return RegexAccess::Wrap(SharedPattern::Make(std::move(pool), {&parsed, 1}, options));
}

}  // namespace
}  // namespace internal

absl::StatusOr<Regex> ToRegex(const Nfa& nfa, const Options& options) {
  return internal::Compile(nfa, options);
}

}  // namespace nerode
