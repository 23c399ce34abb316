#include "dialects/comparison.h"

#include <cstdlib>
#include <optional>

#include "gtest/gtest.h"
#include "nerode/pattern.h"
#include "nerode/regex.h"

namespace nerode::test {
namespace {

bool RefusesByName(const absl::Status& status) {
  using enum PatternError::Kind;
  const PatternError::Kind kind = PatternError::From(status).value_or(PatternError()).kind;
  return kind == kBackreference || kind == kRecursion || kind == kConditional || kind == kVerb ||
         kind == kUnsupportedGroup || kind == kUnsupportedEscape;
}

// Returns whether the answers agree.
bool CompareOne(const Regex& regex, const Question& question, const HomeAnswer& answer) {
  // The simulation of a long pattern is slow, so it gets only the first text.
  constexpr size_t kLongPattern = 500;
  const bool is_slow =
      regex.options().engine == Engine::kNfa && question.pattern.size() > kLongPattern;
  for (size_t i = 0; i < question.texts.size() && (i == 0 || !is_slow); ++i) {
    const std::optional<std::string>& expected = answer.matches[i];
    if (!expected.has_value()) continue;
    const std::string& text = question.texts[i];
    std::string shown;
    size_t count = 0;
    for (const Captures& captures : regex.CaptureAll(text)) {
      shown += ShowGroups(captures);
      ++count;
    }
    if (shown == *expected && regex.Count(text) == count && regex.IsMatch(text) == (count > 0)) {
      continue;
    }
    ADD_FAILURE() << "pattern " << question.pattern << (question.unicode ? "" : "  (ASCII)")
                  << (regex.options().engine == Engine::kNfa ? "  (simulated)" : "") << "\ntext "
                  << testing::PrintToString(text) << "\nhere    " << shown << "\nat home "
                  << *expected;
    return false;
  }
  return true;
}

}  // namespace

uint32_t DialectSeed() {
  const char* const seed = std::getenv("NERODE_SEED");
  return seed == nullptr ? 0 : static_cast<uint32_t>(std::strtoul(seed, nullptr, 10));
}

std::string ShowGroups(const Captures& captures) {
  std::string shown;
  for (size_t i = 0; i < captures.size(); ++i) {
    const std::optional<Match> group = captures[i];
    shown +=
        group ? ShowGroup(static_cast<ptrdiff_t>(group->begin), static_cast<ptrdiff_t>(group->end))
              : ShowGroup(-1, -1);
  }
  return shown + "; ";
}

std::ostream& operator<<(std::ostream& out, const Tally& tally) {
  return out << tally.asked << " patterns: " << tally.refused_at_home << " refused at home ("
             << tally.refused_only_at_home << " only there), " << tally.refused_by_name
             << " refused here by name, " << tally.compared << " compared on " << tally.texts
             << " texts, " << tally.matched << " with a match";
}

Tally CompareAnswers(Syntax syntax, std::span<const Question> questions,
                     std::span<const HomeAnswer> answers) {
  Tally tally = {.asked = questions.size()};
  for (size_t i = 0; i < questions.size(); ++i) {
    const Question& question = questions[i];
    Options options = {.syntax = syntax, .unicode_classes = question.unicode};
    const absl::StatusOr<Regex> regex = Regex::Compile(question.pattern, options);
    if (!answers[i].accepts) {
      ++tally.refused_at_home;
      if (regex.ok()) ++tally.refused_only_at_home;
    } else if (!regex.ok()) {
      if (RefusesByName(regex.status())) {
        ++tally.refused_by_name;
      } else {
        ADD_FAILURE() << regex.status().message() << "\nin " << question.pattern.substr(0, 200);
      }
    } else {
      options.engine = Engine::kNfa;
      if (CompareOne(*regex, question, answers[i])) {
        CompareOne(Regex::Compile(question.pattern, options).value(), question, answers[i]);
      }
      bool matched = false;
      for (const std::optional<std::string>& matches : answers[i].matches) {
        if (matches.has_value()) ++tally.texts;
        matched = matched || !matches.value_or("").empty();
      }
      ++tally.compared;
      if (matched) ++tally.matched;
    }
  }
  return tally;
}

}  // namespace nerode::test
