// Compares every fast path with plain NFA simulation, on patterns made to trigger it.

#include <array>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_join.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "search/answers.h"
#include "search/generator.h"

namespace nerode::test {
namespace {

constexpr std::array kShapes = {Shape::kAnything,    Shape::kLiterals,  Shape::kManyWords,
                                Shape::kInnerFactor, Shape::kClassRuns, Shape::kLongLoops};

// What a plan says when it uses each mechanism.
constexpr const char* kExactFilter = "whole match";
constexpr const char* kFactorFilter = "required factor";
constexpr const char* kFingerprint = "fingerprint";
constexpr const char* kPairHash = "hashed pairs";
constexpr const char* kStartFilter = "bit masks";
constexpr const char* kBackward = "reads backward";
constexpr const char* kFixedGroups = "fixed distances";
constexpr const char* kMinimized = "minimized DFA";

class FastPaths : public testing::Test {
 protected:
  // NERODE_SEED picks other patterns than the usual ones.
  void Compare(Shape shape, uint32_t pattern_count, const Options& options = {}) {
    const char* seed = std::getenv("NERODE_SEED");
    const uint32_t first = seed == nullptr ? 0 : std::stoul(seed) * 100'000;
    for (uint32_t i = 0; i < pattern_count && !HasFailure(); ++i) {
      ComparePattern(shape, first + next_seed_++, options);
    }
  }

  int TimesUsed(const char* mechanism) const {
    return static_cast<int>(std::ranges::count_if(plans_, [&](const std::string& plan) {
      return plan.find(mechanism) != std::string::npos;
    }));
  }

 private:
  void ComparePattern(Shape shape, uint32_t seed, Options options) {
    Generator generator(seed, /*only_re2=*/false);
    Specimen specimen = generator.Pattern(shape);
    std::vector<std::string> patterns = {specimen.pattern};
    if (generator.OneIn(5)) {
      const Specimen other = generator.Pattern(shape);
      patterns.push_back(other.pattern);
      specimen.words[0] = other.words[0];
    }
    if (generator.OneIn(4)) options.match_kind = MatchKind::kLeftmostLongest;
    if (generator.OneIn(8)) options.encoding = Encoding::kLatin1;
    options.unicode_classes = generator.OneIn(8);
    options.whole_words = seed % 8 == 7;
    options.optimizations.deferred_planning = generator.OneIn(8);
    const auto fast = Regex::CompileMany(patterns, options);
    options.engine = Engine::kNfa;
    const auto plain = Regex::CompileMany(patterns, options);
    // Latin-1 reads the bytes of some classes as a range that runs backward, and a full DFA may be
    // too large.
    if (!fast.ok()) {
      ASSERT_TRUE(!plain.ok() || absl::IsResourceExhausted(fast.status())) << fast.status();
      return;
    }

    // The plan suits the first text, where the words are rare. In later ones they crowd.
    const std::array<std::pair<size_t, size_t>, 6> sizes_and_gaps = {
        {{3000, 400}, {0, 0}, {8, 0}, {70, 20}, {300, 4}, {generator.OneIn(8) ? 9000 : 1200, 2}}};
    for (const auto& [size, gap] : sizes_and_gaps) {
      const std::string spelt = generator.Text(specimen, size, gap);
      // Exactly its size, so that sanitizers notice a read past the end.
      const std::vector<char> bytes(spelt.begin(), spelt.end());
      Input input = std::string_view(bytes.data(), bytes.size());
      if (generator.OneIn(4)) {
        input = input.Range(generator.Below(6), bytes.size() - generator.Below(4));
      }
      if (size < 3000 && generator.OneIn(6)) input = input.Anchored();
      ASSERT_EQ(FirstDifference(AnswersOf(*plain, input), AnswersOf(*fast, input)), "")
          << "seed " << seed << ": " << absl::StrJoin(patterns, "  ") << "\n"
          << fast->Explain() << "range " << input.begin() << "-" << input.end()
          << (input.anchored() ? ", anchored" : "") << " of "
          << absl::CEscape(spelt.substr(0, 400));
      ASSERT_LE(fast->Memory().cache, options.max_cache_bytes);
    }
    plans_.push_back(fast->Explain());
  }

