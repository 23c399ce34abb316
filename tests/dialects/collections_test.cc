// Runs whole collections of other people's patterns, here and in their home engines.

#include <cstddef>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "cli/run_program.h"
#include "dialects/comparison.h"
#include "dialects/sample_texts.h"
#include "gtest/gtest.h"
#include "nerode/pattern.h"
#include "nlohmann/json.hpp"

namespace nerode::test {
namespace {

// Oniguruma refuses many of grok's names.
std::string WithPlainNames(const std::string& pattern) {
  std::string renamed;
  size_t copied = 0;
  ForEachToken(pattern, {.syntax = Syntax::kOniguruma}, [&](const PatternToken& token) {
    if (token.kind != PatternToken::Kind::kNamedCaptureOpen) return;
    renamed.append(pattern, copied, token.span.begin - copied).append("(?<name>");
    copied = token.span.end;
  });
  return renamed.append(pattern, copied);
}

// `most_refused` have a backreference or a condition on a group.
void CheckCollection(const std::string& name, Syntax dialect, size_t size, size_t most_refused) {
  const std::string path = NERODE_SHARED_DIR "/jobs/collections/" + name + ".jsonl.gz";
  if (!std::filesystem::exists(path)) {
    ASSERT_EQ(std::getenv("NERODE_REQUIRE_CONFORMANCE"), nullptr) << path << " is missing";
    GTEST_SKIP() << "no " << path;
  }
  std::istringstream lines(cli::RunProgram({"gzip", "-dc", path}).out);
  std::mt19937 random(DialectSeed());
  std::vector<Question> questions;
  size_t count = 0;
  for (std::string line; std::getline(lines, line);) {
    if (count++ % kThinning != 0) continue;
    const std::string pattern = nlohmann::json::parse(line)["pattern"];
    const Options options = {.syntax = dialect, .unicode_classes = true};
    questions.push_back({.pattern = pattern, .texts = SampleTexts(pattern, options, 6, random)});
  }
  std::vector<Question> at_home = questions;
  for (Question& question : at_home) {
    if (dialect == Syntax::kOniguruma) question.pattern = WithPlainNames(question.pattern);
  }
  const Tally tally = CompareAnswers(dialect, questions, AskHomeEngine(dialect, at_home));
  std::cout << tally << '\n';
  EXPECT_EQ(count, size);
  EXPECT_LE(tally.refused_by_name, most_refused);
  EXPECT_GE(tally.matched, tally.asked * 85 / 100);
}

TEST(Collections, Grok) { CheckCollection("grok", Syntax::kOniguruma, 678, 0); }
TEST(Collections, TextMate) { CheckCollection("textmate", Syntax::kOniguruma, 600, 5); }
TEST(Collections, Pygments) { CheckCollection("pygments", Syntax::kPython, 4714, 23); }

}  // namespace
}  // namespace nerode::test
