// Picks, among the compiled forms of a kernel, the one for this processor.
//
// Highway can do this itself, but only through its shared library, which in version 1.0 spends
// milliseconds calibrating a timer in every process that loads it.

#ifndef NERODE_SCAN_DISPATCH_H_
#define NERODE_SCAN_DISPATCH_H_

#include <functional>
#include <initializer_list>
#include <string_view>

namespace nerode::internal {

// From the least capable to the most.
enum class VectorTarget { kBaseline, kSsse3, kAvx2, kAvx512 };

// The best that the processor has among those with vectors of at most `max_bits`.
VectorTarget BestVectorTarget(int max_bits);

// The best for a processor with the features for which `has_feature("avx2")` and so on is true. A
// target needs every feature that any version of Highway compiles it with.
VectorTarget BestVectorTargetWith(const std::function<bool(std::string_view)>& has_feature);

// `forms` are in the order of VectorTarget, and null where the compiler has made none.
template <typename Function>
Function* FormFor(VectorTarget target, std::initializer_list<Function*> forms) {
  const auto* form = forms.begin() + static_cast<int>(target);
  while (*form == nullptr) --form;
  return *form;
}

}  // namespace nerode::internal

// The form of a function that Highway has compiled for each instruction set.
#define NERODE_DISPATCH(target, function)                                  \
  FormFor<decltype(HWY_STATIC_DISPATCH(function))>(                        \
      target, {&HWY_STATIC_DISPATCH(function), HWY_CHOOSE_SSSE3(function), \
               HWY_CHOOSE_AVX2(function), HWY_CHOOSE_AVX3(function)})

#endif  // NERODE_SCAN_DISPATCH_H_
