// The path of a DFA through a tile of the text, worked out in several lanes at once.
//
// A step of a DFA waits for the one before, so a single scan leaves the processor idle. Each lane
// guesses that nothing is under way where it begins. A guess is never trusted: the real scan takes
// its own steps until it is in the track's state at the track's position. From there on the two
// agree, as the DFA is deterministic, and the scan reads what happens off bit masks.

#ifndef NERODE_SEARCH_TRACK_H_
#define NERODE_SEARCH_TRACK_H_

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "base/id.h"
#include "dfa/table.h"
#include "nfa/class_reader.h"
#include "scan/dispatch.h"

namespace nerode::internal {

class Track {
 public:
  static constexpr size_t kLanes = 8;
  static constexpr size_t kLaneSize = 256;
  static constexpr size_t kSize = kLanes * kLaneSize;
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

  void Reset() { end_ = rest_until_ = 0; }

  // Whether the track reaches past `at`, or laying one there would pay. It needs the text up to
  // `stop`. A track that did not pay is followed by a rest, which doubles each time.
  bool IsOfUse(size_t at, size_t stop) const {
    return at < end_ ? at >= begin_ : at >= rest_until_ && at + kSize <= stop;
  }

  // Lays a track from `at`, where the scan is in `state`, unless the last one did not pay. `table`
  // is complete, and `halts` are the flags at which the scan stops. Returns whether it did.
  bool Lay(const DfaTable<Transition>& table, const ClassReader& reader, DfaStateId state,
           size_t at, uint32_t halts, VectorTarget target);

  size_t begin() const { return begin_; }
  size_t end() const { return end_; }

  // These take offsets from `begin()`.
  DfaStateId StateAt(size_t offset) const { return states_[offset]; }
  Events EventsAround(size_t offset) const {
    const size_t i = offset / kWordSize;
    return {matches_[i], emits_[i], moves_origin_[i], breaks_[i]};
  }

  // The scan reports the steps that it took itself, and the times that it joined the track.
  void NoteOwnStep() { cost_ += kOwnStepCost; }
  void NoteJoin() { cost_ += kJoinCost; }

 private:
  using Plane = std::array<uint64_t, kSize / kWordSize>;

  // In steps of a single scan.
  static constexpr size_t kLayingCost = kSize / 3;
  static constexpr size_t kOwnStepCost = 2;
  static constexpr size_t kJoinCost = 10;

  size_t begin_ = 0;
  size_t end_ = 0;
  size_t rest_until_ = 0;
  size_t rest_ = 0;
  size_t cost_ = 0;
  Plane matches_;
  Plane emits_;
  Plane moves_origin_;
  Plane breaks_;
  std::array<DfaStateId, kSize> states_;  // Before each step.
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_TRACK_H_
