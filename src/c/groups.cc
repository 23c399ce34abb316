// Groups: searching for them, reading those of a match, and the names that a pattern gives them.

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "c/boundary.h"
#include "c/handles.h"
#include "nerode/match.h"
#include "nerode/nerode.h"
#include "nerode/regex.h"
#include "nerode/rule_set.h"

namespace nerode::c {
namespace {

// `capture` is the method of the handle's value that fills a Captures.
template <auto capture, typename Handle>
nerode_status SearchGroups(const Handle* handle, const char* text, size_t length,
                           const nerode_range* range, nerode_captures* captures) {
  if (captures == nullptr) return NERODE_ERROR_ARGUMENT;
  Captures& groups = *CapturesOf(captures);
  const nerode_status status =
      Search(handle, text, length, range, [&](const auto& searcher, const Input& input) {
        return Found((searcher.*capture)(input, groups));
      });
  if (status < 0) {
    // GCC takes the assignment of a new Captures for a read of what is not initialized.
    std::destroy_at(&groups);
    std::construct_at(&groups);
  }
  return status;
}

template <typename Handle>
nerode_status IndexOfGroup(const Handle* handle, int pattern, const char* name, size_t length,
                           size_t* group) {
  if (handle == nullptr || !IsString(name, length) || group == nullptr) {
    return NERODE_ERROR_ARGUMENT;
  }
  return Guard([&] {
    const std::optional<size_t> index = handle->value.GroupIndex(StringOf(name, length), pattern);
    if (index) *group = *index;
    return Found(index.has_value());
  });
}

template <typename Handle>
nerode_status NameOfGroup(const Handle* handle, int pattern, size_t group, nerode_buffer* name) {
  if (handle == nullptr || name == nullptr) return NERODE_ERROR_ARGUMENT;
  return Guard([&] {
    std::vector<std::string> names = handle->value.GroupNames(pattern);
    name->value = group < names.size() ? std::move(names[group]) : std::string();
    return Found(group < names.size());
  });
}

}  // namespace
}  // namespace nerode::c

namespace c = nerode::c;

nerode_status nerode_captures_new(nerode_captures** captures) {
  return c::Make(captures, nullptr, [&] {
    *captures = c::HandleOf(new nerode::Captures);
    return NERODE_OK;
  });
}

size_t nerode_captures_count(const nerode_captures* captures) {
  return captures != nullptr ? c::CapturesOf(captures)->size() : 0;
}

nerode_status nerode_captures_group(const nerode_captures* captures, size_t group,
                                    nerode_match* match) {
  if (captures == nullptr) return NERODE_ERROR_ARGUMENT;
  return c::Give((*c::CapturesOf(captures))[group], match);
}

nerode_status nerode_captures_named(const nerode_captures* captures, const char* name,
                                    size_t length, nerode_match* match) {
  if (captures == nullptr || !c::IsString(name, length)) return NERODE_ERROR_ARGUMENT;
  return c::Guard(
      [&] { return c::Give((*c::CapturesOf(captures))[c::StringOf(name, length)], match); });
}

void nerode_captures_free(nerode_captures* captures) { delete c::CapturesOf(captures); }

nerode_status nerode_capture(const nerode_regex* regex, const char* text, size_t length,
                             const nerode_range* range, nerode_captures* captures) {
  return c::SearchGroups<&nerode::Regex::CaptureInto>(regex, text, length, range, captures);
}

nerode_status nerode_rules_capture_first(const nerode_rules* rules, const char* text, size_t length,
                                         const nerode_range* range, nerode_captures* captures) {
  return c::SearchGroups<&nerode::RuleSet::CaptureFirstInto>(rules, text, length, range, captures);
}

size_t nerode_group_count(const nerode_regex* regex, int pattern) {
  return regex != nullptr ? regex->value.GroupCount(pattern) : 0;
}

size_t nerode_rules_group_count(const nerode_rules* rules, int rule) {
  return rules != nullptr ? rules->value.GroupCount(rule) : 0;
}

nerode_status nerode_group_index(const nerode_regex* regex, int pattern, const char* name,
                                 size_t length, size_t* group) {
  return c::IndexOfGroup(regex, pattern, name, length, group);
}

nerode_status nerode_rules_group_index(const nerode_rules* rules, int rule, const char* name,
                                       size_t length, size_t* group) {
  return c::IndexOfGroup(rules, rule, name, length, group);
}

nerode_status nerode_group_name(const nerode_regex* regex, int pattern, size_t group,
                                nerode_buffer* name) {
  return c::NameOfGroup(regex, pattern, group, name);
}

nerode_status nerode_rules_group_name(const nerode_rules* rules, int rule, size_t group,
                                      nerode_buffer* name) {
  return c::NameOfGroup(rules, rule, group, name);
}
