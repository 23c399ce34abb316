#include "automata/pattern/printer.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <ranges>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/text/symbol_text.h"
#include "base/hash_map.h"

namespace nerode::internal {
namespace {

// How tightly an expression binds.
enum class Binding : uint8_t { kUnion, kConcat, kRepeat, kAtom };

std::string BoundsText(uint32_t min, uint32_t max) {
  if (max == kUnbounded && min <= 1) return min == 0 ? "*" : "+";
  if (min == 0 && max == 1) return "?";
  std::string text = '{' + std::to_string(min);
  if (max != min) text += max == kUnbounded ? "," : ',' + std::to_string(max);
  return text + '}';
}

// A course reads the `e` of `a+e` as ε, unless there are other letters from d to w.
std::string WithLoneEEscaped(std::string pattern) {
  if (pattern.find_first_of("dfghijklmnopqrstuvw") != std::string::npos) return pattern;
  std::string result;
  for (size_t i = 0; i < pattern.size(); ++i) {
    const bool opens = i == 0 || pattern[i - 1] == '(' || pattern[i - 1] == '+';
    const bool closes = i + 1 == pattern.size() ||
                        std::string_view(")+*").find(pattern[i + 1]) != std::string::npos;
    if (pattern[i] == 'e' && opens && closes) result += '\\';
    result += pattern[i];
  }
  return result;
}

class Printer {
 public:
  Printer(const ExprPool& pool, const PatternStyle& style)
      : pool_(pool), style_(style), textbook_(style.syntax == Syntax::kTextbook) {}

  absl::StatusOr<std::string> Print(ExprId root) && {
    pending_.push_back({.expr = root});
    while (!pending_.empty()) {
      const Piece piece = pending_.back();
      if (--pending_.back().copies == 0) pending_.pop_back();
      if (piece.expr && IsTooLargeToSpell(*piece.expr)) return PatternTooLong(style_.max_length);
      Write(piece);
      if (text_.size() > style_.max_length) return PatternTooLong(style_.max_length);
      if (piece.depth > Options().max_nesting) {
        return absl::ResourceExhaustedError(
            "the pattern would nest too deeply to be read back within the default max_nesting");
      }
    }
    if (textbook_) text_ = WithLoneEEscaped(std::move(text_));
    if (text_.size() > style_.max_length) return PatternTooLong(style_.max_length);
    return std::move(text_);
  }

 private:
  // Text, and then perhaps an expression.
  struct Piece {
    std::string text;
    std::optional<ExprId> expr;
    Binding least = Binding::kUnion;  // A looser expression needs parentheses.
    bool or_empty = false;            // In kTextbook: the expression is to be written as ε+R.
    uint32_t copies = 1;
    size_t depth = 0;
  };

  // Textbooks have no classes, so `.` would be a union of a million symbols.
  bool IsTooLargeToSpell(ExprId id) const {
    return textbook_ && pool_[id].kind == ExprKind::kChars &&
           pool_.SetOf(id).size() > style_.max_length;
  }

  void Write(const Piece& piece) {
    text_ += piece.text;
    if (!piece.expr) return;
    const Binding binding = piece.or_empty ? Binding::kUnion : BindingOf(*piece.expr);
    const bool parenthesized = binding < piece.least;
    if (parenthesized) {
      text_ += '(';
      pending_.push_back({.text = ")"});
    }
    std::vector<Piece> parts =
        piece.or_empty ? std::vector<Piece>{{"ε+", piece.expr}} : PartsOf(*piece.expr);
    for (Piece& part : std::views::reverse(parts)) {
      part.depth = piece.depth + (parenthesized ? 1 : 0);
      if (part.copies > 0) pending_.push_back(std::move(part));
    }
  }

  Binding BindingOf(ExprId id) const {
    const Expr& expr = pool_[id];
    switch (expr.kind) {
      case ExprKind::kChars:
        return textbook_ && pool_.SetOf(id).size() > 1 ? Binding::kUnion : Binding::kAtom;
      case ExprKind::kAlternate:
        return Binding::kUnion;
      case ExprKind::kConcat:
        return Binding::kConcat;
      case ExprKind::kRepeat:
        if (!textbook_ || (expr.min == 0 && expr.max == kUnbounded)) return Binding::kRepeat;
        return expr.max == 1 ? Binding::kUnion : Binding::kConcat;
      default:
        return Binding::kAtom;
    }
  }

  std::vector<Piece> PartsOf(ExprId id) {
    switch (pool_[id].kind) {
      case ExprKind::kChars:
        return {{.text = CharsText(id)}};
      case ExprKind::kAlternate:
        return UnionParts(pool_.Children(id));
      case ExprKind::kConcat:
        return ConcatParts(pool_.Children(id));
      case ExprKind::kRepeat:
        return RepeatParts(pool_.Child(id), pool_[id].min, pool_[id].max);
      default:
        return {{.text = textbook_ ? "ε" : "()"}};
    }
  }

  std::vector<Piece> UnionParts(std::span<const ExprId> alternatives) const {
    std::vector<Piece> parts;
    for (const ExprId id : alternatives) parts.push_back({textbook_ ? "+" : "|", id});
    parts.front().text.clear();
    return parts;
  }

  // A run of one item gets a count where that is shorter.
  std::vector<Piece> ConcatParts(std::span<const ExprId> items) const {
    constexpr uint32_t kLongestPlainRun = 4;
    std::vector<Piece> parts;
    for (auto run = items.begin(); run != items.end();) {
      const ExprId id = *run;
      const auto end = std::find_if(run, items.end(), [&](ExprId item) { return item != id; });
      const auto count = static_cast<uint32_t>(end - std::exchange(run, end));
      const bool is_symbol = pool_[id].kind == ExprKind::kChars && pool_.SetOf(id).IsSingle();
      if (textbook_ || count <= (is_symbol ? kLongestPlainRun : 1)) {
        parts.push_back({.expr = id, .least = Binding::kConcat, .copies = count});
      } else {
        for (Piece& part : RepeatParts(id, count, count)) parts.push_back(std::move(part));
      }
    }
    return parts;
  }

  // Textbooks have no counts, so there the copies are written out.
  std::vector<Piece> RepeatParts(ExprId body, uint32_t min, uint32_t max) const {
    const Piece operand = {.expr = body, .least = Binding::kAtom};
    if (!textbook_) return {operand, {.text = BoundsText(min, max)}};
    const Piece required = {.expr = body, .least = Binding::kConcat, .copies = min};
    if (max == kUnbounded) return {required, operand, {.text = "*"}};
    const Binding least = max == 1 ? Binding::kUnion : Binding::kConcat;
    return {required, {.expr = body, .least = least, .or_empty = true, .copies = max - min}};
  }

  const std::string& CharsText(ExprId id) {
    const auto [entry, is_new] = chars_texts_.try_emplace(id);
    if (is_new) entry->second = PatternText(pool_.SetOf(id), style_.syntax, style_.encoding);
    return entry->second;
  }

  const ExprPool& pool_;
  const PatternStyle style_;
  const bool textbook_;
  std::string text_;
  std::vector<Piece> pending_;  // The next piece is last.
  HashMap<ExprId, std::string> chars_texts_;
};

}  // namespace

absl::StatusOr<std::string> PrintPattern(const ExprPool& pool, ExprId root,
                                         const PatternStyle& style) {
  return Printer(pool, style).Print(root);
}

absl::Status PatternTooLong(size_t max_length) {
  return absl::ResourceExhaustedError("the pattern is longer than " + std::to_string(max_length) +
                                      " bytes; raise max_pattern_length");
}

}  // namespace nerode::internal
