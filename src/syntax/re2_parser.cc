#include "syntax/re2_parser.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

#include "absl/strings/ascii.h"
#include "syntax/bracket.h"
#include "syntax/escape.h"
#include "syntax/flags.h"
#include "syntax/group_openings.h"
#include "syntax/named_class.h"
#include "syntax/word_edges.h"
#include "unicode/word.h"

namespace nerode::internal {
namespace {

bool IsDigit(char32_t c) { return c >= '0' && c <= '9'; }

bool IsSpace(char32_t c) { return c < 0x80 && absl::ascii_isspace(static_cast<unsigned char>(c)); }

bool IsNameChar(char32_t c) {
  return (c < 0x80 ? AsciiWordChars() : UnicodeWordChars()).Contains(c);
}

template <typename Builder>
class Re2Parser {
 public:
  Re2Parser(PatternCursor& in, const Options& options, Ledger& ledger, Builder& out)
      : in_(in),
        options_(options),
        ledger_(ledger),
        out_(out),
        brackets_(in, options, ledger),
        flags_(Flags::From(options)) {}

  void Run() {
    for (SkipSpacing(); !in_.AtEnd(); SkipSpacing()) ParseToken();
  }

 private:
  // The cursor knows this too, but a constant spares compiling the test at each token.
  static constexpr bool kWantsOnlyTokens = std::is_same_v<Builder, NullBuilder>;

  void Report(TokenKind kind, size_t start) {
    if constexpr (kWantsOnlyTokens) in_.Report(kind, start);
  }
  void Report(const PatternToken& token) {
    if constexpr (kWantsOnlyTokens) in_.Report(token);
  }

  bool posix() const { return options_.syntax == Syntax::kPosix; }

  void SkipSpacing() {
    if (!flags_.free_spacing) return;
    while (IsSpace(in_.Peek()) || in_.Peek() == '#') {
      if (in_.Take() == '#') in_.TakeUntil("\n");
    }
  }

  void ParseToken() {
    const size_t start = in_.offset();
    switch (const char32_t c = in_.Take()) {
      case '(':
        return ParseGroupOpening(start);
      case ')':
        if (posix() && options_.gnu_extensions && outer_flags_.empty()) return AddChar(c, start);
        return CloseGroup(start);
      case '|':
        Report(TokenKind::kUnion, start);
        return out_.Alternate();
      case '^':
        Report(flags_.multi_line ? TokenKind::kLineStart : TokenKind::kTextStart, start);
        return AddAnchor(Look::kTextStart, Look::kLineStart, Look::kCrlfLineStart);
      case '$':
        Report(flags_.multi_line ? TokenKind::kLineEnd : TokenKind::kTextEnd, start);
        return AddAnchor(Look::kTextEnd, Look::kLineEnd, Look::kCrlfLineEnd);
      case '.':
        Report(TokenKind::kDot, start);
        return out_.AddChars(flags_.Dot(options_.encoding));
      case '[':
        in_.Rewind(start);
        return out_.Add(ParseClass());
      case '\\':
        in_.Rewind(start);
        return ParseEscape();
      case '*':
      case '+':
      case '?':
      case '{':
        in_.Rewind(start);
        return ParseRepetition();
      case '&':
      case '~':
        if (options_.syntax != Syntax::kExtended) return AddChar(c, start);
        Report(c == '&' ? TokenKind::kIntersection : TokenKind::kComplement, start);
        return c == '&' ? out_.Intersect(start) : out_.Complement(start);
      default:
        return AddChar(c, start);
    }
  }

  void AddChar(char32_t c, size_t start) {
    if constexpr (kWantsOnlyTokens) in_.ReportChar(c, start);
    out_.AddChar(c, flags_.case_insensitive);
  }

  void AddNextChar() {
    const size_t start = in_.offset();
    AddChar(in_.Take(), start);
  }

  void AddAnchor(Look of_text, Look of_line, Look of_crlf_line) {
    const Look of_either_line = flags_.crlf ? of_crlf_line : of_line;
    out_.AddLook(flags_.multi_line ? of_either_line : of_text);
  }

  // Reads a bracket expression or a class escape. A costly one is worked out only once.
  ExprId ParseClass() {
    const auto key = [this](std::string_view text) {
      return std::tuple(flags_.case_insensitive, flags_.unicode_classes, text);
    };
    // The text of one class never begins another's, so only the nearest entry can be this one.
    auto& known = ledger_.costly_classes;
    if (const auto after = known.upper_bound(key(in_.Rest())); after != known.begin()) {
      const auto& [nearest, atom] = *std::prev(after);
      const std::string_view text = std::get<std::string_view>(nearest);
      if (nearest == key(text) && in_.TakeIf(text)) return atom;
    }
    constexpr size_t kCostlyWork = 60;
    const size_t start = in_.offset();
    const size_t earlier_work = ledger_.class_work;
    const ExprId atom = out_.Intern(brackets_.Parse(flags_));
    const std::string_view text = in_.Since(start);
    // What `[:` means depends on the text after the class.
    if (ledger_.class_work - earlier_work > kCostlyWork && text.find("[:") == text.npos) {
      known.emplace(key(text), atom);
    }
    return atom;
  }

