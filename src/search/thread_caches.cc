#include "search/thread_caches.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <tuple>

#include "base/lasting.h"
#include "search/rule_caches.h"
#include "search/rule_race.h"

namespace nerode::internal {
namespace {

size_t MaxInputSize(const CompiledPattern& compiled) {
  const Facts& facts = compiled.facts;
  const bool spans_text = facts.begins_text && facts.ends_text && facts.max_bytes != kUnbounded;
  const bool is_allowed =
      compiled.options.engine != Engine::kNfa && compiled.options.optimizations.short_texts;
  return spans_text && is_allowed ? std::max(facts.min_bytes, facts.max_bytes) : kNowhere / 2;
}

}  // namespace

ThreadCaches::ThreadCaches(const CompiledPattern* compiled, PublishedParts* shared)
    : min_size_(compiled->facts.min_bytes),
      size_range_(MaxInputSize(*compiled) - min_size_),
      short_text_(compiled->tuning->short_text),
      scratch_(&ThreadWide<ThreadScratch>().GetOrMake()),
      resources_(*compiled, *shared) {
  TakeNewEvidence();
}

ThreadCaches::~ThreadCaches() = default;

RuleCaches& ThreadCaches::MakeRules() {
  rules_ = std::make_unique<RuleCaches>(resources_.shared().Get<RuleBook>(compiled()),
                                        resources_.pool());
  return *rules_;
}

RuleRace& ThreadCaches::race() {
  if (race_ == nullptr) race_ = std::make_unique<RuleRace>(compiled(), rules());
  return *race_;
}

void ThreadCaches::Review(std::span<const uint8_t> text) {
  const unsigned skip_limit = resources_.skip_limit();
  if (planner_.Review(resources_, text)) TakeNewEvidence();
  // The caches start again: to gain skips, or to share out the memory by what each needs now.
  const bool is_unfair = resources_.pool().TakeComplaint();
  if (is_unfair) resources_.tally().Note(Event::kCachesReleased);
  if (is_unfair || resources_.skip_limit() != skip_limit) {
    resources_.DropLazyForward();
    caches_ = {};
  }
}

MemoryUsage ThreadCaches::Memory() const {
  MemoryUsage usage = {.cache = resources_.pool().used_bytes(),
                       .scratch = sizeof(*this) + planner_.HeapBytes()};
  const auto add = [&](const auto* cache) {
    if (cache != nullptr) usage.scratch += sizeof(*cache) + cache->ScratchBytes();
  };
  if (rules_ != nullptr) usage.scratch += rules_->Memory().scratch;
  add(race_.get());
  add(resources_.lazy_forward_if_any());
  std::apply([&](const auto&... each) { (add(each.cache.get()), ...); }, caches_);
  return usage;
}

void ThreadCaches::NoteLoss(EngineId engine) {
  ++stage_tally_.give_ups[Index(engine)];
  if (planner_.NoteLoss(resources_)) TakeNewEvidence();
}

const Route& ThreadCaches::MakeRoute(Operation operation, InputShape shape) {
  const Strategy strategy = MakeStrategy(compiled(), evidence(), operation, shape);
  return routes_[Index(operation)][Index(shape)] = {strategy, SeekerFor(strategy)};
}

void ThreadCaches::TakeNewEvidence() {
  // A screen comes before a search has any state, so it is no part of the id.
  const auto [filters, has_table, passes_screen, is_costly, is_demoted] = evidence();
  uint64_t id = filters != nullptr ? filters->serial : 0;
  for (const bool flag : {has_table, is_costly, is_demoted}) id = 2 * id + (flag ? 1 : 0);
  evidence_id_ = EvidenceId{id};
  for (auto& row : routes_) {
    for (Route& route : row) route.seek_first = nullptr;
  }
}

}  // namespace nerode::internal
