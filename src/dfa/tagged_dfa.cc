#include "dfa/tagged_dfa.h"

#include <algorithm>
#include <limits>

#include "base/heap_bytes.h"

namespace nerode::internal {

TaggedDfa::TaggedDfa(const ThompsonNfa& nfa, const Alphabet& alphabet, Preference preference,
                     CachePool& pool, unsigned skip_limit)
    : alphabet_(&alphabet),
      stepper_(nfa, preference),
      cache_(alphabet, pool),
      skip_limit_(skip_limit) {}

void TaggedDfa::AddEntry(Entry entry) {
  const Subset subset = {entry.Header(), {}};
  std::optional<DfaStateId> state = cache_.Intern(subset);
  if (!state) {
    Clear();
    state = cache_.Intern(subset);
  }
  if (state) cache_.table().entries[entry.Number()] = {*state, Action()};
}

bool TaggedDfa::Compute(DfaStateId state, ClassId id) {
  cache_.Load(state, from_);
  TaggedTransition transition;
  transition.action =
      Action::Of(stepper_.Step(from_, alphabet_->Representative(id), to_, &lineage_));
  if (to_.IsDead()) {
    transition.action = transition.action.With(Action::kDies);
  } else if (const std::optional<DfaStateId> next = cache_.Intern(to_)) {
    transition.next = *next;
  } else {
    return false;
  }
  Tag(transition);
  if (!StoreLineage(transition)) return false;
  cache_.table().At(state, ColumnOf(id)) = transition;
  if (skip_limit_ != 0 && transition.next == state) AddSkip(state, transition);
  return true;
}

std::optional<DfaStateId> TaggedDfa::ClearAllBut(DfaStateId state) {
  cache_.Load(state, from_);
  Clear();
  return cache_.Intern(from_);
}

size_t TaggedDfa::ThreadCount(DfaStateId state) {
  cache_.Load(state, from_);
  return std::max<size_t>(from_.threads.size(), 1);
}

size_t TaggedDfa::ScratchBytes() const {
  return stepper_.HeapBytes() + table().width * sizeof(TaggedTransition) +
         ReservedBytes(from_.threads, to_.threads, lineage_.threads, lineage_.saves);
}

void TaggedDfa::Clear() {
  cache_.Clear();
  links_.clear();
  saves_.clear();
}

// Moves what it can from `lineage_` into the slots, and decides whether the rest needs logging.
void TaggedDfa::Tag(TaggedTransition& transition) {
  if (lineage_.threads.size() == 1) {
    Lineage::Link& only = lineage_.threads.front();
    for (uint16_t& slot : transition.slots) {
      if (only.save_count == 0) break;
      const uint32_t last = Index(lineage_.SavesOf(only).back());
      if (last > std::numeric_limits<uint16_t>::max()) break;
      slot = static_cast<uint16_t>(last);
      --only.save_count;
    }
  }
  for (uint32_t i = 0; i < lineage_.threads.size(); ++i) {
    if (lineage_.threads[i].parent != i || lineage_.threads[i].save_count != 0) {
      transition.action = transition.action.With(TaggedTransition::kLogs);
    }
  }
}

bool TaggedDfa::StoreLineage(TaggedTransition& transition) {
  if (!transition.action.HasAny(Action::kMatches | TaggedTransition::kLogs)) return true;
  if (!cache_.Reserve(links_, lineage_.threads.size() + 1) ||
      !cache_.Reserve(saves_, lineage_.saves.size())) {
    return false;
  }
  const auto add = [&](const Lineage::Link& link) {
    links_.push_back({PlaceOf(link.parent), link.first_save + static_cast<uint32_t>(saves_.size()),
                      link.save_count});
  };
  transition.lineage = static_cast<LineageId>(links_.size());
  add(lineage_.match);
  std::ranges::for_each(lineage_.threads, add);
  saves_.insert(saves_.end(), lineage_.saves.begin(), lineage_.saves.end());
  return true;
}

// A loop that logs nothing can be skipped, as only its last turn's saves count. The link of its
// match is the same for every class: it depends only on the context, which the next state fixes.
void TaggedDfa::AddSkip(DfaStateId state, const TaggedTransition& loop) {
  if (loop.action.HasAny(TaggedTransition::kLogs)) return;
  cache_.AddSkip(state, loop, skip_limit_, [&](char32_t c) {
    TaggedTransition other;
    other.action = Action::Of(stepper_.Step(from_, c, to_, &lineage_));
    Tag(other);
    return to_ == from_ && other.action == loop.action && other.slots == loop.slots;
  });
}

}  // namespace nerode::internal
