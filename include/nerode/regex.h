// Compiles regular expressions and searches text with them, in time linear in the text.
//
//   absl::StatusOr<nerode::Regex> re = nerode::Regex::Compile(R"((?<user>\w+)@(?<host>[\w.]+))");
//   if (!re.ok()) return re.status();
//   for (const nerode::Captures& c : re->CaptureAll(text)) Use(c["host"]->text);

#ifndef NERODE_REGEX_H_
#define NERODE_REGEX_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "nerode/match.h"        // IWYU pragma: export
#include "nerode/match_range.h"  // IWYU pragma: export
#include "nerode/options.h"      // IWYU pragma: export
#include "nerode/replacement.h"  // IWYU pragma: export

namespace nerode {

namespace internal {
struct RegexAccess;
}  // namespace internal

// Heap memory held for one Regex, in bytes.
//
// It leaves out the working space of a search with lookaround or atomic groups, which the thread
// keeps for all patterns. Only where those have unbounded length does that grow with the text: by
// less than a bit for each byte, beyond a part that depends on the pattern. See docs/limits.md.
struct MemoryUsage {
  size_t shared = 0;   // The compiled pattern, its filters and its minimized tables.
  size_t cache = 0;    // The calling thread's lazy DFA states: at most Options::max_cache_bytes.
  size_t scratch = 0;  // The calling thread's working space, which does not grow with the text.
};

// A compiled pattern. Cheap to copy; const methods are thread-safe.
//
// Nothing here throws but std::bad_alloc and what a callback throws, and every object can still be
// used afterwards.
class Regex {
 public:
  // Fails with InvalidArgument for a malformed pattern, and with ResourceExhausted for one past a
  // limit in `options`. The message gives the cause, the offset and a caret under the place.
  static absl::StatusOr<Regex> Compile(std::string_view pattern, const Options& options = {});

  // Matches like the alternation of `patterns`. Each keeps its own group numbers and names.
  static absl::StatusOr<Regex> CompileMany(absl::Span<const std::string> patterns,
                                           const Options& options = {});

  // Moving copies, so a Regex always holds a pattern.
  Regex(const Regex&) = default;
  Regex(Regex&& other) noexcept : pattern_(other.pattern_) {}  // NOLINT(performance-move-*)
  Regex& operator=(const Regex&) = default;
  Regex& operator=(Regex&& other) noexcept { return *this = other; }
  ~Regex() = default;

  // Returns a pattern that matches exactly `text`, in Syntax::kRe2, kExtended or kPosix.
  static std::string Escape(std::string_view text);

  // Whether there is a match anywhere in the input.
  bool IsMatch(const Input& input) const;

  // Whether the pattern can match the input from its first byte to its last.
  bool IsFullMatch(const Input& input) const;

  // Returns the leftmost match.
  std::optional<Match> Find(const Input& input) const;
  std::optional<Captures> Capture(const Input& input) const;

  // As Capture, but it reuses the memory of `captures`. With no match it returns false, and leaves
  // `captures` with no groups.
  bool CaptureInto(const Input& input, Captures& captures) const;

  // Returns the matches that do not overlap, from left to right, skipping an empty one that starts
  // where the previous match ended; a dialect treats empty ones as its home engine does. On
  // anchored input they stop at the first gap. The text must outlive the range; the Regex need not.
  MatchRange<Match> FindAll(const Input& input) const& { return {Lease(), pattern_.get(), input}; }
  MatchRange<Match> FindAll(const Input& input) const&& { return {Lease(), pattern_.get(), input}; }
  MatchRange<Captures> CaptureAll(const Input& input) const& {
    return {Lease(), pattern_.get(), input};
  }
  MatchRange<Captures> CaptureAll(const Input& input) const&& {
    return {Lease(), pattern_.get(), input};
  }

  // The length of FindAll.
  size_t Count(const Input& input) const;

  // Returns the number of every pattern that matches somewhere, ascending, even where another
  // pattern's match hides it from FindAll. If that is all that is wanted, a RuleSet compiles
  // sooner.
  std::vector<int> MatchingPatterns(const Input& input) const;

  // Returns the first match that each of those patterns has by itself.
  std::vector<Captures> CaptureEachPattern(const Input& input) const;

  // Returns the whole text with the first match, or every match, replaced. In `replacement`, `$1`
  // or `${1}` is a group by number, `${name}` one by name, and `$$` a dollar sign; a group that is
  // unset gives nothing. Fails if `replacement` is malformed or names a group that no pattern has.
  absl::StatusOr<std::string> Replace(const Input& input, std::string_view replacement) const;
  absl::StatusOr<std::string> ReplaceAll(const Input& input, std::string_view replacement) const;

  // The same, with what `replacer` returns for each match.
  using Replacer = absl::FunctionRef<std::string(const Captures&)>;
  std::string Replace(const Input& input, Replacer replacer) const;
  std::string ReplaceAll(const Input& input, Replacer replacer) const;

  // Reads a replacement once, and fails as Replace would.
  absl::StatusOr<Replacement> ParseReplacement(std::string_view replacement) const;

  // As Replace and ReplaceAll, but they set `out`, whose memory they reuse, and return how many
  // matches were replaced. The text may be `out` itself.
  size_t ReplaceInto(const Input& input, const Replacement& replacement, std::string& out) const;
  size_t ReplaceAllInto(const Input& input, const Replacement& replacement, std::string& out) const;

  // Returns the pieces of the input's range around the matches: one more than there are matches.
  std::vector<std::string_view> Split(const Input& input) const;

  size_t PatternCount() const;

  // The number of groups in a pattern, group 0 included; 0 if there is no such pattern.
  size_t GroupCount(int pattern = 0) const;

  // The name of each group by number, empty where it has none.
  std::vector<std::string> GroupNames(int pattern = 0) const;

  // The number of the group called `name`; the lowest, if several are.
  std::optional<size_t> GroupIndex(std::string_view name, int pattern = 0) const;

  // Describes for people the filters, each operation's strategy, and sizes. The wording may change.
  std::string Explain() const;

  MemoryUsage Memory() const;

  const Options& options() const;

 private:
  friend internal::RegexAccess;
  friend class Stream;

  explicit Regex(std::shared_ptr<const internal::SharedPattern> pattern);

  const std::shared_ptr<const internal::SharedPattern>& Lease() const;

  std::shared_ptr<const internal::SharedPattern> pattern_;
};

}  // namespace nerode

#endif  // NERODE_REGEX_H_
