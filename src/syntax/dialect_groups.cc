// The part of DialectLexer that reads the openings of groups, their names and their flags.

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "syntax/dialect_lexer.h"
#include "syntax/group_openings.h"
#include "unicode/word.h"

namespace nerode::internal {
namespace {

// By what follows `(`. Each is an error in the dialects that lack it, so one list serves all.
constexpr auto kRefusedInDialects = std::to_array<Refused>({
    {"?P=", "backreferences are", ErrorKind::kBackreference},
    {"?P>", "recursion is", ErrorKind::kRecursion},
    {"?&", "recursion is", ErrorKind::kRecursion},
    {"?R", "recursion is", ErrorKind::kRecursion},
    {"?(", "conditions on groups are", ErrorKind::kConditional},
    {"?C", "callouts are"},
    {"?{", "callouts are"},
    {"?*", "non-atomic lookaround is"},
    {"?<*", "non-atomic lookaround is"},
    {"?[", "extended classes are"},
    {"?~", "the absent operator is"},
    {"?L", "the locale flag is", ErrorKind::kInvalidFlags},
});

// Whether `text` begins as `?1`, `?+1` or `?-1` does.
bool CallsGroup(std::string_view text) {
  if (!text.starts_with('?')) return false;
  text.remove_prefix(text.starts_with("?+") || text.starts_with("?-") ? 2 : 1);
  return !text.empty() && text.front() >= '0' && text.front() <= '9';
}

// Grok's fields have names such as `[source][ip]`, `@timestamp` and `bytes:int`.
bool IsInGrokName(char32_t c) {
  if (c >= 0x80) return UnicodeWordChars().Contains(c);
  return AsciiWordChars().Contains(c) ||
         std::u32string_view(U"[]:@.-").find(c) != std::u32string_view::npos;
}

}  // namespace

// Reads what follows a `(`.
Lexeme DialectLexer::ReadOpening() {
  const bool may_be_verb = dialect_.has_verbs_and_conditions && in_.LooksAt("*");
  if (!may_be_verb && !in_.LooksAt("?")) {
    if (Has(mode::kOnlyNamesCapture)) return EmitOpening(TokenKind::kGroupOpen);
    ++groups_;
    return EmitOpening(names_stop_captures_ ? TokenKind::kGroupOpen : TokenKind::kCaptureOpen);
  }
  if (in_.TakeIf("?:")) return EmitOpening(TokenKind::kGroupOpen);
  if (dialect_.has_verbs_and_conditions && in_.LooksAt("?(")) {
    const GroupOpening* const test = FindOpening(in_.Rest().substr(2));
    if (test != nullptr &&
        (test->kind == TokenKind::kLookaheadOpen || test->kind == TokenKind::kLookbehindOpen)) {
      in_.Take();
      return EmitOpening(TokenKind::kConditionalOpen);
    }
  }
  RefuseByName();
  const GroupOpening* const opening = FindOpening(in_.Rest());
  if (opening == nullptr) return ReadFlags();
  in_.TakeIf(opening->spelling);
  if (opening->kind != TokenKind::kNamedCaptureOpen) {
    return EmitOpening(opening->kind, opening->negated);
  }
  ++groups_;
  const std::string_view name = ReadGroupName(opening->spelling.ends_with('<') ? '>' : '\'');
  Lexeme lexeme = EmitOpening(opening->kind);
  lexeme.name = name;
  return lexeme;
}

Lexeme DialectLexer::ReadClosing() {
  if (!outer_modes_.empty()) {
    modes_ = outer_modes_.back();
    outer_modes_.pop_back();
  }
  return Emit({.kind = TokenKind::kGroupClose});
}

Lexeme DialectLexer::EmitOpening(TokenKind kind, bool negated) {
  outer_modes_.push_back(modes_);
  return Emit({.kind = kind, .negated = negated});
}

const GroupOpening* DialectLexer::FindOpening(std::string_view text) const {
  const std::span<const GroupOpening> common = kLookaroundAndAtomicOpenings;
  for (const std::span<const GroupOpening> table : {common, dialect_.groups}) {
    for (const GroupOpening& opening : table) {
      if (text.starts_with(opening.spelling)) return &opening;
    }
  }
  return nullptr;
}

void DialectLexer::RefuseByName() {
  RefuseAny(kRefusedInDialects, in_, start_);
  if (CallsGroup(in_.Rest())) {
    in_.Fail(ErrorKind::kRecursion, in_.Chars(start_, 3), "recursion is not supported");
  }
  if (in_.LooksAt("*") && FindOpening(in_.Rest()) == nullptr) {
    in_.Take();
    while (AsciiWordChars().Contains(in_.Peek())) in_.Take();
    in_.FailQuoting(ErrorKind::kVerb, start_, "verbs are not supported:");
  }
}

std::string_view DialectLexer::ReadGroupName(char32_t closer) {
  const size_t first = in_.offset();
  const auto continues = [&](char32_t c) {
    return dialect_.names_hold_anything ? c != closer && c != ')' : IsInGrokName(c);
  };
  const char32_t lead = in_.Peek();
  if (IsInGrokName(lead) && (lead < '0' || lead > '9')) {
    while (!in_.AtEnd() && continues(in_.Peek())) in_.Take();
  }
  const std::string_view name = in_.Since(first);
  if (name.empty() || in_.Peek() != closer) {
    in_.Fail(ErrorKind::kInvalidGroupName, in_.ThroughNext(start_),
             absl::StrCat("expected a group name that begins with no digit, and then `",
                          std::string(1, static_cast<char>(closer)), "`"),
             in_.offset());
  }
  in_.Take();
  return name;
}

const DialectFlag* DialectLexer::TakeFlag() {
  for (const DialectFlag& flag : dialect_.flags) {
    if (in_.TakeIf(flag.spelling)) return &flag;
  }
  return nullptr;
}

// Reads `?flags)` or `?flags:`.
Lexeme DialectLexer::ReadFlags() {
  const auto fail = [this](std::string_view cause, size_t caret) {
    in_.Fail(ErrorKind::kInvalidFlags, in_.ReadFrom(start_), cause, caret);
  };
  in_.Take();
  Modes set = 0;
  Modes cleared = 0;
  Modes negated = 0;
  bool saw_minus = false;
  while (!in_.AtEnd() && !in_.LooksAt(":") && !in_.LooksAt(")")) {
    const size_t at = in_.offset();
    if (in_.TakeIf("-")) {
      saw_minus = true;
    } else if (const DialectFlag* const flag = TakeFlag(); flag == nullptr) {
      in_.Take();
      fail(in_.Quoting(at, "unknown flag"), at);
    } else if (saw_minus) {
      if (!flag->can_be_negated) fail(in_.Quoting(at, "`-` cannot come before"), at);
      negated |= flag->sets | flag->clears;
    } else {
      set |= flag->sets;
      cleared |= flag->clears;
    }
  }
  if (in_.AtEnd()) fail("missing `)` for the group that opens", start_);
  const bool opens = in_.Take() == ':';
  if ((set & cleared & mode::kUnicode) != 0) fail("the flags `a` and `u` conflict", start_);
  if (!opens && dialect_.flag_scope == FlagScope::kWholePattern &&
      (!saw_only_flags_ || saw_minus || (set | cleared) == 0)) {
    fail("flags without a `:` must come first in the pattern, and have no `-`", start_);
  }
  Lexeme lexeme = opens ? EmitOpening(TokenKind::kGroupOpen) : Emit({.kind = TokenKind::kFlags});
  modes_ = ((modes_ & ~cleared) | set) & ~negated;
  return lexeme;
}

}  // namespace nerode::internal
