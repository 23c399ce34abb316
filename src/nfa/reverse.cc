#include "nfa/reverse.h"

#include <cstdint>

namespace nerode::internal {

ThompsonNfa ReverseNfa(const ThompsonNfa& nfa) {
  ThompsonNfa reversed = {
      .states = {}, .sets = nfa.sets, .looks = nfa.looks, .backward = !nfa.backward};
  // Every state keeps its id, and gains the edges that used to come into it.
  auto& states = reversed.states;
  states.resize(nfa.states.size());
  reversed.start = states.Add({});
  const auto add_edge = [&](NfaStateId from, NfaState edge) {
    if (states[from].kind() != NfaState::Kind::kFail) {
      const NfaStateId earlier_edges = states.Add(states[from]);
      edge = NfaState::Split(states.Add(edge), earlier_edges);
    }
    states[from] = edge;
  };

  add_edge(nfa.start, NfaState::Accept(PatternId{0}));
  for (uint32_t i = 0; i < nfa.states.size(); ++i) {
    const NfaStateId id{i};
    const NfaState& state = nfa.states[id];
    switch (state.kind()) {
      case NfaState::Kind::kFail:
        break;
      case NfaState::Kind::kChars:
        add_edge(state.next(), NfaState::Chars(state.set(), id));
        break;
      case NfaState::Kind::kLook:
        add_edge(state.next(), NfaState::Assert(state.look(), id));
        break;
      case NfaState::Kind::kSplit:
        add_edge(state.other(), NfaState::Epsilon(id));
        [[fallthrough]];
      case NfaState::Kind::kEpsilon:
      case NfaState::Kind::kSave:
      case NfaState::Kind::kTag:
        add_edge(state.next(), NfaState::Epsilon(id));
        break;
      case NfaState::Kind::kAccept:
        add_edge(reversed.start, NfaState::Epsilon(id));
        break;
    }
  }
  return reversed;
}

}  // namespace nerode::internal
