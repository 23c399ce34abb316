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
  bool may_be_empty = true;
  // How deep there are loops within loops whose bodies may be empty. Engines differ on those.
  int empty_loop_depth = 0;
};

enum class Shape {
  kAnything,     // Every operator, over a few characters.
  kLiterals,     // A few words, some with small choices in them.
  kManyWords,    // A long alternation.
  kInnerFactor,  // Alternatives with a word between gaps.
  kClassRuns,    // Counted classes and boundaries.
  kLongLoops,    // Groups around loops that run far.
  kLookaround,   // As kAnything, with lookaround and atomic groups. RE2 has neither.
};
inline constexpr std::array kShapes = {Shape::kAnything,    Shape::kLiterals,  Shape::kManyWords,
                                       Shape::kInnerFactor, Shape::kClassRuns, Shape::kLongLoops};

// For a peer, patterns keep to what it accepts and agrees on, and texts are valid UTF-8.
enum class Dialect { kNerode, kRe2, kPcre2 };

class Generator {
 public:
  // The bytes of `script` make the first choices, so that a fuzzer can steer them.
  explicit Generator(uint32_t seed, Dialect dialect = Dialect::kNerode,
                     std::string_view script = {})
      : random_(seed), script_(script), dialect_(dialect) {}

  size_t Below(size_t limit);
  bool OneIn(size_t odds) { return Below(odds) == 0; }

  // Mostly kAnything, as the others take longer to try.
  Shape SomeShape() {
    if (dialect_ == Dialect::kNerode && OneIn(5)) return Shape::kLookaround;
    return OneIn(3) ? kShapes[Below(kShapes.size())] : Shape::kAnything;
  }
  Specimen Pattern(Shape shape);

  // About `size` bytes, in which the words, whole or damaged, stand `gap` bytes apart on average.
  std::string Text(const Specimen& specimen, size_t size, size_t gap);

 private:
  template <typename List>
  const auto& Pick(const List& list) {
    return list[Below(std::size(list))];
  }

  Specimen Anything(int depth);
  Specimen Lookaround(int depth);
  Specimen Word(size_t length);
  Specimen Class();
  Specimen Group(const Specimen& body);
  Specimen Assertion();
  Specimen Repeat(const Specimen& body, size_t min, size_t max, size_t longest);
  Specimen Gap();
  Specimen AnyOf(const std::vector<Specimen>& branches);
  Specimen Branch(Shape shape);
  std::string Damaged(std::string word);

  std::mt19937 random_;
  std::string_view script_;
  Dialect dialect_;
  int names_used_ = 0;
  bool has_lookaround_ = false;  // In the pattern that is being made.
};

}  // namespace nerode::test

#endif  // NERODE_TESTS_SEARCH_GENERATOR_H_
