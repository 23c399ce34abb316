// Asks PCRE2, CPython and Oniguruma for all the matches of a pattern, with their groups.

#ifndef NERODE_TESTS_DIALECTS_HOME_ENGINES_H_
#define NERODE_TESTS_DIALECTS_HOME_ENGINES_H_

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "nerode/options.h"

namespace nerode::test {

struct Question {
  std::string pattern;
  bool unicode = true;  // As Options::unicode_classes.
  std::vector<std::string> texts;
};

struct HomeAnswer {
  bool accepts = false;
  // For each text, its matches as in "0-2 - 1-2 ; 3-3 - - ; ", or nothing if the engine gave up.
  std::vector<std::optional<std::string>> matches;
};

// One group of such a match. A negative `begin` says that it is unset.
std::string ShowGroup(ptrdiff_t begin, ptrdiff_t end);

std::vector<HomeAnswer> AskHomeEngine(Syntax dialect, std::span<const Question> questions);

// Whether the PCRE2 at hand has the changes that came in 10.43 to 10.45, such as `{,n}`.
bool HasRecentPcre2();

}  // namespace nerode::test

#endif  // NERODE_TESTS_DIALECTS_HOME_ENGINES_H_
