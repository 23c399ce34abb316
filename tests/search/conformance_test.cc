// Runs the outside conformance cases under each engine.

#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "nlohmann/json.hpp"
#include "search/answers.h"

namespace nerode::test {
namespace {

// No one form of Abseil's function is both in its old releases and undeprecated in the new.
std::string BytesOfHex(const std::string& hex) {
  std::string bytes;
  for (size_t at = 0; at < hex.size(); at += 2) {
    bytes += static_cast<char>(std::stoi(hex.substr(at, 2), nullptr, 16));
  }
  return bytes;
}

using nlohmann::json;

std::string ShowExpected(const json& match, size_t group_count) {
  std::string text;
  for (size_t i = 0; i < group_count; ++i) {
    const json& span = match["groups"][i];
    std::optional<Match> group;
    if (!span.is_null()) group = Match{span[0], span[1], i == 0 ? match["pattern"].get<int>() : 0};
    text.append(i == 0 ? "" : ",").append(Show(group));
  }
  return text;
}

void Check(const json& test, Options options) {
  for (const json& flag : test.value("options", json::array())) {
    if (flag == "unicode_classes") options.unicode_classes = true;
    if (flag == "case_insensitive") options.case_insensitive = true;
    if (flag == "latin1") options.encoding = Encoding::kLatin1;
  }
  const auto regex = Regex::CompileMany(test["patterns"].get<std::vector<std::string>>(), options);
  ASSERT_TRUE(regex.ok()) << regex.status();

  const std::string text = test.contains("text") ? test["text"].get<std::string>()
                                                 : BytesOfHex(test["text_hex"].get<std::string>());
  Input input = text;
  if (test.contains("range")) input = input.Range(test["range"][0], test["range"][1]);
  if (test.value("anchored", false)) input = input.Anchored();

  const json& expected = test["matches"];
  std::vector<std::string> matches = ShowEach(regex->FindAll(input));
  const std::vector<std::string> captures = ShowEach(regex->CaptureAll(input));
  ASSERT_EQ(captures.size(), matches.size());
  EXPECT_EQ(regex->Count(input), matches.size());
  matches.resize(std::min(matches.size(), test.value("limit", matches.size())));
  ASSERT_EQ(matches.size(), expected.size());
  EXPECT_EQ(regex->IsMatch(input), !expected.empty());
  EXPECT_EQ(Show(regex->Find(input)), expected.empty() ? "-" : ShowExpected(expected[0], 1));
  for (size_t i = 0; i < expected.size(); ++i) {
    EXPECT_EQ(matches[i], ShowExpected(expected[i], 1));
    const size_t group_count = expected[i]["groups"].size();
    if (group_count == 1) continue;
    EXPECT_EQ(captures[i], ShowExpected(expected[i], group_count));
  }
}

void CheckAll(const Options& options) {
  std::ifstream file(NERODE_SHARED_DIR "/conformance/cases.jsonl");
  if (!file) {
    ASSERT_EQ(std::getenv("NERODE_REQUIRE_CONFORMANCE"), nullptr) << "the cases are missing";
    GTEST_SKIP() << "no conformance cases in " NERODE_SHARED_DIR;
  }
  size_t count = 0;
  for (std::string line; std::getline(file, line); ++count) {
    SCOPED_TRACE(line);
    Check(json::parse(line), options);
  }
  EXPECT_GE(count, 754);
}

TEST(Conformance, NfaSimulation) { CheckAll({.engine = Engine::kNfa}); }
TEST(Conformance, LazyDfa) { CheckAll({.engine = Engine::kLazyDfa}); }
TEST(Conformance, MinimizedDfa) { CheckAll({.engine = Engine::kMinimizedDfa}); }
TEST(Conformance, Automatic) { CheckAll({}); }
TEST(Conformance, PlannedAtOnce) { CheckAll({.optimizations = {.deferred_planning = false}}); }
TEST(Conformance, WithoutCache) { CheckAll({.max_cache_bytes = 0}); }

}  // namespace
}  // namespace nerode::test
