#include "syntax/dialect.h"

#include <array>
#include <string_view>

#include "syntax/expr.h"

namespace nerode::internal {
namespace {

// PCRE2 10.47

constexpr auto kPerlFlags = std::to_array<DialectFlag>({
    {"^", 0,
     mode::kIgnoreCase | mode::kMultiLine | mode::kOnlyNamesCapture | mode::kAsciiFoldsApart |
         mode::kDotAll | mode::kFreeSpacing | mode::kSpacedClasses,
     false},
    {"i", mode::kIgnoreCase},
    {"m", mode::kMultiLine},
    {"n", mode::kOnlyNamesCapture},
    {"r", mode::kAsciiFoldsApart},
    {"s", mode::kDotAll},
    {"xx", mode::kFreeSpacing | mode::kSpacedClasses},
    {"x", mode::kFreeSpacing, mode::kSpacedClasses},
    {"J", mode::kSharedNames},
    {"U", mode::kUngreedy},
    {"aD", mode::kAsciiDigit},
    {"aS", mode::kAsciiSpace},
    {"aW", mode::kAsciiWord},
    {"aP", mode::kAsciiPosix | mode::kAsciiPosixDigit},
    {"aT", mode::kAsciiPosixDigit},
    {"a", mode::kAsciiDigit | mode::kAsciiSpace | mode::kAsciiWord | mode::kAsciiPosix |
              mode::kAsciiPosixDigit},
});

constexpr auto kPerlGroups = std::to_array<GroupOpening>({
    {"?<", TokenKind::kNamedCaptureOpen},
    {"?'", TokenKind::kNamedCaptureOpen},
    {"?P<", TokenKind::kNamedCaptureOpen},
    {"?|", TokenKind::kBranchResetOpen},
    {"*atomic:", TokenKind::kAtomicOpen},
    {"*pla:", TokenKind::kLookaheadOpen},
    {"*positive_lookahead:", TokenKind::kLookaheadOpen},
    {"*nla:", TokenKind::kLookaheadOpen, true},
    {"*negative_lookahead:", TokenKind::kLookaheadOpen, true},
    {"*plb:", TokenKind::kLookbehindOpen},
    {"*positive_lookbehind:", TokenKind::kLookbehindOpen},
    {"*nlb:", TokenKind::kLookbehindOpen, true},
    {"*negative_lookbehind:", TokenKind::kLookbehindOpen, true},
});

constexpr auto kPerlOperators = std::to_array<OperatorEscape>({
    {'A', TokenKind::kTextStart},
    {'z', TokenKind::kTextEnd},
    {'Z', TokenKind::kLastLineEnd},
    {'b', TokenKind::kWordBoundary},
    {'B', TokenKind::kWordBoundary},
    {'G', TokenKind::kSearchStart},
    {'K', TokenKind::kKeep},
    {'R', TokenKind::kLineBreak},
    {'X', TokenKind::kGrapheme},
    {'N', TokenKind::kDot},
    {'C', TokenKind::kAnyByte},
});

constexpr auto kPerlRefusedEscapes = std::to_array<Refused>({
    {"g<", "recursion is", ErrorKind::kRecursion},
    {"g'", "recursion is", ErrorKind::kRecursion},
    {"g", "backreferences are", ErrorKind::kBackreference},
    {"k", "backreferences are", ErrorKind::kBackreference},
});

constexpr std::string_view kHorizontalSpace = "9 20 0A0 1680 180E 2000..200A 202F 205F 3000";
constexpr std::string_view kVerticalSpace = "0A..0D 85 2028 2029";
constexpr std::string_view kHexDigitTerms = "30..39 41..46 61..66";

constexpr auto kPerlSets = std::to_array<NamedSet>({
    {"h", kHorizontalSpace, kHorizontalSpace},
    {"v", kVerticalSpace, kVerticalSpace},
    {"alnum", "L N"},
    {"alpha", "L"},
    {"ascii", "0..7F"},
    {"blank", kHorizontalSpace},
    {"cntrl", "Cc"},
    {"digit", "Nd"},
    {"graph", "L M N P S Cf -61C -180E -2066..2069"},
    {"lower", "Ll"},
    {"print", "L M N P S Cf Zs -61C -2066..2069"},
    {"punct", "P 21..2F 3A..40 5B..60 7B..7E"},
    {"space", "Z 9..0D 85 180E"},
    {"upper", "Lu"},
    {"word", "L N Mn Pc"},
    {"xdigit", "Hex_Digit"},
});

constexpr Dialect kPerlDialect = {
    .name = "perl",
    .flags = kPerlFlags,
    .spaces = U"\t\n\v\f\r \x85\x200E\x200F\x2028\x2029",
    .groups = kPerlGroups,
    .has_verbs_and_conditions = true,
    .max_count = 65'535,
    .spaces_in_braces = true,
    .spacing_before_suffix = true,
    .character_letters = U"acefnortxN",
    .class_letters = U"dDsSwWhHvVpP",
    .operators = kPerlOperators,
    .refused_escapes = kPerlRefusedEscapes,
    .plain_in_brackets = U"89gk",
    .has_quoting = true,
    .control_flips_a_bit = true,
    .sets = kPerlSets,
    .has_posix_classes = true,
    .has_bsd_brackets = true,
    .scripts_are_extended = true,
    .utf8_folds_unicode = true,
    .widens_cased_sets = true,
};

// CPython 3.11

constexpr auto kPythonFlags = std::to_array<DialectFlag>({
    {"i", mode::kIgnoreCase},
    {"m", mode::kMultiLine},
    {"s", mode::kDotAll},
    {"x", mode::kFreeSpacing},
    {"a", 0, mode::kUnicode, false},
    {"u", mode::kUnicode, 0, false},
});

constexpr auto kPythonGroups = std::to_array<GroupOpening>({{"?P<", TokenKind::kNamedCaptureOpen}});

constexpr auto kPythonOperators = std::to_array<OperatorEscape>({
    {'A', TokenKind::kTextStart},
    {'Z', TokenKind::kTextEnd},
    {'b', TokenKind::kWordBoundary},
    {'B', TokenKind::kWordBoundary},
});

constexpr auto kPythonSets = std::to_array<NamedSet>({
    {"digit", "Nd"},
    {"space", "White_Space 1C..1F"},
    {"word", "L N 5F"},
});

// Python pairs characters that have the same upper case or the same lower case.
constexpr auto kPythonVariants = std::to_array<std::u32string_view>(
    {U"Ii\x130\x131", U"\x390\x1FD3", U"\x3B0\x1FE3", U"\xFB05\xFB06"});

constexpr Dialect kPythonDialect = {
    .name = "python",
    .flags = kPythonFlags,
    .flag_scope = FlagScope::kWholePattern,
    .spaces = U"\t\n\v\f\r ",
    .escapes_in_comments = true,
    .escapes_line_comments = true,
    .groups = kPythonGroups,
    .max_count = kUnbounded - 1,
    .comma_alone_is_count = true,
    .possesses_each_turn = true,
    .loops_after_minimum = true,
    .character_letters = U"afnrtuvxNU",
    .class_letters = U"dDsSwW",
    .operators = kPythonOperators,
    .octal_rule = OctalRule::kThreeDigits,
    .hex_has_two_digits = true,
    .names_characters = true,
    .allows_surrogates = true,
    .line_starts_at_text_end = true,
    .empty_text_lacks_inside = true,
    .sets = kPythonSets,
    .more_variants = kPythonVariants,
};

// Oniguruma 6.9.8, in Ruby's syntax

constexpr auto kOnigurumaFlags = std::to_array<DialectFlag>({
    {"i", mode::kIgnoreCase},
    {"m", mode::kDotAll},
    {"x", mode::kFreeSpacing},
});

constexpr auto kOnigurumaGroups = std::to_array<GroupOpening>({
    {"?<", TokenKind::kNamedCaptureOpen},
    {"?'", TokenKind::kNamedCaptureOpen},
});

constexpr auto kOnigurumaOperators = std::to_array<OperatorEscape>({
    {'A', TokenKind::kTextStart},
    {'z', TokenKind::kTextEnd},
    {'Z', TokenKind::kLastLineEnd},
    {'b', TokenKind::kWordBoundary},
    {'B', TokenKind::kWordBoundary},
    {'G', TokenKind::kSearchStart},
    {'K', TokenKind::kKeep},
    {'R', TokenKind::kLineBreak},
    {'X', TokenKind::kGrapheme},
});

constexpr auto kOnigurumaRefusedEscapes = std::to_array<Refused>({
    {"g<", "recursion is", ErrorKind::kRecursion},
    {"g'", "recursion is", ErrorKind::kRecursion},
    {"k<", "backreferences are", ErrorKind::kBackreference},
    {"k'", "backreferences are", ErrorKind::kBackreference},
    {"y", "text segment boundaries are", ErrorKind::kUnsupportedEscape},
    {"Y", "text segment boundaries are", ErrorKind::kUnsupportedEscape},
});

constexpr auto kOnigurumaSets = std::to_array<NamedSet>({
    {"h", kHexDigitTerms, kHexDigitTerms},
    {"alnum", "Alphabetic Nd"},
    {"alpha", "Alphabetic"},
    {"ascii", "0..7F"},
    {"blank", "Zs 9"},
    {"cntrl", "Cc"},
    {"digit", "Nd"},
    {"graph", "Assigned -White_Space -Cc"},
    {"lower", "Lowercase"},
    {"print", "Assigned -Zl -Zp -Cc"},
    {"punct", "P", "21..23 25..2A 2C..2F 3A 3B 3F 40 5B..5D 5F 7B 7D"},
    {"space", "White_Space"},
    {"upper", "Uppercase"},
    {"word", "Alphabetic M Nd Pc"},
    {"xdigit", kHexDigitTerms},
});

constexpr Dialect kOnigurumaDialect = {
    .name = "oniguruma",
    .fixed_modes = mode::kMultiLine | mode::kSharedNames,
    .flags = kOnigurumaFlags,
    .flag_scope = FlagScope::kNewGroup,
    .spaces = U"\t\n\f\r ",
    .escapes_in_comments = true,
    .groups = kOnigurumaGroups,
    .names_hold_anything = true,
    .names_stop_plain_captures = true,
    .lookbehind_sees_through_groups = true,
    .max_count = 100'000,
    .repeats_stack = true,
    .merges_repeats = true,
    .character_letters = U"acefnortuvxCM",
    .class_letters = U"dDsSwWhHpP",
    .operators = kOnigurumaOperators,
    .refused_escapes = kOnigurumaRefusedEscapes,
    .plain_in_brackets = U"89",
    .unknown_letters_are_plain = true,
    .codes_are_bytes = true,
    .sets = kOnigurumaSets,
    .has_posix_classes = true,
    .classes_nest = true,
    .more_bare_word_chars = "0B2 0B3 0B9 0BC..0BE",
    .properties_need_braces = true,
    .properties_name_sets = true,
    .folds_whole_class = true,
    .has_long_folds = true,
};

}  // namespace

const Dialect* FindDialect(Syntax syntax) {
  switch (syntax) {
    case Syntax::kPerl:
      return &kPerlDialect;
    case Syntax::kPython:
      return &kPythonDialect;
    case Syntax::kOniguruma:
      return &kOnigurumaDialect;
    default:
      return nullptr;
  }
}

Modes InitialModes(const Dialect& dialect, const Options& options) {
  return dialect.fixed_modes | (options.case_insensitive ? mode::kIgnoreCase : 0) |
         (options.multi_line ? mode::kMultiLine : 0) |
         (options.dot_matches_newline ? mode::kDotAll : 0) |
         (options.unicode_classes ? mode::kUnicode : 0);
}

}  // namespace nerode::internal
