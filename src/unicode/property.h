// Unicode properties, by name.

#ifndef NERODE_UNICODE_PROPERTY_H_
#define NERODE_UNICODE_PROPERTY_H_

#include <optional>
#include <string>
#include <string_view>

#include "unicode/char_set.h"

namespace nerode::internal {

// Returns `name` in lower case, without spaces, hyphens and underscores.
std::string LooseName(std::string_view name);

// Returns the code points, surrogates included, that `\p{query}` names: a general category, script
// or binary property (`Lu`, `Greek`, `Emoji`), or a property and its value (`scx=Hira`, `bc:AL`,
// `sc!=Han`, `Alpha=No`). Case, spaces, hyphens, underscores and a leading "is" do not matter.
std::optional<CharSet> FindProperty(std::string_view query);

// Returns the code points with a value of Grapheme_Cluster_Break, such as `Extend` or `LV`.
CharSet GraphemeBreakChars(std::string_view value);

}  // namespace nerode::internal

#endif  // NERODE_UNICODE_PROPERTY_H_
