// Decides whether a search releases the GIL.

#ifndef NERODE_PYTHON_PACE_H_
#define NERODE_PYTHON_PACE_H_

#include <bit>
#include <chrono>
#include <cstddef>

#include "nerode/match.h"
#include "python/support.h"

namespace nerode::python {

// A search with less text before it keeps the GIL.
inline constexpr size_t kLongSearchBytes = size_t{32} << 10;

inline bool IsLong(const Input& input) { return input.end() >= input.begin() + kLongSearchBytes; }

// Taking the GIL back from a busy thread costs 5 ms, which a lexer cannot pay at each token. So
// while the searches of one text turn out quick, ever fewer of them release it. One that may begin
// anywhere still does, unless there is a match nearby.
class Pace {
 public:
  // Calls `search`, which reads `input` and returns the offset that it has read up to.
  template <typename Engine, typename Search>
  void Run(const Engine& engine, const Input& input, Search search) {
    if (!IsLong(input)) {
      search();
      return;
    }
    if (input.text().data() != text_ || input.end() != size_) {
      text_ = input.text().data();
      size_ = input.end();
      quick_calls_ = 0;
    }
    const Input nearby = input.Range(input.begin(), input.begin() + kLongSearchBytes);
    const bool releases =
        std::has_single_bit(quick_calls_ + 1) || (!input.anchored() && !engine.IsMatch(nearby));
    const bool is_quick = releases ? IsQuickWithoutGil(search) : search() < nearby.end();
    quick_calls_ = is_quick ? quick_calls_ + 1 : 0;
  }

 private:
  template <typename Search>
  [[gnu::noinline]] static bool IsQuickWithoutGil(Search search) {
    constexpr std::chrono::microseconds kQuick(50);
    const GilRelease release;
    const auto start = std::chrono::steady_clock::now();
    search();
    return std::chrono::steady_clock::now() - start < kQuick;
  }

  const char* text_ = nullptr;
  size_t size_ = 0;
  size_t quick_calls_ = 0;
};

}  // namespace nerode::python

#endif  // NERODE_PYTHON_PACE_H_
