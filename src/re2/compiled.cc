// Builds RE2's anchors and never_nl from Regex's searches.

#include "re2/compiled.h"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "nerode/re2.h"
#include "nerode/regex.h"
#include "re2/dialect.h"
#include "re2/error.h"

namespace nerode {
namespace {

// Runs the cheapest search that can fill `groups`.
bool FindGroups(const Regex& regex, const Input& input, absl::Span<StringPiece> groups) {
  if (groups.empty()) return regex.IsMatch(input);
  if (groups.size() == 1) {
    const std::optional<Match> match = regex.Find(input);
    if (match) groups.front() = match->text;
    return match.has_value();
  }
  const std::optional<Captures> captures = regex.Capture(input);
  if (!captures) return false;
  for (size_t i = 0; i < groups.size(); ++i) groups[i] = (*captures)[i].value_or(Match()).text;
  return true;
}

}  // namespace

RE2::Compiled::Compiled(std::string_view pattern, const Options& options)
    : pattern_(pattern), options_(options) {
  internal::Translation translation = internal::TranslatePattern(pattern, options);
  translated_ = std::move(translation.pattern);
  error_ = std::move(translation.error);
  if (error_.code != NoError) return;
  absl::StatusOr<Regex> regex = Regex::Compile(translated_, internal::TranslateOptions(options));
  if (!regex.ok()) {
    error_ = internal::Re2Error::From(regex.status(), translated_, pattern, options);
    return;
  }
  regex_ = *std::move(regex);
  const std::vector<std::string> names = regex_->GroupNames();
  for (size_t group = 0; group < names.size(); ++group) {
    if (names[group].empty()) continue;
    group_numbers_.emplace(names[group], group);
    group_names_.emplace(group, names[group]);
  }
}

bool RE2::Compiled::Search(const Input& input, Anchor anchor,
                           absl::Span<StringPiece> groups) const {
  if (!regex_) return false;
  if (!options_.never_nl()) return SearchRange(input, anchor, groups);
  // A match that holds no newline is a match within one line.
  const std::string_view text = input.text().substr(0, input.end());
  for (size_t begin = input.begin(); begin <= text.size();) {
    const size_t end = std::min(text.find('\n', begin), text.size());
    if (anchor == ANCHOR_BOTH && end < text.size()) break;
    if (SearchRange(input.Range(begin, end), anchor, groups)) return true;
    if (anchor != UNANCHORED) break;
    begin = end + 1;
  }
  return false;
}

bool RE2::Compiled::SearchRange(const Input& input, Anchor anchor,
                                absl::Span<StringPiece> groups) const {
  if (anchor == ANCHOR_BOTH) return SearchWhole(input, groups);
  return FindGroups(*regex_, anchor == ANCHOR_START ? input.Anchored() : input, groups);
}

bool RE2::Compiled::SearchWhole(const Input& input, absl::Span<StringPiece> groups) const {
  if (!regex_->IsFullMatch(input)) return false;
  if (groups.empty()) return true;
  // The match that the pattern prefers may stop short. The longest one cannot.
  FindGroups(*regex_, input.Anchored(), groups);
  return groups.front().size() == input.end() - input.begin() ||
         FindGroups(Longest(), input.Anchored(), groups);
}

const Regex& RE2::Compiled::Longest() const {
  const Regex* known = longest_.load(std::memory_order_acquire);
  if (known != nullptr) return *known;
  nerode::Options options = regex_->options();
  options.match_kind = MatchKind::kLeftmostLongest;
  // It has compiled once within the limit, and must not fail now for a few states more.
  options.max_nfa_states *= 2;
  auto made = std::make_unique<const Regex>(*Regex::Compile(translated_, options));
  return longest_.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
}

}  // namespace nerode
