// Looks for factors in a chunk of a stream where it lies, so that most chunks need not be copied.

#ifndef NERODE_SEARCH_STREAM_SCREEN_H_
#define NERODE_SEARCH_STREAM_SCREEN_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "base/tuning.h"
#include "filter/factor_filter.h"
#include "search/thread_caches.h"
#include "unicode/utf8.h"

namespace nerode::internal {

// The factors by which a chunk can be dismissed at once, if there are any.
[[gnu::always_inline]] inline const FactorFilter* ScreeningFactors(ThreadCaches& caches) {
  const Filters* const filters = caches.planner().filters();
  const bool screens = filters != nullptr && !filters->starts && filters->factors &&
                       filters->factors->scanner().has_fingerprint() &&
                       !caches.compiled().facts.begins_text &&
                       caches.compiled().options.optimizations.short_texts;
  return screens ? &*filters->factors : nullptr;
}

// Whether a factor may begin in `undecided`. `next` has as many bytes as any factor.
[[gnu::always_inline]] inline bool MayHitAtSeam(const FactorFilter& factors,
                                                std::string_view undecided, const uint8_t* next) {
  if (undecided.size() > kMaxScreenedTail) return true;
  std::array<uint8_t, kMaxScreenedTail + SetString::kMaxLength> seam;
  std::copy_n(next, SetString::kMaxLength, std::ranges::copy(undecided, seam.begin()).out);
  return factors.scanner().FirstHit(seam.data(), 0, undecided.size() + SetString::kMaxLength) <
         undecided.size();
}

struct ScreenedChunk {
  size_t start;  // No match begins before it. A whole character of the chunk lies before it.
  bool has_hit;  // Otherwise a match can only have a factor that the end cuts off.
};

// Screens the `chunk` that follows the `undecided` bytes, and that may begin within a character.
// Returns nothing if a match may need those bytes.
[[gnu::always_inline]] inline std::optional<ScreenedChunk> ScreenUnjoined(
    const FactorFilter& factors, std::string_view undecided, const Text& chunk) {
  // Room for the rest of a cut character, for the one that assertions look back at, and for
  // rounding down to the next.
  constexpr size_t kFloor = 3 * kLongestChar;
  if (chunk.size() < SetString::kMaxLength || MayHitAtSeam(factors, undecided, chunk.data()))
    return std::nullopt;
  const size_t hit = factors.scanner().FirstHit(chunk.data(), 0, chunk.size());
  const size_t passed_to = std::min(hit, chunk.size() - factors.longest_factor());
  if (passed_to <= kFloor) return std::nullopt;
  const size_t start = factors.EarliestStartOfLater(chunk.data(), kFloor, passed_to, passed_to);
  if (start == kFloor) return std::nullopt;
  return ScreenedChunk{chunk.RoundDown(start), hit < chunk.size()};
}

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_STREAM_SCREEN_H_
