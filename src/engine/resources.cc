#include "engine/resources.h"

#include <memory>

#include "nfa/class_reader.h"
#include "nfa/thompson.h"

namespace nerode::internal {
namespace {

struct GroupNfa : ThompsonNfa {
  explicit GroupNfa(const CompiledPattern& compiled)
      : ThompsonNfa(BuildThompsonNfa(compiled.pool, compiled.roots, /*share_prefixes=*/true)) {}
};

struct PeekingNfa : ThompsonNfa {
  explicit PeekingNfa(const CompiledPattern& compiled)
      : ThompsonNfa(BuildNfaWithoutGroups(compiled.pool, compiled.roots)) {}
};

}  // namespace

unsigned SkipLimit(const CompiledPattern& compiled) {
  if (!compiled.options.optimizations.state_skipping) return 0;
  return SingleByteLimit(IsUtf8(compiled.text_encoding));
}

size_t DfaPatience(const CompiledPattern& compiled) {
  const Facts& facts = compiled.facts;
  const Tuning& tuning = *compiled.tuning;
  const bool has_way_out = facts.gap >= tuning.small_gap && facts.gap != kUnbounded &&
                           facts.steps != kUnbounded && facts.choices <= tuning.costly_gap_choices;
  return tuning.dfa_patience / (has_way_out ? tuning.gap_impatience : 1);
}

const ThompsonNfa& Resources::NfaWithGroups() {
  return compiled_->nfa_has_groups ? compiled_->nfa : shared_->Get<GroupNfa>(*compiled_);
}

Resources::Resources(const CompiledPattern& compiled, PublishedParts& shared)
    : compiled_(&compiled),
      minimized_(shared.Find<MinimizedTable>()),
      shared_(&shared),
      run_end_(ChooseRunEndKernel(compiled.vector_target)),
      pool_(compiled.options.max_cache_bytes, *compiled.tuning) {}

LazyDfa& Resources::MakeLazyForward() {
  const ThompsonNfa& nfa =
      compiled_->only_peeks ? shared_->Get<PeekingNfa>(*compiled_) : compiled_->nfa;
  lazy_ = std::make_unique<LazyDfa>(nfa, compiled_->alphabet, compiled_->preference, pool_,
                                    skip_limit_);
  lazy_->set_patience(DfaPatience(*compiled_));
  return *lazy_;
}

}  // namespace nerode::internal
