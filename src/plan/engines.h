// The engines that a strategy can name. The search needs to know no more of them than this list.

#ifndef NERODE_PLAN_ENGINES_H_
#define NERODE_PLAN_ENGINES_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <tuple>
#include <type_traits>

#include "engine/backward_dfa.h"
#include "engine/bit_nfa.h"
#include "engine/class_finder.h"
#include "engine/direct_matcher.h"
#include "engine/direct_variants.h"
#include "engine/forward_dfa.h"
#include "engine/group_dfa.h"
#include "engine/lane_dfa.h"
#include "engine/listing_dfa.h"
#include "engine/peeking_dfa.h"
#include "engine/pike_machine.h"
#include "engine/resuming_dfa.h"
#include "engine/sweep_machine.h"
#include "engine/testing_dfa.h"
#include "engine/whole_dfa.h"

namespace nerode::internal {

// A place in the list.
enum class EngineId : uint8_t {};

template <typename... Engines>
struct EngineList {
  static constexpr size_t kSize = sizeof...(Engines);
  static constexpr std::array<std::string_view, kSize> kNames = {Engines::kName...};

  template <typename E>
  static constexpr EngineId IdOf() {
    constexpr std::array kIsIt = {std::is_same_v<E, Engines>...};
    return static_cast<EngineId>(std::ranges::find(kIsIt, true) - kIsIt.begin());
  }

  // A tuple with a `Part<E>` for each engine.
  template <template <typename> typename Part>
  using Each = std::tuple<Part<Engines>...>;
};

using AllEngines = EngineList<ForwardDfa, GroupDfa, ResumingDfa, BackwardDfa, WholeDfa, ListingDfa,
                              PikeMachine, LaneDfa, DirectMatcher, BitNfa, SweepMachine,
                              WholeMatcher, PeekingDfa, SpanMatcher, ClassFinder, TestingDfa>;

template <typename E>
inline constexpr EngineId kIdOf = AllEngines::IdOf<E>();

}  // namespace nerode::internal

#endif  // NERODE_PLAN_ENGINES_H_
