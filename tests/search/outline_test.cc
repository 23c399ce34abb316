// Tests what the API offers to front ends: outlines, the last group, and the options that go with
// them. tests/python compares the same with CPython on generated patterns.

#include "nerode/outline.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "search/answers.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;

PatternOutline OutlineOfText(std::string_view pattern) {
  return OutlineOf(*Regex::Compile(pattern));
}

std::optional<size_t> LastGroup(std::string_view pattern, const Input& match) {
  return LastClosedGroup(*Regex::Compile(pattern), match);
}

TEST(Outline, BoundsWhatAnAttemptReads) {
  EXPECT_THAT(OutlineOfText("[a-c]+(?=x)|d").readable,
              ElementsAre(FieldsAre(U'a', U'd'), FieldsAre(U'x', U'x')));
  EXPECT_EQ(OutlineOfText("é{2,3}(?=xy)|d").max_read, 5);
  EXPECT_EQ(OutlineOfText("a(?=x*)").max_read, std::nullopt);
  EXPECT_EQ(OutlineOfText("a+").max_behind, 0);
  EXPECT_EQ(OutlineOfText("(?<=(?<!ab)c)d+").max_behind, 3);
  EXPECT_EQ(OutlineOfText("(?<=a+)b").max_behind, std::nullopt);
}

TEST(Outline, TellsAnchorsFromOtherAssertions) {
  for (const char* pattern : {"^a", "a|b$", "(?m)^", "(?mR)$"})
    EXPECT_TRUE(OutlineOfText(pattern).has_anchors) << pattern;
  EXPECT_FALSE(OutlineOfText(R"(\ba\B(?u:\b)(?!b))").has_anchors);
}

TEST(Outline, ListsGroupsAsTheyClose) {
  EXPECT_THAT(OutlineOfText("((a)(b))*(c)").closing_order,
              ElementsAre(FieldsAre(2, false), FieldsAre(3, true), FieldsAre(1, false),
                          FieldsAre(4, false)));
}

TEST(LastClosedGroup, IsNotTheOneThatEndsLast) {
  EXPECT_EQ(LastGroup("(?:(a)|(b))*", "ab"), 2);
  EXPECT_EQ(LastGroup("(?:(a)|(b))*", "ba"), 1);
  EXPECT_EQ(LastGroup("(?:()b|(a))*", "ab"), 1);
  EXPECT_EQ(LastGroup("(?=(ab))(a)", Input("ab").Range(0, 1)), 2);
  EXPECT_EQ(LastGroup("(a)(?=(?:(b)|(c))*)", Input("acb").Range(0, 1)), 2);
  EXPECT_EQ(LastGroup("(?<=(?:(b)|(c)){2})a", Input("cba").Range(2, 3)), 1);
}

TEST(LastClosedGroup, IsNoneWithoutAGroupOrAMatch) {
  EXPECT_EQ(LastGroup("(a)|b", "b"), std::nullopt);
  EXPECT_EQ(LastGroup("(a)", "ab"), std::nullopt);
  EXPECT_EQ(LastGroup("(.)", Input("é").Range(1, 2)), std::nullopt);
}

TEST(IsSettled, HoldsOnceNoLaterTextCanMatter) {
  const auto is_settled = [](std::string_view pattern, const Input& input) {
    return IsSettled(*Regex::Compile(pattern), input);
  };
  EXPECT_TRUE(is_settled("<[^>]*>", "a <b> c"));
  EXPECT_TRUE(is_settled("<[^>]*>", Input("a <b").Anchored()));
  EXPECT_FALSE(is_settled("<[^>]*>", "a b"));
  EXPECT_FALSE(is_settled("<[^>]*>|b", "a <b c"));
  EXPECT_FALSE(is_settled("a(?=(b*))", "abb"));
  EXPECT_FALSE(is_settled(R"(a\b)", "a"));
}

TEST(EndAnchored, TakesTheWayThatReachesTheEnd) {
  const Regex regex = *Regex::Compile(R"((a|ab)(c??))", {.end_anchored = true});
  EXPECT_THAT(ShowEach(regex.CaptureAll("ac abc")), ElementsAre("3-6,3-5,5-6"));
}

TEST(OnlyAscii, KeepsWhatFoldsIntoAscii) {
  const Options options = {.syntax = Syntax::kPython, .unicode_classes = true, .only_ascii = true};
  EXPECT_TRUE(Regex::Compile("(?i)\\b\u212A\\s", options)->IsFullMatch("k\x1C"));
  EXPECT_FALSE(Regex::Compile(".", options)->IsMatch("é"));
}

TEST(Surrogates, AreCharactersOnlyInTheirEncoding) {
  const std::string text = "a\xED\xA0\xBD\xED\xB8\x80";
  const Options options = {.encoding = Encoding::kUtf8WithSurrogates};
  EXPECT_THAT(ShowEach(Regex::Compile(".", options)->FindAll(text)),
              ElementsAre("0-1", "1-4", "4-7"));
  EXPECT_THAT(ShowEach(Regex::Compile("\xED\xB8\x80", options)->FindAll(text)), ElementsAre("4-7"));
  EXPECT_THAT(ShowEach(Regex::Compile(".")->FindAll(text)), ElementsAre("0-1"));
  EXPECT_FALSE(Regex::Compile("\xED\xB8\x80").ok());
}

TEST(Surrogates, AreReadAlikeOnEveryPath) {
  for (uint32_t seed = FirstSeed(); seed < FirstSeed() + 1500 && !HasFailure(); ++seed) {
    Generator generator(seed);
    Options options = SomeOptions(generator);
    options.encoding = Encoding::kUtf8WithSurrogates;
    options.end_anchored = generator.OneIn(8);
    options.only_ascii = generator.OneIn(8);
    const Trial trial = CompareGeneratedCalls(generator, generator.SomeShape(), options, 14);
    EXPECT_EQ(trial.difference, "") << "seed " << seed << "\n" << trial.plan;
  }
}

}  // namespace
}  // namespace nerode::test
