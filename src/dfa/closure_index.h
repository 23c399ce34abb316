// What a state of an NFA leads to, ordered by the character that is read first.

#ifndef NERODE_DFA_CLOSURE_INDEX_H_
#define NERODE_DFA_CLOSURE_INDEX_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/heap_bytes.h"
#include "base/tuning.h"
#include "nfa/closure.h"
#include "nfa/nfa.h"

namespace nerode::internal {

// With thousands of alternatives, a subset step would otherwise try each of them on every
// character.
class ClosureIndex {
 public:
  // `closure` has just been moved to a position.
  ClosureIndex(const ThompsonNfa& nfa, Closure& closure, NfaStateId from) {
    closure.Walk(from, [&](const NfaState& state) {
      const auto rank = static_cast<uint32_t>(states_.size());
      states_.push_back(state);
      if (state.kind() != NfaState::Kind::kChars ||
          nfa.sets[state.set()].size() > kMaxPrefixVariants) {
        always_.push_back(rank);
        return true;
      }
      for (const CharRange range : nfa.sets[state.set()].ranges()) {
        for (char32_t c = range.first; c <= range.last; ++c) by_char_.emplace_back(c, rank);
      }
      return true;
    });
    std::ranges::sort(by_char_);
  }

  // As Closure::Walk, but it leaves out most states that cannot read `c`, and marks none as seen.
  template <typename Visitor>
  bool Walk(char32_t c, Visitor visit) const {
    auto always = always_.begin();
    for (auto own = std::ranges::lower_bound(by_char_, Entry(c, 0));;) {
      const bool has_own = own != by_char_.end() && own->first == c;
      if (!has_own && always == always_.end()) return true;
      const bool takes_own = has_own && (always == always_.end() || own->second < *always);
      if (!visit(states_[takes_own ? own++->second : *always++])) return false;
    }
  }

  size_t HeapBytes() const { return ReservedBytes(states_, always_, by_char_); }

 private:
  using Entry = std::pair<char32_t, uint32_t>;

  std::vector<NfaState> states_;  // In order of preference. The others hold ranks in it.
  std::vector<uint32_t> always_;
  std::vector<Entry> by_char_;
};

}  // namespace nerode::internal

#endif  // NERODE_DFA_CLOSURE_INDEX_H_
