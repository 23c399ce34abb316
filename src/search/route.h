// A strategy with the code that seeks a first match by it, so that a call need not look that up.

#ifndef NERODE_SEARCH_ROUTE_H_
#define NERODE_SEARCH_ROUTE_H_

#include <cstddef>
#include <cstdint>

#include "engine/contract.h"
#include "engine/raw_match.h"
#include "nerode/match.h"
#include "plan/strategy.h"

namespace nerode::internal {

class ThreadCaches;
struct Route;

// What is known of a search before anything is set up for it. It fits in two registers.
struct Opening {
  const Route* route;
  size_t first_hit = kNowhere;  // Of the factor filter, if the text was screened.
};

// Where one match goes.
struct Reply {
  explicit Reply(ptrdiff_t* its_slots = nullptr) : slots(its_slots) {}

  RawMatch match;
  ptrdiff_t* slots;  // For a stage that finds groups.
};

enum class Found : uint8_t { kNothing, kMatch, kGroups };

using Seeker = Found (*)(ThreadCaches& caches, Opening opening, const Input& input, Reply& reply);

struct Route {
  Strategy strategy;
  Seeker seek_first = nullptr;  // Null until the strategy has been made.
};

Seeker SeekerFor(const Strategy& strategy);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_ROUTE_H_
