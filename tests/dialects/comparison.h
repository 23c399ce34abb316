// Compares Nerode's answers with a home engine's, and reports each difference as a failure.

#ifndef NERODE_TESTS_DIALECTS_COMPARISON_H_
#define NERODE_TESTS_DIALECTS_COMPARISON_H_

#include <cstddef>
#include <cstdint>
#include <ostream>
#include <span>
#include <string>

#include "dialects/home_engines.h"
#include "nerode/match.h"
#include "nerode/options.h"

namespace nerode::test {

// A sanitizer's build takes only one in so many of the cases that come by the thousand.
#ifdef NERODE_SANITIZED
inline constexpr size_t kThinning = 8;
#else
inline constexpr size_t kThinning = 1;
#endif

// Zero, unless NERODE_SEED picks other cases than the usual ones.
uint32_t DialectSeed();

// As one match of HomeAnswer::matches.
std::string ShowGroups(const Captures& captures);

// In patterns, but for `texts`.
struct Tally {
  size_t asked = 0;
  size_t refused_at_home = 0;
  size_t refused_only_at_home = 0;
  size_t refused_by_name = 0;  // Only here, for a feature that docs/syntax.md lists as refused.
  size_t compared = 0;
  size_t matched = 0;  // Of those, with a match in some text.
  size_t texts = 0;

  friend std::ostream& operator<<(std::ostream& out, const Tally& tally);
};

// Compares the matches and groups of each question, by the usual plan and by plain simulation.
// Nerode may refuse only the features that it names.
Tally CompareAnswers(Syntax syntax, std::span<const Question> questions,
                     std::span<const HomeAnswer> answers);

inline Tally CompareWithHome(Syntax dialect, std::span<const Question> questions) {
  return CompareAnswers(dialect, questions, AskHomeEngine(dialect, questions));
}

}  // namespace nerode::test

#endif  // NERODE_TESTS_DIALECTS_COMPARISON_H_
