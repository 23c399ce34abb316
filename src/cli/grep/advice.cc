// Each check looks at the tokens of a pattern, or compares those that two syntaxes find in it.

#include "cli/grep/advice.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/ascii.h"
#include "cli/grep/pattern_traits.h"
#include "cli/grep/settings.h"
#include "nerode/automata.h"
#include "nerode/pattern.h"
#include "nerode/regex.h"

namespace nerode::cli::grep {
namespace {

using Kind = PatternToken::Kind;
using Check = std::optional<std::string> (*)(const std::string& pattern, const Options& options);

std::vector<PatternToken> Tokens(const std::string& pattern, const Options& options) {
  std::vector<PatternToken> tokens;
  ForEachToken(pattern, OptionsOf(pattern, options),
               [&](const PatternToken& token) { tokens.push_back(token); });
  return tokens;
}

bool IsEscaped(const PatternToken& token) { return token.span.end - token.span.begin > 1; }

bool IsBare(const PatternToken& token, char32_t c) {
  return token.kind == Kind::kCharacter && token.character == c && !IsEscaped(token);
}

bool IsLetter(const PatternToken& token) {
  return token.kind == Kind::kCharacter && token.character < 0x80 &&
         absl::ascii_isalpha(static_cast<unsigned char>(token.character));
}

// `members` lie between a pair of brackets, and `text` is the whole.
std::optional<std::string> ClassFault(std::span<const PatternToken> members,
                                      const std::string& text) {
  const auto is_colon = [](const PatternToken& token) { return IsBare(token, ':'); };
  const auto is_character = [](const PatternToken& token) {
    return token.kind == Kind::kCharacter;
  };
  if (!std::ranges::all_of(members, is_colon) && is_colon(members.front()) &&
      is_colon(members.back()) && std::ranges::all_of(members, is_character)) {
    return "`" + text +
           "` is a set of characters; a named class goes inside brackets, as in `[[:space:]]`";
  }
  for (size_t i = 0; i + 2 < members.size(); ++i) {
    if (IsBare(members[i], '[') && is_colon(members[i + 1]) && IsLetter(members[i + 2])) {
      return "`" + text +
             "` is a set of characters; a named class ends with `:]`, as in `[[:space:]]`";
    }
  }
  return std::nullopt;
}

std::optional<std::string> MisspeltClass(const std::string& pattern, const Options& options) {
  const std::vector<PatternToken> tokens = Tokens(pattern, options);
  size_t open = 0;
  for (size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].kind == Kind::kClassOpen) open = i;
    if (tokens[i].kind != Kind::kClassClose) continue;
    const PatternSpan whole = {tokens[open].span.begin, tokens[i].span.end};
    if (auto fault = ClassFault(std::span(tokens).subspan(open + 1, i - open - 1),
                                std::string(whole.In(pattern)))) {
      return fault;
    }
    open = i;
  }
  return std::nullopt;
}

// Under -P, one pattern that needs Perl's syntax takes the others with it.
std::optional<std::string> ChangedByPerl(const std::string& pattern, const Options& options) {
  Options re2 = options;
  re2.syntax = Syntax::kRe2;
  const auto same = [](const PatternToken& a, const PatternToken& b) {
    return a.span == b.span && (a.kind == Kind::kCharacter) == (b.kind == Kind::kCharacter);
  };
  // In Perl's syntax a script has its extensions.
  const auto is_wider = [&](const PatternToken& token) {
    if (token.kind != Kind::kPropertyClass) return false;
    const absl::StatusOr<Nfa> alone = Nfa::FromPattern(token.span.In(pattern), re2);
    const absl::StatusOr<Nfa> here = Nfa::FromPattern(token.span.In(pattern), options);
    if (!alone.ok() || !here.ok()) return false;
    const absl::StatusOr<Verdict> equal = Equivalent(*alone, *here);
    return equal.ok() && !equal->holds;
  };
  const std::vector<PatternToken> tokens = Tokens(pattern, re2);
  if ((std::ranges::equal(tokens, Tokens(pattern, options), same) &&
       std::ranges::none_of(tokens, is_wider)) ||
      TraitsOf({pattern}, re2).goes_beyond_re2 || !Regex::Compile(pattern, re2).ok()) {
    return std::nullopt;
  }
  return "`" + pattern +
         "` is read in Perl's syntax, which another pattern needs, and means something else there "
         "than alone; --syntax perl asks for that";
}

