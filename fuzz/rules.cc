// Compares every answer of a set of rules, and of its streams, with each rule's run alone by plain
// NFA simulation. The input steers the choice of rules, options, thresholds and texts.

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <string_view>

#include "search/generator.h"
#include "search/rules_trial.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  namespace test = nerode::test;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  test::Generator generator(static_cast<uint32_t>(std::hash<std::string_view>()(input)),
                            test::Dialect::kNerode, input);
  const auto rules = test::SomeRules(generator, 1 + generator.Below(6));
  const test::RulesTrial trial = test::CompareTinyRules(generator, rules);
  if (trial.difference.empty()) return 0;
  std::fprintf(stderr, "%s", trial.difference.c_str());
  std::abort();
}
