// What the parser saw in the text of a pattern: where it is at fault, and its tokens.
//
//   const absl::StatusOr<nerode::Regex> re = nerode::Regex::Compile(pattern);
//   if (const auto error = nerode::PatternError::From(re.status())) Underline(error->span);
//
//   nerode::ForEachToken(pattern, {}, [](const nerode::PatternToken& token) {
//     if (token.kind == nerode::PatternToken::Kind::kLazyRepeat) Underline(token.span);
//   });
//
// Both enumerations of kinds will grow, so a `switch` on one needs a `default`.

#ifndef NERODE_PATTERN_H_
#define NERODE_PATTERN_H_

#include <cstddef>
#include <optional>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "nerode/options.h"  // IWYU pragma: export

namespace nerode {

// Bytes [begin, end) of a pattern. It splits no character.
struct PatternSpan {
  size_t begin = 0;
  size_t end = 0;

  // Those bytes of `pattern`, which is the one that the span is of.
  std::string_view In(std::string_view pattern) const { return pattern.substr(begin, end - begin); }

  friend bool operator==(const PatternSpan&, const PatternSpan&) = default;
};

// Why a pattern does not compile.
struct PatternError {
  enum class Kind {
    kTooLarge,           // Past a limit in Options. The span is empty, and near where that showed.
    kInvalidUtf8,        //
    kTrailingBackslash,  //
    kInvalidEscape,      // \q  \x{110000}  the \d of [a-\d]
    kUnknownClass,       // \p{Foo}  [:foo:]
    kInvalidRange,       // z-a
    kUnclosedClass,      // [a
    kUnclosedGroup,      // (a
    kUnopenedGroup,      // )
    kInvalidFlags,       // (?z  (?i-)
    kInvalidGroupName,   // (?P<>
    kNothingToRepeat,    // the * of (*)
    kInvalidCount,       // {2,1}
    kStackedRepeat,      // the ** of a**
    kInvalidOperand,     // An operator lacks its operand, or cannot take it: the & of a&
    kBackreference,      // \1  (?P=
    kRecursion,          // (?&
    kConditional,        // (?(
    kUnsupportedGroup,   // Any other group of another engine that this syntax lacks: (?|
    kVerb,               // (*SKIP
    kUnsupportedEscape,  // An escape that a dialect's home engine has, at least in this place: \y
  };

  // The error that `status` carries, as a payload, if it is from Regex::Compile, CompileMany or
  // Nfa::FromPattern. There is none if no one pattern is at fault, as for a DFA that is too large.
  static std::optional<PatternError> From(const absl::Status& status);

  Kind kind = Kind::kTooLarge;
  PatternSpan span;  // What is at fault. It is empty where something is missing.
  int pattern = 0;   // Its number among those that were compiled together.

  friend bool operator==(const PatternError&, const PatternError&) = default;
};

// A rule of a RuleSet that does not compile.
struct RuleError {
  int rule = 0;
  absl::Status status;  // As from Regex::Compile. Its PatternError has the rule's number.
};

// The smallest piece of a pattern that has a meaning.
struct PatternToken {
  enum class Kind {
    kCharacter,         // a  \n  \x41, in a class or outside
    kDot,               // .  and a dialect's \N and \O
    kAnyByte,           // \C
    kPerlClass,         // \d \s \w \D \S \W, and a dialect's \h \v \H \V
    kPropertyClass,     // \pL  \P{Greek}
    kPosixClass,        // [:alpha:]  [:^alpha:]
    kClassOpen,         // [  [^
    kClassClose,        // ]
    kRangeDash,         // the - of [a-z]
    kTextStart,         // \A, and ^ without the flag m
    kTextEnd,           // \z, and $ without the flag m
    kLineStart,         // ^ with the flag m
    kLineEnd,           // $ with the flag m
    kWordBoundary,      // \b \B \< \>
    kCaptureOpen,       // (
    kNamedCaptureOpen,  // (?<name>  (?P<name>
    kGroupOpen,         // (?:  (?i:  and kTextbook's (
    kGroupClose,        // )
    kFlags,             // (?i)
    kQuoteMark,         // \Q \E
    kRepeat,            // * + ? {n,m}
    kLazyRepeat,        // The same with a ? after it. The flag U swaps what the two prefer.
    kUnion,             // |  and kTextbook's +
    kIntersection,      // &  &&
    kDifference,        // --
    kComplement,        // ~
    kConcatenation,     // kTextbook's ·
    kEmptyWord,         // kTextbook's ε
    kEmptyLanguage,     // kTextbook's ∅
    kLookaheadOpen,     // (?=  (?!
    kLookbehindOpen,    // (?<=  (?<!
    kAtomicOpen,        // (?>
    kPossessiveRepeat,  // *+ ++ ?+ {n,m}+
    // The rest occur only in the dialects.
    kBranchResetOpen,  // (?|
    kConditionalOpen,  // the first (? of (?(?=a)b|c)
    kLastLineEnd,      // \Z, and $ without the flag m, where they also hold before a last \n
    kSearchStart,      // \G
    kKeep,             // \K
    kLineBreak,        // \R
    kGrapheme,         // \X
  };

  Kind kind = Kind::kCharacter;
  PatternSpan span;
  char32_t character = 0;        // What a kCharacter stands for; a kPerlClass's small letter.
  bool negated = false;          // For the named classes, kClassOpen, kWordBoundary and lookaround.
  bool unicode_classes = false;  // Whether a named class or a kWordBoundary follows Unicode.
  size_t min = 0;                // The bounds of a repeat.
  std::optional<size_t> max;
};

// Visits the tokens of `pattern` in order, as compiling with `options` reads them. Only ignored
// white space and comments lie between them. It builds nothing, and takes linear time.
//
// It does not say whether the pattern compiles. It reads on past unpaired parentheses, faults of
// repeats, unknown names of classes and \C, and past every limit but `max_nesting` in a class. At
// any other fault it stops, and the last token may then be the faulty one, with the rest of the
// pattern for its span.
void ForEachToken(std::string_view pattern, const Options& options,
                  absl::FunctionRef<void(const PatternToken&)> visit);

}  // namespace nerode

#endif  // NERODE_PATTERN_H_
