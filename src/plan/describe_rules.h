// Describes the plans for a set of rules, for people.

#ifndef NERODE_PLAN_DESCRIBE_RULES_H_
#define NERODE_PLAN_DESCRIBE_RULES_H_

#include <string>

#include "plan/rule_book.h"

namespace nerode::internal {

// Whole lines. They name each rule that has no trigger.
std::string Describe(const RuleBook& book);

}  // namespace nerode::internal

#endif  // NERODE_PLAN_DESCRIBE_RULES_H_
