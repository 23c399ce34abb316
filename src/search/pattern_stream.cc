#include "search/pattern_stream.h"

#include <memory>
#include <utility>

#include "search/dfa_stream.h"
#include "search/sweep_stream.h"

namespace nerode::internal {

std::unique_ptr<PatternStream> PatternStream::Make(
    const std::shared_ptr<const SharedPattern>& pattern) {
  std::unique_ptr<PatternStream> stream =
      Make(std::shared_ptr<const CompiledPattern>(pattern, &pattern->compiled()));
  stream->shared_ = pattern.get();
  return stream;
}

std::unique_ptr<PatternStream> PatternStream::Make(
    std::shared_ptr<const CompiledPattern> compiled) {
  if (compiled->is_beyond_dfas) return std::make_unique<SweepStream>(std::move(compiled));
  return std::make_unique<DfaStream>(std::move(compiled));
}

}  // namespace nerode::internal
