// Turns bytes of flags into a bit for each byte.

#ifndef NERODE_SCAN_BIT_PLANE_H_
#define NERODE_SCAN_BIT_PLANE_H_

#include <cstdint>
#include <span>

#include "scan/dispatch.h"

namespace nerode::internal {

// Reads 64 bytes for each word of `plane`, and sets bit i if byte i has any of `flags`.
using BitPlaneKernel = void (*)(const uint8_t* bytes, uint8_t flags, std::span<uint64_t> plane);

BitPlaneKernel ChooseBitPlaneKernel(VectorTarget target);

}  // namespace nerode::internal

#endif  // NERODE_SCAN_BIT_PLANE_H_
