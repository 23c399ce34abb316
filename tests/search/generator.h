// Seeded random patterns, and texts that nearly match them.

#ifndef NERODE_TESTS_SEARCH_GENERATOR_H_
#define NERODE_TESTS_SEARCH_GENERATOR_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace nerode::test {

// A pattern, with words that it matches if its assertions allow.
struct Specimen {
  std::string pattern;
  std::array<std::string, 4> words;
};

enum class Shape {
  kAnything,     // Every operator, over a few characters.
  kLiterals,     // A few words, some with small choices in them.
  kManyWords,    // A long alternation.
  kInnerFactor,  // Alternatives with a word between gaps.
  kClassRuns,    // Counted classes and boundaries.
  kLongLoops,    // Groups around loops that run far.
};

class Generator {
 public:
  // With `only_re2`, patterns keep to what RE2 accepts and agrees on, and texts are valid UTF-8.
  Generator(uint32_t seed, bool only_re2) : random_(seed), only_re2_(only_re2) {}

  size_t Below(size_t limit) { return random_() % limit; }
  bool OneIn(size_t odds) { return Below(odds) == 0; }

  Specimen Pattern(Shape shape);

  // About `size` bytes, in which the words, whole or damaged, stand `gap` bytes apart on average.
  std::string Text(const Specimen& specimen, size_t size, size_t gap);

 private:
  template <typename List>
  const auto& Pick(const List& list) {
    return list[Below(std::size(list))];
  }

  Specimen Anything(int depth);
  Specimen Word(size_t length);
  Specimen Class();
  Specimen Assertion();
  Specimen Repeat(const Specimen& body, size_t min, size_t max, size_t longest);
  Specimen Gap();
  Specimen AnyOf(const std::vector<Specimen>& branches);
  Specimen Branch(Shape shape);
  std::string Damaged(std::string word);

  std::mt19937 random_;
  bool only_re2_;
};

}  // namespace nerode::test

#endif  // NERODE_TESTS_SEARCH_GENERATOR_H_