  uint32_t next_seed_ = 0;
  std::vector<std::string> plans_;
};

TEST_F(FastPaths, AnyPattern) {
  Compare(Shape::kAnything, 1200);
  EXPECT_GT(TimesUsed(kBackward), 5);
  EXPECT_GT(TimesUsed(kFixedGroups), 50);
}

TEST_F(FastPaths, Literals) {
  Compare(Shape::kLiterals, 600);
  EXPECT_GT(TimesUsed(kExactFilter), 150);
  EXPECT_GT(TimesUsed(kFingerprint), 300);
}

TEST_F(FastPaths, ManyWords) {
  Compare(Shape::kManyWords, 150);
  EXPECT_GT(TimesUsed(kPairHash), 5);
}

TEST_F(FastPaths, InnerFactors) {
  Compare(Shape::kInnerFactor, 500);
  EXPECT_GT(TimesUsed(kFactorFilter), 200);
}

TEST_F(FastPaths, ClassRuns) {
  Compare(Shape::kClassRuns, 500, {.optimizations = {.factor_filter = false}});
  EXPECT_GT(TimesUsed(kStartFilter), 120);
}

TEST_F(FastPaths, LongLoops) { Compare(Shape::kLongLoops, 150); }

TEST_F(FastPaths, MinimizedTables) {
  for (const Shape shape : kShapes) {
    Compare(shape, shape == Shape::kAnything ? 400 : 20,
            {.max_dfa_states = 2000, .engine = Engine::kMinimizedDfa});
  }
  EXPECT_GT(TimesUsed(kMinimized), 400);
}

TEST_F(FastPaths, CachesThatClearInMidMatch) {
  for (const size_t bytes : {0, 1500, 6000, 30'000}) {
    Compare(Shape::kAnything, 120, {.max_cache_bytes = bytes});
    Compare(Shape::kInnerFactor, 20, {.max_cache_bytes = bytes});
    Compare(Shape::kLongLoops, 10, {.max_cache_bytes = bytes});
  }
}

TEST_F(FastPaths, EachCanBeSwitchedOff) {
  using O = Optimizations;
  for (bool O::* const member :
       {&O::factor_filter, &O::start_filter, &O::exact_filters, &O::state_skipping,
        &O::start_tracking, &O::match_batching, &O::end_anchoring, &O::tagged_dfa, &O::fixed_groups,
        &O::start_guessing, &O::lanes, &O::set_lanes, &O::prefix_sharing}) {
    Options options;
    options.optimizations.*member = false;
    for (const Shape shape : kShapes) Compare(shape, shape == Shape::kAnything ? 40 : 4, options);
  }
}

TEST_F(FastPaths, SwitchesTakeEffect) {
  for (const Shape shape : kShapes) {
    Compare(
        shape, 20,
        {.engine = Engine::kLazyDfa,
         .optimizations = {.factor_filter = false, .start_filter = false, .end_anchoring = false}});
  }
  for (const char* mechanism : {kExactFilter, kFactorFilter, kStartFilter, kBackward, kMinimized}) {
    EXPECT_EQ(TimesUsed(mechanism), 0) << mechanism;
  }
}

TEST_F(FastPaths, EveryVectorWidth) {
  for (const int bits : {0, 128, 256, 512}) {
    SCOPED_TRACE(bits);
    for (const Shape shape : kShapes) {
      Compare(shape, shape == Shape::kManyWords ? 5 : 25,
              {.optimizations = {.max_vector_bits = bits}});
    }
  }
}

}  // namespace
}  // namespace nerode::test
