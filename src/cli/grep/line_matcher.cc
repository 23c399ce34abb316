// Applies -x, -U and --replace without rewriting the patterns.

#include "cli/grep/line_matcher.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/grep/lines.h"
#include "cli/grep/pattern_traits.h"
#include "cli/grep/patterns.h"
#include "cli/grep/settings.h"
#include "nerode/regex.h"

namespace nerode::cli::grep {
namespace {

Match WholeMatch(const Captures& captures) { return captures[0].value_or(Match()); }

bool Precedes(const Match& a, const Match& b) {
  return a.begin < b.begin || (a.begin == b.begin && a.end > b.end);
}

}  // namespace

absl::StatusOr<LineMatcher> LineMatcher::Compile(const Settings& settings) {
  const absl::StatusOr<CompiledPatterns> patterns = CompilePatterns(settings);
  if (!patterns.ok()) return patterns.status();
  // The lines of such a match would not hold its start, from which it has to be found again.
  if (settings.across_lines && TraitsOf(settings.patterns, patterns->regex.options()).moves_start) {
    return absl::InvalidArgumentError(R"(-U does not go with \K or \G; use a lookbehind)");
  }
  if (!settings.replacement) return LineMatcher(settings, *patterns, std::nullopt);
  absl::StatusOr<Replacement> replacement =
      patterns->of_bytes.value_or(patterns->regex).ParseReplacement(*settings.replacement);
  if (!replacement.ok()) return replacement.status();
  return LineMatcher(settings, *patterns, *std::move(replacement));
}

LineMatcher::LineMatcher(const Settings& settings, const CompiledPatterns& patterns,
                         std::optional<Replacement> replacement)
    : settings_(&settings),
      regex_(patterns.regex),
      of_bytes_(patterns.of_bytes),
      replacement_(std::move(replacement)),
      traits_(TraitsOf(settings.patterns, regex_.options())),
      hides_carriage_return_(settings.line_end == '\n' && !settings.bytes &&
                             !traits_.spells_carriage_return),
      sees_text_edges_(
          traits_.has_text_anchor || traits_.needs_line_alone ||
          (settings.line_end != '\n' && (traits_.has_line_start || traits_.has_line_end))) {}

std::string_view LineMatcher::Content(std::string_view line) const {
  if (hides_carriage_return_ && line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

bool LineMatcher::Matches(std::string_view line) const {
  line = Content(line);
  const auto matches = [&](const Regex& regex) {
    return settings_->whole_lines ? regex.IsFullMatch(line) : regex.IsMatch(line);
  };
  return matches(regex_) || (of_bytes_ && matches(*of_bytes_));
}

std::optional<Match> LineMatcher::Find(const Input& input) const {
  const std::optional<Match> match = regex_.Find(input);
  if (!of_bytes_) return match;
  const std::optional<Match> other = of_bytes_->Find(input);
  return !match || (other && Precedes(*other, *match)) ? other : match;
}

void LineMatcher::Visit(const Captures& captures, std::string& scratch, MatchVisitor visit) const {
  const Match match = WholeMatch(captures);
  scratch.clear();
  if (replacement_) replacement_->Expand(captures, scratch);
  visit(match, replacement_ ? scratch : match.text);
}

void LineMatcher::ForEachMatchIn(const Input& input, MatchVisitor visit) const {
  if (of_bytes_) return MergeMatches(*of_bytes_, input, visit);
  if (replacement_) {
    std::string scratch;
    for (const Captures& captures : regex_.CaptureAll(input)) Visit(captures, scratch, visit);
  } else {
    for (const Match& match : regex_.FindAll(input)) visit(match, match.text);
  }
}

// Both sides are fixed strings, so a match that the other side overlaps is soon replaced.
void LineMatcher::MergeMatches(const Regex& of_bytes, const Input& input,
                               MatchVisitor visit) const {
  std::optional<Captures> text = regex_.Capture(input);
  std::optional<Captures> bytes = of_bytes.Capture(input);
  std::string scratch;
  while (true) {
    const std::optional<Captures>& first =
        !text || (bytes && Precedes(WholeMatch(*bytes), WholeMatch(*text))) ? bytes : text;
    if (!first) return;
    Visit(*first, scratch, visit);
    const size_t at = std::max(WholeMatch(*first).end, WholeMatch(*first).begin + 1);
    const Input rest = input.Range(at, input.end());
    if (text && WholeMatch(*text).begin < at) text = regex_.Capture(rest);
    if (bytes && WholeMatch(*bytes).begin < at) bytes = of_bytes.Capture(rest);
  }
}

void LineMatcher::ForEachMatch(std::string_view line, MatchVisitor visit) const {
  line = Content(line);
  if (!settings_->whole_lines) return ForEachMatchIn(line, visit);
  const Regex& regex = of_bytes_ && of_bytes_->IsFullMatch(line) ? *of_bytes_ : regex_;
  if (!regex.IsFullMatch(line)) return;
  // The longest match from the start is then the whole line, less what a \K leaves out.
  std::string scratch;
  if (const auto captures = regex.Capture(Input(line).Anchored())) Visit(*captures, scratch, visit);
}

void LineMatcher::ForEachMatch(const Lines& lines, LineSpan span, MatchVisitor visit) const {
  if (!settings_->across_lines) return ForEachMatch(lines[span], visit);
  if (settings_->invert) return;
  ForEachMatchIn(
      Input(lines.AsInFile()).Range(span.begin, span.next()),
      [&](const Match& match, std::string_view shown) {
        if (match.begin > span.end) return;
        visit({match.begin - span.begin, match.end - span.begin, match.pattern, match.text}, shown);
      });
}

void LineMatcher::ForEachRun(const Lines& lines, absl::FunctionRef<bool(LineSpan)> visit) const {
  std::optional<LineSpan> run;
  bool wanted = true;
  ForEachMatchIn(lines.AsInFile(), [&](const Match& match, std::string_view /*shown*/) {
    if (!wanted || match.begin == lines.size()) return;
    const size_t last = match.end - (match.text.empty() ? 0 : 1);
    if (run && match.begin <= run->end) {
      if (last > run->end) run->end = lines.EndOf(last);
      return;
    }
    if (run) wanted = visit(*run);
    run = {lines.BeginOf(match.begin), lines.EndOf(last)};
  });
  if (run && wanted) visit(*run);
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
