// Two assertions differ from Nerode's own only at the end of the text: the `^` of PCRE2 and
// Oniguruma, and Python's `\B`. A lookahead makes up the difference, but would keep the pattern
// from the DFAs, and is idle where a character must follow. So a pattern is first built with no
// such guard, and then again if its tree shows that some are needed.

#include "syntax/dialect_parser.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "syntax/dialect.h"
#include "syntax/dialect_atoms.h"
#include "syntax/dialect_lexer.h"
#include "syntax/expr_builder.h"
#include "syntax/group_openings.h"

namespace nerode::internal {
namespace {

class DialectParser {
 public:
  // `guarded` says which of the assertions that may need a guard get one, in the order of the
  // pattern. Those past its end get none.
  DialectParser(PatternCursor& in, const Options& options, ExprPool& pool, Ledger& ledger,
                std::vector<bool> guarded)
      : in_(in),
        options_(options),
        dialect_(*FindDialect(options.syntax)),
        pool_(pool),
        lexer_(in, options, ledger),
        out_(in, options, pool, ledger, no_resolver_),
        atoms_(pool, out_),
        guarded_(std::move(guarded)) {}

  ParsedPattern Run() {
    while (const std::optional<Lexeme> lexeme = lexer_.Next()) Add(*lexeme);
    FlushLetters();
    CloseFlagGroups();
    return std::move(out_).Finish();
  }

  // The assertions that may need a guard.
  const std::vector<ExprId>& guardable() const { return guardable_; }

 private:
  // What a repeat would apply to.
  enum class Operand : uint8_t { kNone, kAtom, kRepeat };

  void Add(const Lexeme& lexeme) {
    using enum PatternToken::Kind;
    const TokenKind kind = lexeme.token.kind;
    if (kind == kRepeat || kind == kLazyRepeat || kind == kPossessiveRepeat) {
      return AddRepeat(lexeme);
    }
    if (kind != kCharacter) FlushLetters();
    const bool is_atom = AddAtom(lexeme);
    if (!is_atom && !AddAssertion(lexeme.token, lexeme.modes)) AddStructure(lexeme);
    operand_ = is_atom || kind == kGroupClose ? Operand::kAtom : Operand::kNone;
  }

  // These two return whether the lexeme was of their sort.
  bool AddAtom(const Lexeme& lexeme) {
    switch (lexeme.token.kind) {
      using enum PatternToken::Kind;
      case kCharacter:
        AddChar(lexeme.token.character, lexeme.modes);
        return true;
      case kClassOpen:
        if (!lexeme.token.negated && FoldsLong(lexeme.modes)) {
          lexer_.sets().Charge(kMostWorkToFold);
          out_.Add(atoms_.WithLongFolds(lexeme.set));
          return true;
        }
        [[fallthrough]];
      case kDot:
      case kPerlClass:
        out_.AddChars(lexeme.set);
        return true;
      case kAnyByte:
        if (IsUtf8(options_.encoding)) {
          in_.Fail(ErrorKind::kUnsupportedEscape, lexeme.token.span,
                   "`\\C` could split a UTF-8 character, and needs Latin-1");
        }
        out_.AddChars(CharSet::All(options_.encoding));
        return true;
      case kLineBreak:
        out_.Add(atoms_.LineBreak());
        return true;
      case kGrapheme:
        out_.Add(atoms_.Grapheme());
        return true;
      default:
        return false;
    }
  }

  bool AddAssertion(const PatternToken& token, Modes modes) {
    switch (token.kind) {
      using enum PatternToken::Kind;
      case kTextStart:
        out_.AddLook(Look::kTextStart);
        return true;
      case kTextEnd:
        out_.AddLook(Look::kTextEnd);
        return true;
      case kLineStart:
        AddLineStart();
        return true;
      case kLineEnd:
        out_.AddLook(options_.crlf ? Look::kCrlfLineEnd : Look::kLineEnd);
        return true;
      case kWordBoundary:
        AddBoundary(token, modes);
        return true;
      case kLastLineEnd:
        out_.AddMark(token.span.begin, Mark::kLastLineEnd);
        return true;
      case kSearchStart:
        out_.AddMark(token.span.begin, Mark::kSearchStart);
        return true;
      case kKeep:
        out_.AddMark(token.span.begin, Mark::kKeep);
        return true;
      default:
        return false;
    }
  }

