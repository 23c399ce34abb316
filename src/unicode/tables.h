// The tables that scripts/generate_unicode_tables.py derives from the Unicode Character Database.

#ifndef NERODE_UNICODE_TABLES_H_
#define NERODE_UNICODE_TABLES_H_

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

// Characters with the same simple case folding form a cycle of links.
struct CaseLink {
  char32_t from;
  char32_t to;
};

// Ascending by `from`.
std::span<const CaseLink> CaseLinkTable();

}  // namespace nerode::internal

#endif  // NERODE_UNICODE_TABLES_H_
