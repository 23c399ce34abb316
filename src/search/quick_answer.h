// Answers IsMatch for a short text with no cursor, wherever a few plain steps settle it.

#ifndef NERODE_SEARCH_QUICK_ANSWER_H_
#define NERODE_SEARCH_QUICK_ANSWER_H_

#include <cstddef>
#include <cstdint>

#include "nerode/match.h"
#include "search/workspace.h"

namespace nerode::internal {

enum class Answer : uint8_t { kNo, kYes, kUndecided };

// `first_hit` is that of Workspace::GlanceAt.
Answer AnswerQuickly(Workspace& workspace, const Input& input, size_t first_hit);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_QUICK_ANSWER_H_
