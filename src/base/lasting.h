// Values that are made when first needed and last as long as the process, or as the thread.

#ifndef NERODE_BASE_LASTING_H_
#define NERODE_BASE_LASTING_H_

#include <atomic>
#include <memory>

#include "base/per_thread.h"

namespace nerode::internal {

// Returns what `kMake()` gave when it was first needed. Unlike a local static it takes no lock,
// which a fork could leave held for ever. It is never destroyed, so threads may use it during exit.
template <auto kMake>
const auto& LastingValue() {
  using Value = decltype(kMake());
  static constinit std::atomic<const Value*> lasting = nullptr;
  const Value* value = lasting.load(std::memory_order_acquire);
  if (value != nullptr) return *value;
  std::unique_ptr<const Value> mine(new Value(kMake()));
  const bool is_first =
      lasting.compare_exchange_strong(value, mine.get(), std::memory_order_acq_rel);
  return is_first ? *mine.release() : *value;
}

template <typename T>
PerThread<T> MakePerThread() {
  return {};
}

// Each thread's one `T`, which serves all patterns.
template <typename T>
const PerThread<T>& ThreadWide() {
  return LastingValue<MakePerThread<T>>();
}

}  // namespace nerode::internal

#endif  // NERODE_BASE_LASTING_H_
