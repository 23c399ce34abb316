#include "syntax/dialect_atoms.h"

#include <algorithm>
#include <array>
#include <vector>

#include "unicode/case_fold.h"
#include "unicode/property.h"
#include "unicode/tables.h"
#include "unicode/word.h"

namespace nerode::internal {
namespace {

CharSet GraphemeChars(std::initializer_list<std::string_view> values) {
  CharSet set;
  for (const std::string_view value : values) set = set | GraphemeBreakChars(value);
  return set;
}

CharSet VariantsOf(char32_t c) { return WithCaseVariants(CharSet::Of(c)); }

// The longest folding that `text` begins with, or else the one of its first character, or none.
const LongFold* FindLongFold(std::u32string_view text) {
  std::array<CharSet, 3> variants;
  for (size_t i = 0; i < std::min(variants.size(), text.size()); ++i) {
    variants[i] = VariantsOf(text[i]);
  }
  const LongFold* spelled = nullptr;
  const LongFold* own = nullptr;
  for (const LongFold& fold : LongFoldTable()) {
    if (fold.from == text.front()) own = &fold;
    if (variants[0].Contains(fold.to[0]) && variants[1].Contains(fold.to[1]) &&
        (fold.folded().size() == 2 || variants[2].Contains(fold.to[2]))) {
      spelled = &fold;
    }
  }
  return spelled != nullptr ? spelled : own;
}

}  // namespace

ExprId DialectAtoms::LineBreak() {
  const CharSet single({{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}});
  return pool_.Atomic(Any({All({pool_.Char('\r'), pool_.Char('\n')}), out_.Intern(single)}));
}

ExprId DialectAtoms::Grapheme() {
  if (grapheme_.has_value()) return *grapheme_;
  const auto chars = [this](std::initializer_list<std::string_view> values) {
    return out_.Intern(GraphemeChars(values));
  };
  const CharSet controls = GraphemeChars({"CR", "LF", "Control"});
  const ExprId indicator = chars({"Regional_Indicator"});
  const ExprId picture = out_.Intern(FindProperty("Extended_Pictographic").value_or(CharSet()));
  const ExprId joined = All({Star(chars({"Extend"})), chars({"ZWJ"}), picture});
  const ExprId core = Any({HangulSyllable(), All({indicator, indicator}),
                           All({picture, Star(joined)}), out_.Intern(~controls)});
  const ExprId cluster =
      All({Star(chars({"Prepend"})), core, Star(chars({"Extend", "ZWJ", "SpacingMark"}))});
  grapheme_ = pool_.Atomic(
      Any({All({pool_.Char('\r'), pool_.Char('\n')}), out_.Intern(controls), cluster}));
  return *grapheme_;
}

ExprId DialectAtoms::HangulSyllable() {
  const ExprId lead = out_.Intern(GraphemeChars({"L"}));
  const ExprId vowel = out_.Intern(GraphemeChars({"V"}));
  const ExprId tail = out_.Intern(GraphemeChars({"T"}));
  const ExprId middle = Any({All({out_.Intern(GraphemeChars({"V", "LV"})), Star(vowel)}),
                             out_.Intern(GraphemeChars({"LVT"}))});
  return Any(
      {All({Star(lead), middle, Star(tail)}), All({lead, Star(lead)}), All({tail, Star(tail)})});
}

ExprId DialectAtoms::Boundary(const CharSet& word, bool negated) {
  // A dialect's word characters all agree within ASCII.
  if (out_.options().only_ascii || word == AsciiWordChars()) {
    return pool_.Assert(negated ? Look::kNotWordBoundary : Look::kWordBoundary);
  }
  // No dialect has the word characters of Look::kUnicodeWordBoundary.
  return pool_.Border(out_.Intern(word), negated);
}

ExprId DialectAtoms::WordEdge(const CharSet& word, bool is_start) {
  const ExprKind side = is_start ? ExprKind::kLookahead : ExprKind::kLookbehind;
  return All({Boundary(word, false), pool_.Lookaround(side, out_.Intern(word), false)});
}

ExprId DialectAtoms::UnlessAtTextEnd(ExprId assertion, bool is_empty) {
  const ExprId start = pool_.Assert(Look::kTextStart);
  return All({assertion, Not(All({pool_.Assert(Look::kTextEnd), is_empty ? start : Not(start)}))});
}

ExprId DialectAtoms::WithLongFolds(const CharSet& set) {
  std::vector<ExprId> branches = {out_.Intern(set)};
  std::vector<std::u32string_view> added;
  for (const LongFold& fold : LongFoldTable()) {
    if (!set.Contains(fold.from) || std::ranges::count(added, fold.folded()) > 0) continue;
    added.push_back(fold.folded());
    branches.push_back(InAnyCase(fold.folded()));
  }
  return pool_.Alternate(branches);
}

DialectAtoms::FoldedPrefix DialectAtoms::FoldPrefix(std::u32string_view text) {
  const LongFold* const found = FindLongFold(text);
  if (found == nullptr) return {out_.Intern(VariantsOf(text.front())), 1};
  CharSet single;
  for (const LongFold& fold : LongFoldTable()) {
    if (fold.to == found->to) single = single | CharSet::Of(fold.from);
  }
  return {Any({InAnyCase(found->folded()), out_.Intern(single)}),
          found->from == text.front() ? 1 : found->folded().size()};
}

ExprId DialectAtoms::InAnyCase(std::u32string_view text) {
  std::vector<ExprId> items;
  for (const char32_t c : text) items.push_back(out_.Intern(VariantsOf(c)));
  return pool_.Concat(items);
}

}  // namespace nerode::internal
