// One thread's lazy DFA for the tails of split patterns, with a way in for each.

#ifndef NERODE_SEARCH_SETS_TAIL_DFA_H_
#define NERODE_SEARCH_SETS_TAIL_DFA_H_

#include <cstddef>
#include <limits>
#include <vector>

#include "base/heap_bytes.h"
#include "dfa/lazy_dfa.h"
#include "nfa/class_reader.h"
#include "search/sets/split_patterns.h"

namespace nerode::internal {

class TailDfa {
 public:
  struct Result {
    bool matched;
    size_t read_to;
  };

  TailDfa(const SplitPatterns& split, const Alphabet& alphabet, size_t max_bytes)
      : split_(split),
        dfa_(split.tails, alphabet, Preference::kNone, max_bytes),
        contexts_(split.tails.looks.empty() ? 1 : kContextCount),
        entries_(split.tail_starts.size() * contexts_) {}

  // Whether `tail` matches from `begin` to anywhere up to `end`.
  [[gnu::always_inline]] Result Run(TailId tail, const ClassReader& reader, size_t begin,
                                    size_t end) {
    DfaStateId state = Enter(tail, contexts_ == 1 ? Context{} : reader.ContextBefore(begin));
    for (size_t at = begin;;) {
      const Symbol symbol = at < end ? reader.After(at) : Symbol{reader.ClassAfter(at), 0};
      const Column column = ColumnOf(symbol.id);
      Transition step = StepBelow(dfa_.table().cells.data() + Index(column), state);
      if (step.action.HasAny(Action::kUnknown)) step = dfa_.Compute(state, column);
      if (step.action.HasAny(Action::kMatches | Action::kDies) || symbol.length == 0) {
        dfa_.NoteProgress(at - begin);
        return {step.action.HasAny(Action::kMatches), at};
      }
      state = step.next;
      at += symbol.length;
    }
  }

  const LazyDfa& dfa() const { return dfa_; }
  size_t HeapBytes() const { return ReservedBytes(entries_, start_.threads); }

 private:
  struct KnownEntry {
    size_t epoch = std::numeric_limits<size_t>::max();  // In which `state` has its meaning.
    DfaStateId state = {};
  };

  DfaStateId Enter(TailId tail, Context behind) {
    KnownEntry& entry = entries_[Index(tail) * contexts_ + Index(behind)];
    if (entry.epoch != dfa_.epoch()) [[unlikely]] {
      start_.header.behind = behind;
      start_.threads.assign(1, Thread(split_.tail_starts[tail]));
      entry.state = dfa_.Enter(start_);
      entry.epoch = dfa_.epoch();
    }
    return entry.state;
  }

  const SplitPatterns& split_;
  LazyDfa dfa_;
  size_t contexts_;  // That need entries of their own.
  std::vector<KnownEntry> entries_;
  Subset start_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_SETS_TAIL_DFA_H_
