// The algebraic laws: the simplifier applies them, and Equivalent confirms them.

#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "absl/strings/str_replace.h"
#include "automata/pattern/printer.h"
#include "automata/pattern/simplifier.h"
#include "automata/support.h"
#include "syntax/parse.h"

namespace nerode::internal {
namespace {

// Builds a textbook pattern again with the simplifier, and prints it.
std::string Simplified(const std::string& pattern) {
  ExprPool pool;
  Ledger ledger;
  const ExprId root = Parse(pattern, {.syntax = Syntax::kTextbook}, pool, ledger).value().root;
  Simplifier laws;
  IdVector<ExprId, ExprId> rebuilt;
  while (rebuilt.size() < pool.size()) {
    const auto id = static_cast<ExprId>(rebuilt.size());
    const ExprKind kind = pool[id].kind;
    ExprId result = kind == ExprKind::kAlternate ? laws.Nothing() : ExprPool::Empty();
    if (kind == ExprKind::kChars) result = laws.Chars(pool.SetOf(id));
    for (const ExprId child : pool.Children(id)) {
      result = kind == ExprKind::kAlternate ? laws.Union(result, rebuilt[child])
                                            : laws.Concat(result, rebuilt[child]);
    }
    rebuilt.push_back(kind == ExprKind::kRepeat ? laws.Star(result) : result);
  }
  return PrintPattern(laws.pool(), rebuilt[root], {Syntax::kTextbook, Encoding::kUtf8, 1000})
      .value();
}

using Law = std::pair<const char*, const char*>;

class Laws : public testing::TestWithParam<Law> {};

TEST_P(Laws, HoldAndAreApplied) {
  const char* const operands[][3] = {
      {"a", "b", "c"}, {"(ab)", "(cd)", "(ef)"}, {"(a+b)", "c", "(de)"}};
  for (const auto& [r, s, t] : operands) {
    const auto fill = [r = r, s = s, t = t](const char* side) {
      return absl::StrReplaceAll(side, {{"R", r}, {"S", s}, {"T", t}});
    };
    const std::string left = fill(GetParam().first);
    const std::string right = fill(GetParam().second);
    EXPECT_TRUE(Same(Textbook(left), Textbook(right))) << left << " = " << right;
    EXPECT_TRUE(Same(Textbook(left), Textbook(Simplified(left)))) << left;
    EXPECT_EQ(Simplified(left), Simplified(right)) << left << " = " << right;
    EXPECT_LE(Simplified(left).size(), right.size()) << left;
  }
}

// The second side is never the longer one.
constexpr Law kLaws[] = {
    {"R+S", "S+R"},
    {"(R+S)+T", "R+(S+T)"},
    {"R+R", "R"},
    {"R+∅", "R"},
    {"∅+R", "R"},
    {"(RS)T", "R(ST)"},
    {"Rε", "R"},
    {"εR", "R"},
    {"R∅", "∅"},
    {"∅R", "∅"},
    {"RS+RT", "R(S+T)"},
    {"RT+ST", "(R+S)T"},
    {"∅*", "ε"},
    {"ε*", "ε"},
    {"(R*)*", "R*"},
    {"(ε+R)*", "R*"},
    {"R*R*", "R*"},
    {"R+R*", "R*"},
    {"ε+RR*", "R*"},
    {"(RR)*+R*", "R*"},
    {"R*R", "RR*"},
    {"R+RS*", "RS*"},
    {"(R*S*)*", "(R+S)*"},
    {"(RR)*(ε+R)", "R*"},
    {"ε+R(SR)*S", "(RS)*"},
};

INSTANTIATE_TEST_SUITE_P(Algebra, Laws, testing::ValuesIn(kLaws),
                         [](const auto& law) { return std::to_string(law.index); });

}  // namespace
}  // namespace nerode::internal
