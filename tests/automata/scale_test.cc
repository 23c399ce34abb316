// Counts and lists the words of languages whose words are long, or whose number is.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "automata/support.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/automata.h"
#include "repeated.h"

namespace nerode {
namespace {

using ::testing::ElementsAre;

constexpr uint64_t kCheckPrime = 2'147'483'647;

uint64_t CountModPrime(const std::string& pattern) {
  const std::string count = CountWords(Minimize(Pattern(pattern)).value()).value();
  EXPECT_NE(count.front(), '0');
  uint64_t residue = 0;
  for (const char digit : count) residue = (residue * 10 + (digit - '0')) % kCheckPrime;
  return residue;
}

// The number of words of `least` to `most` pieces, of which there are `choices`.
uint64_t PowersModPrime(uint64_t choices, size_t least, size_t most) {
  uint64_t sum = 0;
  uint64_t power = 1;
  for (size_t n = 0; n <= most; ++n, power = power * choices % kCheckPrime) {
    if (n >= least) sum = (sum + power) % kCheckPrime;
  }
  return sum;
}

TEST(CountWords, IsExactForLongChains) {
  constexpr uint64_t kCharacters = 0x110000 - 0x800;
  EXPECT_EQ(CountModPrime("(?s).{20000}"), PowersModPrime(kCharacters, 20'000, 20'000));
  EXPECT_EQ(CountModPrime("[a-z]{700,9000}"), PowersModPrime(26, 700, 9000));
  EXPECT_EQ(CountModPrime("([a-c]|x[0-9]|yzz){0,3000}"), PowersModPrime(14, 0, 3000));
  EXPECT_EQ(CountWords(Minimize(Pattern(R"(\d{5000})")).value()),
            absl::StrCat("1", Repeated("0", 5000)));
  EXPECT_EQ(CountWords(Minimize(Pattern(R"(\d{0,5000})")).value()), Repeated("1", 5001));
}

std::vector<std::string> FirstThreeWords(std::string_view pattern) {
  std::vector<std::string> words;
  ForEachWord(Pattern(pattern), [&](std::string_view word) {
    words.emplace_back(word);
    return words.size() < 3;
  });
  return words;
}

// To keep, for each length, every state that accepts a word so long would take 20 GB.
TEST(ForEachWord, ReachesALoopBehindALongChain) {
  const std::string chain = Repeated("a", 100'000);
  EXPECT_THAT(FirstThreeWords("a{100000}b*"), ElementsAre(chain, chain + "b", chain + "bb"));
  EXPECT_THAT(FirstThreeWords("b*a{100000}"),
              ElementsAre(chain, absl::StrCat("b", chain), absl::StrCat("bb", chain)));
  EXPECT_THAT(FirstThreeWords("c|a{100000}(bb)*"), ElementsAre("c", chain, chain + "bb"));
}

}  // namespace
}  // namespace nerode
