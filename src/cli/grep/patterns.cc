// Turns Settings into Options, and finds the syntax under -E and -P.

#include "cli/grep/patterns.h"

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "cli/command.h"
#include "cli/decoder.h"
#include "cli/grep/pattern_traits.h"
#include "cli/grep/settings.h"
#include "nerode/pattern.h"
#include "nerode/regex.h"

namespace nerode::cli::grep {
namespace {

// Of several patterns grep prefers the longest match, which would defeat a lazy repeat.
bool PrefersLongest(const Settings& settings, const Options& options) {
  if (settings.whole_words || settings.whole_lines || options.syntax == Syntax::kPosix) return true;
  return settings.patterns.size() > 1 && !TraitsOf(settings.patterns, options).has_lazy_repeat;
}

Options OptionsFor(const Settings& settings, Syntax syntax) {
  Options options = {.syntax = syntax,
                     .encoding = settings.bytes ? Encoding::kLatin1 : Encoding::kUtf8,
                     .case_insensitive = settings.letter_case == Case::kIgnore,
                     .multi_line = settings.line_end == '\n',
                     .dot_matches_newline = settings.line_end != '\n',
                     .crlf = settings.across_lines && !settings.bytes,
                     .whole_words = settings.whole_words && !settings.whole_lines};
  // The limits guard against patterns that blow up, not against a long list of the user's own.
  constexpr size_t kStatesPerByte = 4;
  for (const std::string& pattern : settings.patterns) {
    options.max_pattern_bytes += pattern.size();
    options.max_nfa_states += kStatesPerByte * (pattern.size() + 1);
  }
  options.gnu_extensions = syntax == Syntax::kPosix && settings.gnu_escapes;
  options.unicode_posix_classes = settings.unicode || syntax == Syntax::kPosixBasic;
  options.unicode_classes =
      !settings.bytes &&
      (options.unicode_posix_classes || options.gnu_extensions || HasUnicodeClasses(syntax));
  if (PrefersLongest(settings, options)) options.match_kind = MatchKind::kLeftmostLongest;
  return options;
}

absl::StatusOr<Regex> Compile(const std::vector<std::string>& patterns, const Settings& settings,
                              Options options) {
  if (settings.letter_case == Case::kSmart)
    options.case_insensitive = IsAllLowerCase(patterns, options);
  return Regex::CompileMany(patterns, options);
}

bool FailsFor(const absl::Status& status, PatternError::Kind kind) {
  const std::optional<PatternError> error = PatternError::From(status);
  return error && error->kind == kind;
}

// For -P. Perl's reading wins, unless the patterns keep to RE2's operators or Perl refuses them.
absl::StatusOr<Regex> CompileAsRe2OrPerl(const Settings& settings) {
  const Options re2 = OptionsFor(settings, Syntax::kRe2);
  absl::StatusOr<Regex> as_re2 = Compile(settings.patterns, settings, re2);
  if (as_re2.ok() && !TraitsOf(settings.patterns, re2).goes_beyond_re2) return as_re2;
  absl::StatusOr<Regex> as_perl =
      Compile(settings.patterns, settings, OptionsFor(settings, Syntax::kPerl));
  // In the default syntax, `(?R)` would be a flag.
  const bool is_recursive = FailsFor(as_perl.status(), PatternError::Kind::kRecursion);
  return as_re2.ok() && !as_perl.ok() && !is_recursive ? as_re2 : as_perl;
}

absl::StatusOr<Regex> CompileTogether(const Settings& settings) {
  if (settings.syntax == Syntax::kRe2 && settings.perl_fallback)
    return CompileAsRe2OrPerl(settings);
  Options options = OptionsFor(settings, settings.syntax);
  absl::StatusOr<Regex> regex = Compile(settings.patterns, settings, options);
  if (regex.ok() || !options.gnu_extensions) return regex;
  // What POSIX refuses, such as `(?:x)`, may have a meaning in RE2's syntax.
  options.fallback_syntax = Syntax::kRe2;
  return Compile(settings.patterns, settings, options);
}

absl::StatusOr<CompiledPatterns> CompileStringsAndBytes(const Settings& settings) {
  std::vector<std::string> strings;
  std::vector<std::string> bytes;
  for (const std::string& pattern : settings.patterns)
    (IsUtf8(pattern) ? strings : bytes).push_back(pattern);
  Options options = OptionsFor(settings, Syntax::kLiteral);
  const absl::StatusOr<Regex> of_strings = Compile(strings, settings, options);
  if (!of_strings.ok()) return of_strings.status();
  options.encoding = Encoding::kLatin1;
  const absl::StatusOr<Regex> of_bytes = Compile(bytes, settings, options);
  if (!of_bytes.ok()) return of_bytes.status();
  return CompiledPatterns{*of_strings, *of_bytes};
}

}  // namespace

absl::StatusOr<CompiledPatterns> CompilePatterns(const Settings& settings) {
  const absl::StatusOr<Regex> regex = CompileTogether(settings);
  if (regex.ok()) return CompiledPatterns{*regex};
  if (!FailsFor(regex.status(), PatternError::Kind::kInvalidUtf8)) return regex.status();
  // Decoded text holds no such bytes.
  if (settings.syntax == Syntax::kLiteral && settings.encoding.empty())
    return CompileStringsAndBytes(settings);
  return absl::InvalidArgumentError(absl::StrCat(
      regex.status().message(), "\nwrite the pattern in UTF-8, or search raw bytes with --bytes"));
}

}  // namespace nerode::cli::grep
