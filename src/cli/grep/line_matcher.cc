// Compiles grep's patterns, and applies -x and --replace without rewriting them.

#include "cli/grep/line_matcher.h"

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_replace.h"
#include "cli/grep/lines.h"
#include "cli/grep/settings.h"
#include "nerode/regex.h"

namespace nerode::cli::grep {
namespace {

// Whether the text of some pattern holds one of `marks`, be it quoted or not.
bool Mentions(const Settings& settings, std::initializer_list<std::string_view> marks) {
  return std::ranges::any_of(settings.patterns, [marks](const std::string& pattern) {
    return std::ranges::any_of(marks, [&pattern](std::string_view mark) {
      return pattern.find(mark) != std::string::npos;
    });
  });
}

bool MayClearFlags(const Settings& settings) {
  return std::ranges::any_of(settings.patterns, [](const std::string& pattern) {
    for (size_t at = 0; (at = pattern.find("(?", at)) != std::string::npos;) {
      at = pattern.find_first_of("-:)<", at);
      if (at != std::string::npos && pattern[at] == '-') return true;
    }
    return false;
  });
}

// Of several patterns grep prefers the longest match, which would defeat a lazy repeat.
bool PrefersLongest(const Settings& settings) {
  if (settings.whole_words || settings.whole_lines || settings.syntax == Syntax::kPosix) {
    return true;
  }
  return settings.patterns.size() > 1 &&
         (settings.syntax == Syntax::kLiteral || !Mentions(settings, {"*?", "+?", "??", "}?"}));
}

absl::StatusOr<Regex> CompilePatterns(const Settings& settings) {
  Options options = {.syntax = settings.syntax,
                     .match_kind = PrefersLongest(settings) ? MatchKind::kLeftmostLongest
                                                            : MatchKind::kLeftmostFirst,
                     .case_insensitive = settings.ignore_case,
                     .multi_line = settings.line_end == '\n',
                     .dot_matches_newline = settings.line_end != '\n',
                     .whole_words = settings.whole_words && !settings.whole_lines};
  if (settings.syntax != Syntax::kPosix || !settings.gnu_escapes) {
    return Regex::CompileMany(settings.patterns, options);
  }
  // GNU's escapes are RE2's too, but for the two edges of a word.
  std::vector<std::string> patterns = settings.patterns;
  for (std::string& pattern : patterns) {
    absl::StrReplaceAll({{R"(\\)", R"(\\)"}, {R"(\<)", R"(\b)"}, {R"(\>)", R"(\b)"}}, &pattern);
  }
  absl::StatusOr<Regex> strict = Regex::CompileMany(patterns, options);
  if (strict.ok()) return strict;
  options.syntax = Syntax::kRe2;
  options.unicode_classes = true;
  return Regex::CompileMany(patterns, options);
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
      hides_carriage_return_(settings.line_end == '\n' &&
                             !Mentions(settings, {"\r", R"(\r)", R"(\x0d)", R"(\x0D)"})),
      sees_text_edges_(settings.syntax != Syntax::kLiteral &&
                       (Mentions(settings, {R"(\A)", R"(\z)"}) || MayClearFlags(settings) ||
                        (settings.line_end != '\n' && Mentions(settings, {"^", "$"})))),
      sees_line_end_(settings.syntax != Syntax::kLiteral && Mentions(settings, {"$"})) {}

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

bool LineMatcher::CanSearchWhole(const Lines& lines) const {
  // Options::crlf is no help with $, for it would also end a line at a lone \r.
  return !sees_text_edges_ && !(sees_line_end_ && hides_carriage_return_ &&
                                lines.text.find('\r') != std::string_view::npos);
}

bool LineMatcher::Proves(const Match& match, const Lines& lines, LineSpan line) const {
  const size_t end = line.begin + Content(lines[line]).size();
  if (settings_->whole_lines) return match.begin == line.begin && match.end == end;
  return match.end <= end;
}

}  // namespace nerode::cli::grep
