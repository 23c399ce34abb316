// Where a search stands in its text. It holds nothing that belongs to a thread's caches, so it can
// be put aside, copied, or taken to another thread.

#ifndef NERODE_SEARCH_SEARCH_STATE_H_
#define NERODE_SEARCH_SEARCH_STATE_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "engine/budget.h"
#include "engine/contract.h"
#include "plan/engines.h"
#include "plan/strategy.h"
#include "search/hit_queue.h"
#include "search/relay.h"

namespace nerode::internal {

// Tells apart the filters and tables that strategies are made for, across all threads.
enum class EvidenceId : uint64_t {};

// Names the place where a race has stopped, across all threads. Zero names none.
enum class RaceTicket : uint64_t {};

struct SearchState {
  template <typename E>
  using ResumeOf = typename E::Parts::Resume;

  bool done() const { return at > last_start; }
  // Whether it points into the compiled pattern. Until then, an equal one may take that one's
  // place.
  bool holds_pattern() const { return std::get<Index(kIdOf<SweepMachine>)>(resumes).is_begun; }
  void Finish() { at = task.end + 1; }

  // How far to look ahead from `from` in one go.
  size_t StrideEnd(size_t from, const Tuning& tuning) const {
    const size_t stride = wants_all
                              ? tuning.long_stride
                              : std::clamp(from - begin, tuning.first_stride, tuning.long_stride);
    return from + std::min(task.end - from, stride);
  }

  Task task;
  size_t begin = 0;
  // Only the driver moves these. The matches that are still to be found begin between them.
  size_t at = 0;
  size_t last_start = 0;
  Operation operation = {};
  InputShape shape = {};
  bool wants_all = false;    // The caller will not stop early.
  bool has_groups = false;   // The slots are those of the match just found.
  EvidenceId evidence = {};  // That `relay` and `hits` belong to.
  // New filters scan again what the old ones had, up to here. Until the search is past that, it
  // asks for no newer ones, or it might never get on.
  size_t rescans_to = 0;
  RaceTicket race_ticket = {};
  size_t work = 0;  // What all stages have spent.

  Findings findings;
  WorkBudget budget;
  Relay relay;
  HitQueue hits;
  AllEngines::Each<ResumeOf> resumes;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_SEARCH_STATE_H_
