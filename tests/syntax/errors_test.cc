// Checks what a pattern that is malformed or too large is told, and that large ones are safe.

#include <pthread.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>

#include "gtest/gtest.h"
#include "repeated.h"
#include "syntax/support.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

struct Refusal {
  std::string pattern;
  std::string cause;
  size_t offset;
};

void ExpectRefusals(const Options& options, std::initializer_list<Refusal> refusals,
                    absl::StatusCode code = absl::StatusCode::kInvalidArgument) {
  for (const auto& [pattern, cause, offset] : refusals) {
    const absl::Status status = TestPattern(pattern, options).status();
    const std::string_view message(status.message().data(), status.message().size());
    SCOPED_TRACE(pattern.substr(0, 80) + " gives " + std::string(message));
    EXPECT_EQ(status.code(), code);
    EXPECT_NE(message.find(cause), std::string_view::npos);
    EXPECT_NE(message.find("offset " + std::to_string(offset) + '\n'), std::string_view::npos);
  }
}

void ExpectLimits(const Options& options, std::initializer_list<Refusal> refusals) {
  ExpectRefusals(options, refusals, absl::StatusCode::kResourceExhausted);
}

TEST(Errors, PutACaretUnderTheCharacter) {
  EXPECT_EQ(TestPattern("é\n\x01)b").Tree(), "unmatched `)` at offset 4\n  é \\x01)b\n        ^");
}

TEST(Errors, ShowAnExcerptOfALongPattern) {
  const std::string side = Repeated("é", 1000);
  EXPECT_EQ(TestPattern(side + ")" + side).Tree(), "unmatched `)` at offset 2000\n  ..." +
                                                       Repeated("é", 30) + ")" + Repeated("é", 29) +
                                                       "...\n" + Repeated(" ", 35) + "^");
}

TEST(Errors, InGroupsAndRepeats) {
  ExpectRefusals({}, {{"a(b(c)", "missing `)`", 1},
                      {"a(?i", "missing `)`", 1},
                      {"(?iz)", "unknown flag `z`", 3},
                      {"(?i-:a)", "missing a flag", 3},
                      {"(?<>a)", "group name", 3},
                      {"(?P<a-b>c)", "group name", 5},
                      {"a|*", "nothing to repeat", 2},
                      {"({2})", "nothing to repeat", 1},
                      {"a*{2}", "repeat of a repeat", 1},
                      {"a{3,2}", "reversed count `{3,2}`", 1}});
}

TEST(Errors, InEscapesAndClasses) {
  ExpectRefusals({}, {{"a\xFF", "invalid UTF-8", 1},
                      {"a\\", "trailing backslash", 1},
                      {"a\\y", "invalid escape `\\y`", 1},
                      {"\\u12", "hexadecimal", 0},
                      {"\\x{110000}", "Unicode has no character", 0},
                      {"\\x{100000041}", "Unicode has no character", 0},
                      {"a\\C", "UTF-8", 1},
                      {"a[]", "missing `]`", 1},
                      {"[az-a]", "reversed range `z-a`", 2},
                      {"[a-\\d]", "cannot end in a class", 3},
                      {"[[:vowel:]]", "unknown POSIX class", 1},
                      {"\\p{Elvish}", "unknown Unicode property `\\p{Elvish}`", 0},
                      {"\\p{L", "missing `}`", 0}});
  ExpectRefusals(kLatin1, {{"\\x{100}", "Latin-1 has no character", 0}});
}

TEST(Errors, NameTheFeaturesOfBacktrackingEngines) {
  ExpectRefusals({}, {{"(a)\\1", "backreference", 3},
                      {"\\k<a>", "backreference", 0},
                      {"(?P=a)", "backreference", 0},
                      {"(a)(?1)", "recursion", 5},
                      {"(?(1)a)", "conditional", 0},
                      {"a(*SKIP)", "verbs", 2}});
}

TEST(Errors, NameTheFeaturesThatNoDialectHas) {
  ExpectRefusals(kPerl, {{"(a)\\1", "backreference", 3},
                         {"a\\g{-1}", "backreference", 1},
                         {"a\\k<a>", "backreference", 1},
                         {"a\\g<1>", "recursion", 1},
                         {"a(?R)", "recursion", 1},
                         {"(a)(?-1)", "recursion", 3},
                         {"(a)(?(1)b)", "conditions on groups", 3},
                         {"a(*SKIP)", "verbs are not supported: `(*SKIP`", 1},
                         {"a(?C1)", "callouts", 1},
                         {"(?=a\\K)", "`\\K` within a lookaround", 4},
                         {"(?<=\\Ga)", "`\\G` within a lookbehind", 4},
                         {"(?<=(?=\\G)a)", "`\\G` within a lookbehind", 7},
                         {"(?<=(?<=a\\G)b)", "`\\G` within a lookbehind", 9},
                         {"a\\C", "UTF-8", 1}});
  ExpectRefusals(kPython, {{"(a)\\1", "backreference", 3},
                           {"(?P<a>a)(?P=a)", "backreference", 8},
                           {"(a)(?(1)b)", "conditions on groups", 3},
                           {"(?L)a", "locale", 0}});
  ExpectRefusals(kOniguruma, {{"(?<a>a)\\k<a>", "backreference", 7},
                              {"(?<a>a)\\g<a>", "recursion", 7},
                              {"a(?~b)", "absent operator", 1},
                              {"a\\y", "text segment", 1},
                              {"[\\x80-\\xFF]", "no whole UTF-8 character", 1}});
}

