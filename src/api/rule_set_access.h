// The way into a RuleSet for the library's other parts, and for its tests.

#ifndef NERODE_API_RULE_SET_ACCESS_H_
#define NERODE_API_RULE_SET_ACCESS_H_

#include <memory>
#include <span>
#include <string>

#include "base/tuning.h"
#include "nerode/rule_set.h"
#include "search/shared_rules.h"

namespace nerode::internal {

struct RuleSetAccess {
  static const SharedRules& RulesOf(const RuleSet& set) { return *set.rules_; }

  // As RuleSet::CompileValid. `tuning` outlives the result.
  static RuleSet CompileValid(std::span<const std::string> rules, const Options& options,
                              const Tuning& tuning) {
    return RuleSet(SharedRules::Own(std::make_shared<SharedRules>(rules, options, tuning)));
  }
};

}  // namespace nerode::internal

#endif  // NERODE_API_RULE_SET_ACCESS_H_
