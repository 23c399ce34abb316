// Compares a set of rules with each of them run alone by plain NFA simulation.

#ifndef NERODE_TESTS_SEARCH_RULES_TRIAL_H_
#define NERODE_TESTS_SEARCH_RULES_TRIAL_H_

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "nerode/rule_set.h"
#include "search/generator.h"
#include "search/rule_caches.h"

namespace nerode::test {

using internal::RuleEvent;

// Whether this thread's searches with `rules` have taken a path.
bool HasTaken(const RuleSet& rules, RuleEvent event);

struct RulesTrial {
  std::string difference;  // With all that is needed to repeat it. Empty if there is none.
  std::array<bool, Index(RuleEvent::kCount)> paths = {};
  bool has_raced = false;  // CompileMany ran them as rules.
};

// Rules over a few letters, so that their strings repeat, overlap and hold each other.
std::vector<Specimen> SomeRules(Generator& generator, size_t count);

// Makes every kind of call, and feeds streams, on `text_count` texts of up to `longest` bytes. It
// also compares CompileMany of the same rules with its own simulation.
RulesTrial CompareRules(Generator& generator, const std::vector<Specimen>& rules,
                        const Options& options, const internal::Tuning& tuning, size_t text_count,
                        size_t longest);

// The same with some options, under tiny thresholds.
RulesTrial CompareTinyRules(Generator& generator, const std::vector<Specimen>& rules);

}  // namespace nerode::test

#endif  // NERODE_TESTS_SEARCH_RULES_TRIAL_H_
