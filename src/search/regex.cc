// Compiling and searching, as the public API offers them.

#include "nerode/regex.h"

#include <array>
#include <span>
#include <utility>

#include "absl/strings/ascii.h"
#include "compile/parse_and_resolve.h"
#include "search/finder.h"
#include "search/iteration.h"
#include "search/matcher.h"
#include "search/quick_answer.h"
#include "search/sets/set_search.h"

namespace nerode {
namespace {

using internal::Cursor;
using internal::Glance;
using internal::PatternId;
using internal::RawMatch;
using internal::SharedPattern;
using internal::Workspace;

// Returns the workspace's own cursor, at the beginning of `input`.
[[gnu::always_inline]] inline Cursor& Begin(Workspace& workspace, const Input& input,
                                            Glance glance = {}) {
  BeginSearch(workspace, input, glance, workspace.cursor());
  return workspace.cursor();
}

std::optional<PatternId> PatternIdOf(const SharedPattern& matcher, int pattern) {
  if (pattern < 0 || std::cmp_greater_equal(pattern, matcher.program().roots.size())) {
    return std::nullopt;
  }
  return static_cast<PatternId>(pattern);
}

}  // namespace

std::optional<Match> Captures::operator[](std::string_view name) const {
  if (names_ == nullptr) return std::nullopt;
  for (const auto& named : names_->Called(static_cast<PatternId>(pattern_), name)) {
    if (const std::optional<Match> group = (*this)[named.group]) return group;
  }
  return std::nullopt;
}

Regex::Regex(std::shared_ptr<const SharedPattern> matcher) : matcher_(std::move(matcher)) {}

absl::StatusOr<Regex> Regex::Compile(std::string_view pattern, const Options& options) {
  internal::ExprPool pool;
  const absl::StatusOr<internal::ParsedPattern> parsed = ParseAndResolve(pattern, options, pool);
  if (!parsed.ok()) return parsed.status();
  auto matcher = SharedPattern::Make(std::move(pool), {&*parsed, 1}, options);
  if (!matcher.ok()) return matcher.status();
  return Regex(*std::move(matcher));
}

absl::StatusOr<Regex> Regex::CompileMany(absl::Span<const std::string> patterns,
                                         const Options& options) {
  internal::ExprPool pool;
  const auto all = ParseAndResolveAll({patterns.data(), patterns.size()}, options, pool);
  if (!all.ok()) return all.status();
  auto matcher =
      SharedPattern::Make(std::move(pool), *all, options, {patterns.data(), patterns.size()});
  if (!matcher.ok()) return matcher.status();
  return Regex(*std::move(matcher));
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

std::shared_ptr<const SharedPattern> Regex::Lease() const { return matcher_->Lease(); }

bool Regex::IsMatch(const Input& input) const {
  Workspace& workspace = matcher_->workspace();
  const Glance glance = workspace.GlanceAt(input);
  if (glance.rules_out) return false;
  if (matcher_->program().facts.begins_text && input.begin() == 0 && workspace.plan() != nullptr) {
    return MatchesAtTextStart(workspace, input);
  }
  if (glance.first_hit != Cursor::kNowhere && !matcher_->program().facts.begins_text) {
    const internal::Answer answer = AnswerQuickly(workspace, input, glance.first_hit);
    if (answer != internal::Answer::kUndecided) return answer == internal::Answer::kYes;
  }
  return HasMatch(workspace, Begin(workspace, input, glance));
}

bool Regex::IsFullMatch(const Input& input) const {
  Workspace& workspace = matcher_->workspace();
  const Cursor& cursor = Begin(workspace, input.Anchored());
  return !cursor.done() && cursor.end == input.end() && MatchesInFull(workspace, cursor);
}

std::optional<Match> Regex::Find(const Input& input) const {
  Workspace& workspace = matcher_->workspace();
  const Glance glance = workspace.GlanceAt(input);
  if (glance.rules_out) return std::nullopt;
  Cursor& cursor = Begin(workspace, input, glance);
  RawMatch match;
  if (FindNext(workspace, cursor, {&match, 1}) == 0) return std::nullopt;
  return ToMatch(cursor.text, BeginOf(workspace, cursor.text, match), match);
}

std::optional<Captures> Regex::Capture(const Input& input) const {
  using internal::MatchIteration;
  Workspace& workspace = matcher_->workspace();
  const Glance glance = workspace.GlanceAt(input);
  if (glance.rules_out) return std::nullopt;
  const std::unique_ptr<MatchIteration, void (*)(MatchIteration*)> iteration(
      MatchIteration::Acquire(), &MatchIteration::Release);
  iteration->Begin(*matcher_, workspace, input, glance);
  const std::span<const Captures> first = iteration->FirstCaptures(workspace, /*wants_more=*/false);
  if (first.empty()) return std::nullopt;
  return first.front();
}

size_t Regex::Count(const Input& input) const {
  Workspace& workspace = matcher_->workspace();
  const Glance glance = workspace.GlanceAt(input);
  if (glance.rules_out) return 0;
  Cursor& cursor = Begin(workspace, input, glance);
  cursor.wants_all = true;
  std::array<RawMatch, internal::kBatchSize> batch;
  size_t count = 0;
  while (!cursor.done()) count += FindNext(workspace, cursor, batch);
  return count;
}

std::vector<int> Regex::MatchingPatterns(const Input& input) const {
  if (PatternCount() == 1) return IsMatch(input) ? std::vector{0} : std::vector<int>();
  Workspace& workspace = matcher_->workspace();
  return FindMatchingPatterns(workspace, Begin(workspace, input));
}

std::vector<Captures> Regex::CaptureEachPattern(const Input& input) const {
  Options alone = options();
  alone.engine = alone.engine == Engine::kNfa ? Engine::kNfa : Engine::kLazyDfa;
  if (matcher_->program().preference == internal::Preference::kLongest) {
    alone.match_kind = MatchKind::kLeftmostLongest;
  }
  std::vector<Captures> each;
  for (const int number : MatchingPatterns(input)) {
    const auto pattern = static_cast<PatternId>(number);
    // It compiled among the others, and it has a match.
    const Regex regex = PatternCount() == 1 ? *this : *Compile(matcher_->source(pattern), alone);
    each.push_back(*regex.Capture(input));
    internal::CaptureBuilder::Renumber(each.back(), pattern, matcher_->workspace());
  }
  return each;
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

size_t Regex::PatternCount() const { return matcher_->program().roots.size(); }

size_t Regex::GroupCount(int pattern) const {
  const std::optional<PatternId> id = PatternIdOf(*matcher_, pattern);
  return id ? matcher_->program().groups->Count(*id) : 0;
}

std::vector<std::string> Regex::GroupNames(int pattern) const {
  std::vector<std::string> names(GroupCount(pattern));
  if (const std::optional<PatternId> id = PatternIdOf(*matcher_, pattern)) {
    for (const auto& [name, group] : matcher_->program().groups->Named(*id)) names[group] = name;
  }
  return names;
}

std::optional<size_t> Regex::GroupIndex(std::string_view name, int pattern) const {
  const std::optional<PatternId> id = PatternIdOf(*matcher_, pattern);
  if (!id) return std::nullopt;
  const auto called = matcher_->program().groups->Called(*id, name);
  return called.empty() ? std::nullopt : std::optional<size_t>(called.front().group);
}

MemoryUsage Regex::Memory() const {
  const Workspace* workspace = matcher_->workspace_if_any();
  MemoryUsage usage = workspace != nullptr ? workspace->Memory() : MemoryUsage();
  usage.shared = matcher_->SharedBytes();
  return usage;
}

const Options& Regex::options() const { return matcher_->program().options; }

}  // namespace nerode
