#include "engine/split_dfa.h"

#include <cstddef>

#include "base/heap_bytes.h"
#include "engine/forward_scan.h"
#include "engine/listing_scan.h"
#include "nfa/class_reader.h"

namespace nerode::internal {

SplitDfa::Tails::Tails(Resources& resources, const SplitPatterns& split)
    : split_(split),
      dfa_(split.tails, resources.compiled().alphabet, Preference::kNone, resources.pool()),
      contexts_(split.tails.looks.empty() ? 1 : kContextCount),
      entries_(split.tail_starts.size() * contexts_) {}

inline DfaStateId SplitDfa::Tails::Enter(TailId tail, Context behind) {
  KnownEntry& entry = entries_[Index(tail) * contexts_ + Index(behind)];
  if (entry.epoch != dfa_.epoch()) [[unlikely]] {
    start_.header.behind = behind;
    start_.threads.assign(1, Thread(split_.tail_starts[tail]));
    entry.state = dfa_.Enter(start_);
    entry.epoch = dfa_.epoch();
  }
  return entry.state;
}

size_t SplitDfa::Tails::ScratchBytes() const {
  return dfa_.ScratchBytes() + ReservedBytes(entries_, start_.threads);
}

SplitDfa::Cache::Cache(Resources& resources)
    : split(resources.shared().Get<SplitPatterns>(resources.compiled())),
      prefixes(split.prefixes, resources.compiled().alphabet, Preference::kNone, resources.pool()),
      tails(resources, split) {
  prefixes.EnableLists();
}

// Prefixes come in no order, so the budget is that of the whole window, and all of it is given up.
Outcome SplitDfa::FindPatterns(Window window, PatternSet& found, WorkBudget& budget) const {
  Resources& resources = parts_.resources;
  const SplitPatterns& split = parts_.cache.split;
  if (split.empty()) return Outcome::GaveUpAt(window.first);
  Tails& tails = parts_.cache.tails;
  const ClassReader reader(resources.compiled().alphabet, parts_.task.text);
  const auto tail_matches = [&](TailId tail, size_t at) {
    const Context behind = split.tails.looks.empty() ? Context::kOther : reader.ContextBefore(at);
    const DfaRef dfa = {&tails.dfa().table(), &tails.dfa()};
    ForwardScan<OnMatch::kHalt> scan(resources, dfa, reader, tails.Enter(tail, behind), at);
    RawMatch any;
    Findings findings = {.matches = {&any, &any + 1}};
    const bool matched = scan.RunAnchored(parts_.task.end, findings).matched();
    budget.Charge(window.first, costs::kLookup + scan.at() - at);
    return matched;
  };
  const auto check = [&](size_t at, PatternId id) {
    if (found.Has(id)) return true;
    if (budget.IsSpent(window.last)) return false;
    if (split.tail_of[id] == kNoTail || tail_matches(split.tail_of[id], at)) found.Add(id);
    return !found.is_complete();
  };
  ListingScan(resources, parts_.cache.prefixes, parts_.task, check).Run(window);
  if (found.is_complete()) return Outcome::NoMatchUpTo(parts_.task.end);
  return budget.IsSpent(window.last) ? Outcome::GaveUpAt(window.first)
                                     : Outcome::NoMatchUpTo(window.last);
}

}  // namespace nerode::internal
