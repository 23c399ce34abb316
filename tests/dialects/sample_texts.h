// Texts that are likely to match a pattern, and texts that miss it narrowly.

#ifndef NERODE_TESTS_DIALECTS_SAMPLE_TEXTS_H_
#define NERODE_TESTS_DIALECTS_SAMPLE_TEXTS_H_

#include <cstddef>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "nerode/options.h"

namespace nerode::test {

// Returns `pairs` texts from random walks through the pattern, each with a copy that has one edit.
// There are none if the pattern does not parse.
std::vector<std::string> SampleTexts(std::string_view pattern, const Options& options, size_t pairs,
                                     std::mt19937& random);

}  // namespace nerode::test

#endif  // NERODE_TESTS_DIALECTS_SAMPLE_TEXTS_H_
