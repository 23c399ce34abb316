// Converts code points to the UTF-8 that a search reads, for texts that are kept in units of one,
// two or four bytes, as Python's are.

#ifndef NERODE_TRANSCODE_H_
#define NERODE_TRANSCODE_H_

#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"

namespace nerode {

// The bytes past its result that EncodeUtf8 may overwrite.
inline constexpr size_t kEncodingSlack = 16;

// Writes to `out` in Encoding::kUtf8WithSurrogates, and returns the size. A code point takes up to
// two, three or four bytes, by the size of its unit; `out` has room for that and kEncodingSlack.
// Each unit is a code point up to U+10FFFF, so this is not for UTF-16 with pairs of surrogates.
size_t EncodeUtf8(absl::Span<const uint8_t> code_points, char* out);
size_t EncodeUtf8(absl::Span<const uint16_t> code_points, char* out);
size_t EncodeUtf8(absl::Span<const uint32_t> code_points, char* out);

}  // namespace nerode

#endif  // NERODE_TRANSCODE_H_
