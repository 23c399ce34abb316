// Encodes code points as UTF-8, eight at a time.

#ifndef NERODE_SCAN_UTF8_ENCODER_H_
#define NERODE_SCAN_UTF8_ENCODER_H_

#include <cstddef>
#include <cstdint>

#include "scan/dispatch.h"

namespace nerode::internal {

// As nerode::EncodeUtf8. `Unit` is uint8_t, uint16_t or uint32_t.
template <typename Unit>
using Utf8Encoder = size_t (*)(const Unit* units, size_t count, uint8_t* out);

template <typename Unit>
Utf8Encoder<Unit> ChooseUtf8Encoder(VectorTarget target);

}  // namespace nerode::internal

#endif  // NERODE_SCAN_UTF8_ENCODER_H_
