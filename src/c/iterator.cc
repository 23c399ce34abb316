// One type of iterator for the four ranges of C++: of a regex or of rules, with or without groups.

#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>

#include "c/boundary.h"
#include "c/handles.h"
#include "nerode/match.h"
#include "nerode/nerode.h"

struct nerode_iterator {
  virtual ~nerode_iterator() = default;

  // Moves on, and returns the match there. If it throws, another call goes on from the same place.
  virtual std::optional<nerode::Match> Next() = 0;

  const nerode::Captures* captures = nullptr;  // Those of that match, if it has any.
};

namespace nerode::c {
namespace {

template <typename Range>
class RangeIterator final : public nerode_iterator {
 public:
  explicit RangeIterator(Range range) : range_(std::move(range)) {}

  std::optional<Match> Next() override {
    if (is_done_) return std::nullopt;
    if (at_) {
      ++*at_;
    } else {
      at_.emplace(range_.begin());
    }
    is_done_ = *at_ == range_.end();
    if (is_done_) return std::nullopt;
    if constexpr (std::is_same_v<typename Range::value_type, Captures>) {
      captures = &**at_;
      return (*captures)[0];
    } else {
      return **at_;
    }
  }

 private:
  Range range_;
  std::optional<typename Range::Iterator> at_;
  bool is_done_ = false;
};

enum class Yield { kMatches, kCaptures };

template <Yield yield, typename Handle>
nerode_status Iterate(const Handle* handle, const char* text, size_t length,
                      const nerode_range* range, nerode_iterator** iterator) {
  return Make(iterator, nullptr, [&] {
    return Search(handle, text, length, range, [&](const auto& searcher, const Input& input) {
      if constexpr (yield == Yield::kCaptures) {
        *iterator = new RangeIterator(searcher.CaptureAll(input));
      } else {
        *iterator = new RangeIterator(searcher.FindAll(input));
      }
      return NERODE_OK;
    });
  });
}

}  // namespace
}  // namespace nerode::c

namespace c = nerode::c;

nerode_status nerode_find_all(const nerode_regex* regex, const char* text, size_t length,
                              const nerode_range* range, nerode_iterator** iterator) {
  return c::Iterate<c::Yield::kMatches>(regex, text, length, range, iterator);
}

nerode_status nerode_capture_all(const nerode_regex* regex, const char* text, size_t length,
                                 const nerode_range* range, nerode_iterator** iterator) {
  return c::Iterate<c::Yield::kCaptures>(regex, text, length, range, iterator);
}

nerode_status nerode_rules_find_all(const nerode_rules* rules, const char* text, size_t length,
                                    const nerode_range* range, nerode_iterator** iterator) {
  return c::Iterate<c::Yield::kMatches>(rules, text, length, range, iterator);
}

nerode_status nerode_rules_capture_all(const nerode_rules* rules, const char* text, size_t length,
                                       const nerode_range* range, nerode_iterator** iterator) {
  return c::Iterate<c::Yield::kCaptures>(rules, text, length, range, iterator);
}

nerode_status nerode_iterator_next(nerode_iterator* iterator, nerode_match* match) {
  if (iterator == nullptr) return NERODE_ERROR_ARGUMENT;
  iterator->captures = nullptr;
  return c::Guard([&] { return c::Give(iterator->Next(), match); });
}

const nerode_captures* nerode_iterator_captures(const nerode_iterator* iterator) {
  return iterator != nullptr ? c::HandleOf(iterator->captures) : nullptr;
}

void nerode_iterator_free(nerode_iterator* iterator) { delete iterator; }
