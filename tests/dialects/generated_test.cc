// Compares seeded random patterns, made of every operator, with the home engines.

#include <cstddef>
#include <initializer_list>
#include <iostream>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "dialects/comparison.h"
#include "gtest/gtest.h"

namespace nerode::test {
namespace {

class OperatorGenerator {
 public:
  explicit OperatorGenerator(Syntax syntax) : syntax_(syntax), random_(DialectSeed()) {}

  Question Next(size_t text_count, size_t longest_text) {
    Question question = {.unicode = syntax_ != Syntax::kRe2 && Below(2) == 0};
    if (Below(4) == 0) question.pattern = Pick({"(?i)", "(?m)"});
    const std::string body = Alternation(3, {}).text;
    // The default syntax has RE2's rule for an empty match.
    question.pattern += syntax_ == Syntax::kRe2 ? "(?:" + body + ")." : body;
    for (size_t i = 0; i < text_count; ++i) {
      std::string& text = question.texts.emplace_back();
      for (size_t n = Below(longest_text + 1); n > 0; --n) {
        text += Below(3) == 0 ? Pick({"c", "A", " ", "\n", "\r", "é"}) : Pick({"a", "b"});
      }
    }
    return question;
  }

 private:
  struct Piece {
    std::string text;
    bool can_be_empty = false;
  };
  struct Place {
    bool in_lookaround = false;
  };

  size_t Below(size_t count) { return random_() % count; }
  std::string Pick(std::initializer_list<std::string_view> choices) {
    return std::string(choices.begin()[Below(choices.size())]);
  }
  bool HasPerlEscapes() const { return syntax_ == Syntax::kPerl || syntax_ == Syntax::kOniguruma; }

  Piece Alternation(int depth, Place place) {
    Piece all = Sequence(depth, place);
    while (Below(3) == 0) {
      const Piece branch = Sequence(depth, place);
      all = {all.text + '|' + branch.text, all.can_be_empty || branch.can_be_empty};
    }
    return all;
  }

  Piece Sequence(int depth, Place place) {
    Piece all = {.can_be_empty = true};
    for (size_t n = Below(12) == 0 ? 0 : 1 + Below(3); n > 0; --n) {
      const Piece item =
          Below(4) == 0 ? Piece{Assertion(depth, place), true} : Repeat(depth, place);
      all = {all.text + item.text, all.can_be_empty && item.can_be_empty};
    }
    return all;
  }

  Piece Repeat(int depth, Place place) {
    Piece atom = depth > 0 && Below(5) < 2 ? Group(depth - 1, place) : Piece{Char()};
    // docs/syntax.md lists Oniguruma's faults with \R and with counted turns that read nothing.
    const bool is_oniguruma = syntax_ == Syntax::kOniguruma;
    if (HasPerlEscapes() && Below(30) == 0) atom = {Pick({is_oniguruma ? "\\X" : "\\R", "\\X"})};
    if (Below(2) == 0) return atom;
    if (is_oniguruma && atom.can_be_empty)
      return {atom.text + Pick({"*", "+", "?", "*?", "++"}), true};
    // The default syntax has RE2's rule for a turn that reads nothing.
    if (atom.can_be_empty && syntax_ == Syntax::kRe2) return atom;
    const std::string bounds =
        Pick({"*", "+", "?", "*", "+", "?", "{2}", "{0,2}", "{1,2}", "{2,}"});
    const bool may_skip = bounds == "*" || bounds == "?" || bounds == "{0,2}";
    // Before 3.11.5, Python may hang or go wrong on a group with a possessive repeat.
    const bool may_possess = syntax_ != Syntax::kPython || !atom.text.starts_with('(');
    return {atom.text + bounds + Pick({"", "", "?", may_possess ? "+" : ""}),
            atom.can_be_empty || may_skip};
  }

  Piece Group(int depth, Place place) {
    if (syntax_ == Syntax::kPerl && Below(8) == 0) {
      const std::string test = Lookaround(depth);
      const std::string yes = Sequence(depth, place).text;
      return {"(?" + test + yes + (Below(2) == 0 ? "" : '|' + Sequence(depth, place).text) + ')',
              true};
    }
    const std::string opening =
        syntax_ == Syntax::kPerl && Below(8) == 0 ? "(?|" : Pick({"(", "(", "(?:", "(?>"});
    const Piece body = Alternation(depth, place);
    return {opening + body.text + ')', body.can_be_empty};
  }

