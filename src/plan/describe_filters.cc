#include "plan/describe_filters.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"

namespace nerode::internal {
namespace {

std::string ShowByte(unsigned byte) {
  const auto c = static_cast<char>(byte);
  if (!absl::ascii_isprint(c))
    return "\\x" + absl::AsciiStrToUpper(absl::StrCat(absl::Hex(byte, absl::kZeroPad2)));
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

std::string ShowCost(double cost) {
  return absl::StrCat(" (cost ", std::round(cost * 1000) / 1000, " of the DFA's)\n");
}

std::string ShowStartFilter(const StartFilter& filter) {
  constexpr size_t kMaxLength = 160;
  std::string steps;
  for (const MaskStep& step : filter.program().steps) {
    const bool is_long = steps.size() > kMaxLength;
    steps += is_long ? "..." : ShowStep(filter.program(), step);
    if (is_long) break;
  }
  return absl::StrCat("filter: bit masks of classes find the starts", ShowCost(filter.cost()), "  ",
                      steps, "\n");
}

std::string ShowFactorFilter(const FactorFilter& filter, bool only_short_texts) {
  constexpr size_t kMaxShown = 12;
  const StringIndex& index = filter.index();
  const size_t count = index.strings().size();
  const char* const one = filter.exact() ? " whole match" : " required factor";
  const char* const plural = filter.exact() ? "es" : "s";
  std::string text = absl::StrCat("filter", only_short_texts ? " for short texts: " : ": ", count,
                                  one, count == 1 ? "" : plural, ", found by ",
                                  filter.scanner().Describe(), ShowCost(filter.scanner().cost()));
  for (uint32_t i = 0; i < std::min(count, kMaxShown); ++i) {
    text += "  ";
    for (const ByteSetId set : index.strings()[StringId{i}].view()) {
      text += ShowSet(index.sets()[set]);
    }
    const Reach& reach = filter.ReachOf(StringId{i});
    if (reach.max_bytes() > 0)
      text += "  after " + DescribeLength(reach.min_bytes(), reach.max_bytes());
    text += "\n";
  }
  if (count > kMaxShown) absl::StrAppend(&text, "  and ", count - kMaxShown, " more\n");
  return text;
}

}  // namespace

std::string DescribeLength(uint32_t min, uint32_t max) {
  if (max == kUnbounded) return absl::StrCat(min, " or more bytes");
  return min == max ? absl::StrCat(min, min == 1 ? " byte" : " bytes")
                    : absl::StrCat(min, " to ", max, " bytes");
}

std::string Describe(const Filters& filters) {
  std::string text;
  if (filters.starts) text += ShowStartFilter(*filters.starts);
  if (filters.factors) text += ShowFactorFilter(*filters.factors, filters.starts.has_value());
  return text.empty() ? "filter: none\n" : text;
}

}  // namespace nerode::internal
