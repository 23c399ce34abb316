#include "unicode/case_fold.h"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "unicode/tables.h"

namespace nerode::internal {
namespace {

// The links from `c` and from all later characters.
std::span<const CaseLink> LinksFrom(char32_t c, std::span<const CaseLink> links) {
  if (links.empty() || links.front().from >= c) return links;
  return {std::ranges::lower_bound(links, c, {}, &CaseLink::from), links.end()};
}

void Append(char32_t c, std::vector<CharRange>& ranges) {
  if (!ranges.empty() && ranges.back().last + 1 == c) {
    ranges.back().last = c;
  } else {
    ranges.push_back({c, c});
  }
}

}  // namespace

CharSet WithCaseVariants(const CharSet& set) {
  const std::span<const CaseLink> table = CaseLinkTable();
  std::span<const CaseLink> ahead = table;
  std::vector<CharRange> added;
  for (const CharRange range : set.ranges()) {
    const auto is_member = [&](char32_t c) {
      return (range.first <= c && c <= range.last) || set.Contains(c);
    };
    ahead = LinksFrom(range.first, ahead);
    for (; !ahead.empty() && ahead.front().from <= range.last; ahead = ahead.subspan(1)) {
      // The next member on the cycle takes care of the stretch after it.
      for (char32_t c = ahead.front().to; !is_member(c); c = LinksFrom(c, table).front().to) {
        Append(c, added);
      }
    }
  }
  return added.empty() ? set : set | CharSet(std::move(added));
}

}  // namespace nerode::internal
