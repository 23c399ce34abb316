// Splits a word as in the proof of the pumping lemma.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "base/hash_map.h"
#include "nerode/automata.h"

namespace nerode {

std::optional<PumpingSplit> Pump(const Dfa& dfa, std::string_view word) {
  if (!dfa.Accepts(word)) return std::nullopt;
  internal::HashMap<State, size_t> first_visits;
  size_t offset = 0;
  for (const TraceStep& step : dfa.Trace(word)) {
    offset += step.symbol.size();
    const size_t first = first_visits.try_emplace(step.states.front(), offset).first->second;
    if (first == offset) continue;
    return PumpingSplit{.u = std::string(word.substr(0, first)),
                        .v = std::string(word.substr(first, offset - first)),
                        .w = std::string(word.substr(offset))};
  }
  return std::nullopt;
}

}  // namespace nerode
