// Shows how much memory a rule holds once it has been used on short lines, beside RE2.

#ifndef NERODE_BENCH_RULE_MEMORY_H_
#define NERODE_BENCH_RULE_MEMORY_H_

#include <vector>

#include "engines/engines.h"
#include "workload.h"

namespace nerode::bench {

// Prints the average over the rules of `row`, for Nerode, the baseline and RE2 where they are among
// `contenders`. Each rule is compiled alone, and asked for its groups in each line of the text.
// Returns whether every engine ran and found the same groups.
bool RunRuleMemory(const Workload& row, const std::vector<Contender>& contenders);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_RULE_MEMORY_H_
