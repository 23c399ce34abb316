// Runs cases from PCRE2's own tests, whose answers are those of version 10.42.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <optional>
#include <string>
#include <string_view>

#include "dialects/comparison.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "nlohmann/json.hpp"

namespace nerode::test {
namespace {

std::string ExpectedGroups(const nlohmann::json& test) {
  std::string shown;
  for (const nlohmann::json& span : test["groups"]) {
    shown += span.is_null() ? ShowGroup(-1, -1) : ShowGroup(span[0], span[1]);
  }
  return shown.empty() ? "" : shown + "; ";
}

absl::StatusOr<Regex> CompileCase(const nlohmann::json& test, Engine engine) {
  std::string flags = test["flags"];
  const bool unicode = std::erase(flags, 'u') > 0;
  return Regex::Compile("(?" + flags + ")" + test["pattern"].get<std::string>(),
                        {.syntax = Syntax::kPerl, .unicode_classes = unicode, .engine = engine});
}

void CheckPerlCases(Engine engine) {
  std::ifstream file(NERODE_SHARED_DIR "/jobs/perl-cases.jsonl");
  if (!file) {
    ASSERT_EQ(std::getenv("NERODE_REQUIRE_CONFORMANCE"), nullptr) << "the cases are missing";
    GTEST_SKIP() << "no cases in " NERODE_SHARED_DIR;
  }
  size_t count = 0;
  size_t compiled = 0;
  for (std::string line; std::getline(file, line); ++count) {
    const nlohmann::json test = nlohmann::json::parse(line);
    const absl::StatusOr<Regex> regex = CompileCase(test, engine);
    if (!regex.ok()) {
      std::cout << regex.status().message() << '\n';
      continue;
    }
    ++compiled;
    const std::string text = test["text"];
    const std::optional<Captures> captures = regex->Capture(text);
    EXPECT_EQ(captures ? ShowGroups(*captures) : "", ExpectedGroups(test)) << line;
  }
  std::cout << compiled << " of " << count << " compile\n";
  EXPECT_EQ(count, 2673);
  EXPECT_GE(compiled * 100, count * 99);
}

TEST(PerlCases, Automatic) { CheckPerlCases(Engine::kAuto); }
TEST(PerlCases, Simulated) { CheckPerlCases(Engine::kNfa); }

}  // namespace
}  // namespace nerode::test
