#include "cli/grep/pattern_traits.h"

#include <string>
#include <vector>

#include "nerode/pattern.h"

namespace nerode::cli::grep {
namespace {

bool ReachesBeyondAscii(const PatternToken& token, const Options& options) {
  // -E makes every class Unicode unasked, and there only \w is a sign of words in other scripts.
  const bool asks_for_unicode =
      token.unicode_classes && (!options.unicode_classes || token.character == 'w');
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

}  // namespace

PatternTraits TraitsOf(const std::vector<std::string>& patterns, const Options& options) {
  PatternTraits traits;
  const auto note = [&](const PatternToken& token) {
    using enum PatternToken::Kind;
    traits.spells_carriage_return |= token.kind == kCharacter && token.character == '\r';
    traits.has_lazy_repeat |= token.kind == kLazyRepeat;
    traits.has_text_anchor |= token.kind == kTextStart || token.kind == kTextEnd;
    traits.has_line_start |= token.kind == kLineStart;
    traits.has_line_end |= token.kind == kLineEnd;
    traits.goes_beyond_re2 |= GoesBeyondRe2(token);
    traits.needs_line_alone |= NeedsLineAlone(token, options.syntax);
    traits.reaches_beyond_ascii |= ReachesBeyondAscii(token, options);
  };
  for (const std::string& pattern : patterns) ForEachToken(pattern, options, note);
  return traits;
}

}  // namespace nerode::cli::grep