std::optional<std::string> BasicOperator(const std::string& pattern, const Options& options) {
  Options basic = options;
  basic.syntax = Syntax::kPosixBasic;
  basic.fallback_syntax.reset();
  const std::vector<PatternToken> as_read = Tokens(pattern, options);
  for (const PatternToken& token : Tokens(pattern, basic)) {
    if (token.kind == Kind::kCharacter || !IsEscaped(token)) continue;
    const auto twin = std::ranges::lower_bound(as_read, token.span.begin, {},
                                               [](const PatternToken& t) { return t.span.begin; });
    if (twin == as_read.end() || twin->span.begin != token.span.begin ||
        twin->kind != Kind::kCharacter || !IsEscaped(*twin)) {
      continue;
    }
    // A lone `\(` is surely meant as text.
    const auto error = PatternError::From(Regex::Compile(pattern, basic).status());
    if (error && error->kind != PatternError::Kind::kBackreference) return std::nullopt;
    return '`' + std::string(twin->span.In(pattern)) +
           "` is plain text in this syntax; -G reads it as an operator, as GNU grep does";
  }
  return std::nullopt;
}

std::optional<std::string> ByteEscape(const std::string& pattern, const Options& options) {
  for (const PatternToken& token : Tokens(pattern, options)) {
    const std::string_view text = token.span.In(pattern);
    if (token.kind == Kind::kCharacter && token.character >= 0x80 && token.character <= 0xFF &&
        text.starts_with('\\')) {
      return '`' + std::string(text) + "` is a character in UTF-8; with --bytes it is one byte";
    }
  }
  return std::nullopt;
}

std::optional<std::string> LineFeed(const std::string& pattern, const Options& options) {
  bool in_class = false;
  for (const PatternToken& token : Tokens(pattern, options)) {
    if (token.kind == Kind::kClassOpen || token.kind == Kind::kClassClose)
      in_class = token.kind == Kind::kClassOpen;
    if (!in_class && token.kind == Kind::kCharacter && token.character == '\n') {
      return '`' + std::string(token.span.In(pattern)) +
             "` is in no line; -U lets a match run across lines";
    }
  }
  return std::nullopt;
}

std::optional<std::string> CompressedFile(const std::vector<std::string>& paths) {
  const auto path = std::ranges::find_if(paths, [](const std::string& each) {
    return each.ends_with(".gz") || each.ends_with(".zst");
  });
  if (path == paths.end()) return std::nullopt;
  return *path + " was searched as it is; --search-zip decompresses it";
}

// Returns what `check` says of the first pattern that it has something to say of. Only those with
// `clue` in them are looked at, which spares a long list.
std::optional<std::string> FirstOf(Check check, std::string_view clue, const Settings& settings,
                                   const Options& options) {
  if (options.syntax == Syntax::kLiteral || options.syntax == Syntax::kTextbook)
    return std::nullopt;
  for (const std::string& pattern : settings.patterns) {
    if (pattern.find(clue) == pattern.npos) continue;
    if (std::optional<std::string> message = check(pattern, options)) return message;
  }
  return std::nullopt;
}

std::optional<std::string> BackslashGroup(const std::string& replacement) {
  static const Regex kGroup = *Regex::Compile(R"(\\[0-9])");
  const std::optional<Match> group = kGroup.Find(replacement);
  if (!group) return std::nullopt;
  return '`' + std::string(group->text) + "` is plain text in --replace; the group is `$" +
         group->text.back() + "`";
}

}  // namespace

absl::StatusOr<std::vector<std::string>> Warnings(const Settings& settings,
                                                  const Options& options) {
  std::vector<std::string> warnings;
  const auto add = [&](const std::optional<std::string>& message) {
    if (message) warnings.push_back("warning: " + *message);
  };
  const std::optional<std::string> misspelt = FirstOf(MisspeltClass, ":", settings, options);
  if (misspelt && options.syntax == Syntax::kPosixBasic)
    return absl::InvalidArgumentError(*misspelt);
  add(misspelt);
  if (options.syntax != settings.syntax && settings.patterns.size() > 1) {
    add(FirstOf(ChangedByPerl, "", settings, options));
  }
  if (settings.empty_line && !settings.whole_lines && !settings.whole_words &&
      !settings.hide_file_errors) {
    add(*settings.empty_line + " is empty, so every line matches; remove it, or give -x");
  }
  if (settings.replacement) add(BackslashGroup(*settings.replacement));
  return warnings;
}

std::vector<std::string> HintsForNoMatch(const Settings& settings, const Options& options) {
  std::vector<std::string> hints;
  const auto add = [&](const std::optional<std::string>& message) {
    if (message) hints.push_back("hint: no line matched; " + *message);
  };
  const auto check_escapes = [&](Check check) { add(FirstOf(check, "\\", settings, options)); };
  if (options.syntax != Syntax::kPosixBasic) check_escapes(BasicOperator);
  if (!settings.bytes && settings.encoding.empty()) check_escapes(ByteEscape);
  if (!settings.across_lines && settings.line_end == '\n') check_escapes(LineFeed);
  if (!settings.decompress && !settings.bytes) add(CompressedFile(settings.files.paths));
  return hints;
}

}  // namespace nerode::cli::grep
