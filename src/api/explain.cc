// Describes a compiled pattern and its strategies for people.

#include <optional>
#include <string>

#include "absl/strings/str_cat.h"
#include "nerode/regex.h"
#include "plan/describe_filters.h"
#include "plan/strategy.h"
#include "search/shared_pattern.h"

namespace nerode {

namespace internal {
namespace {

std::string ShowStrategies(const CompiledPattern& compiled, const Evidence& evidence) {
  std::string text = "strategies (a stage that gives up hands over to the next):\n";
  const auto add = [&](const char* name, Operation operation, InputShape shape) {
    absl::StrAppend(&text, "  ", name, ": ",
                    Describe(MakeStrategy(compiled, evidence, operation, shape)), "\n");
  };
  add("test", Operation::kTest, InputShape::kLong);
  add("test in a short text", Operation::kTest, InputShape::kShort);
  add("find", Operation::kFind, InputShape::kLong);
  add("find in a short text", Operation::kFind, InputShape::kShort);
  add("find anchored", Operation::kFind, InputShape::kAnchored);
  if (compiled.fixed_groups.covers_all()) {
    text += "  groups of a match: at fixed distances from its ends\n";
  } else if (compiled.groups->max_count() > 1) {
    add("capture", Operation::kCapture, InputShape::kLong);
    add("capture in a short text", Operation::kCapture, InputShape::kShort);
    if (!compiled.is_beyond_dfas)
      add("groups of a match", Operation::kDescribe, InputShape::kAnchored);
  }
  add("full match", Operation::kFullMatch, InputShape::kAnchored);
  add("stream", Operation::kStream, InputShape::kLong);
  return text;
}

std::string ShowTable(const MinimizedTable* table, Engine engine) {
  if (table != nullptr) {
    return absl::StrCat("minimized DFA of ", table->cells.size() / table->width, " states, ",
                        table->skips.size(), " of which skip");
  }
  if (engine == Engine::kNfa) return "NFA simulation";
  return engine == Engine::kLazyDfa ? "lazy DFA" : "lazy DFA, minimized once hot if it is small";
}

}  // namespace
}  // namespace internal

std::string Regex::Explain() const {
  const internal::CompiledPattern& compiled = pattern_->compiled();
  std::string text =
      absl::StrCat("matches: leftmost-",
                   compiled.preference == internal::Preference::kFirst ? "first" : "longest");
  if (!compiled.roots.empty())
    text += ", of " + internal::DescribeLength(compiled.facts.min_bytes, compiled.facts.max_bytes);

  const internal::ThreadCaches* const caches = pattern_->caches_if_any();
  const internal::Filters* filters = caches != nullptr ? caches->evidence().filters : nullptr;
  if (filters == nullptr) filters = pattern_->parts().Find<internal::Filters>();
  std::optional<internal::Filters> likely;
  if (filters == nullptr && options().engine != Engine::kNfa)
    filters = &likely.emplace(ChooseFilters(compiled, {}));
  absl::StrAppend(&text, "\n", filters != nullptr ? Describe(*filters) : "filter: none\n");
  if (likely) text += "  (for English; the choice is made to suit the texts searched)\n";

  const auto* const table = pattern_->parts().Find<internal::MinimizedTable>();
  internal::Evidence evidence = caches != nullptr ? caches->evidence() : internal::Evidence();
  evidence.filters = filters;
  evidence.has_minimized_table = table != nullptr;
  const MemoryUsage memory = Memory();
  absl::StrAppend(&text, internal::ShowStrategies(compiled, evidence),
                  "engine: ", internal::ShowTable(table, options().engine), "\n");
  absl::StrAppend(&text, "NFA: ", compiled.nfa.states.size(), " states, ",
                  compiled.alphabet.size() - 1, " classes of characters\n");
  absl::StrAppend(&text, "memory: ", memory.shared, " bytes shared, ", memory.cache,
                  " in this thread's cache\n");
  return text;
}

}  // namespace nerode
