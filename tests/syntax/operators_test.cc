// Checks kExtended's `&` and `~` against their definitions.

#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <functional>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "repeated.h"
#include "syntax/support.h"

namespace nerode::internal {
namespace {

// A pattern, and by definition whether it matches `text` from `begin` to `end`.
struct Model {
  using Meaning = std::function<bool(std::string_view text, size_t begin, size_t end)>;

  std::string pattern;
  Meaning matches;
};

Model OneOf(const std::string& pattern, std::string_view chars) {
  return {pattern, [=](std::string_view text, size_t begin, size_t end) {
            return end == begin + 1 && chars.find(text[begin]) != std::string_view::npos;
          }};
}

// `holds` is given the characters on either side, or 0 at an end of the text.
Model Assertion(const std::string& pattern, bool (*holds)(char, char)) {
  return {pattern, [=](std::string_view text, size_t begin, size_t end) {
            return begin == end &&
                   holds(begin > 0 ? text[begin - 1] : '\0', end < text.size() ? text[end] : '\0');
          }};
}

Model RandomAtom(std::mt19937& random, bool with_anchors) {
  static const std::array kAtoms = {
      OneOf("a", "a"),
      OneOf("b", "b"),
      OneOf("[^a]", "b\n"),
      OneOf(".", "ab"),
      OneOf("(?s:.)", "ab\n"),
      Assertion("()", [](char, char) { return true; }),
      Assertion("\\b", [](char x, char y) { return (x >= 'a') != (y >= 'a'); }),
      Assertion("(?u:\\B)", [](char x, char y) { return (x >= 'a') == (y >= 'a'); }),
      Assertion("^", [](char x, char) { return x == 0; }),
      Assertion("$", [](char, char y) { return y == 0; }),
      Assertion("(?m:^)", [](char x, char) { return x < 'a'; }),
      Assertion("(?m:$)", [](char, char y) { return y < 'a'; })};
  constexpr size_t kAnchors = 4;
  return kAtoms[random() % (kAtoms.size() - (with_anchors ? 0 : kAnchors))];
}

Model Concat(const Model& x, const Model& y) {
  return {x.pattern + y.pattern, [=](std::string_view text, size_t begin, size_t end) {
            for (size_t cut = begin; cut <= end; ++cut) {
              if (x.matches(text, begin, cut) && y.matches(text, cut, end)) return true;
            }
            return false;
          }};
}

Model Star(const Model& x) {
  return {"(" + x.pattern + ")*", [=](std::string_view text, size_t begin, size_t end) {
            std::bitset<16> reached;
            reached.set(begin);
            for (size_t from = begin; from < end; ++from) {
              for (size_t to = from + 1; to <= end && reached[from]; ++to) {
                if (x.matches(text, from, to)) reached.set(to);
              }
            }
            return reached.test(end);
          }};
}

Model RandomModel(std::mt19937& random, int depth, bool with_anchors) {
  if (depth == 0) return RandomAtom(random, with_anchors);
  const size_t choice = random() % 6;
  const Model x = RandomModel(random, depth - 1, with_anchors && choice != 0);
  if (choice == 0) return {"~(" + x.pattern + ")", std::not_fn(x.matches)};
  if (choice == 1) return Star(x);
  const Model y = RandomModel(random, static_cast<int>(random() % depth), with_anchors);
  if (choice == 2) return Concat(x, y);
  if (choice == 3) {
    return {"(" + x.pattern + "|" + y.pattern + ")",
            [=](auto... span) { return x.matches(span...) || y.matches(span...); }};
  }
  return {"(" + x.pattern + "&" + y.pattern + ")",
          [=](auto... span) { return x.matches(span...) && y.matches(span...); }};
}

TEST(Operators, MatchEverySpanOfEveryShortTextAsDefined) {
  std::vector<std::string> texts = {""};
  for (size_t i = 0; texts[i].size() < 4; ++i) {
    for (const char c : {'a', 'b', '\n'}) texts.push_back(texts[i] + c);
  }
  std::mt19937 random(1);
  for (int round = 0; round < 1000; ++round) {
    const Model model = RandomModel(random, 2 + round % 4, /*with_anchors=*/true);
    const TestPattern pattern(model.pattern, kExtended);
    for (const std::string& text : texts) {
      for (size_t end = 0; end <= text.size(); ++end) {
        for (size_t begin = 0; begin <= end; ++begin) {
          ASSERT_EQ(pattern.Matches(text, begin, end), model.matches(text, begin, end))
              << model.pattern << " on \"" << text << "\" from " << begin << " to " << end;
        }
      }
    }
  }
}

using Spans = std::vector<std::pair<size_t, size_t>>;

// Iterates by the definition of leftmost-longest.
Spans ExpectedSpans(const Model& model, std::string_view text) {
  Spans spans;
  for (size_t begin = 0; begin <= text.size();) {
    size_t end = text.size();
    while (end > begin && !model.matches(text, begin, end)) --end;
    const bool follows_match = !spans.empty() && spans.back().second == begin;
    if (end > begin || (!follows_match && model.matches(text, begin, end))) {
      spans.emplace_back(begin, end);
    }
    begin = std::max(end, begin + 1);
  }
  return spans;
}

Spans FoundSpans(const Regex& regex, std::string_view text) {
  Spans spans;
  for (const Match& match : regex.FindAll(text)) spans.emplace_back(match.begin, match.end);
  return spans;
}

Regex CompileFor(Engine engine, const Model& model) {
  return Regex::Compile(model.pattern, {.syntax = Syntax::kExtended,
                                        .match_kind = MatchKind::kLeftmostLongest,
                                        .engine = engine,
                                        .optimizations = {.deferred_planning = false}})
      .value();
}

std::string RandomText(std::mt19937& random, size_t length) {
  std::string text;
  while (text.size() < length) text += "aab\n"[random() % 4];
  return text;
}

TEST(Operators, EveryEngineFindsTheLeftmostLongestMatches) {
  std::mt19937 random(2);
  for (int round = 0; round < 1000; ++round) {
    const Model model = RandomModel(random, 2 + round % 3, /*with_anchors=*/true);
    const std::string text = RandomText(random, random() % 10);
    const Spans expected = ExpectedSpans(model, text);
    // Too long for the model, but long enough for the vector filters.
    const std::string long_text = RandomText(random, 500);
    const Spans simulated = FoundSpans(CompileFor(Engine::kNfa, model), long_text);
    for (const Engine engine :
         {Engine::kNfa, Engine::kLazyDfa, Engine::kMinimizedDfa, Engine::kAuto}) {
      const Regex regex = CompileFor(engine, model);
      ASSERT_EQ(FoundSpans(regex, text), expected) << model.pattern << " on " << text;
      ASSERT_EQ(FoundSpans(regex, long_text), simulated) << model.pattern << " on " << long_text;
    }
  }
}

TEST(Operators, GroupsAroundThemAreReported) {
  const Regex regex = Regex::Compile(R"(\b(\w+&~(.*\d.*))=(\w|\w\w))", kExtended).value();
  const Captures groups = regex.Capture("a1=xy key=ab").value();
  EXPECT_EQ(groups[1].value().text, "key");
  EXPECT_EQ(groups[2].value().text, "ab");
}

TEST(Operators, IntersectionBindsBetweenConcatenationAndAlternation) {
  const TestPattern pattern("a.&.b&..|c", kExtended);
  EXPECT_EQ(pattern.Tree(), "alt(automaton c)");
  EXPECT_TRUE(pattern.Matches("ab"));
  EXPECT_FALSE(pattern.Matches("aa"));
  EXPECT_TRUE(TestPattern("(?:a|b)&(?:b|c)", kExtended).Matches("b"));
  EXPECT_FALSE(TestPattern("(?:a|b)&(?:b|c)", kExtended).Matches("c"));
}

TEST(Operators, ComplementTakesTheNextAtom) {
  EXPECT_EQ(TestPattern("a~bc", kExtended).Tree(), "cat(a automaton c)");
  EXPECT_EQ(TestPattern("~a*", kExtended).Tree(), "rep{0,}(automaton)");
  EXPECT_TRUE(TestPattern("~~(?:a|bc)", kExtended).Matches("bc"));
  EXPECT_FALSE(TestPattern("~(?:a|bc)", kExtended).Matches("bc"));
}

TEST(Operators, ComplementIsOverTheCharactersOfTheEncoding) {
  EXPECT_TRUE(TestPattern("~a", kExtended).Matches("é\n"));
  EXPECT_FALSE(TestPattern("~a", kExtended).Matches("\xFF"));
  EXPECT_TRUE(TestPattern("~a", {Syntax::kExtended, Encoding::kLatin1}).Matches("\xFF"));
}

TEST(Operators, OnlyGroupsOutsideTheOperandsCapture) {
  const TestPattern pattern("(x)|((?<in>a)&(a))~(b)(?<out>c)", kExtended);
  EXPECT_EQ(pattern.Tree(), "alt(1:(x) cat(2:(automaton) automaton 3:(c)))");
  EXPECT_EQ(pattern.parsed().group_count, 4U);
  ASSERT_EQ(pattern.parsed().named_groups.size(), 1U);
  EXPECT_EQ(pattern.parsed().named_groups[0].name, "out");
}

TEST(Operators, CallForTheLongestMatch) {
  EXPECT_TRUE(TestPattern("a&a", kExtended).parsed().needs_longest);
  EXPECT_TRUE(TestPattern("~a", kExtended).parsed().needs_longest);
  EXPECT_FALSE(TestPattern("[a&&a]", kExtended).parsed().needs_longest);
}

TEST(Operators, GiveAMinimalAutomaton) {
  // The residuals of "an even number of a" are itself and "an odd number".
  const TestPattern pattern("(aaaa)*(aa)?&a*", kExtended);
  EXPECT_EQ(pattern.pool().AutomatonOf(pattern.parsed().root).edges.size(), 2U);
}

TEST(Operators, ExploreAnOperandOnlyAsFarAsTheOthersLive) {
  EXPECT_TRUE(TestPattern("[ab]*a[ab]{40}&ab*", kExtended).Matches('a' + Repeated("b", 40)));
}

}  // namespace
}  // namespace nerode::internal
