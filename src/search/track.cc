#include "search/track.h"

#include <algorithm>
#include <utility>

#include "scan/bit_plane.h"

namespace nerode::internal {
namespace {

using StepFlags = std::array<uint8_t, Track::kSize>;

// Takes every byte for a character. The lanes are spelt out so that their states stay in registers.
template <size_t... kLane>
[[gnu::noinline]] void RunLanes(const Transition* columns, const ClassId* classes,
                                const uint8_t* text, std::array<DfaStateId, Track::kLanes> now,
                                DfaStateId* __restrict states, uint8_t* __restrict flags,
                                std::index_sequence<kLane...> /*lanes*/) {
  const auto step = [&](DfaStateId& state, size_t at) {
    const Transition next = StepBelow(columns + Index(classes[text[at]]), state);
    states[at] = std::exchange(state, next.next);
    flags[at] = static_cast<uint8_t>(next.action.bits());
  };
  for (size_t at = 0; at < Track::kLaneSize; ++at) {
    (step(now[kLane], kLane * Track::kLaneSize + at), ...);
  }
}

}  // namespace

bool Track::Lay(const DfaTable<Transition>& table, const ClassReader& reader, DfaStateId state,
                size_t at, uint32_t halts, VectorTarget target) {
  if (std::exchange(cost_, 0) > kSize && end_ != 0) {
    constexpr size_t kMinRest = 8 * kSize;
    const bool failed_at_once = rest_until_ != 0 && begin_ < rest_until_ + kMinRest;
    rest_ = failed_at_once ? 2 * rest_ : kMinRest;
    rest_until_ = at + rest_;
    return false;
  }
  begin_ = at;
  // The scan stops where the track ends, so that must be between characters.
  end_ = reader.RoundDown(at + kSize);
  const uint8_t* const text = reader.data() + at;
  const Alphabet& alphabet = reader.alphabet();
  std::array<DfaStateId, kLanes> guesses = {state};
  for (size_t lane = 1; lane < kLanes; ++lane) {
    const Context behind =
        alphabet.ContextOfClass(alphabet.ClassOfByte(text[lane * kLaneSize - 1]));
    guesses[lane] = table.entries[Entry{behind, false, false}.Number()].next;
  }
  StepFlags flags;
  RunLanes(table.class_columns(), alphabet.byte_classes().data(), text, guesses, states_.data(),
           flags.data(), std::make_index_sequence<kLanes>());

  const BitPlaneKernel make_plane = ChooseBitPlaneKernel(target);
  make_plane(flags.data(), Action::kMatches, matches_);
  make_plane(flags.data(), Action::kEmits, emits_);
  make_plane(flags.data(), Action::kMovesOrigin, moves_origin_);
  make_plane(flags.data(), static_cast<uint8_t>(halts), breaks_);
  Plane other;
  make_plane(text, reader.reads_bytes() ? 0 : 0x80, other);
  for (size_t i = 0; i < other.size(); ++i) breaks_[i] |= other[i];
  for (size_t end = kLaneSize; end <= kSize; end += kLaneSize) {
    breaks_[end / kWordSize - 1] |= uint64_t{1} << (kWordSize - 1);
  }
  // A scan by itself would have crossed these bytes with vectors, at next to no cost.
  make_plane(flags.data(), Action::kSkips, other);
  cost_ = kLayingCost;
  for (const uint64_t skips : other) cost_ += static_cast<size_t>(std::popcount(skips));
  return true;
}

}  // namespace nerode::internal