  void AddStructure(const Lexeme& lexeme) {
    const size_t at = lexeme.token.span.begin;
    switch (lexeme.token.kind) {
      using enum PatternToken::Kind;
      case kUnion:
        return out_.Alternate();
      case kFlags:
        if (dialect_.flag_scope != FlagScope::kNewGroup) return;
        ++flag_groups_.back();
        return out_.OpenGroup(at);
      case kGroupClose:
        CloseFlagGroups();
        if (flag_groups_.size() > 1) flag_groups_.pop_back();
        return out_.CloseGroup(at);
      case kCaptureOpen:
      case kNamedCaptureOpen:
        flag_groups_.push_back(0);
        return out_.OpenCapture(at, NewName(lexeme));
      default:
        flag_groups_.push_back(0);
        return out_.OpenGroup(at, GroupKindOf(lexeme.token.kind), lexeme.token.negated);
    }
  }

  void CloseFlagGroups() {
    for (; flag_groups_.back() > 0; --flag_groups_.back()) out_.CloseGroup(in_.offset());
  }

  // Returns the name of the group that opens, unless another branch of a reset gave it already.
  std::string_view NewName(const Lexeme& opening) {
    if (opening.name.empty()) return {};
    const uint32_t group = out_.next_group();
    const auto [named, is_new_group] = name_of_group_.try_emplace(group, opening.name);
    const bool is_new_name = group_of_name_.try_emplace(opening.name, group).second;
    if (named->second != opening.name) {
      in_.Fail(ErrorKind::kInvalidGroupName, opening.token.span,
               "groups with one number must have one name");
    } else if (is_new_group && !is_new_name && (opening.modes & mode::kSharedNames) == 0) {
      in_.Fail(ErrorKind::kInvalidGroupName, opening.token.span, "another group has this name");
    }
    return is_new_group ? opening.name : std::string_view();
  }

  // Oniguruma keeps the length of a lookbehind fixed.
  bool FoldsLong(Modes modes) { return lexer_.sets().HasLongFolds(modes) && !out_.in_lookbehind(); }

  void AddChar(char32_t c, Modes modes) {
    if ((modes & mode::kIgnoreCase) == 0) return out_.AddChar(c, /*case_insensitive=*/false);
    if (FoldsLong(modes)) return letters_.push_back(c);
    out_.AddChars(lexer_.sets().Folded(CharSet::Of(c), modes));
  }

  void AddLetters(std::u32string_view letters) {
    while (!letters.empty() && in_.ok()) {
      const auto [atom, length] = atoms_.FoldPrefix(letters);
      out_.Add(atom);
      letters.remove_prefix(length);
    }
  }

  void FlushLetters() {
    AddLetters(letters_);
    letters_.clear();
  }

  void AddLineStart() {
    const ExprId start = pool_.Assert(options_.crlf ? Look::kCrlfLineStart : Look::kLineStart);
    out_.Add(dialect_.line_starts_at_text_end ? start : Guarded(start, /*in_empty_text=*/false));
  }

  void AddBoundary(const PatternToken& token, Modes modes) {
    const CharSet word = lexer_.sets().OfEscape('w', modes, /*in_brackets=*/false);
    if (token.character != 0) return out_.Add(atoms_.WordEdge(word, token.character == '<'));
    const ExprId boundary = atoms_.Boundary(word, token.negated);
    const bool differs = token.negated && dialect_.empty_text_lacks_inside;
    out_.Add(differs ? Guarded(boundary, /*in_empty_text=*/true) : boundary);
  }

  ExprId Guarded(ExprId assertion, bool in_empty_text) {
    const size_t index = guardable_.size();
    guardable_.push_back(assertion);
    if (index >= guarded_.size() || !guarded_[index]) return assertion;
    return atoms_.UnlessAtTextEnd(assertion, in_empty_text);
  }

