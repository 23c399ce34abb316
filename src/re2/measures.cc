// RE2's calls that describe a pattern: its size, its fanout and the range of its matches.

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "nerode/inspect.h"
#include "nerode/re2.h"
#include "re2/compiled.h"

namespace nerode {
namespace {

int ProgramSizeOf(const std::optional<Regex>& regex, Direction direction) {
  if (!regex) return -1;
  constexpr size_t kLargest = std::numeric_limits<int>::max();
  return static_cast<int>(std::min(NfaSize(*regex, direction), kLargest));
}

int ProgramFanoutOf(const std::optional<Regex>& regex, Direction direction,
                    std::vector<int>* histogram) {
  if (!regex) return -1;
  const std::vector<size_t> counts = FanoutHistogram(*regex, direction);
  if (histogram != nullptr) histogram->assign(counts.begin(), counts.end());
  return static_cast<int>(counts.size()) - 1;
}

}  // namespace

int RE2::ProgramSize() const { return ProgramSizeOf(compiled_->regex(), Direction::kForward); }

int RE2::ReverseProgramSize() const {
  return ProgramSizeOf(compiled_->regex(), Direction::kBackward);
}

int RE2::ProgramFanout(std::vector<int>* histogram) const {
  return ProgramFanoutOf(compiled_->regex(), Direction::kForward, histogram);
}

int RE2::ReverseProgramFanout(std::vector<int>* histogram) const {
  return ProgramFanoutOf(compiled_->regex(), Direction::kBackward, histogram);
}

bool RE2::PossibleMatchRange(std::string* min, std::string* max, int maxlen) const {
  MatchBounds bounds;
  if (ok()) bounds = BoundMatches(*compiled_->regex(), static_cast<size_t>(std::max(maxlen, 0)));
  const bool is_bounded = bounds.highest.has_value();
  *min = is_bounded ? std::move(bounds.lowest) : "";
  *max = std::move(bounds.highest).value_or("");
  return is_bounded;
}

}  // namespace nerode
