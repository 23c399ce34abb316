#include "search/shared_pattern.h"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "dfa/cache_pool.h"
#include "dfa/lazy_dfa.h"
#include "dfa/minimized.h"

namespace nerode::internal {
namespace {

std::optional<MinimizedTable> MinimizeAtOnce(const CompiledPattern& compiled) {
  // A few states can be large too, with a long row or a large set each.
  constexpr size_t kBytesPerState = 4096;
  const size_t max_states = compiled.options.max_dfa_states;
  const size_t room = std::clamp(max_states, Options().max_dfa_states,
                                 std::numeric_limits<size_t>::max() / kBytesPerState / 2);
  // A pool keeps an eighth back.
  CachePool pool(room * kBytesPerState / 7 * 8, *compiled.tuning);
  LazyDfa lazy(compiled.nfa, compiled.alphabet, compiled.preference, pool, SkipLimit(compiled));
  return CompleteAndMinimize(lazy, compiled.alphabet, max_states);
}

}  // namespace

absl::StatusOr<std::shared_ptr<const SharedPattern>> SharedPattern::Make(
    ExprPool pool, std::span<const ParsedPattern> patterns, const Options& options,
    std::span<const std::string> sources, const Tuning& tuning) {
  if (patterns.size() > Action::kMaxPatterns) {
    return absl::ResourceExhaustedError(
        absl::StrCat("more than ", Action::kMaxPatterns, " patterns"));
  }
  auto core = std::make_shared<SharedPattern>(std::move(pool), patterns, options, sources, tuning);
  if (core->compiled_.is_beyond_dfas && !core->compiled_.ranked)
    return TooLargeForLookaround(options);
  if (options.engine == Engine::kMinimizedDfa && !core->compiled_.is_beyond_dfas) {
    std::optional<MinimizedTable> table = MinimizeAtOnce(core->compiled_);
    if (!table) {
      return absl::ResourceExhaustedError(
          absl::StrCat("the full DFA is too large (max_dfa_states is ", options.max_dfa_states,
                       "); raise the limit, or choose another engine"));
    }
    core->parts_.Publish(*std::move(table));
  }
  return Own(core);
}

SharedPattern::SharedPattern(ExprPool pool, std::span<const ParsedPattern> patterns,
                             const Options& options, std::span<const std::string> sources,
                             const Tuning& tuning)
    : compiled_(std::move(pool), patterns, options, tuning) {
  if (sources.size() > 1) compiled_.sources.assign(sources.begin(), sources.end());
}

size_t SharedPattern::SharedBytes() const {
  return sizeof(*this) + compiled_.HeapBytes() + parts_.HeapBytes();
}

}  // namespace nerode::internal
