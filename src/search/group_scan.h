// The loop that runs the tagged DFA, to find the groups of a match.

#ifndef NERODE_SEARCH_GROUP_SCAN_H_
#define NERODE_SEARCH_GROUP_SCAN_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "dfa/tagged_dfa.h"
#include "nfa/alphabet.h"
#include "nfa/class_reader.h"
#include "scan/run_end.h"
#include "search/program.h"
#include "unicode/utf8.h"

namespace nerode::internal {

class GroupScan {
 public:
  // There is room for at least this many slots, so that a few are cleared without a call.
  static constexpr size_t kMinSlots = 16;

  struct Result {
    enum class Kind : uint8_t { kMatch, kNoMatch, kOutOfMemory };

    bool matched() const { return kind == Kind::kMatch; }

    Kind kind;
    PatternId pattern = {};
    size_t end = 0;
    size_t read_to = 0;
  };

  GroupScan(const Program& program, size_t max_bytes, RunEndKernel run_end);

  // Finds the match that starts at `begin` and ends no later than `end`, and sets the slots of its
  // groups. Unset ones are negative, and the first two mean nothing. First, `begin` moves on past
  // characters with which no match can start, until it reaches `last_begin`.
  Result Run(const Text& text, size_t& begin, size_t last_begin, size_t end, ptrdiff_t* slots);

  TaggedDfa& dfa() { return dfa_; }
  size_t ScratchBytes() const;

 private:
  using Table = DfaTable<TaggedTransition>;

  static constexpr size_t kLogSize = 512;

  struct LogEntry {
    size_t at;
    LineageId lineage;
  };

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
  void Trace(ThreadPlace thread, ptrdiff_t* slots) const;

  const Alphabet* alphabet_;
  bool looks_behind_;
  TaggedDfa dfa_;
  RunEndKernel run_end_;
  size_t slot_count_;
  std::array<LogEntry, kLogSize> log_;
  size_t log_size_ = 0;
  // The slots of each thread as they were where the log begins. Empty if that is the beginning.
  std::vector<ptrdiff_t> folded_;
  std::vector<ptrdiff_t> next_folded_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_GROUP_SCAN_H_
