#include "unicode/property.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "unicode/tables.h"

namespace nerode::internal {
namespace {

constexpr uint32_t kBase = kLastDigits.size();

// The value of each digit, plus kBase if more digits follow it.
constexpr std::array<uint8_t, 128> kDigitValues = [] {
  std::array<uint8_t, 128> values = {};
  for (uint32_t digit = 0; digit < kBase; ++digit) {
    values[static_cast<uint8_t>(kLastDigits[digit])] = static_cast<uint8_t>(digit);
    values[static_cast<uint8_t>(kOtherDigits[digit])] = static_cast<uint8_t>(digit + kBase);
  }
  return values;
}();

CharSet Unpack(std::string_view runs) {
  std::vector<CharRange> ranges;
  ranges.reserve(runs.size() / 2);
  char32_t run_start = 0;
  uint32_t length = 0;
  bool is_member = false;
  for (const char digit : runs) {
    const uint32_t value = kDigitValues[static_cast<uint8_t>(digit)];
    length = (length * kBase) + (value % kBase);
    if (value >= kBase) continue;
    if (is_member) ranges.push_back({run_start, run_start + length - 1});
    run_start += std::exchange(length, 0);
    is_member = !is_member;
  }
  return CharSet(std::move(ranges));
}

// The spelling that the tables use.
std::string Normalize(std::string_view name) {
  std::string normal = LooseName(name);
  if (normal.starts_with("is")) normal.erase(0, 2);
  return normal;
}

// Whether `name` is one of `names`, which spaces separate.
bool IsAmong(std::string_view name, std::string_view names) {
  for (;;) {
    const size_t space = names.find(' ');
    if (names.substr(0, space) == name) return true;
    if (space == std::string_view::npos) return false;
    names.remove_prefix(space + 1);
  }
}

template <typename... Tables>
std::optional<CharSet> FindIn(std::string_view name, Tables... tables) {
  for (const std::span<const PackedProperty> table : {tables...}) {
    for (const PackedProperty& property : table) {
      if (IsAmong(name, property.names)) return Unpack(property.runs);
    }
  }
  return std::nullopt;
}

std::optional<CharSet> Negate(const std::optional<CharSet>& set) {
  if (!set.has_value()) return std::nullopt;
  return ~*set;
}

std::optional<CharSet> FindValue(std::string_view property, std::string_view value) {
  if (IsAmong(property, "gc generalcategory")) return FindIn(value, GeneralCategoryTable());
  if (IsAmong(property, "sc script")) return FindIn(value, ScriptTable());
  if (IsAmong(property, "scx scriptextensions")) {
    return FindIn(value, ScriptExtensionTable(), ScriptTable());
  }
  if (IsAmong(property, "bc bidiclass")) return FindIn(value, BidiClassTable());
  if (IsAmong(value, "y yes t true")) return FindIn(property, BinaryPropertyTable());
  if (IsAmong(value, "n no f false")) return Negate(FindIn(property, BinaryPropertyTable()));
  return std::nullopt;
}

}  // namespace

std::string LooseName(std::string_view name) {
  std::string loose;
  for (const char c : name) {
    if (c != ' ' && c != '_' && c != '-') loose += absl::ascii_tolower(c);
  }
  return loose;
}

std::optional<CharSet> FindProperty(std::string_view query) {
  const size_t separator = query.find_first_of("=:");
  if (separator == std::string_view::npos) {
    return FindIn(Normalize(query), GeneralCategoryTable(), BinaryPropertyTable(), ScriptTable());
  }
  const bool negated = query.substr(0, separator + 1).ends_with("!=");
  const std::optional<CharSet> set =
      FindValue(Normalize(query.substr(0, negated ? separator - 1 : separator)),
                Normalize(query.substr(separator + 1)));
  return negated ? Negate(set) : set;
}

CharSet GraphemeBreakChars(std::string_view value) {
  return FindIn(Normalize(value), GraphemeBreakTable()).value_or(CharSet());
}

}  // namespace nerode::internal
