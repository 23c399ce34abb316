#include "engine/resources.h"

#include <memory>

#include "nfa/class_reader.h"

namespace nerode::internal {

unsigned SkipLimit(const CompiledPattern& compiled) {
  if (!compiled.options.optimizations.state_skipping) return 0;
  return SingleByteLimit(compiled.text_encoding == Encoding::kUtf8);
}

Resources::Resources(const CompiledPattern& compiled, PublishedParts& shared)
    : compiled_(&compiled),
      minimized_(shared.Find<MinimizedTable>()),
      shared_(&shared),
      run_end_(ChooseRunEndKernel(compiled.vector_target)),
      pool_(compiled.options.max_cache_bytes, *compiled.tuning) {}

LazyDfa& Resources::MakeLazyForward() {
  lazy_ = std::make_unique<LazyDfa>(compiled_->nfa, compiled_->alphabet, compiled_->preference,
                                    pool_, skip_limit_);
  const Facts& facts = compiled_->facts;
  if (facts.gap >= tuning().small_gap && facts.gap != kUnbounded && facts.steps != kUnbounded &&
      facts.choices <= tuning().costly_gap_choices) {
    lazy_->set_patience(tuning().dfa_patience / tuning().gap_impatience);
  }
  return *lazy_;
}

}  // namespace nerode::internal
