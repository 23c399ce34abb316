#include "engine/track.h"

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "scan/bit_plane.h"

namespace nerode::internal {
namespace {

// Takes every byte for a character. The lanes are spelt out so that their states stay in registers.
template <size_t kLaneSize, size_t... kLane>
[[gnu::noinline]] void RunLanes(const Transition* columns, const ClassId* classes,
                                const uint8_t* text, std::array<DfaStateId, Track::kLanes> now,
                                DfaStateId* __restrict states, uint8_t* __restrict flags,
                                std::index_sequence<kLane...> /*lanes*/) {
  const auto step = [&](DfaStateId& state, size_t at) {
    const Transition next = StepBelow(columns + Index(classes[text[at]]), state);
    states[at] = std::exchange(state, next.next);
    flags[at] = static_cast<uint8_t>(next.action.bits());
  };
  for (size_t at = 0; at < kLaneSize; ++at) (step(now[kLane], kLane * kLaneSize + at), ...);
}

}  // namespace

Track::Track() = default;

size_t Track::Lay(Resources& resources, const ClassReader& reader, DfaStateId state, size_t at,
                  uint32_t halts) {
  const size_t size = SizeUnder(resources.tuning());
  const size_t lane_size = size / kLanes;
  NERODE_ASSERT(at + size <= reader.text().size());
  begin_ = at;
  // The scan stops where the track ends.
  end_ = reader.text().RoundDown(at + size);

  const MinimizedTable& table = *resources.minimized();
  const uint8_t* const text = reader.data() + at;
  const Alphabet& alphabet = reader.alphabet();
  std::array<DfaStateId, kLanes> guesses = {state};
  for (size_t lane = 1; lane < kLanes; ++lane) {
    const Context behind =
        alphabet.ContextOfClass(alphabet.ClassOfByte(text[lane * lane_size - 1]));
    guesses[lane] = table.entries[Entry{behind, false, false}.Number()].next;
  }
  std::array<uint8_t, kMaxSize> flags;
  const auto run_lanes = [&]<size_t kLaneSize>() {
    RunLanes<kLaneSize>(table.class_columns(), alphabet.byte_classes().data(), text, guesses,
                        states_.data(), flags.data(), std::make_index_sequence<kLanes>());
  };
  lane_size == kLongLane ? run_lanes.operator()<kLongLane>() : run_lanes.operator()<kShortLane>();

  const BitPlaneKernel kernel = ChooseBitPlaneKernel(resources.compiled().vector_target);
  const auto make_plane = [&](const uint8_t* bytes, uint32_t bits, Plane& plane) {
    const std::span<uint64_t> words(plane.data(), size / kWordSize);
    kernel(bytes, static_cast<uint8_t>(bits), words);
    return words;
  };
  make_plane(flags.data(), Action::kMatches, matches_);
  make_plane(flags.data(), Action::kEmits, emits_);
  make_plane(flags.data(), Action::kMovesOrigin, moves_origin_);
  make_plane(flags.data(), halts, breaks_);
  Plane other;
  const std::span<uint64_t> wide = make_plane(text, reader.reads_bytes() ? 0 : 0x80, other);
  for (size_t i = 0; i < wide.size(); ++i) breaks_[i] |= wide[i];
  for (size_t last = lane_size - 1; last < size; last += lane_size) {
    breaks_[last / kWordSize] |= uint64_t{1} << (last % kWordSize);
  }

  // A scan by itself would have crossed these bytes with vectors, at next to no cost.
  size_t cost = size / costs::kBytesLaidPerStep;
  for (const uint64_t skips : make_plane(flags.data(), Action::kSkips, other)) {
    cost += static_cast<size_t>(std::popcount(skips));
  }
  return cost;
}

}  // namespace nerode::internal
