// A plugin with a copy of Nerode's per-thread values inside, for process_test to load and unload.

#include "base/per_thread.h"

extern "C" [[gnu::visibility("default")]] int CountCalls() {
  static const nerode::internal::PerThread<int> calls;
  return ++calls.GetOrMake();
}
