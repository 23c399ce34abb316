// The groups of each pattern, by number and by name.

#ifndef NERODE_COMPILE_GROUP_NAMES_H_
#define NERODE_COMPILE_GROUP_NAMES_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/heap_bytes.h"
#include "base/id.h"
#include "nfa/nfa.h"
#include "syntax/parse.h"

namespace nerode::internal {

class GroupNames {
 public:
  explicit GroupNames(std::span<const ParsedPattern> patterns) {
    patterns_.reserve(patterns.size());
    for (const ParsedPattern& pattern : patterns) {
      patterns_.push_back({pattern.group_count, static_cast<uint32_t>(names_.size()),
                           static_cast<uint32_t>(pattern.named_groups.size())});
      const auto own =
          names_.insert(names_.end(), pattern.named_groups.begin(), pattern.named_groups.end());
      std::ranges::stable_sort(own, names_.end(), {}, &NamedGroup::name);
      max_count_ = std::max<size_t>(max_count_, pattern.group_count);
    }
  }

  // Group 0 is counted.
  size_t Count(PatternId pattern) const { return patterns_[pattern].count; }
  size_t max_count() const { return max_count_; }

  // In the order of their names.
  std::span<const NamedGroup> Named(PatternId pattern) const {
    return std::span(names_).subspan(patterns_[pattern].first_name, patterns_[pattern].name_count);
  }

  // The groups with one name, in the order of their numbers.
  std::span<const NamedGroup> Called(PatternId pattern, std::string_view name) const {
    const auto found =
        std::ranges::equal_range(Named(pattern), name, std::less(), &NamedGroup::name);
    return {found.begin(), found.end()};
  }

  // These take any number, as the public API does.
  size_t CountIfAny(int pattern) const {
    const bool exists = pattern >= 0 && std::cmp_less(pattern, patterns_.size());
    return exists ? Count(static_cast<PatternId>(pattern)) : 0;
  }
  std::vector<std::string> NamesOf(int pattern) const {
    std::vector<std::string> names(CountIfAny(pattern));
    if (names.empty()) return names;
    for (const auto& [name, group] : Named(static_cast<PatternId>(pattern))) names[group] = name;
    return names;
  }
  std::optional<size_t> LowestCalled(int pattern, std::string_view name) const {
    if (CountIfAny(pattern) == 0) return std::nullopt;
    const auto called = Called(static_cast<PatternId>(pattern), name);
    return called.empty() ? std::nullopt : std::optional<size_t>(called.front().group);
  }

  size_t HeapBytes() const { return ReservedBytes(patterns_, names_); }

 private:
  struct Groups {
    uint32_t count;
    uint32_t first_name;
    uint32_t name_count;
  };

  IdVector<PatternId, Groups> patterns_;
  std::vector<NamedGroup> names_;
  size_t max_count_ = 1;
};

}  // namespace nerode::internal

#endif  // NERODE_COMPILE_GROUP_NAMES_H_
