// The operations that only copy automata and join them with ε-moves: union, concatenation, star
// and reversal.

#include <utility>

#include "automata/access.h"
#include "automata/graph.h"
#include "nerode/automata.h"

namespace nerode {

using internal::GraphBuilder;
using internal::GraphOf;
using internal::kEpsilon;
using internal::MakeNfa;

namespace {

// Copies `nfa`, with an ε-move to `next` in place of acceptance. Returns the copy of its start.
State ImportLeadingTo(const Nfa& nfa, State next, GraphBuilder& builder) {
  const internal::IdVector<State, State> copies = builder.Import(GraphOf(nfa));
  for (const State state : GraphOf(nfa).AcceptingStates()) {
    builder.set_accepting(copies[state], false);
    builder.AddEdge(copies[state], kEpsilon, next);
  }
  return copies[nfa.Start()];
}

}  // namespace

Nfa Union(const Nfa& a, const Nfa& b) {
  GraphBuilder builder;
  const State start = builder.AddState();
  builder.AddEdge(start, kEpsilon, builder.Import(GraphOf(a))[a.Start()]);
  builder.AddEdge(start, kEpsilon, builder.Import(GraphOf(b))[b.Start()]);
  return MakeNfa(std::move(builder).Build(start));
}

Nfa Concatenate(const Nfa& a, const Nfa& b) {
  GraphBuilder builder;
  const auto start_of_b = static_cast<State>(a.StateCount() + internal::Index(b.Start()));
  const State start = ImportLeadingTo(a, start_of_b, builder);
  builder.Import(GraphOf(b));
  return MakeNfa(std::move(builder).Build(start));
}

Nfa Star(const Nfa& nfa) {
  GraphBuilder builder;
  const State start = builder.AddState(/*accepting=*/true);
  builder.AddEdge(start, kEpsilon, ImportLeadingTo(nfa, start, builder));
  return MakeNfa(std::move(builder).Build(start));
}

Nfa Reverse(const Nfa& nfa) {
  GraphBuilder builder;
  builder.Import(GraphOf(nfa).Transposed());
  const internal::StateSet ends = GraphOf(nfa).AcceptingStates();
  const State start = ends.size() == 1 ? ends.front() : builder.AddState();
  for (const State end : ends) {
    builder.set_accepting(end, false);
    if (end != start) builder.AddEdge(start, kEpsilon, end);
  }
  builder.set_accepting(nfa.Start(), true);
  return MakeNfa(std::move(builder).Build(start));
}

}  // namespace nerode
