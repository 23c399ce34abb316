// Compiles grep's patterns, and applies -x and --replace without rewriting them.

#include "cli/grep/line_matcher.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "cli/grep/lines.h"
#include "cli/grep/pattern_traits.h"
#include "cli/grep/settings.h"
#include "nerode/regex.h"

namespace nerode::cli::grep {
namespace {

// Of several patterns grep prefers the longest match, which would defeat a lazy repeat.
bool PrefersLongest(const Settings& settings) {
  if (settings.whole_words || settings.whole_lines || settings.syntax == Syntax::kPosix) {
    return true;
  }
  return settings.patterns.size() > 1 &&
         !TraitsOf(settings.patterns, {.syntax = settings.syntax}).has_lazy_repeat;
}

absl::StatusOr<Regex> CompilePatterns(const Settings& settings) {
  Options options = {.syntax = settings.syntax,
                     .match_kind = PrefersLongest(settings) ? MatchKind::kLeftmostLongest
                                                            : MatchKind::kLeftmostFirst,
                     .case_insensitive = settings.ignore_case,
                     .multi_line = settings.line_end == '\n',
                     .dot_matches_newline = settings.line_end != '\n',
                     .whole_words = settings.whole_words && !settings.whole_lines};
  // The limits guard against patterns that blow up, not against a long list of the user's own.
  constexpr size_t kStatesPerByte = 4;
  for (const std::string& pattern : settings.patterns) {
    options.max_pattern_bytes += pattern.size();
    options.max_nfa_states += kStatesPerByte * (pattern.size() + 1);
  }
  options.gnu_extensions = settings.syntax == Syntax::kPosix && settings.gnu_escapes;
  options.unicode_classes = options.gnu_extensions;
  absl::StatusOr<Regex> regex = Regex::CompileMany(settings.patterns, options);
  if (regex.ok() || !options.gnu_extensions) return regex;
  // What POSIX refuses, such as `(?:x)`, may have a meaning in RE2's syntax.
  options.syntax = Syntax::kRe2;
  return Regex::CompileMany(settings.patterns, options);
}

}  // namespace

absl::StatusOr<LineMatcher> LineMatcher::Compile(const Settings& settings) {
  absl::StatusOr<Regex> regex = CompilePatterns(settings);
  if (!regex.ok()) return regex.status();
  if (settings.replacement) {
    const absl::StatusOr<std::string> trial = regex->Replace("", *settings.replacement);
    if (!trial.ok()) return trial.status();
  }
  return LineMatcher(settings, *std::move(regex));
}

LineMatcher::LineMatcher(const Settings& settings, Regex regex)
    : settings_(&settings),
      regex_(std::move(regex)),
      traits_(TraitsOf(settings.patterns, regex_.options())),
      hides_carriage_return_(settings.line_end == '\n' && !traits_.spells_carriage_return),
      sees_text_edges_(
          traits_.has_text_anchor ||
          (settings.line_end != '\n' && (traits_.has_line_start || traits_.has_line_end))) {}

std::string_view LineMatcher::Content(std::string_view line) const {
  if (hides_carriage_return_ && line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

bool LineMatcher::Matches(std::string_view line) const {
  line = Content(line);
  if (settings_->whole_lines) return regex_.IsFullMatch(line);
  return regex_.IsMatch(line);
}

void LineMatcher::ForEachMatch(std::string_view line,
                               absl::FunctionRef<void(const Match&)> visit) const {
  line = Content(line);
  if (settings_->whole_lines) {
    if (regex_.IsFullMatch(line)) visit({.begin = 0, .end = line.size(), .text = line});
  } else {
    for (const Match& match : regex_.FindAll(line)) visit(match);
  }
}

std::string LineMatcher::Replacement(std::string_view line, const Match& match) const {
  // Replace copies its whole text, so it gets enough around the match for ^, $, \b and -w.
  constexpr size_t kMargin = 4;
  line = Content(line);
  const size_t before = std::min(kMargin, match.begin);
  const size_t after = std::min(kMargin, line.size() - match.end);
  const std::string_view text =
      line.substr(match.begin - before, before + match.text.size() + after);
  const std::string replaced = *regex_.Replace(
      Input(text).Range(before, text.size() - after).Anchored(), *settings_->replacement);
  return replaced.substr(before, replaced.size() - before - after);
}

bool LineMatcher::CanSearchWhole(std::string_view lines) const {
  // Options::crlf is no help with $, for it would also end a line at a lone \r.
  return !sees_text_edges_ && !(traits_.has_line_end && hides_carriage_return_ &&
                                lines.find('\r') != std::string_view::npos);
}

bool LineMatcher::Proves(const Match& match, const Lines& lines, LineSpan line) const {
  const size_t end = line.begin + Content(lines[line]).size();
  if (settings_->whole_lines) return match.begin == line.begin && match.end == end;
  return match.end <= end;
}

}  // namespace nerode::cli::grep
