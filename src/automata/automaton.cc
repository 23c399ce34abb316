// Inspects and runs automata.

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/access.h"
#include "automata/classes.h"
#include "automata/epsilon.h"
#include "automata/graph.h"
#include "nerode/automata_values.h"
#include "unicode/utf8.h"

namespace nerode {

using internal::AutomatonAccess;
using internal::EpsilonCloser;
using internal::GraphOf;
using internal::InClassForm;
using internal::Index;
using internal::kNoState;
using internal::Text;
using internal::ToSymbolSet;

Dfa internal::AsDfa(const Nfa& nfa) {
  if (GraphOf(nfa).is_dfa()) return AutomatonAccess::Make<Dfa>(AutomatonAccess::Share(nfa));
  return internal::MakeDfa(InClassForm(GraphOf(nfa)));
}

bool Automaton::Accepts(std::string_view word) const {
  const Text text(word, graph_->symbols().encoding);
  if (graph_->is_dfa()) {
    State state = graph_->start();
    for (size_t at = 0; at < text.size() && state != kNoState; at += text.After(at).length) {
      state = graph_->Next(state, text.After(at).value);
    }
    return state != kNoState && graph_->accepting(state);
  }
  EpsilonCloser closer(*graph_);
  internal::StateSet states = closer.Close({graph_->start()});
  for (size_t at = 0; at < text.size() && !states.empty(); at += text.After(at).length) {
    states = closer.After(states, text.After(at).value);
  }
  return graph_->AnyAccepting(states);
}

std::vector<TraceStep> Automaton::Trace(std::string_view word) const {
  const Text text(word, graph_->symbols().encoding);
  EpsilonCloser closer(*graph_);
  std::vector<TraceStep> trace = {{.states = closer.Close({graph_->start()})}};
  for (size_t at = 0; at < text.size() && !trace.back().states.empty();) {
    const auto [symbol, length] = text.After(at);
    trace.push_back(
        {std::string(word.substr(at, length)), closer.After(trace.back().states, symbol)});
    at += length;
  }
  return trace;
}

size_t Automaton::StateCount() const { return graph_->size(); }

State Automaton::Start() const { return graph_->start(); }

bool Automaton::IsAccepting(State state) const { return graph_->accepting(state); }

std::string Automaton::Name(State state) const { return graph_->Name(state); }

std::vector<Transition> Automaton::TransitionsFrom(State state) const {
  std::vector<Transition> transitions;
  for (const internal::Bundle& bundle : internal::BundlesFrom(*graph_, state)) {
    if (!bundle.symbols.empty()) transitions.push_back({ToSymbolSet(bundle.symbols), bundle.to});
    if (bundle.epsilon) transitions.push_back({std::nullopt, bundle.to});
  }
  return transitions;
}

std::vector<State> Automaton::EpsilonClosure(State state) const {
  return EpsilonCloser(*graph_).Close({state});
}

SymbolSet Automaton::Alphabet() const { return ToSymbolSet(graph_->symbols().alphabet); }

bool Automaton::HasEpsilonMoves() const { return graph_->HasEpsilonEdges(); }

bool Automaton::IsDeterministic() const {
  if (graph_->is_dfa()) return true;
  if (HasEpsilonMoves()) return false;
  const internal::Graph graph = InClassForm(*graph_);
  return std::ranges::all_of(graph.states(), [&](State state) {
    const auto row = graph.edges(state);
    return std::ranges::adjacent_find(row, {}, &internal::Edge::label) == row.end();
  });
}

std::optional<State> Dfa::Next(State state, char32_t symbol) const {
  const State next = GraphOf(*this).Next(state, symbol);
  return next == kNoState ? std::nullopt : std::optional(next);
}

State AutomatonBuilder::AddState(std::string name) {
  names_.push_back(std::move(name));
  return static_cast<State>(names_.size() - 1);
}

void AutomatonBuilder::AddTransition(State from, SymbolSet symbols, State to) {
  if (!symbols.empty()) transitions_.emplace_back(from, Transition{std::move(symbols), to});
}

void AutomatonBuilder::AddEpsilonMove(State from, State to) {
  transitions_.emplace_back(from, Transition{std::nullopt, to});
}

absl::StatusOr<Nfa> AutomatonBuilder::BuildNfa() const {
  const State start = start_.empty() ? State{0} : start_.front();
  State last = start;
  for (const State state : accepting_) last = std::max(last, state);
  for (const auto& [from, transition] : transitions_) last = std::max({last, from, transition.to});
  if (Index(last) >= names_.size()) {
    return absl::InvalidArgumentError("state " + std::to_string(Index(last)) + " was never added");
  }
  internal::GraphBuilder builder;
  for (const std::string& name : names_) builder.AddState(/*accepting=*/false, name);
  for (const State state : accepting_) builder.set_accepting(state, true);
  for (const auto& [from, transition] : transitions_) {
    const auto& [symbols, to] = transition;
    builder.AddEdge(
        from, symbols ? builder.Label(internal::ToCharSet(*symbols)) : internal::kEpsilon, to);
  }
  return internal::MakeNfa(std::move(builder).Build(start));
}

absl::StatusOr<Dfa> AutomatonBuilder::BuildDfa() const {
  const absl::StatusOr<Nfa> nfa = BuildNfa();
  if (!nfa.ok()) return nfa.status();
  if (nfa->IsDeterministic()) return internal::AsDfa(*nfa);
  return absl::InvalidArgumentError("a DFA has no ε-move, and at most one move a state and symbol");
}

}  // namespace nerode
