// The path of a DFA through a tile of the text, worked out in several lanes at once.
//
// A step of a DFA waits for the one before, so a single scan leaves the processor idle. Each lane
// guesses that nothing is under way where it begins. A guess is never trusted: the real scan takes
// its own steps until it is in the track's state at the track's position. From there on the two
// agree, as the DFA is deterministic, and the scan reads what happens off bit masks.

#ifndef NERODE_ENGINE_TRACK_H_
#define NERODE_ENGINE_TRACK_H_

#include <array>
#include <cstddef>
#include <cstdint>

#include "base/assert.h"
#include "base/tuning.h"
#include "dfa/table.h"
#include "engine/resources.h"
#include "nfa/class_reader.h"

namespace nerode::internal {

class Track {
 public:
  static constexpr size_t kLanes = 8;
  static constexpr size_t kLongLane = 256;
  static constexpr size_t kShortLane = 8;
  static constexpr size_t kMaxSize = kLanes * kLongLane;
  static constexpr size_t kWordSize = 64;

  // Bit i of each stands for the step from the i-th of 64 positions.
  struct Events {
    uint64_t matches;
    uint64_t emits;
    uint64_t moves_origin;
    // The scan must take these steps itself. They halt it, read a character of several bytes, or
    // end a lane.
    uint64_t breaks;
  };

  // Leaves its arrays unset.
  Track();

  // The bytes that a tile reads.
  static size_t SizeUnder(const Tuning& tuning) {
    return kLanes * (tuning.short_lanes ? kShortLane : kLongLane);
  }

  void Reset() { end_ = 0; }

  // Lays a track of the minimized table from `at`, where the scan is in `state`. `halts` are the
  // flags at which the scan stops. Returns what that is taken to cost.
  size_t Lay(Resources& resources, const ClassReader& reader, DfaStateId state, size_t at,
             uint32_t halts);

  // Both lie between characters.
  size_t begin() const { return begin_; }
  size_t end() const { return end_; }
  bool Covers(size_t at) const { return at < end_ && at >= begin_; }

  // These take offsets from `begin()`.
  DfaStateId StateAt(size_t offset) const {
    NERODE_ASSERT(offset <= end_ - begin_ && offset < kMaxSize);
    return states_[offset];
  }
  Events EventsAround(size_t offset) const {
    const size_t i = offset / kWordSize;
    return {matches_[i], emits_[i], moves_origin_[i], breaks_[i]};
  }

 private:
  using Plane = std::array<uint64_t, kMaxSize / kWordSize>;

  size_t begin_ = 0;
  size_t end_ = 0;
  Plane matches_;
  Plane emits_;
  Plane moves_origin_;
  Plane breaks_;
  std::array<DfaStateId, kMaxSize> states_;  // Before each step.
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_TRACK_H_
