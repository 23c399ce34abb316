#include "dfa/minimized.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/hash_map.h"
#include "dfa/chains.h"
#include "dfa/hopcroft.h"

namespace nerode::internal {
namespace {

class Minimizer {
 public:
  Minimizer(LazyDfa& lazy, const Alphabet& alphabet)
      : lazy_(lazy), alphabet_(alphabet), table_(lazy.table()) {
    for (uint32_t i = 0; i < alphabet.size(); ++i) {
      const Context behind = alphabet.ContextOfClass(ClassId{i});
      if (std::ranges::count(entries_, behind, &Entry::behind) != 0) continue;
      for (const bool anchored : {false, true}) {
        for (const bool after_match : {false, true}) {
          entries_.push_back({behind, anchored, after_match});
        }
      }
    }
    for (uint32_t i = 0; i < alphabet.size(); ++i) columns_.push_back(ColumnOf(ClassId{i}));
    columns_.push_back(Column::kStopStarting);
  }

  bool Explore(size_t max_states) {
    const size_t epoch = lazy_.epoch();
    for (const Entry entry : entries_) NumberOf(lazy_.Enter(entry));
    for (uint32_t from = 0; from < states_.size(); ++from) {
      for (const Column column : columns_) {
        if (lazy_.epoch() != epoch || states_.size() > max_states) return false;
        DfaStateId state = states_[from];
        const Transition step = lazy_.Follow(state, column);
        if (step.action.HasAny(Action::kDies)) continue;
        edges_.push_back({from, Index(column), NumberOf(step.next)});
      }
    }
    return lazy_.epoch() == epoch && states_.size() <= max_states;
  }

  DfaTable<Transition> Merge() {
    const std::vector<uint32_t> blocks = RefineHopcroft(ColourByActions(), edges_);
    DfaTable<Transition> merged;
    merged.width = table_.width;
    merged.cells.resize((size_t{std::ranges::max(blocks)} + 1) * merged.width);
    const auto merged_id = [&](DfaStateId state) {
      return static_cast<DfaStateId>(size_t{blocks[NumberOf(state)]} * merged.width *
                                     sizeof(Transition));
    };
    for (const Entry entry : entries_) {
      merged.entries[entry.Number()] = {merged_id(table_.entries[entry.Number()].next), Action()};
    }
    for (const DfaStateId state : states_) {
      for (const Column column : columns_) {
        const auto [next, action] = table_.At(state, column);
        merged.At(merged_id(state), column) = {
            merged_id(action.HasAny(Action::kDies) ? FreshStateAfter(column) : next),
            action.Without(Action::kLoops)};
      }
    }
    for (const DfaStateId state : states_) CopySkip(state, merged, merged_id(state));
    AddChainSkips(merged, alphabet_, lazy_.skip_limit(), lazy_.tuning());
    return merged;
  }

 private:
  uint32_t NumberOf(DfaStateId state) {
    const auto [place, is_new] = numbers_.try_emplace(state, states_.size());
    if (is_new) states_.push_back(state);
    return place->second;
  }

  // A search stops where it dies, but a lane begins again.
  DfaStateId FreshStateAfter(Column column) const {
    const ClassId id{Index(column) - Index(Column::kFirstClass)};
    return table_.entries[Entry{alphabet_.ContextOfClass(id), false, false}.Number()].next;
  }

  std::vector<uint32_t> ColourByActions() const {
    HashMap<std::vector<uint32_t>, uint32_t> palette;
    std::vector<uint32_t> colours;
    std::vector<uint32_t> actions;
    for (const DfaStateId state : states_) {
      actions.clear();
      for (const Column column : columns_) {
        actions.push_back(table_.At(state, column).action.Without(Action::kLoops).bits());
      }
      colours.push_back(palette.try_emplace(actions, palette.size()).first->second);
    }
    return colours;
  }

  // A shared table cannot learn. It takes over what the state has chosen, or is about to; a state
  // that has not been tried skips if its set is wide enough to promise long runs.
  void CopySkip(DfaStateId state, DfaTable<Transition>& merged, DfaStateId merged_state) const {
    Transition& index = merged.At(merged_state, Column::kSkip);
    if (!index.action.HasAny(Action::kUnknown)) return;
    if (table_.At(state, Column::kSkip).action.HasAny(Action::kUnknown)) return;
    const Skip& skip = table_.SkipOf(state);
    if (skip.run_count > 0) lazy_.JudgeSkip(state);
    if (!skip.is_judged && skip.bytes.size() < lazy_.tuning().wide_skip) return;
    index = {static_cast<DfaStateId>(merged.skips.size()), Action()};
    merged.skips.push_back(skip);
    for (const Column column : columns_) {
      merged.At(merged_state, column).action = table_.At(state, column).action;
    }
  }

  LazyDfa& lazy_;
  const Alphabet& alphabet_;
  const DfaTable<Transition>& table_;
  std::vector<Entry> entries_;
  std::vector<Column> columns_;
  std::vector<DfaStateId> states_;
  HashMap<DfaStateId, uint32_t> numbers_;  // Indices into `states_`.
  std::vector<LabelledEdge> edges_;
};

}  // namespace

std::optional<DfaTable<Transition>> CompleteAndMinimize(LazyDfa& lazy, const Alphabet& alphabet,
                                                        size_t max_states) {
  Minimizer minimizer(lazy, alphabet);
  if (!minimizer.Explore(max_states)) return std::nullopt;
  return minimizer.Merge();
}

}  // namespace nerode::internal
