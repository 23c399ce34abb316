#include "cli/grep/pattern_traits.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/decoder.h"
#include "nerode/pattern.h"
#include "nerode/regex.h"

namespace nerode::cli::grep {
namespace {

bool ReachesBeyondAscii(const PatternToken& token, const Options& options) {
  // -E makes every class Unicode unasked, and there only \w and [:alpha:] are signs of words in
  // other scripts.
  const bool asks_for_unicode =
      token.unicode_classes && (!options.unicode_classes || token.character == 'w' ||
                                token.kind == PatternToken::Kind::kPosixClass);
  switch (token.kind) {
    using enum PatternToken::Kind;
    case kCharacter:
      return token.character >= 0x80;
    case kDot:
    case kGrapheme:
    case kPropertyClass:
      return true;
    case kClassOpen:
    case kPerlClass:
    case kPosixClass:
      return token.negated || asks_for_unicode;
    default:
      return asks_for_unicode;
  }
}

bool GoesBeyondRe2(const PatternToken& token) {
  using enum PatternToken::Kind;
  return token.kind == kLookaheadOpen || token.kind == kLookbehindOpen ||
         token.kind == kAtomicOpen || token.kind == kPossessiveRepeat;
}

bool NeedsLineAlone(const PatternToken& token, Syntax syntax) {
  switch (token.kind) {
    using enum PatternToken::Kind;
    case kLastLineEnd:
    case kSearchStart:
    case kKeep:
    case kLineBreak:
    case kGrapheme:
      return true;
    case kWordBoundary:
      // Python's \B holds between two line feeds, but not in an empty text.
      return token.negated && syntax == Syntax::kPython;
    default:
      return GoesBeyondRe2(token);
  }
}

bool IsCapital(char32_t c) {
  if (c < 0x80) return c >= 'A' && c <= 'Z';
  static const Regex kCapital = *Regex::Compile(R"([\p{Uppercase}\p{Lt}])");
  thread_local Decoder decoder = *Decoder::Open("WCHAR_T");
  const auto wide = static_cast<wchar_t>(c);
  std::string text;
  decoder.Decode({reinterpret_cast<const char*>(&wide), sizeof(wide)}, text);
  return kCapital.IsMatch(text);
}

}  // namespace

Options OptionsOf(const std::string& pattern, Options options) {
  const std::optional<Syntax> fallback = std::exchange(options.fallback_syntax, std::nullopt);
  if (fallback && !Regex::Compile(pattern, options).ok()) options.syntax = *fallback;
  return options;
}

bool IsAllLowerCase(const std::vector<std::string>& patterns, const Options& options) {
  bool has_character = false;
  bool has_capital = false;
  for (const std::string& pattern : patterns) {
    ForEachToken(pattern, OptionsOf(pattern, options), [&](const PatternToken& token) {
      if (token.kind != PatternToken::Kind::kCharacter) return;
      has_character = true;
      has_capital |= IsCapital(token.character);
    });
  }
  return has_character && !has_capital;
}

PatternTraits TraitsOf(const std::vector<std::string>& patterns, const Options& options) {
  PatternTraits traits;
  const auto note = [&](const PatternToken& token) {
    using enum PatternToken::Kind;
    traits.spells_carriage_return |= token.kind == kCharacter && token.character == '\r';
    traits.spells_non_ascii |= token.kind == kCharacter && token.character >= 0x80;
    traits.has_ascii_class |=
        !token.unicode_classes &&
        (token.kind == kPerlClass || token.kind == kPosixClass || token.kind == kWordBoundary);
    traits.has_lazy_repeat |= token.kind == kLazyRepeat;
    traits.has_text_anchor |= token.kind == kTextStart || token.kind == kTextEnd;
    traits.moves_start |= token.kind == kKeep || token.kind == kSearchStart;
    traits.has_line_start |= token.kind == kLineStart;
    traits.has_line_end |= token.kind == kLineEnd;
    traits.goes_beyond_re2 |= GoesBeyondRe2(token);
    traits.needs_line_alone |= NeedsLineAlone(token, options.syntax);
    traits.reaches_beyond_ascii |= ReachesBeyondAscii(token, options);
  };
  for (const std::string& pattern : patterns)
    ForEachToken(pattern, OptionsOf(pattern, options), note);
  return traits;
}

}  // namespace nerode::cli::grep
