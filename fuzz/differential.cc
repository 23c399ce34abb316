// Compares matches and groups with RE2's and PCRE2's. The input steers the generator of patterns
// and texts.

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "search/generator.h"
#include "search/trial.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  namespace test = nerode::test;
  if (size < 1) return 0;
  const bool is_re2 = (data[0] & 1) == 0;
  test::Generator generator(0, is_re2 ? test::Dialect::kRe2 : test::Dialect::kPcre2,
                            {reinterpret_cast<const char*>(data) + 1, size - 1});
  const test::Shape shape = generator.SomeShape();
  const size_t longest_text = is_re2 && generator.OneIn(16) ? 12'000 : 100;
  const test::Trial trial = is_re2 ? CompareWithRe2(generator, shape, longest_text)
                                   : CompareWithPcre2(generator, shape, longest_text);
  if (trial.difference.empty()) return 0;
  std::fprintf(stderr, "%s: %s\n%s", is_re2 ? "RE2" : "PCRE2", trial.difference.c_str(),
               trial.plan.c_str());
  std::abort();
}
