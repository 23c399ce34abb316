// Builds long patterns and texts.

#ifndef NERODE_TESTS_REPEATED_H_
#define NERODE_TESTS_REPEATED_H_

#include <cstddef>
#include <string>
#include <string_view>

namespace nerode {

inline std::string Repeated(std::string_view piece, size_t times) {
  std::string text;
  for (size_t i = 0; i < times; ++i) text += piece;
  return text;
}

}  // namespace nerode

#endif  // NERODE_TESTS_REPEATED_H_
