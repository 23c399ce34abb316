// Everything that a Regex says about an input, in a form that can be compared.

#ifndef NERODE_TESTS_SEARCH_ANSWERS_H_
#define NERODE_TESTS_SEARCH_ANSWERS_H_

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "nerode/regex.h"

namespace nerode::test {

// Such as "0-4", with "#2" in front for a pattern other than the first, and "-" for no match.
inline std::string Show(const std::optional<Match>& match) {
  if (!match) return "-";
  const std::string span = absl::StrCat(match->begin, "-", match->end);
  return match->pattern == 0 ? span : absl::StrCat("#", match->pattern, " ", span);
}

// The groups, with commas between them.
inline std::string Show(const Captures& captures) {
  std::string text = Show(captures[0]);
  for (size_t group = 1; group < captures.size(); ++group) {
    std::optional<Match> match = captures[group];
    if (match) match->pattern = 0;
    text.append(",").append(Show(match));
  }
  return text;
}

template <typename Range>
std::vector<std::string> ShowEach(const Range& range) {
  std::vector<std::string> shown;
  std::ranges::transform(range, std::back_inserter(shown),
                         [](const auto& value) { return Show(value); });
  return shown;
}

// One line for each answer.
inline std::vector<std::string> AnswersOf(const Regex& regex, const Input& input) {
  const std::optional<Captures> captures = regex.Capture(input);
  std::vector<std::string> answers = {
      regex.IsMatch(input) ? "IsMatch" : "not IsMatch",
      regex.IsFullMatch(input) ? "IsFullMatch" : "not IsFullMatch",
      "Find " + Show(regex.Find(input)),
      "Capture " + (captures ? Show(*captures) : "-"),
  };
  for (const Match& match : regex.FindAll(input)) answers.push_back("FindAll " + Show(match));
  for (const Captures& all : regex.CaptureAll(input)) answers.push_back("CaptureAll " + Show(all));
  for (const int id : regex.MatchingPatterns(input)) answers.push_back(absl::StrCat("has ", id));
  answers.push_back("Count " + std::to_string(regex.Count(input)));
  return answers;
}

// Describes the first place where the lists differ. Empty if there is none.
inline std::string FirstDifference(const std::vector<std::string>& expected,
                                   const std::vector<std::string>& actual) {
  const auto [left, right] = std::ranges::mismatch(expected, actual);
  if (left == expected.end() && right == actual.end()) return "";
  return "expected " + (left == expected.end() ? "no more" : *left) + ", got " +
         (right == actual.end() ? "no more" : *right);
}

}  // namespace nerode::test

#endif  // NERODE_TESTS_SEARCH_ANSWERS_H_