  void AddRepeat(const Lexeme& lexeme) {
    const PatternToken& token = lexeme.token;
    CheckRepeat(token);
    if (!letters_.empty()) {
      // The repeat takes the last letter alone.
      AddLetters(std::u32string_view(letters_).substr(0, letters_.size() - 1));
      letters_.erase(0, letters_.size() - 1);
      FlushLetters();
    }
    const bool possessive = token.kind == TokenKind::kPossessiveRepeat;
    const bool lazy = token.kind == TokenKind::kLazyRepeat;
    // Past the minimum no turn is ever taken back, so only those before it can tell.
    if (possessive && dialect_.possesses_each_turn && token.min > 1) out_.MakeAtomic();
    out_.Repeat(token.span.begin,
                {.min = static_cast<uint32_t>(token.min),
                 .max = static_cast<uint32_t>(token.max.value_or(kUnbounded)),
                 .greedy = possessive || lazy == ((lexeme.modes & mode::kUngreedy) != 0)});
    if (possessive) out_.MakeAtomic();
    operand_ = Operand::kRepeat;
  }

  void CheckRepeat(const PatternToken& token) {
    const size_t at = token.span.begin;
    if (operand_ == Operand::kNone) {
      in_.FailQuoting(ErrorKind::kNothingToRepeat, at, "nothing to repeat before");
    } else if (operand_ == Operand::kRepeat && !dialect_.repeats_stack) {
      in_.FailQuoting(ErrorKind::kStackedRepeat, at, "a repeat of a repeat needs a group:");
    } else if (token.min > token.max.value_or(kUnbounded)) {
      in_.FailQuoting(ErrorKind::kInvalidCount, at, "reversed count");
    } else if (token.max.value_or(token.min) > dialect_.max_count) {
      in_.FailQuoting(ErrorKind::kInvalidCount, at,
                      "a count above " + std::to_string(dialect_.max_count) + " in");
    }
  }

  PatternCursor& in_;
  const Options& options_;
  const Dialect& dialect_;
  ExprPool& pool_;
  const OperatorResolver no_resolver_;
  DialectLexer lexer_;
  ExprBuilder out_;
  DialectAtoms atoms_;
  const std::vector<bool> guarded_;
  std::vector<ExprId> guardable_;
  Operand operand_ = Operand::kNone;
  // For the pattern and each open group, how many groups its `(?flags)` have opened.
  std::vector<size_t> flag_groups_ = {0};
  std::u32string letters_;  // Those that wait for the next, with which they may fold as one.
  std::map<uint32_t, std::string_view> name_of_group_;
  std::map<std::string_view, uint32_t> group_of_name_;
};

// Says of each of `nodes`, which ascend, whether nothing need be read after it before the match, a
// lookaround or an atomic group is settled.
std::vector<bool> MayComeLast(const ExprPool& pool, ExprId root, std::span<const ExprId> nodes) {
  const size_t first = Index(nodes.front());
  std::vector<bool> is_last(pool.size() - first);
  const auto mark = [&](ExprId id) {
    if (Index(id) >= first) is_last[Index(id) - first] = true;
  };
  mark(root);
  for (size_t i = is_last.size(); i-- > 0;) {
    const ExprId id{static_cast<uint32_t>(first + i)};
    const ExprKind kind = pool[id].kind;
    if (!is_last[i] && !IsLookaround(kind) && kind != ExprKind::kAtomic) continue;
    const std::span<const ExprId> children = pool.Children(id);
    for (size_t k = children.size(); k-- > 0;) {
      mark(children[k]);
      if (kind == ExprKind::kConcat && !pool[children[k]].nullable) break;
    }
  }
  std::vector<bool> answers;
  for (const ExprId id : nodes) answers.push_back(is_last[Index(id) - first]);
  return answers;
}

}  // namespace

ParsedPattern ParseDialect(PatternCursor& in, const Options& options, ExprPool& pool,
                           Ledger& ledger) {
  const size_t earlier_parts = ledger.parts;
  DialectParser unguarded(in, options, pool, ledger, {});
  ParsedPattern parsed = unguarded.Run();
  if (!in.ok() || unguarded.guardable().empty()) return parsed;
  std::vector<bool> guarded = MayComeLast(pool, parsed.root, unguarded.guardable());
  if (std::find(guarded.begin(), guarded.end(), true) == guarded.end()) return parsed;
  in.Rewind(0);
  ledger.parts = earlier_parts;
  return DialectParser(in, options, pool, ledger, std::move(guarded)).Run();
}

}  // namespace nerode::internal
