#include "unicode/character_name.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <string>

#include "absl/strings/ascii.h"
#include "base/lasting.h"
#include "unicode/char_set.h"
#include "unicode/property.h"
#include "unicode/tables.h"

namespace nerode::internal {
namespace {

bool IsStepDigit(char c) { return c >= 'a' && c <= 'z'; }

// The letters of the first entry, after the count of those that it shares.
std::string_view OwnLetters(std::string_view entries) {
  entries.remove_prefix(1);
  return {entries.begin(), std::ranges::find_if(entries, IsStepDigit)};
}

std::optional<char32_t> FindListed(std::string_view wanted) {
  const std::span<const NameBlock> table = CharacterNameTable();
  const auto after = std::ranges::upper_bound(
      table, wanted, {}, [](const NameBlock& block) { return OwnLetters(block.entries); });
  if (after == table.begin()) return std::nullopt;
  std::string name;
  char32_t code = 0;
  for (std::string_view rest = std::prev(after)->entries; !rest.empty();) {
    const std::string_view letters = OwnLetters(rest);
    name.resize(static_cast<size_t>(rest.front() - '#'));
    name += letters;
    uint32_t step = 0;
    for (rest.remove_prefix(1 + letters.size()); !rest.empty() && IsStepDigit(rest.front());
         rest.remove_prefix(1)) {
      step = (step * 26) + static_cast<uint32_t>(rest.front() - 'a');
    }
    code = step % 2 == 0 ? code + (step / 2) : code - (step / 2) - 1;
    if (name == wanted) return code;
  }
  return std::nullopt;
}

// A syllable is named by its three jamo, as in section 3.12 of the Unicode Standard.
std::optional<char32_t> FindSyllable(std::string_view jamo) {
  constexpr auto kLeads =
      std::to_array<std::string_view>({"G", "GG", "N", "D", "DD", "R", "M", "B", "BB", "S", "SS",
                                       "", "J", "JJ", "C", "K", "T", "P", "H"});
  constexpr auto kVowels = std::to_array<std::string_view>(
      {"A",  "AE", "YA", "YAE", "EO", "E",  "YEO", "YE", "O",  "WA", "WAE",
       "OE", "YO", "U",  "WEO", "WE", "WI", "YU",  "EU", "YI", "I"});
  constexpr auto kTails = std::to_array<std::string_view>(
      {"",   "G",  "GG", "GS", "N",  "NJ", "NH", "D",  "L", "LG", "LM", "LB", "LS", "LT",
       "LP", "LH", "M",  "B",  "BS", "S",  "SS", "NG", "J", "C",  "K",  "T",  "P",  "H"});
  constexpr std::string_view kVowelLetters = "AEIOUWY";
  const size_t vowel_begin = jamo.find_first_of(kVowelLetters);
  if (vowel_begin == std::string_view::npos) return std::nullopt;
  const size_t vowel_end = jamo.find_last_of(kVowelLetters) + 1;
  size_t index = 0;
  const auto append = [&](std::span<const std::string_view> names, std::string_view name) {
    const auto found = std::ranges::find(names, name);
    index = (index * names.size()) + static_cast<size_t>(found - names.begin());
    return found != names.end();
  };
  if (!append(kLeads, jamo.substr(0, vowel_begin)) ||
      !append(kVowels, jamo.substr(vowel_begin, vowel_end - vowel_begin)) ||
      !append(kTails, jamo.substr(vowel_end))) {
    return std::nullopt;
  }
  constexpr char32_t kFirstSyllable = 0xAC00;
  return kFirstSyllable + static_cast<char32_t>(index);
}

// The few unified ideographs in the compatibility block have names of that block.
CharSet MakeNumberedIdeographs() {
  return FindProperty("Unified_Ideograph").value_or(CharSet()) - CharSet::Between(0xF900, 0xFAFF);
}

std::optional<char32_t> FindIdeograph(std::string_view hex) {
  uint32_t code = 0;
  const char* const stop = std::from_chars(hex.data(), hex.data() + hex.size(), code, 16).ptr;
  if (stop != hex.data() + hex.size()) return std::nullopt;
  if (!LastingValue<MakeNumberedIdeographs>().Contains(code)) return std::nullopt;
  return code;
}

}  // namespace

std::optional<char32_t> FindCharacter(std::string_view name) {
  constexpr std::string_view kSyllable = "HANGUL SYLLABLE ";
  constexpr std::string_view kIdeograph = "CJK UNIFIED IDEOGRAPH-";
  const std::string upper = absl::AsciiStrToUpper(std::string(name));
  name = upper;
  if (name.starts_with(kSyllable)) return FindSyllable(name.substr(kSyllable.size()));
  if (name.starts_with(kIdeograph)) return FindIdeograph(name.substr(kIdeograph.size()));
  return FindListed(name);
}

}  // namespace nerode::internal
