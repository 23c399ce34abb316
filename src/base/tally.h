// Counts of what one thread's searches have done, for the planner, and for tests to know that a
// path ran.

#ifndef NERODE_BASE_TALLY_H_
#define NERODE_BASE_TALLY_H_

#include <array>
#include <cstdint>

#include "base/id.h"

namespace nerode::internal {

enum class Event : uint8_t {
  kSkip,           // A run was crossed with vectors.
  kChain,          // So was a chain of states.
  kStay,           // A short run was crossed.
  kLaneJoin,       // A scan took up a track.
  kSetLanes,       // A set was scanned in lanes.
  kDoomedThreads,  // A search went on from the threads that an earlier one left.
  kCacheClear,
  kCachePause,
  kCachesReleased,
  kGroupFold,
  kFixedGroups,
  kScreenedOut,  // A short text had no hit.
  kScreenedIn,   // It had one.
  kClosureIndex,
  kCostlyDfa,
  kDemotion,
  kPromotion,
  kRevision,
  kRace,        // The patterns of a set were run as rules.
  kQuietChunk,  // A stream met no factor.
  kWrongFirstByte,
  kWrongLastByte,
  kBackwardRun,    // A run was crossed backward.
  kKnownState,     // A stream took up its state by its id.
  kUnjoinedChunk,  // It screened a chunk with no copy.
  kWatchedMatch,   // It reported a match that it had only watched.
  kCount,
};

class Tally {
 public:
  void Note(Event event) { ++counts_[Index(event)]; }
  uint32_t Of(Event event) const { return counts_[Index(event)]; }

 private:
  std::array<uint32_t, Index(Event::kCount)> counts_ = {};
};

}  // namespace nerode::internal

#endif  // NERODE_BASE_TALLY_H_
