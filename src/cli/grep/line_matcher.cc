// Compiles grep's patterns, and applies -x and --replace without rewriting them.

#include "cli/grep/line_matcher.h"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "cli/command.h"
#include "cli/grep/lines.h"
#include "cli/grep/pattern_traits.h"
#include "cli/grep/settings.h"
#include "nerode/pattern.h"
#include "nerode/regex.h"

namespace nerode::cli::grep {
namespace {

// Of several patterns grep prefers the longest match, which would defeat a lazy repeat.
bool PrefersLongest(const Settings& settings, Syntax syntax) {
  if (settings.whole_words || settings.whole_lines || syntax == Syntax::kPosix) return true;
  return settings.patterns.size() > 1 &&
         !TraitsOf(settings.patterns, {.syntax = syntax}).has_lazy_repeat;
}

Options OptionsFor(const Settings& settings, Syntax syntax) {
  Options options = {.syntax = syntax,
                     .match_kind = PrefersLongest(settings, syntax) ? MatchKind::kLeftmostLongest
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
  options.gnu_extensions = syntax == Syntax::kPosix && settings.gnu_escapes;
  options.unicode_classes = options.gnu_extensions || HasUnicodeClasses(syntax);
  return options;
}

// For -P. Perl's reading wins, unless the patterns keep to RE2's operators or Perl refuses them.
absl::StatusOr<Regex> CompileAsRe2OrPerl(const Settings& settings) {
  const Options re2 = OptionsFor(settings, Syntax::kRe2);
  absl::StatusOr<Regex> as_re2 = Regex::CompileMany(settings.patterns, re2);
  if (as_re2.ok() && !TraitsOf(settings.patterns, re2).goes_beyond_re2) return as_re2;
  absl::StatusOr<Regex> as_perl =
      Regex::CompileMany(settings.patterns, OptionsFor(settings, Syntax::kPerl));
  // In the default syntax, `(?R)` would be a flag.
  const std::optional<PatternError> error = PatternError::From(as_perl.status());
  const bool is_recursive = error && error->kind == PatternError::Kind::kRecursion;
  return as_re2.ok() && !as_perl.ok() && !is_recursive ? as_re2 : as_perl;
}

absl::StatusOr<Regex> CompilePatterns(const Settings& settings) {
  if (settings.syntax == Syntax::kRe2 && settings.perl_fallback) {
    return CompileAsRe2OrPerl(settings);
  }
  Options options = OptionsFor(settings, settings.syntax);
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
  if (!settings.replacement) return LineMatcher(settings, *std::move(regex), std::nullopt);
  absl::StatusOr<Replacement> replacement = regex->ParseReplacement(*settings.replacement);
  if (!replacement.ok()) return replacement.status();
  return LineMatcher(settings, *std::move(regex), *std::move(replacement));
}

LineMatcher::LineMatcher(const Settings& settings, Regex regex,
                         std::optional<Replacement> replacement)
    : settings_(&settings),
      regex_(std::move(regex)),
      replacement_(std::move(replacement)),
      traits_(TraitsOf(settings.patterns, regex_.options())),
      hides_carriage_return_(settings.line_end == '\n' && !traits_.spells_carriage_return),
      sees_text_edges_(
          traits_.has_text_anchor || traits_.needs_line_alone ||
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

void LineMatcher::ForEachMatch(std::string_view line, MatchVisitor visit) const {
  line = Content(line);
  std::string replaced;
  const auto visit_groups = [&](const Captures& captures) {
    const Match match = captures[0].value_or(Match());
    replaced.clear();
    if (replacement_) replacement_->Expand(captures, replaced);
    visit(match, replacement_ ? replaced : match.text);
  };
  if (settings_->whole_lines) {
    // The longest match from the start is then the whole line, less what a \K leaves out.
    if (!regex_.IsFullMatch(line)) return;
    if (const auto captures = regex_.Capture(Input(line).Anchored())) visit_groups(*captures);
  } else if (replacement_) {
    for (const Captures& captures : regex_.CaptureAll(line)) visit_groups(captures);
  } else {
    for (const Match& match : regex_.FindAll(line)) visit(match, match.text);
  }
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
