// The first steps of every search: its strategy, the screen, and its task.

#ifndef NERODE_SEARCH_OPENING_H_
#define NERODE_SEARCH_OPENING_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "engine/contract.h"
#include "nerode/match.h"
#include "plan/strategy.h"
#include "search/route.h"
#include "search/thread_caches.h"

namespace nerode::internal {

// Opens a search, and returns `kSearch(caches, opening, input, args...)`. If there is plainly no
// match, as in most short texts, it returns a default value in place of that.
//
// Every call here is the last thing that its caller does, so the usual path saves no registers.
template <Operation kOperation, auto kSearch, typename... Args>
class SearchOpener {
 public:
  using Result = std::invoke_result_t<decltype(kSearch), ThreadCaches&, Opening, Input, Args...>;

  [[gnu::always_inline]] static Result Run(ThreadCaches& caches, const Input& input, Args... args) {
    if (!caches.AllowsSize(input.end() - input.begin()) || input.begin() > input.end())
      return Result();
    // Short texts have code of their own, so that what follows does not wait for these tests.
    if (ShapeOf(caches, input) != InputShape::kShort || caches.planner().IsReviewDue())
      return Prepare(caches, input, args...);
    const Route& route = caches.RouteAsItIs(kOperation, InputShape::kShort);
    if (route.seek_first == nullptr) return Prepare(caches, input, args...);
    return Follow(caches, route, input, args...);
  }

 private:
  [[gnu::always_inline]] static InputShape ShapeOf(const ThreadCaches& caches, const Input& input) {
    if (input.anchored()) return InputShape::kAnchored;
    return caches.IsShort(input.end() - input.begin()) ? InputShape::kShort : InputShape::kLong;
  }

  static const uint8_t* BytesOf(const Input& input) {
    return reinterpret_cast<const uint8_t*>(input.text().data());
  }

  [[gnu::noinline]] static Result Prepare(ThreadCaches& caches, const Input& input, Args... args) {
    if (caches.planner().IsReviewDue())
      caches.Review({BytesOf(input) + input.begin(), input.end() - input.begin()});
    return Follow(caches, caches.RouteFor(kOperation, ShapeOf(caches, input)), input, args...);
  }

  [[gnu::always_inline]] static Result Follow(ThreadCaches& caches, const Route& route,
                                              const Input& input, Args... args) {
    const Filters* const filters = caches.planner().filters();
    if (route.strategy.tests_first_byte &&
        !filters->first_bytes.Contains(BytesOf(input)[input.begin()])) {
      caches.resources().tally().Note(Event::kWrongFirstByte);
      return Result();
    }
    if (route.strategy.tests_last_byte &&
        !filters->last_bytes.Contains(BytesOf(input)[input.end() - 1])) {
      caches.resources().tally().Note(Event::kWrongLastByte);
      return Result();
    }
    if (route.strategy.screens) return Screen(caches, input, args...);
    return kSearch(caches, {&route}, input, args...);
  }

  [[gnu::noinline]] static Result Screen(ThreadCaches& caches, const Input& input, Args... args) {
    const size_t hit = caches.planner().filters()->factors->scanner().FirstHit(
        BytesOf(input), input.begin(), input.end());
    if (hit == input.end()) {
      caches.resources().tally().Note(Event::kScreenedOut);
      return Result();
    }
    caches.resources().tally().Note(Event::kScreenedIn);
    return kSearch(caches, {&caches.RouteAsItIs(kOperation, InputShape::kShort), hit}, input,
                   args...);
  }
};

inline Text TextOf(const ThreadCaches& caches, const Input& input) {
  return {input.text(), caches.compiled().text_encoding};
}

// A task, and the places where its matches may begin. There may be none.
struct Question {
  Task task;
  Window window;
};

[[gnu::always_inline]] inline Question QuestionOf(const ThreadCaches& caches,
                                                  const Strategy& strategy, const Input& input) {
  const Text text = TextOf(caches, input);
  size_t begin = input.begin();
  size_t end = input.end();
  if (end - begin != text.size()) [[unlikely]] {
    begin = text.RoundUp(begin);
    end = text.RoundDown(end);
  }
  const size_t last = strategy.scope == Scope::kTextStart ? 0
                      : input.anchored()                  ? std::min(input.begin(), end)
                                                          : end;
  return {{text, end, kNowhere, begin}, {begin, last}};
}

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_OPENING_H_