  void ParseEscape() {
    const size_t start = in_.offset();
    if (LooksAtClassEscape(in_)) {
      out_.Add(ParseClass());
    } else if (!ParseSpecialEscape()) {
      AddChar(ParseCharEscape(in_, options_.encoding), start);
      return;
    }
    if (posix() && !options_.gnu_extensions) {
      in_.FailQuoting(ErrorKind::kInvalidEscape, start, "POSIX syntax has no");
    }
  }

  // Reads an escape that is neither a character nor a class, if there is one.
  bool ParseSpecialEscape() {
    if (ParseWordBoundary(in_, flags_.unicode_classes, out_)) return true;
    if (options_.gnu_extensions && ParseWordEdge(in_, out_)) return true;
    const size_t start = in_.offset();
    if (in_.TakeIf("\\A")) {
      Report(TokenKind::kTextStart, start);
      out_.AddLook(Look::kTextStart);
    } else if (in_.TakeIf("\\z")) {
      Report(TokenKind::kTextEnd, start);
      out_.AddLook(Look::kTextEnd);
    } else if (in_.TakeIf("\\C")) {
      if (IsUtf8(options_.encoding) && !kWantsOnlyTokens) {
        in_.Fail(ErrorKind::kInvalidEscape, in_.ReadFrom(start),
                 "`\\C` could split a UTF-8 character, and needs Latin-1");
      }
      Report(TokenKind::kAnyByte, start);
      out_.AddChars(CharSet::All(options_.encoding));
    } else if (in_.TakeIf("\\Q")) {
      ParseQuoted(start);
    }
    return in_.offset() != start;
  }

  // Reads what follows the \Q at `start`.
  void ParseQuoted(size_t start) {
    Report(TokenKind::kQuoteMark, start);
    while (!in_.AtEnd() && !in_.LooksAt("\\E")) AddNextChar();
    const size_t end = in_.offset();
    if (in_.TakeIf("\\E")) Report(TokenKind::kQuoteMark, end);
  }

  void ParseRepetition() {
    const size_t start = in_.offset();
    std::optional<Repetition> repetition = TakeBounds();
    if (!repetition.has_value()) return AddNextChar();
    if (repetition->min > repetition->max && !kWantsOnlyTokens) {
      return in_.FailQuoting(ErrorKind::kInvalidCount, start, "reversed count");
    }
    const PatternSpan bounds = in_.ReadFrom(start);
    SkipSpacing();
    const bool lazy = !posix() && in_.TakeIf("?");
    const bool possessive = !posix() && !lazy && in_.TakeIf("+");
    if constexpr (kWantsOnlyTokens) {
      if (!lazy && !possessive) return Report(RepeatToken(TokenKind::kRepeat, bounds, *repetition));
      return Report(RepeatToken(lazy ? TokenKind::kLazyRepeat : TokenKind::kPossessiveRepeat,
                                in_.ReadFrom(start), *repetition));
    }
    repetition->greedy = possessive || lazy == flags_.ungreedy;
    out_.Repeat(start, *repetition);
    if (possessive) out_.MakeAtomic();
    if (posix()) return;
    SkipSpacing();
    if (TakeBounds().has_value()) {
      in_.FailQuoting(ErrorKind::kStackedRepeat, start, "a repeat of a repeat needs a group:");
    }
  }

  // Reads one of * + ? {n} {n,} {n,m}, or else nothing.
  std::optional<Repetition> TakeBounds() {
    if (in_.TakeIf("*")) return Repetition{.min = 0};
    if (in_.TakeIf("+")) return Repetition{.min = 1};
    if (in_.TakeIf("?")) return Repetition{.min = 0, .max = 1};
    const size_t start = in_.offset();
    if (!in_.TakeIf("{")) return std::nullopt;
    const bool omits_min = options_.gnu_extensions && in_.LooksAt(",");
    if (const std::optional<uint32_t> min = omits_min ? 0 : TakeCount()) {
      const uint32_t max = in_.TakeIf(",") ? TakeCount().value_or(kUnbounded) : *min;
      if (in_.TakeIf("}")) return Repetition{.min = *min, .max = max};
    }
    in_.Rewind(start);
    return std::nullopt;
  }

  // A count saturates, far above what any limit on states allows. As in RE2, it ends after a
  // leading zero, so that `{01}` is literal text.
  std::optional<uint32_t> TakeCount() {
    SkipBlanks();
    if (!IsDigit(in_.Peek())) return std::nullopt;
    uint64_t count = in_.Take() - '0';
    while ((count > 0 || options_.gnu_extensions) && IsDigit(in_.Peek())) {
      count = std::min<uint64_t>((count * 10) + (in_.Take() - '0'), kUnbounded - 1);
    }
    SkipBlanks();
    return static_cast<uint32_t>(count);
  }

