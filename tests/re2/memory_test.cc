// Makes each allocation of a call fail in turn, and checks that the object is then as it was.

#include <cstddef>
#include <cstdlib>
#include <new>
#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/re2.h"
#include "nerode/re2_filtered.h"

namespace {

int allocations_before_failure = -1;  // None fails while it is negative.

}  // namespace

[[gnu::noinline]] void* operator new(size_t size, const std::nothrow_t& /*tag*/) noexcept {
  if (allocations_before_failure >= 0 && allocations_before_failure-- == 0) return nullptr;
  return std::malloc(size == 0 ? 1 : size);
}
void* operator new(size_t size) {
  void* memory = operator new(size, std::nothrow);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, size_t /*size*/) noexcept {
  std::free(memory);
}

namespace nerode {
namespace {

using ::testing::ElementsAre;

// Repeats `call`, with a later allocation failing each time, until it returns. Gives how often it
// threw.
template <typename Call>
int FailuresBeforeSuccess(Call call) {
  for (int failures = 0;; ++failures) {
    allocations_before_failure = failures;
    try {
      call();
      allocations_before_failure = -1;
      return failures;
    } catch (const std::bad_alloc&) {
      allocations_before_failure = -1;
    }
  }
}

TEST(Re2OutOfMemory, ASetKeepsNoPatternThatItFailedToRefuse) {
  RE2::Set set(RE2::DefaultOptions, RE2::UNANCHORED);
  int index = 0;
  const auto add = [&] {
    std::string error;
    index = set.Add("a pattern that lacks its closing (", &error);
  };
  EXPECT_GT(FailuresBeforeSuccess(add), 0);
  EXPECT_EQ(index, -1);
  EXPECT_EQ(set.Add("a", nullptr), 0);
  EXPECT_TRUE(set.Compile());
}

TEST(Re2OutOfMemory, AddAndCompileCanBeTriedAgain) {
  RE2::Set set(RE2::DefaultOptions, RE2::UNANCHORED);
  int expected = 0;
  for (const char* pattern : {"a+b", "(?P<n>[c-e]|é)x", "[0-9]{2}"}) {
    int index = -1;
    EXPECT_GT(FailuresBeforeSuccess([&] { index = set.Add(pattern, nullptr); }), 0);
    EXPECT_EQ(index, expected++);
  }
  bool compiled = false;
  EXPECT_GT(FailuresBeforeSuccess([&] { compiled = set.Compile(); }), 0);
  EXPECT_TRUE(compiled);
  std::vector<int> indices;
  EXPECT_TRUE(set.Match("éx 42", &indices));
  EXPECT_THAT(indices, ElementsAre(1, 2));
}

TEST(Re2OutOfMemory, AFilterCanBeBuiltAgain) {
  FilteredRE2 filter;
  int id = -1;
  EXPECT_GT(FailuresBeforeSuccess([&] { filter.Add("École.*[0-9]", RE2::Quiet, &id); }), 0);
  EXPECT_EQ(filter.NumRegexps(), 1);
  std::vector<std::string> atoms;
  EXPECT_GT(FailuresBeforeSuccess([&] { filter.Compile(&atoms); }), 0);
  EXPECT_THAT(atoms, ElementsAre("école"));
  EXPECT_EQ(filter.FirstMatch("École 1", {0}), 0);
}

TEST(Re2OutOfMemory, AnErrorCanBeAskedForAgain) {
  RE2::ErrorCode code = RE2::NoError;
  EXPECT_GT(FailuresBeforeSuccess([&] { code = RE2("[\x7F-\x01]").error_code(); }), 0);
  EXPECT_EQ(code, RE2::ErrorBadCharRange);
  const RE2 re("a");
  std::string error;
  EXPECT_GT(FailuresBeforeSuccess([&] { re.CheckRewriteString("\\1", &error); }), 0);
  EXPECT_THAT(error, ::testing::HasSubstr("requests 1 matches"));
}

// The preferred match stops short, so the full one needs a second pattern, made on first use.
TEST(Re2OutOfMemory, AFullMatchCanBeTriedAgain) {
  const RE2 re("(a|ab)");
  ASSERT_TRUE(RE2::FullMatch("a", re, nullptr));
  StringPiece group;
  EXPECT_GT(FailuresBeforeSuccess([&] { RE2::FullMatch("ab", re, &group); }), 0);
  EXPECT_EQ(group, "ab");
}

}  // namespace
}  // namespace nerode
