// Searches for thousands of independent rules at once, in time linear in the text.
//
//   absl::StatusOr<nerode::RuleSet> rules = nerode::RuleSet::Compile(patterns);
//   if (!rules.ok()) return rules.status();
//   for (const nerode::Match& match : rules->FindAll(text)) Use(match.pattern, match.text);

#ifndef NERODE_RULE_SET_H_
#define NERODE_RULE_SET_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "nerode/match.h"       // IWYU pragma: export
#include "nerode/options.h"     // IWYU pragma: export
#include "nerode/pattern.h"     // IWYU pragma: export
#include "nerode/regex.h"       // IWYU pragma: export
#include "nerode/rule_range.h"  // IWYU pragma: export

namespace nerode {

namespace internal {
struct RuleSetAccess;
}  // namespace internal

// Each rule matches as it would in a Regex of its own: none hides another's match. A rule's number
// is its place in the list, and is the `pattern` of its matches.
//
// Cheap to copy; const methods are thread-safe. Nothing here throws but std::bad_alloc.
class RuleSet {
 public:
  // The limits in `options` hold for each rule, but for `max_cache_bytes`, which they all share.
  // If any rule fails, the message names every one that does. The code and the PatternError are
  // those of the first.
  static absl::StatusOr<RuleSet> Compile(absl::Span<const std::string> rules,
                                         const Options& options = {});

  // Skips the rules that fail, and lists them in Errors(). The others keep their numbers.
  static RuleSet CompileValid(absl::Span<const std::string> rules, const Options& options = {});

  // Moving copies, so a RuleSet always holds rules.
  RuleSet(const RuleSet&) = default;
  RuleSet(RuleSet&& other) noexcept : rules_(other.rules_) {}  // NOLINT(performance-move-*)
  RuleSet& operator=(const RuleSet&) = default;
  RuleSet& operator=(RuleSet&& other) noexcept { return *this = other; }
  ~RuleSet() = default;

  // The rules that were skipped, in order.
  const std::vector<RuleError>& Errors() const;

  // Whether any rule has a match.
  bool IsMatch(const Input& input) const;

  // Returns the number of every rule that has a match, ascending.
  std::vector<int> Matching(const Input& input) const;

  // Returns the leftmost match of the lowest such rule.
  std::optional<Captures> CaptureFirst(const Input& input) const;

  // As CaptureFirst, but it reuses the memory of `captures`. With no match it returns false, and
  // leaves `captures` with no groups.
  bool CaptureFirstInto(const Input& input, Captures& captures) const;

  // Returns the leftmost match of each rule that has one, in the order of the rules.
  std::vector<Captures> CaptureEach(const Input& input) const;

  // Returns what each rule's own FindAll would, in the order of their beginnings and then of their
  // rules. The text must outlive the range; the RuleSet need not.
  RuleRange<Match> FindAll(const Input& input) const { return {Lease(), input}; }
  RuleRange<Captures> CaptureAll(const Input& input) const { return {Lease(), input}; }

  // The skipped ones are counted.
  size_t RuleCount() const;

  // As those of Regex. A rule that was skipped has no groups.
  size_t GroupCount(int rule) const;
  std::vector<std::string> GroupNames(int rule) const;
  std::optional<size_t> GroupIndex(std::string_view name, int rule) const;

  // The rules that require no string rare enough to wait for, ascending. Each costs time on every
  // text. In a set of three or fewer that is all of them, as each is then quicker by itself.
  std::vector<int> UnfilteredRules() const;
  // The same for a Stream, which also runs those whose string may come many lines into a match.
  std::vector<int> UnfilteredRulesOfStreams() const;

  // Describes for people how the rules are found, and names those. The wording may change.
  std::string Explain() const;

  // `scratch` includes the rules that this thread has prepared. It drops some whenever they and
  // their `cache` would exceed Options::max_cache_bytes, or 1 MiB if that is more.
  MemoryUsage Memory() const;

  const Options& options() const;

 private:
  friend internal::RuleSetAccess;
  friend class Stream;

  explicit RuleSet(std::shared_ptr<const internal::SharedRules> rules);

  const std::shared_ptr<const internal::SharedRules>& Lease() const;

  std::shared_ptr<const internal::SharedRules> rules_;
};

}  // namespace nerode

#endif  // NERODE_RULE_SET_H_
