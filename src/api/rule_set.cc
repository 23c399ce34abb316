// Sets of rules and their iterators, as the public API offers them.

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "api/rule_set_access.h"
#include "nerode/rule_set.h"
#include "plan/describe_rules.h"
#include "search/rule_iteration.h"
#include "search/rule_operations.h"
#include "syntax/error.h"

namespace nerode {

using internal::RuleIteration;

RuleSet::RuleSet(std::shared_ptr<const internal::SharedRules> rules) : rules_(std::move(rules)) {}

absl::StatusOr<RuleSet> RuleSet::Compile(absl::Span<const std::string> rules,
                                         const Options& options) {
  RuleSet set = CompileValid(rules, options);
  const std::vector<RuleError>& errors = set.Errors();
  if (errors.empty()) return set;
  const auto describe = [](std::string* out, const RuleError& error) {
    absl::StrAppend(out, "rule ", error.rule, ": ", error.status.message());
  };
  return internal::ToStatus(PatternError::From(errors.front().status).value(),
                            absl::StrJoin(errors, "\n", describe));
}

RuleSet RuleSet::CompileValid(absl::Span<const std::string> rules, const Options& options) {
  return internal::RuleSetAccess::CompileValid({rules.data(), rules.size()}, options,
                                               internal::kDefaultTuning);
}

const std::shared_ptr<const internal::SharedRules>& RuleSet::Lease() const {
  return rules_->Lease();
}

const std::vector<RuleError>& RuleSet::Errors() const { return rules_->book().errors; }

bool RuleSet::IsMatch(const Input& input) const { return HasMatchingRule(rules_->caches(), input); }

std::vector<int> RuleSet::Matching(const Input& input) const {
  return FindMatchingRules(rules_->caches(), input);
}

std::optional<Captures> RuleSet::CaptureFirst(const Input& input) const {
  std::optional<Captures> captures(std::in_place);
  if (!CaptureFirstInto(input, *captures)) captures.reset();
  return captures;
}

bool RuleSet::CaptureFirstInto(const Input& input, Captures& captures) const {
  return CaptureLowestRule(rules_->caches(), input, captures);
}

std::vector<Captures> RuleSet::CaptureEach(const Input& input) const {
  return CaptureEachRule(rules_->caches(), input);
}

size_t RuleSet::RuleCount() const { return rules_->book().rule_count(); }

size_t RuleSet::GroupCount(int rule) const { return rules_->book().groups->CountIfAny(rule); }

std::vector<std::string> RuleSet::GroupNames(int rule) const {
  return rules_->book().groups->NamesOf(rule);
}

std::optional<size_t> RuleSet::GroupIndex(std::string_view name, int rule) const {
  return rules_->book().groups->LowestCalled(rule, name);
}

std::vector<int> RuleSet::UnfilteredRules() const {
  std::vector<int> numbers;
  numbers.reserve(rules_->book().loners.size());
  for (const auto& loner : rules_->book().loners) numbers.push_back(static_cast<int>(loner.rule));
  return numbers;
}

std::vector<int> RuleSet::UnfilteredRulesOfStreams() const {
  std::vector<int> numbers = UnfilteredRules();
  for (const auto rule : rules_->book().far_rules) numbers.push_back(static_cast<int>(rule));
  std::ranges::sort(numbers);
  return numbers;
}

std::string RuleSet::Explain() const {
  const MemoryUsage memory = Memory();
  const internal::RuleCaches* const caches = rules_->caches_if_any();
  return absl::StrCat(Describe(rules_->book()), "memory: ", memory.shared, " bytes shared, ",
                      memory.cache + memory.scratch, " in this thread, which has prepared ",
                      caches != nullptr ? caches->prepared_count() : 0, " of the rules\n");
}

MemoryUsage RuleSet::Memory() const {
  const internal::RuleCaches* const caches = rules_->caches_if_any();
  MemoryUsage usage = caches != nullptr ? caches->Memory() : MemoryUsage();
  usage.shared = sizeof(*rules_) + rules_->book().HeapBytes();
  return usage;
}

const Options& RuleSet::options() const { return rules_->book().options; }

template <typename Value>
void RuleRange<Value>::Iterator::Start(const std::shared_ptr<const internal::SharedRules>& rules,
                                       const Input& input) {
  using internal::Detail;
  iteration_ = RuleIteration::Acquire(
      rules, input, std::is_same_v<Value, Match> ? Detail::kSpan : Detail::kGroups);
  Advance();
}

template <typename Value>
void RuleRange<Value>::Iterator::Advance() {
  std::span<const Value> ready;
  if constexpr (std::is_same_v<Value, Match>) {
    ready = iteration_->NextMatches();
  } else {
    ready = iteration_->NextCaptures();
  }
  current_ = ready.empty() ? nullptr : ready.data();
  ready_end_ = current_ + ready.size();
}

template <typename Value>
void RuleRange<Value>::Iterator::AddOwner(RuleIteration* iteration) noexcept {
  iteration->AddOwner();
}

template <typename Value>
void RuleRange<Value>::Iterator::Release(RuleIteration* iteration) noexcept {
  RuleIteration::Release(iteration);
}

template class RuleRange<Match>::Iterator;
template class RuleRange<Captures>::Iterator;

}  // namespace nerode
