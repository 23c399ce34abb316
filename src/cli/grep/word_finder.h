// Finds matches that are whole words, for -w.

#ifndef NERODE_CLI_GREP_WORD_FINDER_H_
#define NERODE_CLI_GREP_WORD_FINDER_H_

#include <cstddef>
#include <optional>
#include <string_view>

#include "nerode/regex.h"

namespace nerode::cli::grep {

// Whether no letter, digit or underscore, of any script, is just before or just after `match`.
bool IsWholeWord(std::string_view text, const Match& match);

// Returns the leftmost and then longest such match from `from` on. `regex` is leftmost-longest.
// Like GNU grep, it searches again after each match that is not a whole word.
std::optional<Match> FindWholeWord(const Regex& regex, std::string_view line, size_t from);

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_WORD_FINDER_H_
