// Comparisons on one generated pattern, for seeded tests and for the fuzzers alike.

#ifndef NERODE_TESTS_SEARCH_TRIAL_H_
#define NERODE_TESTS_SEARCH_TRIAL_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nerode/regex.h"
#include "search/generator.h"
#include "search/hot_paths.h"

namespace nerode::test {

// One for each fast path.
inline constexpr std::array kSwitches = {
    &Optimizations::factor_filter,  &Optimizations::start_filter,   &Optimizations::exact_filters,
    &Optimizations::state_skipping, &Optimizations::start_tracking, &Optimizations::match_batching,
    &Optimizations::end_anchoring,  &Optimizations::tagged_dfa,     &Optimizations::fixed_groups,
    &Optimizations::start_guessing, &Optimizations::set_lanes,      &Optimizations::prefix_sharing,
    &Optimizations::lanes,          &Optimizations::short_texts,    &Optimizations::class_masks};

struct Trial {
  std::string difference;  // With all that is needed to repeat it. Empty if there is none.
  std::string plan;        // What Explain said at the end. Empty if nothing was compared.
  PathCounts paths;        // Set by the comparisons with the simulation.
};

// Zero, unless NERODE_SEED picks other patterns than the usual ones.
uint32_t FirstSeed();

// Small limits, with any engine, any width of vectors, and some fast paths switched off.
Options SomeOptions(Generator& generator);

// Makes calls of any kind on one Regex with tiny thresholds, each on the text that `next_text`
// gives, and compares the answers with plain NFA simulation's. The plan is set only if one differs.
Trial CompareCalls(Generator& generator, const std::vector<std::string>& patterns, Options options,
                   size_t call_count, const std::function<std::string()>& next_text);

// The same with generated patterns and texts.
Trial CompareGeneratedCalls(Generator& generator, Shape shape, const Options& options,
                            size_t call_count);

// Compares every kind of search, streams too, with plain NFA simulation.
Trial CompareWithSimulation(Generator& generator, Shape shape, Options options);

// Compare matches and groups with another engine's. The generator speaks its dialect.
Trial CompareWithRe2(Generator& generator, Shape shape, size_t longest_text);
Trial CompareWithPcre2(Generator& generator, Shape shape, size_t longest_text);

// The groups of each match, as PCRE2 finds them, or nothing if it gives up.
std::optional<std::vector<std::string>> MatchesOfPcre2(const std::string& pattern,
                                                       const Options& options,
                                                       std::string_view text);

// What a stream reports, with groups, when fed chunks of random sizes up to `longest`.
std::vector<std::string> Streamed(const Regex& regex, std::string_view text, size_t longest,
                                  Generator& generator);

}  // namespace nerode::test

#endif  // NERODE_TESTS_SEARCH_TRIAL_H_
