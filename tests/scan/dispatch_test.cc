// Which vector instructions a processor is given.

#include "scan/dispatch.h"

#include <string>
#include <string_view>

#include "absl/strings/str_split.h"
#include "gtest/gtest.h"
#include "hwy/highway.h"

namespace nerode::internal {
namespace {

void ExpectEachToBeNeeded(VectorTarget target, const char* features) {
  for (const absl::string_view piece : absl::StrSplit(features, ',')) {
    const std::string missing(piece);
    EXPECT_LT(BestVectorTargetWith([&](std::string_view name) { return name != missing; }), target)
        << missing;
  }
}

TEST(Dispatch, NeedsEveryFeatureThatHighwayCompilesWith) {
  EXPECT_EQ(BestVectorTargetWith([](std::string_view /*name*/) { return true; }),
            VectorTarget::kAvx512);
  ExpectEachToBeNeeded(VectorTarget::kSsse3, HWY_TARGET_STR_SSSE3);
  ExpectEachToBeNeeded(VectorTarget::kAvx2, HWY_TARGET_STR_AVX2);
  // Later versions of Highway add this one.
  ExpectEachToBeNeeded(VectorTarget::kAvx512, HWY_TARGET_STR_AVX3 ",avx512cd");
}

}  // namespace
}  // namespace nerode::internal
