// What the planner takes things to cost, in DFA steps. A step reads one byte, in about five cycles.

#ifndef NERODE_SEARCH_PLAN_COSTS_H_
#define NERODE_SEARCH_PLAN_COSTS_H_

namespace nerode::internal::costs {

// For each byte of the text.
inline constexpr double kDfa = 1;
inline constexpr double kNibbleProbe = 0.004;
inline constexpr double kSharedBitsProbe = 0.0015;
inline constexpr double kPairHash = 0.2;
inline constexpr double kMaskSet = 0.015;
inline constexpr double kMaskPass = 0.003;

// For each hit of a kernel. Most of it is mispredicted branches.
inline constexpr int kLookup = 8;   // To see which factors are really there.
inline constexpr int kWindow = 16;  // To start and stop the DFA.

}  // namespace nerode::internal::costs

#endif  // NERODE_SEARCH_PLAN_COSTS_H_
