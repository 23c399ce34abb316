// Describes a compiled pattern and its plan for people.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "nerode/regex.h"
#include "search/matcher.h"
#include "search/plan/plan.h"

namespace nerode {
namespace internal {
namespace {

std::string ShowByte(unsigned byte) {
  const auto c = static_cast<char>(byte);
  if (!absl::ascii_isprint(c)) return absl::StrFormat("\\x%02X", byte);
  return {c == '\\' || c == '[' || c == ']' ? std::string{'\\', c} : std::string{c}};
}

std::string ShowSet(const ByteSet& set) {
  const bool negated = set.size() > 128;
  std::string text;
  for (unsigned first = 0; first < 256; ++first) {
    if (set.Contains(first) == negated) continue;
    unsigned last = first;
    while (last < 255 && set.Contains(last + 1) != negated) ++last;
    text += ShowByte(first);
    if (last > first) absl::StrAppend(&text, last > first + 1 ? "-" : "", ShowByte(last));
    first = last;
  }
  return set.size() == 1 ? text : absl::StrCat(negated ? "[^" : "[", text, "]");
}

std::string ShowBytes(uint32_t min, uint32_t max) {
  if (max == kUnbounded) return absl::StrCat(min, " or more bytes");
  return min == max ? absl::StrCat(min, min == 1 ? " byte" : " bytes")
                    : absl::StrCat(min, " to ", max, " bytes");
}

std::string ShowStep(const MaskProgram& program, const MaskStep& step) {
  std::string set = ShowSet(program.sets[Index(step.set)]);
  switch (step.kind) {
    case MaskStep::Kind::kRun:
      return step.count == 1 ? set : absl::StrCat(set, "{", int{step.count}, "}");
    case MaskStep::Kind::kMaybe:
      return set + "?";
    case MaskStep::Kind::kStar:
      return set + "*";
    case MaskStep::Kind::kAfter:
      return "^";
    case MaskStep::Kind::kBefore:
      return "$";
    case MaskStep::Kind::kBorder:
    case MaskStep::Kind::kDoubtfulBorder:
      break;
  }
  return "\\b";
}

std::string ShowStartFilter(const StartFilter& filter) {
  constexpr size_t kMaxLength = 160;
  std::string steps;
  for (const MaskStep& step : filter.program().steps) {
    const bool is_long = steps.size() > kMaxLength;
    steps += is_long ? "..." : ShowStep(filter.program(), step);
    if (is_long) break;
  }
  return absl::StrFormat(
      "filter: bit masks of classes find the starts (cost %.3f of the DFA's)\n  %s\n",
      filter.cost(), steps);
}

std::string ShowFactorFilter(const FactorFilter& filter, bool only_short_texts) {
  constexpr size_t kMaxShown = 12;
  const StringIndex& index = filter.index();
  const size_t count = index.strings().size();
  std::string text = absl::StrFormat("filter%s: %d %s%s, found by %s (cost %.3f of the DFA's)\n",
                                     only_short_texts ? " for short texts" : "", count,
                                     filter.exact() ? "whole match" : "required factor",
                                     count == 1       ? ""
                                     : filter.exact() ? "es"
                                                      : "s",
                                     filter.scanner().Describe(), filter.scanner().cost());
  for (uint32_t i = 0; i < std::min(count, kMaxShown); ++i) {
    text += "  ";
    for (const ByteSetId set : index.strings()[StringId{i}].view()) {
      text += ShowSet(index.sets()[set]);
    }
    const Reach& reach = filter.ReachOf(StringId{i});
    if (reach.max_bytes() > 0) text += "  after " + ShowBytes(reach.min_bytes(), reach.max_bytes());
    text += "\n";
  }
  if (count > kMaxShown) absl::StrAppend(&text, "  and ", count - kMaxShown, " more\n");
  return text;
}

std::string ShowFilters(const SharedPattern& matcher) {
  const Program& program = matcher.program();
  if (program.options.engine == Engine::kNfa) return "filter: none\n";
  if (SearchesBackward(program)) return "filter: none; the search reads backward from the end\n";
  const Plan* plan = matcher.prepared().plan.get();
  std::optional<Plan> likely;
  if (plan == nullptr) plan = &likely.emplace(MakePlan(program, Frequencies(ByteSample())));
  std::string text;
  if (plan->starts) text += ShowStartFilter(*plan->starts);
  const bool begins_text = program.facts.begins_text;
  if (plan->factors) text += ShowFactorFilter(*plan->factors, plan->starts || begins_text);
  if (text.empty() && begins_text) return "filter: none; a match can only begin with the text\n";
  if (text.empty()) text = "filter: none\n";
  if (likely) text += "  (for English; the choice is made to suit the first texts searched)\n";
  return text;
}

std::string ShowEngine(const SharedPattern& matcher) {
  if (const DfaTable<Transition>* table = matcher.prepared().minimized.get()) {
    return absl::StrCat(
        "minimized DFA of ", table->cells.size() / table->width, " states, ", table->skips.size(),
        " of which skip",
        matcher.program().options.optimizations.lanes ? "; in lanes where no filter helps" : "");
  }
  const Engine engine = matcher.program().options.engine;
  if (engine == Engine::kNfa) return "NFA simulation";
  return engine == Engine::kLazyDfa ? "lazy DFA" : "lazy DFA, minimized once hot if it is small";
}

std::string ShowGroups(const Program& program) {
  if (program.groups->max_count() == 1) return "none";
  if (program.fixed_groups.covers_all()) {
    return absl::StrCat(program.groups->max_count() - 1, ", at fixed distances from the ends");
  }
  const bool tagged =
      program.options.engine != Engine::kNfa && program.options.optimizations.tagged_dfa;
  return absl::StrCat(program.groups->max_count() - 1, ", by ",
                      tagged ? "a tagged DFA" : "NFA simulation");
}

}  // namespace
}  // namespace internal

std::string Regex::Explain() const {
  const internal::Program& program = matcher_->program();
  const MemoryUsage memory = Memory();
  std::string text =
      absl::StrCat("matches: leftmost-",
                   program.preference == internal::Preference::kFirst ? "first" : "longest");
  if (!program.roots.empty()) {
    text += ", of " + internal::ShowBytes(program.facts.min_bytes, program.facts.max_bytes);
  }
  absl::StrAppendFormat(&text, "\n%sengine: %s\ngroups: %s\n", internal::ShowFilters(*matcher_),
                        internal::ShowEngine(*matcher_), internal::ShowGroups(program));
  absl::StrAppendFormat(&text, "NFA: %d states, %d classes of characters\n",
                        program.nfa.states.size(), program.alphabet.size() - 1);
  absl::StrAppendFormat(&text, "memory: %d bytes shared, %d in this thread's cache\n",
                        memory.shared, memory.cache);
  return text;
}

}  // namespace nerode
