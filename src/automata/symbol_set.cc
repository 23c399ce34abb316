// SymbolSet, the public face of CharSet.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "automata/access.h"
#include "automata/text/symbol_text.h"
#include "nerode/automata_values.h"
#include "unicode/char_set.h"
#include "unicode/utf8.h"

namespace nerode {
namespace internal {
namespace {

template <typename To, typename Ranges>
std::vector<To> CopyRanges(const Ranges& ranges) {
  std::vector<To> copy;
  for (const auto [first, last] : ranges) {
    if (first <= std::min(last, kMaxChar)) copy.push_back({first, std::min(last, kMaxChar)});
  }
  return copy;
}

}  // namespace

CharSet ToCharSet(const SymbolSet& set) { return CharSet(CopyRanges<CharRange>(set.ranges())); }

SymbolSet ToSymbolSet(const CharSet& set) {
  return SymbolSet::OfRanges(CopyRanges<SymbolSet::Range>(set.ranges()));
}

}  // namespace internal

using internal::CharSet;

SymbolSet SymbolSet::OfRanges(absl::Span<const Range> ranges) {
  const CharSet characters =
      CharSet(internal::CopyRanges<internal::CharRange>(ranges)) & CharSet::All(Encoding::kUtf8);
  SymbolSet set;
  set.ranges_ = internal::CopyRanges<Range>(characters.ranges());
  return set;
}

SymbolSet SymbolSet::All() { return OfRanges({{0, internal::kMaxChar}}); }

SymbolSet SymbolSet::OfText(std::string_view symbols) {
  const internal::Text text(symbols, Encoding::kUtf8);
  std::vector<Range> ranges;
  for (size_t at = 0; at < text.size(); at += text.After(at).length) {
    ranges.push_back({text.After(at).value, text.After(at).value});
  }
  return OfRanges(ranges);
}

bool SymbolSet::Contains(char32_t symbol) const {
  const auto range = std::ranges::lower_bound(ranges_, symbol, {}, &Range::last);
  return range != ranges_.end() && range->first <= symbol;
}

std::string SymbolSet::ToString() const { return internal::SymbolText(internal::ToCharSet(*this)); }

}  // namespace nerode
