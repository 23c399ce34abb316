#include "syntax/support.h"

#include <array>
#include <utility>

#include "absl/strings/str_cat.h"
#include "compile/parse_and_resolve.h"
#include "dfa/subset.h"
#include "gtest/gtest.h"
#include "nfa/context.h"
#include "nfa/thompson.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

std::string Spell(const CharSet& set) {
  std::string out;
  for (const auto [first, last] : set.ranges()) {
    AppendUtf8(first, out);
    if (last > first + 1) out += '-';
    if (last > first) AppendUtf8(last, out);
  }
  return set.IsSingle() ? out : '[' + out + ']';
}

std::string SpellRepeat(const Expr& repeat) {
  const std::string max = repeat.max == kUnbounded ? "" : std::to_string(repeat.max);
  return absl::StrCat("rep{", repeat.min, ",", max, repeat.greedy ? "}" : "}?");
}

}  // namespace

TestPattern::TestPattern(std::string_view pattern, const Options& options)
    : encoding_(options.encoding) {
  absl::StatusOr<ParsedPattern> parsed = ParseAndResolve(pattern, options, pool_);
  status_ = parsed.status();
  if (parsed.ok()) parsed_ = *std::move(parsed);
  nfa_ = BuildThompsonNfa(pool_, {&parsed_.root, 1}, /*share_prefixes=*/true);
}

std::string TestPattern::Tree() const {
  return status_.ok() ? TreeOf(parsed_.root) : std::string(status_.message());
}

const CharSet& TestPattern::Set() const {
  static const CharSet kNone;
  if (pool_[parsed_.root].kind == ExprKind::kChars) return pool_.SetOf(parsed_.root);
  ADD_FAILURE() << "not a set: " << Tree();
  return kNone;
}

bool TestPattern::Matches(std::string_view text, size_t begin, size_t end) const {
  EXPECT_TRUE(status_.ok()) << status_;
  const Text chars(text, encoding_);
  SubsetStepper stepper(nfa_, Preference::kNone);
  Subset from;
  Subset to;
  from.header = {.behind = ContextOf(chars.Before(begin).value, nfa_.looks),
                 .starts = Starts::kHere};
  for (size_t at = begin; at < end; at += chars.After(at).length) {
    stepper.Step(from, chars.After(at).value, to);
    std::swap(from, to);
  }
  return stepper.Step(from, chars.After(end).value, to).matched;
}

std::string TestPattern::TreeOf(ExprId id) const {
  constexpr std::array kLooks = {"\\A", "\\z", "^", "$", "R^", "R$", "\\b", "\\B", "u\\b", "u\\B"};
  constexpr std::array kMarks = {"\\K", "\\G", "\\Z", "border"};
  std::string children;
  for (const ExprId child : pool_.Children(id)) {
    absl::StrAppend(&children, children.empty() ? "" : " ", TreeOf(child));
  }
  const Expr& expr = pool_[id];
  switch (expr.kind) {
    case ExprKind::kEmpty:
      return "empty";
    case ExprKind::kChars:
      return Spell(pool_.SetOf(id));
    case ExprKind::kLook:
      return kLooks[Index(expr.look)];
    case ExprKind::kConcat:
      return "cat(" + children + ')';
    case ExprKind::kAlternate:
      return "alt(" + children + ')';
    case ExprKind::kRepeat:
      return SpellRepeat(expr) + '(' + children + ')';
    case ExprKind::kCapture:
      return std::to_string(expr.group) + ":(" + children + ')';
    case ExprKind::kAutomaton:
      return "automaton";
    case ExprKind::kLookahead:
      return (expr.negated ? "!ahead(" : "ahead(") + children + ')';
    case ExprKind::kLookbehind:
      return (expr.negated ? "!behind(" : "behind(") + children + ')';
    case ExprKind::kAtomic:
      return "atomic(" + children + ')';
    case ExprKind::kMark:
      return kMarks[Index(expr.mark)];
  }
  return "";
}

}  // namespace nerode::internal
