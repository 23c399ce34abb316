// Compiling and searching, as the public API offers them.

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "api/regex_access.h"
#include "compile/parse_and_resolve.h"
#include "nerode/regex.h"
#include "search/operations.h"
#include "search/rule_operations.h"
#include "search/shared_pattern.h"

namespace nerode {
namespace {

using internal::PatternId;
using internal::RegexAccess;
using internal::SharedPattern;

}  // namespace

std::optional<Match> Captures::operator[](std::string_view name) const {
  if (names_ == nullptr) return std::nullopt;
  for (const auto& named : names_->Called(static_cast<PatternId>(pattern_), name)) {
    if (const std::optional<Match> group = (*this)[named.group]) return group;
  }
  return std::nullopt;
}

Regex::Regex(std::shared_ptr<const SharedPattern> pattern) : pattern_(std::move(pattern)) {}

absl::StatusOr<Regex> Regex::Compile(std::string_view pattern, const Options& options) {
  internal::ExprPool pool;
  const absl::StatusOr<internal::ParsedPattern> parsed = ParseAndResolve(pattern, options, pool);
  if (!parsed.ok()) return parsed.status();
  return RegexAccess::Wrap(SharedPattern::Make(std::move(pool), {&*parsed, 1}, options));
}

absl::StatusOr<Regex> Regex::CompileMany(absl::Span<const std::string> patterns,
                                         const Options& options) {
  return RegexAccess::CompileMany({patterns.data(), patterns.size()}, options,
                                  internal::kDefaultTuning);
}

absl::StatusOr<Regex> RegexAccess::CompileMany(std::span<const std::string> patterns,
                                               const Options& options, const Tuning& tuning) {
  ExprPool pool;
  const auto all = ParseAndResolveAll(patterns, options, pool);
  if (!all.ok()) return all.status();
  return Wrap(SharedPattern::Make(std::move(pool), *all, options, patterns, tuning));
}

std::string Regex::Escape(std::string_view text) {
  std::string pattern;
  for (const char c : text) {
    // A backslash would turn the angle brackets into the edges of a word, under `gnu_extensions`.
    const bool is_plain = c == '_' || c == '<' || c == '>';
    if ((absl::ascii_ispunct(c) && !is_plain) || absl::ascii_isspace(c)) pattern += '\\';
    pattern += c;
  }
  return pattern;
}

const std::shared_ptr<const SharedPattern>& Regex::Lease() const { return pattern_->Lease(); }

bool Regex::IsMatch(const Input& input) const { return HasMatch(pattern_->caches(), input); }

bool Regex::IsFullMatch(const Input& input) const {
  return HasFullMatch(pattern_->caches(), input);
}

std::optional<Match> Regex::Find(const Input& input) const {
  return FindFirst(pattern_->caches(), input);
}

std::optional<Captures> Regex::Capture(const Input& input) const {
  std::optional<Captures> captures(std::in_place);
  if (!CaptureFirst(pattern_->caches(), input, *captures)) captures.reset();
  return captures;
}

bool Regex::CaptureInto(const Input& input, Captures& captures) const {
  return CaptureFirst(pattern_->caches(), input, captures);
}

size_t Regex::Count(const Input& input) const { return CountMatches(pattern_->caches(), input); }

std::vector<int> Regex::MatchingPatterns(const Input& input) const {
  return FindMatchingPatterns(pattern_->caches(), input);
}

std::vector<Captures> Regex::CaptureEachPattern(const Input& input) const {
  if (PatternCount() == 1) {
    std::vector<Captures> each(1);
    if (!CaptureInto(input, each.front())) each.clear();
    return each;
  }
  return CaptureEachRule(pattern_->caches().rules(), input);
}

std::vector<std::string_view> Regex::Split(const Input& input) const {
  std::vector<std::string_view> pieces;
  size_t at = std::min(input.begin(), input.end());
  for (const Match& match : FindAll(input)) {
    pieces.push_back(input.text().substr(at, match.begin - at));
    at = match.end;
  }
  pieces.push_back(input.text().substr(at, input.end() - at));
  return pieces;
}

size_t Regex::PatternCount() const { return pattern_->compiled().roots.size(); }

size_t Regex::GroupCount(int pattern) const {
  return pattern_->compiled().groups->CountIfAny(pattern);
}

std::vector<std::string> Regex::GroupNames(int pattern) const {
  return pattern_->compiled().groups->NamesOf(pattern);
}

std::optional<size_t> Regex::GroupIndex(std::string_view name, int pattern) const {
  return pattern_->compiled().groups->LowestCalled(pattern, name);
}

MemoryUsage Regex::Memory() const {
  const internal::ThreadCaches* caches = pattern_->caches_if_any();
  MemoryUsage usage = caches != nullptr ? caches->Memory() : MemoryUsage();
  usage.shared = pattern_->SharedBytes();
  return usage;
}

const Options& Regex::options() const { return pattern_->compiled().options; }

}  // namespace nerode
