// The tables that scripts/generate_unicode_tables.py derives from the Unicode Character Database.

#ifndef NERODE_UNICODE_TABLES_H_
#define NERODE_UNICODE_TABLES_H_

#include <array>
#include <cstddef>
#include <span>
#include <string_view>

namespace nerode::internal {

// Numbers are packed in base 32, the most significant digit first. The last digit of a number has
// symbols of its own, so numbers need no separator.
inline constexpr std::string_view kLastDigits = "0123456789abcdefghijklmnopqrstuv";
inline constexpr std::string_view kOtherDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZ!#$%&+";

struct PackedProperty {
  // Separated by spaces; each in lower case and without underscores.
  std::string_view names;
  // Packed numbers. From code point 0 on: so many lack the property, so many have it, and so on.
  std::string_view runs;
};

std::span<const PackedProperty> GeneralCategoryTable();
std::span<const PackedProperty> ScriptTable();
// Holds only the scripts that their extensions change.
std::span<const PackedProperty> ScriptExtensionTable();
std::span<const PackedProperty> BinaryPropertyTable();
std::span<const PackedProperty> BidiClassTable();
std::span<const PackedProperty> GraphemeBreakTable();

// Characters with the same simple case folding form a cycle of links.
struct CaseLink {
  char32_t from;
  char32_t to;
};

// Ascending by `from`.
std::span<const CaseLink> CaseLinkTable();

// A character whose full case folding is two or three characters.
struct LongFold {
  std::u32string_view folded() const { return {to.data(), to.back() == 0 ? size_t{2} : 3}; }

  char32_t from;
  std::array<char32_t, 3> to;
};

// Those that fold to two come first.
std::span<const LongFold> LongFoldTable();

// Names of characters, ascending. Each is written as three things: `#` plus the number of letters
// that it shares with the name before it; its other letters; and the step from the code point
// before it, in base 26 with the digits `a` to `z`, where 0, 1, 2, 3 stand for 0, -1, 1, -2.
struct NameBlock {
  std::string_view entries;
};

// Ascending. Each block starts afresh, from the empty name and code point 0.
std::span<const NameBlock> CharacterNameTable();

}  // namespace nerode::internal

#endif  // NERODE_UNICODE_TABLES_H_
