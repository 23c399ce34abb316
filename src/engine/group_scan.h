// The loop that runs the tagged DFA, to find the groups of a match.

#ifndef NERODE_ENGINE_GROUP_SCAN_H_
#define NERODE_ENGINE_GROUP_SCAN_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "dfa/tagged_dfa.h"
#include "engine/contract.h"
#include "engine/resources.h"
#include "nfa/alphabet.h"
#include "nfa/class_reader.h"
#include "unicode/utf8.h"

namespace nerode::internal {

class GroupScan {
 public:
  struct Result {
    enum class Kind : uint8_t { kMatch, kNoMatch, kOutOfMemory };

    bool matched() const { return kind == Kind::kMatch; }

    Kind kind;
    PatternId pattern = {};
    size_t end = 0;
    size_t read_to = 0;
  };

  explicit GroupScan(Resources& resources);

  // Finds the match that starts at `begin` and ends no later than `end`, and sets the slots of its
  // groups. Unset ones are negative, and the first two mean nothing. First, `begin` moves on past
  // characters with which no match can start, until it reaches `last_begin`.
  Result Run(const Text& text, size_t& begin, size_t last_begin, size_t end, ptrdiff_t* slots);

  size_t ScratchBytes() const;

 private:
  using Table = DfaTable<TaggedTransition>;

  struct LogEntry {
    size_t at;
    LineageId lineage;
  };

  // It is folded once it has Tuning::group_log entries, and one go adds no more than that.
  using Log = std::array<LogEntry, 2 * kMaxGroupLog>;

  // What changes at every step.
  struct Registers {
    // `step` is a copy of the beginning of `tags`, from a load that has less to wait for.
    void Take(Transition step, const TaggedTransition& tags, uint32_t length, ptrdiff_t* slots);

    DfaStateId state;
    size_t at;
    size_t match_end;
    LogEntry* log;
  };

  Transition Enter(const ClassReader& reader, size_t& begin, size_t last_begin);
  template <bool kBytes>
  Registers TakePlainSteps(Registers now, const ClassReader& reader, size_t stop,
                           ptrdiff_t* slots) const;
  std::optional<DfaStateId> MakeWay(DfaStateId state, ClassId id);
  Result RunToLastMatch(const Text& text, size_t begin, size_t read_to, size_t match_end,
                        ptrdiff_t* slots);
  bool Fold(DfaStateId state);
  void Trace(size_t size, ThreadPlace thread, ptrdiff_t* slots) const;
  ThreadPlace TraceBetween(size_t begin, size_t end, ThreadPlace thread, ptrdiff_t* slots) const;

  Resources& resources_;
  const Alphabet* alphabet_;
  bool looks_behind_;
  TaggedDfa dfa_;
  size_t slot_count_;
  Log& log_;  // The thread's.
  size_t max_log_size_;
  size_t log_size_ = 0;
  // The slots of each thread as they were where the log begins. Empty if that is the beginning.
  std::vector<ptrdiff_t> folded_;
  std::vector<ptrdiff_t> next_folded_;
  std::vector<ptrdiff_t> inherited_;  // While folding: the slots of a forebear.
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_GROUP_SCAN_H_
