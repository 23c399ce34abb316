// A lazy DFA whose transitions say where groups begin and end.

#ifndef NERODE_DFA_TAGGED_DFA_H_
#define NERODE_DFA_TAGGED_DFA_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "dfa/state_cache.h"
#include "dfa/subset.h"
#include "dfa/table.h"
#include "nfa/alphabet.h"
#include "nfa/nfa.h"

namespace nerode::internal {

// Names the Lineage of a transition.
enum class LineageId : uint32_t {};

// Where a thread's link lies within a lineage, in bytes, so that a step back is one load.
enum class ThreadPlace : uint32_t {};

// While only one thread lives, whatever it saves is part of any later match, and goes straight into
// `slots`. Otherwise the search logs the transition, and reads its log backward once the winner is
// known. A transition that leaves every thread in its place and saves nothing needs neither.
struct TaggedTransition : Transition {
  static constexpr uint32_t kLogs = Action::kEmits;  // Nothing emits here, so the flag is free.

  LineageId lineage = {};              // Set if the action logs or matches.
  std::array<uint16_t, 2> slots = {};  // Slot 0 stands for none.
};

// Matches from a known start. Belongs to one thread.
class TaggedDfa {
 public:
  // How a thread or a match came about.
  struct Link {
    ThreadPlace parent;
    uint32_t first_save;
    uint32_t save_count;
  };

  TaggedDfa(const ThompsonNfa& nfa, const Alphabet& alphabet, Preference preference,
            CachePool& pool, unsigned skip_limit);

  const DfaTable<TaggedTransition>& table() const { return cache_.table(); }

  // The transition to the state in which a match begins. It is unknown if no state fits the cache.
  Transition Enter(Context behind) {
    const Entry entry = {.behind = behind, .anchored = true, .after_match = false};
    if (table().entries[entry.Number()].action.HasAny(Action::kUnknown)) [[unlikely]] {
      AddEntry(entry);
    }
    return table().entries[entry.Number()];
  }

  // Fills in a transition, unless the cache is full.
  bool Compute(DfaStateId state, ClassId id);

  // Empties the cache of all but `state`, and returns its new id. Every LineageId is lost.
  std::optional<DfaStateId> ClearAllBut(DfaStateId state);

  // The number of threads in `state`, counting the one that is about to start.
  size_t ThreadCount(DfaStateId state);

  const Link& MatchLink(LineageId id) const { return links_[Index(id)]; }
  const Link& ThreadLink(LineageId id, ThreadPlace thread) const {
    return *reinterpret_cast<const Link*>(
        reinterpret_cast<const char*>(Opaque(&links_[Index(id) + 1])) + Index(thread));
  }
  static ThreadPlace PlaceOf(size_t thread) {
    return static_cast<ThreadPlace>(thread * sizeof(Link));
  }
  static size_t ThreadAt(ThreadPlace place) { return Index(place) / sizeof(Link); }
  std::span<const SlotId> SavesOf(const Link& link) const {
    return {saves_.data() + link.first_save, link.save_count};
  }

  // As in LazyDfa.
  [[gnu::always_inline]] void RateSkip(DfaStateId state, size_t length) {
    cache_.RateSkip(state, length);
  }
  size_t ScratchBytes() const;

 private:
  void AddEntry(Entry entry);
  void Clear();
  void Tag(TaggedTransition& transition);
  bool StoreLineage(TaggedTransition& transition);
  void AddSkip(DfaStateId state, const TaggedTransition& loop);

  const Alphabet* alphabet_;
  SubsetStepper stepper_;
  StateCache<TaggedTransition> cache_;
  std::vector<Link> links_;
  std::vector<SlotId> saves_;
  Subset from_;
  Subset to_;
  Lineage lineage_;
  unsigned skip_limit_;
};

}  // namespace nerode::internal

#endif  // NERODE_DFA_TAGGED_DFA_H_
