// Runs one example of the manual; extract_cpp.awk writes the calls.

#ifndef NERODE_TESTS_DOCS_EXPECT_PRINTS_H_
#define NERODE_TESTS_DOCS_EXPECT_PRINTS_H_

#include <iostream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "gtest/gtest.h"

namespace nerode::test {

inline std::vector<std::string> WordsOf(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

// Expects `example` to return 0 or an OK status, and to print the words of `claims`.
template <typename Example>
void ExpectPrints(const std::string& claims, Example example) {
  const std::ostringstream printed;
  std::streambuf* const terminal = std::cout.rdbuf(printed.rdbuf());
  const auto result = example();
  std::cout.rdbuf(terminal);
  EXPECT_EQ(result, decltype(result){});
  EXPECT_EQ(WordsOf(printed.str()), WordsOf(claims));
}

}  // namespace nerode::test

#endif  // NERODE_TESTS_DOCS_EXPECT_PRINTS_H_
