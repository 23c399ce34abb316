// Wires the formulas of many patterns into one circuit whose inputs are their atoms. A query
// touches only the gates above the atoms that were found, however many patterns there are.

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "nerode/inspect.h"
#include "nerode/re2.h"
#include "nerode/re2_filtered.h"
#include "re2/compiled.h"

namespace nerode {

struct [[gnu::visibility("hidden")]] RE2Prefilter::Circuit {
  struct Gate {
    size_t threshold = 1;         // It fires when so many of its inputs have.
    std::vector<size_t> outputs;  // The gates of which it is an input.
    std::vector<int> patterns;    // Those whose whole formula it is.
  };
  using GateOfAtom = std::unordered_map<std::string, size_t>;

  size_t AddGate(size_t threshold) {
    gates.push_back({.threshold = threshold});
    if (threshold == 0) always_fired.push_back(gates.size() - 1);
    return gates.size() - 1;
  }

  void AddPattern(const StringFormula& formula, GateOfAtom& gate_of_atom) {
    using Kind = StringFormula::Node::Kind;
    std::vector<size_t> gate_of_node;
    for (const StringFormula::Node& node : formula.nodes) {
      if (node.kind == Kind::kString) {
        const auto [atom, is_new] = gate_of_atom.try_emplace(node.string, gates.size());
        if (is_new) atom_gates.push_back(AddGate(1));
        gate_of_node.push_back(atom->second);
        continue;
      }
      const size_t gate = AddGate(node.kind == Kind::kAll ? node.children.size() : 1);
      for (const size_t child : node.children) gates[gate_of_node[child]].outputs.push_back(gate);
      gate_of_node.push_back(gate);
    }
    gates[gate_of_node.back()].patterns.push_back(pattern_count++);
  }

  // Returns the patterns whose formulas hold, in no order.
  std::vector<int> Run(const std::vector<int>& found) const {
    std::vector<size_t> fired = always_fired;
    std::unordered_map<size_t, size_t> inputs_fired;
    // The count passes the threshold once, so an atom that is listed twice fires once.
    const auto feed = [&](size_t gate) {
      if (++inputs_fired[gate] == gates[gate].threshold) fired.push_back(gate);
    };
    for (const int atom : found) {
      if (atom >= 0 && std::cmp_less(atom, atom_gates.size())) feed(atom_gates[atom]);
    }
    std::vector<int> passed;
    while (!fired.empty()) {
      const Gate& gate = gates[fired.back()];
      fired.pop_back();
      passed.insert(passed.end(), gate.patterns.begin(), gate.patterns.end());
      std::ranges::for_each(gate.outputs, feed);
    }
    return passed;
  }

  std::vector<Gate> gates;
  std::vector<size_t> atom_gates;  // By the atom's index, and ascending.
  std::vector<size_t> always_fired;
  int pattern_count = 0;
};

RE2Prefilter::RE2Prefilter(const std::vector<const RE2*>& patterns, int min_atom_bytes,
                           std::vector<std::string>& atoms) {
  auto circuit = std::make_shared<Circuit>();
  Circuit::GateOfAtom gate_of_atom;
  const StringFormula never = {{{.kind = StringFormula::Node::Kind::kAny}}};
  for (const RE2* pattern : patterns) {
    const std::optional<Regex>& regex = pattern->compiled_->regex();
    circuit->AddPattern(regex ? RequiredStrings(*regex, std::max(min_atom_bytes, 0)) : never,
                        gate_of_atom);
  }
  const std::vector<size_t>& gates = circuit->atom_gates;
  std::vector<std::string> listed(gates.size());
  for (const auto& [atom, gate] : gate_of_atom) {
    listed[std::ranges::lower_bound(gates, gate) - gates.begin()] = atom;
  }
  atoms = std::move(listed);
  circuit_ = std::move(circuit);
}

std::vector<int> RE2Prefilter::Candidates(const std::vector<int>& found, int count) const {
  std::vector<int> candidates = empty() ? std::vector<int>() : circuit_->Run(found);
  std::erase_if(candidates, [&](int id) { return id >= count; });
  std::ranges::sort(candidates);
  for (int id = empty() ? 0 : circuit_->pattern_count; id < count; ++id) candidates.push_back(id);
  return candidates;
}

}  // namespace nerode
