// Crosses a short run in which a DFA stays in one state.

#ifndef NERODE_ENGINE_STAY_H_
#define NERODE_ENGINE_STAY_H_

#include <cstddef>
#include <cstdint>

#include "base/id.h"
#include "dfa/table.h"
#include "nfa/class_reader.h"

namespace nerode::internal {

// Moves `at` and `length` from a character on which `state` stays to the last of its run. Every
// turn of the loop has the same action, so only that one need be taken. No load here waits for
// another.
template <bool kBytes, typename Cell>
[[gnu::always_inline]] inline void GoToLastOfStay(const Cell* class_columns, DfaStateId state,
                                                  const ClassReader& reader, size_t stop,
                                                  size_t& at, uint32_t& length) {
  const Cell* row = Opaque(&DfaTable<Cell>::Below(class_columns, state));
  while (at + length < stop) {
    const Symbol next = reader.CommonAfter<kBytes>(at + length);
    if (next.length == 0 || !row[Index(next.id)].action.HasAny(Action::kStays)) return;
    at += length;
    length = next.length;
  }
}

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_STAY_H_