  void SkipBlanks() {
    while (flags_.free_spacing && IsSpace(in_.Peek())) in_.Take();
  }

  // Reads what follows the `(` at `start`.
  void ParseGroupOpening(size_t start) {
    if (posix() || !in_.TakeIf("?")) {
      Report(TokenKind::kCaptureOpen, start);
      if (!kWantsOnlyTokens && in_.LooksAt("*")) RefuseVerb();
      return OpenCapture(start, "");
    }
    if (!in_.LooksAt(":") && ParseSpecialOpening(start)) return;
    if (in_.TakeIf("P<") || in_.TakeIf("<")) return OpenCapture(start, ParseGroupName(start));

    const Flags changed = ParseFlags(start);
    if (in_.TakeIf(")")) {
      Report(TokenKind::kFlags, start);
    } else {
      if (!in_.TakeIf(":")) {
        in_.Fail(ErrorKind::kInvalidFlags, in_.ReadFrom(start),
                 "missing `)` for the group that opens");
      }
      Report(TokenKind::kGroupOpen, start);
      outer_flags_.push_back(flags_);
      out_.OpenGroup(start);
    }
    flags_ = changed;
  }

  // Reads what follows the `(?` at `start`, if it opens a lookaround or an atomic group.
  bool ParseSpecialOpening(size_t start) {
    for (const GroupOpening& opening : kLookaroundAndAtomicOpenings) {
      if (!in_.TakeIf(opening.spelling.substr(1))) continue;
      Report({.kind = opening.kind, .span = in_.ReadFrom(start), .negated = opening.negated});
      outer_flags_.push_back(flags_);
      out_.OpenGroup(start, GroupKindOf(opening.kind), opening.negated);
      return true;
    }
    RefuseAny(kRefusedGroups, in_, start);
    return false;
  }

  // To RE2, the `*` of `(*SKIP)` is a repeat of nothing.
  void RefuseVerb() {
    const std::string_view rest = in_.Rest();
    if (rest.size() < 2 || !absl::ascii_isupper(static_cast<unsigned char>(rest[1]))) return;
    in_.Fail(ErrorKind::kNothingToRepeat, in_.Chars(in_.offset(), 1), "verbs are not supported");
  }

  // These two read on in the opening of the group at `start`.
  std::string_view ParseGroupName(size_t start) {
    const size_t first = in_.offset();
    while (IsNameChar(in_.Peek())) in_.Take();
    const std::string_view name = in_.Since(first);
    if (name.empty() || !in_.TakeIf(">")) {
      const size_t stop = in_.offset();
      in_.TakeUntil(">");
      in_.Fail(ErrorKind::kInvalidGroupName, in_.ThroughNext(start),
               "expected a group name of letters, digits or `_`, and then `>`", stop);
    }
    Report(TokenKind::kNamedCaptureOpen, start);
    return name;
  }

  Flags ParseFlags(size_t start) {
    Flags flags = flags_;
    SetFlags(flags, true);
    const size_t minus = in_.offset();
    if (in_.TakeIf("-") && !SetFlags(flags, false) && (in_.LooksAt(":") || in_.LooksAt(")"))) {
      in_.Fail(ErrorKind::kInvalidFlags, in_.ThroughNext(start), "missing a flag after `-`", minus);
    }
    if (!in_.AtEnd() && !in_.LooksAt(":") && !in_.LooksAt(")")) {
      const size_t letter = in_.offset();
      const bool calls_group = IsDigit(in_.Take());
      in_.Fail(ErrorKind::kInvalidFlags, in_.ReadFrom(start),
               calls_group ? "recursion is not supported" : in_.Quoting(letter, "unknown flag"),
               letter);
    }
    return flags;
  }

  // Reads letters of flags, and returns whether there were any.
  bool SetFlags(Flags& flags, bool value) {
    const size_t start = in_.offset();
    while (bool* const flag = flags.Named(in_.Peek())) {
      *flag = value;
      in_.Take();
    }
    return in_.offset() > start;
  }

  void OpenCapture(size_t start, std::string_view name) {
    outer_flags_.push_back(flags_);
    out_.OpenCapture(start, name);
  }

  void CloseGroup(size_t start) {
    Report(TokenKind::kGroupClose, start);
    out_.CloseGroup(start);
    if (outer_flags_.empty()) return;
    flags_ = outer_flags_.back();
    outer_flags_.pop_back();
  }

  PatternCursor& in_;
  const Options& options_;
  Ledger& ledger_;
  Builder& out_;
  BracketParser brackets_;
  Flags flags_;
  std::vector<Flags> outer_flags_;  // What each open group restores when it closes.
};

}  // namespace

void ParseRe2Family(PatternCursor& in, const Options& options, Ledger& ledger, ExprBuilder& out) {
  Re2Parser(in, options, ledger, out).Run();
}

void ParseRe2Family(PatternCursor& in, const Options& options, Ledger& ledger, NullBuilder& out) {
  Re2Parser(in, options, ledger, out).Run();
}

}  // namespace nerode::internal
