// The table of what sets PCRE2, Python and Oniguruma apart. One lexer and one parser read it.

#ifndef NERODE_SYNTAX_DIALECT_H_
#define NERODE_SYNTAX_DIALECT_H_

#include <cstdint>
#include <span>
#include <string_view>

#include "nerode/options.h"
#include "syntax/cursor.h"
#include "syntax/group_openings.h"

namespace nerode::internal {

// What options and flags switch: a union of the bits in `mode`.
using Modes = uint32_t;

namespace mode {
inline constexpr Modes kIgnoreCase = 1U << 0;
inline constexpr Modes kMultiLine = 1U << 1;
inline constexpr Modes kDotAll = 1U << 2;
inline constexpr Modes kFreeSpacing = 1U << 3;
inline constexpr Modes kSpacedClasses = 1U << 4;  // Spaces and tabs in brackets are ignored.
inline constexpr Modes kUngreedy = 1U << 5;
inline constexpr Modes kOnlyNamesCapture = 1U << 6;
inline constexpr Modes kSharedNames = 1U << 7;  // Several groups may have one name.
inline constexpr Modes kUnicode = 1U << 8;
// Each of these takes back a part of kUnicode.
inline constexpr Modes kAsciiDigit = 1U << 9;
inline constexpr Modes kAsciiSpace = 1U << 10;
inline constexpr Modes kAsciiWord = 1U << 11;
inline constexpr Modes kAsciiPosix = 1U << 12;
inline constexpr Modes kAsciiPosixDigit = 1U << 13;
inline constexpr Modes kAsciiFoldsApart = 1U << 14;  // No case variant crosses the edge of ASCII.
}  // namespace mode

// A flag in `(?flags)`. After a `-` it clears the modes of both fields.
struct DialectFlag {
  std::string_view spelling;
  Modes sets = 0;
  Modes clears = 0;
  bool can_be_negated = true;
};

// How far a `(?flags)` with no colon reaches.
enum class FlagScope : uint8_t {
  kRestOfGroup,   // `a(?i)b|c` is `a(?i:b)|(?i:c)`.
  kNewGroup,      // It is `a(?i:b|c)`.
  kWholePattern,  // It must come first, and cannot clear a flag.
};

// An escape that is neither a character nor a class.
struct OperatorEscape {
  char32_t letter;
  TokenKind kind;
};

// A class with a name. Its members are given by terms with spaces between: a property, or a code
// point or a range in hexadecimal that begins with a digit. A `-` before a term takes it away.
struct NamedSet {
  std::string_view name;
  std::string_view unicode;
  std::string_view ascii = {};  // If empty, the ASCII class of that name.
};

// Which of `\1` to `\999` are characters in octal, outside brackets. The rest are backreferences.
enum class OctalRule : uint8_t {
  kAboveGroups,  // Those from 10 up that exceed the number of groups so far.
  kThreeDigits,
};

struct Dialect {
  std::string_view name;  // As on the command line.

  // Flags and spacing.
  Modes fixed_modes = 0;
  std::span<const DialectFlag> flags;
  FlagScope flag_scope = FlagScope::kRestOfGroup;
  std::u32string_view spaces;          // What the flag x ignores.
  bool escapes_in_comments = false;    // `\)` does not end `(?#`.
  bool escapes_line_comments = false;  // A backslash before a line feed continues a `#` comment.

  // Groups.
  std::span<const GroupOpening> groups;  // Beside lookaround and atomic ones.
  bool has_verbs_and_conditions = false;
  bool names_hold_anything = false;
  bool names_stop_plain_captures = false;
  bool lookbehind_sees_through_groups = false;  // `(?<=(?:a|bc))` has two branches.

  // Repeats.
  uint32_t max_count = 0;
  bool spaces_in_braces = false;       // As in `{1, 2}` and `\x{ 41 }`.
  bool comma_alone_is_count = false;   // `{,}`
  bool spacing_before_suffix = false;  // A comment may come between `*` and its `?` or `+`.
  // `a**` is valid. So `{n}?` and `{n,m}+` are two repeats, and it is `{m,n}` that is possessive.
  bool repeats_stack = false;
  bool merges_repeats = false;       // `(?:x*)+` is `x*`, even if `x` can be empty.
  bool possesses_each_turn = false;  // `x{2}+` is `(?>x)(?>x)`.
  bool loops_after_minimum = false;  // `x+` is `xx*`: if the first turn is empty, it still goes on.

  // Escapes.
  std::u32string_view character_letters;
  std::u32string_view class_letters;
  std::span<const OperatorEscape> operators;
  std::span<const Refused> refused_escapes;  // By what follows the backslash, outside brackets.
  std::u32string_view plain_in_brackets;     // Letters and digits that stand for themselves there.
  bool unknown_letters_are_plain = false;
  bool has_quoting = false;  // `\Q...\E`
  OctalRule octal_rule = OctalRule::kAboveGroups;
  bool codes_are_bytes = false;      // Under UTF-8, `\xC3\xA9` and `\303\251` are one character.
  bool hex_has_two_digits = false;   // There is no `\xA` and no `\x{A}`, and octal ends at `\377`.
  bool names_characters = false;     // `\N{DIGIT ONE}`, not `\N{U+31}`.
  bool control_flips_a_bit = false;  // `\c1` is `q`, not U+0011.
  bool allows_surrogates = false;

  // Assertions.
  bool line_starts_at_text_end = false;  // `^` holds after a line feed that ends the text.
  bool empty_text_lacks_inside = false;  // `\B` does not hold in it.

  // Classes.
  std::span<const NamedSet> sets;
  bool has_posix_classes = false;
  bool has_bsd_brackets = false;  // `[[:<:]]` is an edge; `[:a:]`, `[[.a.]]` and `[[=a=]]` fail.
  bool classes_nest = false;      // And `&&` intersects them.
  std::string_view more_bare_word_chars;  // Terms that Unicode's `\w` has only outside brackets.
  bool properties_need_braces = false;    // `\pL` is two letters.
  bool properties_name_sets = false;      // `\p{Punct}` is `[[:punct:]]`.
  bool scripts_are_extended = false;      // `\p{Greek}` has the script extensions too.

  // Ignoring case.
  bool utf8_folds_unicode = false;  // Even without Options::unicode_classes.
  bool widens_cased_sets = false;   // `\p{Lu}` is `\p{L&}`, and ASCII's `[:upper:]` is `[:alpha:]`.
  bool folds_whole_class = false;   // Not just the characters and ranges in it.
  bool has_long_folds = false;      // `ß` matches `ss`.
  std::span<const std::u32string_view> more_variants;  // Beside those of simple folding.
};

// Null if `syntax` is no dialect.
const Dialect* FindDialect(Syntax syntax);

// The modes in which a pattern begins.
Modes InitialModes(const Dialect& dialect, const Options& options);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_DIALECT_H_
