// Describes filters for people.

#ifndef NERODE_PLAN_DESCRIBE_FILTERS_H_
#define NERODE_PLAN_DESCRIBE_FILTERS_H_

#include <cstdint>
#include <string>

#include "plan/filter_choice.h"

namespace nerode::internal {

// A few lines, each with its line feed.
std::string Describe(const Filters& filters);

// Such as "3 to 8 bytes". `max` may be kUnbounded.
std::string DescribeLength(uint32_t min, uint32_t max);

}  // namespace nerode::internal

#endif  // NERODE_PLAN_DESCRIBE_FILTERS_H_
