// Characters by their Unicode names.

#ifndef NERODE_UNICODE_CHARACTER_NAME_H_
#define NERODE_UNICODE_CHARACTER_NAME_H_

#include <optional>
#include <string_view>

namespace nerode::internal {

// Returns the character with this name or alias, such as `EM DASH`, `HANGUL SYLLABLE GA` or
// `CJK UNIFIED IDEOGRAPH-4E00`. Case does not matter.
std::optional<char32_t> FindCharacter(std::string_view name);

}  // namespace nerode::internal

#endif  // NERODE_UNICODE_CHARACTER_NAME_H_
