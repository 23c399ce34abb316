// Compiling a rule set, and asking which of its rules match.

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "c/boundary.h"
#include "c/handles.h"
#include "nerode/nerode.h"
#include "nerode/rule_set.h"

namespace c = nerode::c;

nerode_status nerode_rules_compile(const char* const* patterns, const size_t* lengths, size_t count,
                                   const nerode_options* options, nerode_rules** rules,
                                   nerode_error** error) {
  return c::Make(rules, error, [&]() -> nerode_status {
    const auto strings = c::StringsOf(patterns, lengths, count);
    if (!strings) return NERODE_ERROR_ARGUMENT;
    return c::NewOrFail(rules, error, nerode::RuleSet::Compile(*strings, c::OptionsOf(options)));
  });
}

nerode_status nerode_rules_compile_valid(const char* const* patterns, const size_t* lengths,
                                         size_t count, const nerode_options* options,
                                         nerode_rules** rules) {
  return c::Make(rules, nullptr, [&]() -> nerode_status {
    const auto strings = c::StringsOf(patterns, lengths, count);
    if (!strings) return NERODE_ERROR_ARGUMENT;
    const nerode::RuleSet set = nerode::RuleSet::CompileValid(*strings, c::OptionsOf(options));
    std::vector<nerode_error> errors;
    for (const nerode::RuleError& skipped : set.Errors()) {
      errors.push_back(c::ErrorOf(skipped.status));
      errors.back().pattern = skipped.rule;
    }
    return c::New(rules, set, std::move(errors));
  });
}

const nerode_error* nerode_rules_error(const nerode_rules* rules, size_t index) {
  return rules != nullptr && index < rules->errors.size() ? &rules->errors[index] : nullptr;
}

void nerode_rules_free(nerode_rules* rules) { delete rules; }

nerode_status nerode_rules_any(const nerode_rules* rules, const char* text, size_t length,
                               const nerode_range* range) {
  return c::Search(rules, text, length, range,
                   [](const auto& set, const auto& input) { return c::Found(set.IsMatch(input)); });
}

nerode_status nerode_rules_matching(const nerode_rules* rules, const char* text, size_t length,
                                    const nerode_range* range, int* numbers, size_t capacity,
                                    size_t* count) {
  if ((numbers == nullptr && capacity > 0) || count == nullptr) return NERODE_ERROR_ARGUMENT;
  return c::Search(rules, text, length, range, [&](const auto& set, const auto& input) {
    const std::vector<int> matching = set.Matching(input);
    std::copy_n(matching.begin(), std::min(capacity, matching.size()), numbers);
    *count = matching.size();
    return c::Found(!matching.empty());
  });
}
