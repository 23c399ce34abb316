#include "search/rule_caches.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>

#include "base/heap_bytes.h"
#include "base/per_thread.h"
#include "plan/strategy.h"

namespace nerode::internal {

PreparedUnit::PreparedUnit(std::shared_ptr<const CompiledPattern> new_compiled)
    : compiled(std::move(new_compiled)),
      goes_direct(GoesDirectNearHits(*compiled)),
      caches(compiled.get(), &parts) {}

RuleCaches::RuleCaches(const RuleBook& book, CachePool& pool)
    : book_(book),
      pool_(pool),
      units_(book.unit_count()),
      is_disbanded_(book.teams.size()),
      group_names_(OwnCount(book.groups)) {
  if (book.conditions.size() > 0) scratch_.seen_in.resize(book.dictionary.size());
  scratch_.places.resize(book.rule_count());
  scratch_.slots.resize(std::max(kMinSlots, 2 * book.groups->max_count()));
}

PreparedUnit& RuleCaches::Prepare(UnitId id) {
  auto unit = std::make_unique<PreparedUnit>(book_.Compile(id));
  prepared_.push_back(id);
  return *(units_[id] = std::move(unit));
}

// Rules come round in turn, so the one that has waited longest is no worse a bet than any other.
void RuleCaches::Measure(PreparedUnit& unit) {
  const MemoryUsage usage = unit.caches.Memory();
  const size_t other_bytes = usage.scratch + sizeof(PreparedUnit) - sizeof(ThreadCaches) +
                             sizeof(CompiledPattern) + unit.compiled->HeapBytes() +
                             unit.parts.HeapBytes();
  pool_.GiveBack(state_bytes_);
  state_bytes_ += usage.cache - std::exchange(unit.state_bytes, usage.cache);
  other_bytes_ += other_bytes - std::exchange(unit.other_bytes, other_bytes);
  pool_.Take(state_bytes_);
  unit.evidence = unit.caches.evidence_id();
  const auto is_over = [&] {
    const size_t room = pool_.AllowanceOf(state_bytes_);
    return state_bytes_ > room ||
           (state_bytes_ + other_bytes_ > std::max(room, book_.tuning->least_rule_bytes) &&
            prepared_.size() > 1);
  };
  while (is_over()) {
    Note(RuleEvent::kEviction);
    Drop(random_() % prepared_.size());
  }
}

void RuleCaches::Drop(size_t place) {
  const std::unique_ptr<PreparedUnit> unit = std::move(units_[prepared_[place]]);
  pool_.GiveBack(unit->state_bytes);
  state_bytes_ -= unit->state_bytes;
  other_bytes_ -= unit->other_bytes;
  prepared_[place] = prepared_.back();
  prepared_.pop_back();
}

void RuleCaches::Disband(TeamId team) {
  Note(RuleEvent::kDisband);
  is_disbanded_[Index(team)] = true;
  const auto found = std::ranges::find(prepared_, book_.UnitOf(team));
  if (found != prepared_.end()) Drop(static_cast<size_t>(found - prepared_.begin()));
}

MemoryUsage RuleCaches::Memory() const {
  return {.cache = state_bytes_,
          .scratch = sizeof(*this) + other_bytes_ + scratch_.progress.HeapBytes() +
                     scratch_.retired.HeapBytes() +
                     ReservedBytes(units_, prepared_, scratch_.hits, scratch_.candidates,
                                   scratch_.seen_in, scratch_.places, scratch_.slots)};
}

}  // namespace nerode::internal