TEST(Errors, NameTheDialectsThatAcceptThePattern) {
  const auto last_line = [](std::string_view pattern) {
    const std::string message = TestPattern(pattern).Tree();
    return message.substr(message.rfind('\n') + 1);
  };
  EXPECT_EQ(last_line("(?|a)"), "the pattern is valid in the syntax perl");
  EXPECT_EQ(last_line("a\\K"), "the pattern is valid in the syntax perl or oniguruma");
  EXPECT_EQ(last_line("(?a)a"), "the pattern is valid in the syntax perl or python");
  EXPECT_EQ(last_line("\\K)"), "  ^");
}

TEST(Errors, InPosix) {
  ExpectRefusals(kPosix, {{"a\\d", "POSIX syntax has no `\\d`", 1},
                          {"\\b", "POSIX syntax has no `\\b`", 0},
                          {"(?:a)", "nothing to repeat", 1},
                          {"[a-c-e]", "first or last", 4},
                          {"[[.ch.]]", "one character", 1}});
}

TEST(Errors, InTextbook) {
  ExpectRefusals(kTextbook, {{"", "`ε`", 0},
                             {"a()", "`ε`", 2},
                             {"(ab)+", "`^+`", 5},
                             {"+a", "operand", 0},
                             {"a·*", "operand", 3},
                             {"a^b", "after `^`", 1},
                             {"(a", "missing `)`", 0},
                             {"a\\", "trailing backslash", 1}});
}

TEST(Errors, InExtended) {
  ExpectRefusals(kExtended, {{"&a", "either side", 0},
                             {"(a&)", "either side", 2},
                             {"a&&b", "either side", 2},
                             {"a~", "`~` needs", 1},
                             {"a~*b", "`~` needs", 1},
                             {"(~|a)", "`~` needs", 1},
                             {"a~(^b)", "anchors", 1},
                             {"a&(?=a)a", "cannot hold lookaround", 1},
                             {"(a++)b&a", "cannot hold lookaround", 6},
                             {"a~(?>a|ab)", "cannot hold lookaround", 1},
                             {"[a&&]", "either side", 4},
                             {"[a[b]", "missing `]`", 0}});
}

TEST(Errors, ForOperatorsWithNothingToResolveThem) {
  ExprPool pool;
  Ledger ledger;
  EXPECT_TRUE(absl::IsInvalidArgument(Parse("a&b", kExtended, pool, ledger).status()));
}

TEST(Limits, NameTheirOptions) {
  ExpectLimits({}, {{Repeated("(", 1'000'000), "max_nesting", 1000},
                    {"(((a{1000}){1000}){1000}){1000}", "max_nfa_states", 18},
                    {"a{4294967297}", "max_nfa_states", 1},
                    {"(?:){1,99999999999999999999999}", "max_nfa_states", 4}});
  ExpectLimits({.max_nfa_states = 3}, {{"abcd", "max_nfa_states", 0}});
  ExpectLimits({.max_nfa_states = SIZE_MAX}, {{"a{4294967297}", "max_nfa_states", 1}});
  ExpectLimits(kExtended, {{Repeated("[", 2000), "max_nesting", 1001}});
  ExpectLimits({.syntax = Syntax::kExtended, .max_dfa_states = 100},
               {{"x~([ab]*a[ab]{40})", "max_dfa_states", 1}});
}

TEST(Limits, BoundTheWorkOnAnAutomatonWithFewStates) {
  ExpectLimits(kExtended, {{"~(((?:){1000000}.)*abcdefghij)", "max_dfa_states", 0}});
}

TEST(Limits, AreReachedBeforeTheyAreBroken) {
  EXPECT_TRUE(TestPattern("((abc))", {.max_nesting = 2, .max_nfa_states = 7}).Matches("abc"));
}

TEST(Limits, CountLargeClassesOnlyIfTheyDiffer) {
  std::string different;
  for (char32_t c = 0xE000; c < 0xE200; ++c) {
    different += "[\\pL";
    AppendUtf8(c, different);
    different += ']';
  }
  const Options options = {.max_nfa_states = 1000};
  EXPECT_TRUE(absl::IsResourceExhausted(TestPattern(different, options).status()));
  EXPECT_TRUE(TestPattern(Repeated("\\pL", 0x200), options).status().ok());
}

void RunOnASmallStack(std::function<void()> body) {
  constexpr size_t kStackBytes = size_t{256} << 10;
  pthread_attr_t attributes;
  ASSERT_EQ(pthread_attr_init(&attributes), 0);
  ASSERT_EQ(pthread_attr_setstacksize(&attributes, kStackBytes), 0);
  const auto run = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  pthread_t thread;
  ASSERT_EQ(pthread_create(&thread, &attributes, run, &body), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

TEST(Limits, DeepNestingNeedsNoStack) {
  RunOnASmallStack([] {
    constexpr size_t kDepth = 50'000;
    const auto nest = [](std::string_view open, std::string_view close, Syntax syntax) {
      return TestPattern(Repeated(open, kDepth) + "a" + Repeated(close, kDepth),
                         {.syntax = syntax, .max_nesting = kDepth});
    };
    EXPECT_TRUE(nest("(", ")*", Syntax::kRe2).Matches("aa"));
    EXPECT_TRUE(nest("(?:b|", ")", Syntax::kRe2).Matches("a"));
    EXPECT_TRUE(nest("(?:b", ")", Syntax::kRe2).Matches(Repeated("b", kDepth) + "a"));
    EXPECT_TRUE(nest("(", ")*", Syntax::kTextbook).Matches("aa"));
    EXPECT_TRUE(nest("[^", "]", Syntax::kExtended).Matches("a"));
  });
}

}  // namespace
}  // namespace nerode::internal