  std::string Char() {
    return Pick({"a", "a", "a", "b", "b", "c", "é", ".", "[ab]", "[^a]", "\\w", "\\W", "\\n"});
  }

  std::string Assertion(int depth, Place place) {
    if (depth > 0 && Below(3) != 0) return Lookaround(depth - 1);
    if (syntax_ == Syntax::kRe2) return Pick({"\\A", "\\z", "\\b", "\\B"});
    if (HasPerlEscapes() && Below(3) == 0) {
      return Pick({"\\z", "\\G", place.in_lookaround ? "\\G" : "\\K"});
    }
    return Pick({"^", "$", "\\A", "\\Z", "\\b", "\\B"});
  }

  std::string Lookaround(int depth) {
    if (Below(2) == 0) {
      const std::string opening = Pick({"(?=", "(?!"});
      return opening + Alternation(depth, {.in_lookaround = true}).text + ')';
    }
    // The home engines want each branch to have a fixed length, and Python the same for all.
    // Oniguruma leaves out a lookbehind that has an empty branch.
    std::string text = Pick({"(?<=", "(?<!"});
    const size_t shortest = syntax_ == Syntax::kOniguruma ? 1 : 0;
    size_t length = shortest + Below(3 - shortest);
    text += Fixed(depth, length);
    while (Below(3) == 0) {
      if (syntax_ != Syntax::kPython) length = shortest + Below(3 - shortest);
      text += '|' + Fixed(depth, length);
    }
    return text + ')';
  }

  std::string Fixed(int depth, size_t length) {
    std::string text;
    for (size_t i = 0; i < length; ++i) text += Below(5) == 0 ? '(' + Char() + ')' : Char();
    if (Below(6) == 0) text += Assertion(depth, {.in_lookaround = true});
    return text;
  }

  const Syntax syntax_;
  std::mt19937 random_;
};

void CheckGenerated(Syntax syntax, size_t count, size_t text_count, size_t longest_text) {
  OperatorGenerator generator(syntax);
  std::vector<Question> questions;
  while (questions.size() < count / kThinning) {
    questions.push_back(generator.Next(text_count, longest_text));
  }
  const Syntax home = syntax == Syntax::kRe2 ? Syntax::kPerl : syntax;
  // A branch that never matches turns off Oniguruma's shortcuts, which miss `(?<=.)\z` in "é.".
  std::vector<Question> at_home = questions;
  for (Question& question : at_home) question.pattern += home == Syntax::kOniguruma ? "|(?!)" : "";
  const Tally tally = CompareAnswers(syntax, questions, AskHomeEngine(home, at_home));
  std::cout << tally << '\n';
  EXPECT_GE(tally.matched, tally.asked / 2);
}

TEST(GeneratedOperators, DefaultOnShortTexts) { CheckGenerated(Syntax::kRe2, 2000, 8, 6); }
TEST(GeneratedOperators, DefaultOnLongTexts) { CheckGenerated(Syntax::kRe2, 80, 2, 4000); }
TEST(GeneratedOperators, PerlOnShortTexts) { CheckGenerated(Syntax::kPerl, 3000, 8, 6); }
TEST(GeneratedOperators, PerlOnLongTexts) { CheckGenerated(Syntax::kPerl, 160, 2, 4000); }
TEST(GeneratedOperators, PythonOnShortTexts) { CheckGenerated(Syntax::kPython, 3000, 8, 6); }
TEST(GeneratedOperators, PythonOnLongTexts) { CheckGenerated(Syntax::kPython, 160, 2, 4000); }
TEST(GeneratedOperators, OnigurumaOnShortTexts) { CheckGenerated(Syntax::kOniguruma, 3000, 8, 6); }
TEST(GeneratedOperators, OnigurumaOnLongTexts) { CheckGenerated(Syntax::kOniguruma, 160, 2, 4000); }

}  // namespace
}  // namespace nerode::test
