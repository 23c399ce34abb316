// Patterns with lookaround and atomic groups, as languages.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "automata/support.h"
#include "nerode/automata.h"
#include "nerode/regex.h"

namespace nerode {
namespace {

TEST(Lookaround, HasTheLanguageOfItsRewrite) {
  EXPECT_TRUE(Same(Pattern("(?=.*a)(?=.*b).*"), Pattern(".*(a.*b|b.*a).*")));
  EXPECT_FALSE(Same(Pattern("(?=.*a)(?=.*b).*"), Pattern(".*a.*b.*")));
  EXPECT_TRUE(Same(Pattern("(?:(?!ab)[ab])*"), Pattern("b*a*")));
  EXPECT_TRUE(Same(Pattern("[ab]*(?<=^b+a*)"), Pattern("b+a*")));
  EXPECT_TRUE(Same(Pattern("(?>a|ab)c"), Pattern("ac")));
  EXPECT_TRUE(Same(Pattern("a*+a?b"), Pattern("a*b")));
  EXPECT_TRUE(Same(Pattern("a$\\n?\\n?", Syntax::kPerl), Pattern("a\\n?")));
}

// The search is compared with a backtracker elsewhere.
TEST(Lookaround, AcceptsWhatASearchMatchesInFull) {
  for (const char* pattern :
       {"(?:.(?<=(?=a\\b).)|é)*", "(?:(?<!a(?!b))[^b]|b)+", "(?<!a)(?>a*b?)(?<=(?>a+)b)\\n?é*",
        "(?m)(?:(?=.*é$).*\\n?)*", "(?:a?(?!é)|b)*+.?", "(?:[ab](?<=(?=(?<=a)b|a).))*"}) {
    const Nfa nfa = Pattern(pattern);
    const Regex regex = *Regex::Compile(pattern);
    int accepted = 0;
    for (const std::string& word : AllWords({"a", "b", "é", "\n"}, 5)) {
      ASSERT_EQ(nfa.Accepts(word), regex.IsFullMatch(word)) << pattern << " on " << word;
      accepted += nfa.Accepts(word) ? 1 : 0;
    }
    EXPECT_GT(accepted, 3) << pattern;
  }
}

TEST(Lookaround, IsRemovedWithinTheBudget) {
  const absl::Status status =
      Nfa::FromPattern("(?=[ab]{20}a)[ab]*", {.max_dfa_states = 1000}).status();
  EXPECT_TRUE(absl::IsResourceExhausted(status));
  EXPECT_THAT(std::string(status.message()), testing::HasSubstr("max_dfa_states"));
}

}  // namespace
}  // namespace nerode
