// Encoding, as the public API offers it.

#include "nerode/transcode.h"

#include <cstddef>
#include <cstdint>

#include "nerode/options.h"
#include "scan/utf8_encoder.h"

namespace nerode {
namespace {

template <typename Unit>
size_t EncodeUnits(absl::Span<const Unit> units, char* out) {
  static const internal::Utf8Encoder<Unit> encode = internal::ChooseUtf8Encoder<Unit>(
      internal::BestVectorTarget(Optimizations().max_vector_bits));
  return encode(units.data(), units.size(), reinterpret_cast<uint8_t*>(out));
}

}  // namespace

size_t EncodeUtf8(absl::Span<const uint8_t> code_points, char* out) {
  return EncodeUnits(code_points, out);
}
size_t EncodeUtf8(absl::Span<const uint16_t> code_points, char* out) {
  return EncodeUnits(code_points, out);
}
size_t EncodeUtf8(absl::Span<const uint32_t> code_points, char* out) {
  return EncodeUnits(code_points, out);
}

}  // namespace nerode
