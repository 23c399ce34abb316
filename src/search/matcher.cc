#include "search/matcher.h"

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "base/heap_bytes.h"
#include "dfa/lazy_dfa.h"
#include "dfa/minimized.h"

namespace nerode::internal {

absl::StatusOr<std::shared_ptr<const SharedPattern>> SharedPattern::Make(
    ExprPool pool, std::span<const ParsedPattern> patterns, const Options& options,
    std::span<const std::string> sources) {
  if (patterns.size() > Action::kMaxPatterns) {
    return absl::ResourceExhaustedError(
        absl::StrCat("more than ", Action::kMaxPatterns, " patterns"));
  }
  auto core = std::make_shared<SharedPattern>(std::move(pool), patterns, options, sources);
  const std::shared_ptr<const SharedPattern> matcher(
      core.get(),
      [core](const SharedPattern*) mutable { std::exchange(core, nullptr)->leases_.reset(); });
  if (options.engine != Engine::kMinimizedDfa) return matcher;

  const Program& program = matcher->program_;
  // A few states can be large too, with a long row or a large set each.
  constexpr size_t kBytesPerState = 4096;
  const size_t room = std::clamp(options.max_dfa_states, Options().max_dfa_states,
                                 std::numeric_limits<size_t>::max() / kBytesPerState);
  LazyDfa lazy(program.nfa, program.alphabet, program.preference, room * kBytesPerState);
  lazy.EnableSkips(SkipLimit(program));
  std::optional<DfaTable<Transition>> table =
      CompleteAndMinimize(lazy, program.alphabet, options.max_dfa_states);
  if (!table) {
    return absl::ResourceExhaustedError(
        absl::StrCat("the full DFA is too large (max_dfa_states is ", options.max_dfa_states,
                     "); raise the limit, or choose another engine"));
  }
  matcher->prepared_.minimized.Publish(*std::move(table));
  return matcher;
}

SharedPattern::SharedPattern(ExprPool pool, std::span<const ParsedPattern> patterns,
                             const Options& options, std::span<const std::string> sources)
    : program_(std::move(pool), patterns, options), sources_(sources.begin(), sources.end()) {}

size_t SharedPattern::SharedBytes() const {
  const auto bytes_of = [](const auto& published) {
    return published.get() == nullptr ? 0 : sizeof(*published.get()) + published.get()->HeapBytes();
  };
  size_t source_bytes = ReservedBytes(sources_);
  for (const std::string& source : sources_) source_bytes += source.size();
  return sizeof(*this) + program_.HeapBytes() + bytes_of(prepared_.plan) +
         bytes_of(prepared_.minimized) + bytes_of(prepared_.reversed) + bytes_of(prepared_.split) +
         source_bytes;
}

}  // namespace nerode::internal
