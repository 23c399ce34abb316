#include "syntax/dialect_sets.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "syntax/escape.h"
#include "syntax/named_class.h"
#include "unicode/case_fold.h"
#include "unicode/property.h"

namespace nerode::internal {
namespace {

// PCRE2's own properties.
constexpr auto kPerlProperties = std::to_array<NamedSet>({
    {"xan", "L N"},
    {"xps", "Z 9..0D 85 180E"},
    {"xsp", "Z 9..0D 85 180E"},
    {"xuc", "24 40 60 0A0..10FFFF"},
    {"xwd", "L N Mn Pc"},
});

char32_t CodePointOf(std::string_view hex) {
  uint32_t value = 0;
  std::from_chars(hex.data(), hex.data() + hex.size(), value, kHex);
  return value;
}

CharSet OfTerm(std::string_view term) {
  if (!absl::ascii_isdigit(static_cast<unsigned char>(term.front()))) {
    return FindProperty(term).value_or(CharSet());
  }
  const size_t dots = term.find("..");
  const std::string_view last = dots == std::string_view::npos ? term : term.substr(dots + 2);
  return CharSet::Between(CodePointOf(term), CodePointOf(last));
}

CharSet WithAsciiVariants(const CharSet& set) {
  const CharSet ascii = CharSet::Between(0, 0x7F);
  return set | (WithCaseVariants(set & ascii) & ascii);
}

}  // namespace

bool DialectSets::FollowsUnicode(char32_t letter, Modes modes) {
  Modes restriction = mode::kAsciiWord;
  if (letter == 'd') restriction = mode::kAsciiDigit;
  if (letter == 's') restriction = mode::kAsciiSpace;
  return (modes & (mode::kUnicode | restriction)) == mode::kUnicode;
}

CharSet DialectSets::OfEscape(char32_t letter, Modes modes, bool in_brackets) {
  const bool unicode = FollowsUnicode(letter, modes);
  std::string_view name = letter == 'h' ? "h" : "v";
  if (letter == 'd') name = "digit";
  if (letter == 's') name = "space";
  if (letter == 'w') name = "word";
  CharSet set = Named(name, unicode).value_or(CharSet());
  if (letter == 'w' && unicode && !in_brackets) set = set | OfTerms(dialect_.more_bare_word_chars);
  return set;
}

std::optional<CharSet> DialectSets::OfPosixName(std::string_view name, Modes modes) {
  if (name.size() < 2) return std::nullopt;  // Such a name in the table is that of an escape.
  const Modes restriction = name.ends_with("digit") ? mode::kAsciiPosixDigit : mode::kAsciiPosix;
  const bool unicode = (modes & (mode::kUnicode | restriction)) == mode::kUnicode;
  const bool widens = dialect_.widens_cased_sets && (modes & mode::kIgnoreCase) != 0 && !unicode;
  return Named(widens && (name == "upper" || name == "lower") ? "alpha" : name, unicode);
}

std::optional<CharSet> DialectSets::OfProperty(std::string_view name, Modes modes) {
  Charge(kWorkToFindProperty);
  const std::string loose = LooseName(name);
  std::optional<CharSet> set;
  if (dialect_.properties_name_sets) set = OfPosixName(loose, modes);
  if (dialect_.scripts_are_extended) set = OfPerlProperty(loose, modes);
  if (!set.has_value()) set = FindProperty(name);
  if (set.has_value()) Charge(set->ranges().size());
  return set;
}

// Returns nothing where PCRE2 agrees with Unicode's own meaning of the name.
std::optional<CharSet> DialectSets::OfPerlProperty(std::string_view name, Modes modes) {
  const auto own = std::ranges::find(kPerlProperties, name, &NamedSet::name);
  if (own != kPerlProperties.end()) return OfTerms(own->unicode);
  if (dialect_.widens_cased_sets && (modes & mode::kIgnoreCase) != 0 &&
      (name == "lu" || name == "ll" || name == "lt")) {
    return OfTerms("LC");
  }
  if (const size_t separator = name.find_first_of("=:"); separator != std::string_view::npos) {
    const std::string_view property = name.substr(0, separator);
    if (property != "scx" && property != "scriptextensions") return std::nullopt;
    name.remove_prefix(separator + 1);
  }
  const std::optional<CharSet> script = FindProperty("sc=" + std::string(name));
  if (!script.has_value()) return std::nullopt;
  return *script | FindProperty("scx=" + std::string(name)).value_or(CharSet());
}

CharSet DialectSets::Folded(CharSet set, Modes modes) {
  if ((modes & mode::kIgnoreCase) == 0) return set;
  if (!set.IsSingle()) Charge(std::min(set.size(), kMostWorkToFold));
  const bool unicode =
      (modes & mode::kUnicode) != 0 || (dialect_.utf8_folds_unicode && IsUtf8(options_.encoding));
  if (!unicode) return WithAsciiVariants(set);
  if ((modes & mode::kAsciiFoldsApart) != 0) {
    const CharSet ascii = CharSet::Between(0, 0x7F);
    return WithAsciiVariants(set) | (WithCaseVariants(set - ascii) - ascii);
  }
  set = WithCaseVariants(set);
  for (const std::u32string_view variants : dialect_.more_variants) {
    if (std::ranges::none_of(variants, [&](char32_t c) { return set.Contains(c); })) continue;
    for (const char32_t c : variants) set = set | CharSet::Of(c);
  }
  return set;
}

bool DialectSets::HasLongFolds(Modes modes) const {
  constexpr Modes kNeeded = mode::kIgnoreCase | mode::kUnicode;
  return dialect_.has_long_folds && (modes & kNeeded) == kNeeded;
}

std::optional<CharSet> DialectSets::Named(std::string_view name, bool unicode) {
  const auto row = std::ranges::find(dialect_.sets, name, &NamedSet::name);
  if (row == dialect_.sets.end()) return std::nullopt;
  if (unicode) return OfTerms(row->unicode);
  return row->ascii.empty() ? FindAsciiClass(name) : OfTerms(row->ascii);
}

CharSet DialectSets::OfTerms(std::string_view terms) {
  const auto [entry, is_new] = known_.try_emplace(terms);
  CharSet& set = entry->second;
  while (is_new && !terms.empty()) {
    const std::string_view term = terms.substr(0, terms.find(' '));
    terms.remove_prefix(std::min(term.size() + 1, terms.size()));
    set = term.starts_with('-') ? set - OfTerm(term.substr(1)) : set | OfTerm(term);
    Charge(set.ranges().size());
  }
  Charge(set.ranges().size());
  return set;
}

}  // namespace nerode::internal
