// Runs the tests of the C API.
//
// Usage: c_test [--short-of-memory]
// With the flag, each test runs again for each allocation that it makes, which then fails, first
// alone and then with all after it. It must give the same answers, and leave nothing behind.

#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "check.h"
#include "shortage.h"

static void* RunTest(void* test) {
  ((const Test*)test)->run();
  return NULL;
}

// The library keeps working space for a thread, so only a new thread makes every allocation again.
static void RunInNewThread(Test test) {
  pthread_t thread;
  EXPECT(pthread_create(&thread, NULL, RunTest, &test) == 0);
  EXPECT(pthread_join(thread, NULL) == 0);
}

// Returns the number of allocations. The test has run before, so the library's lists have grown.
static size_t FailEachAllocation(Test test, bool lasts) {
  const ptrdiff_t blocks_before = LiveBlocks();
  for (size_t spared = 0;; ++spared) {
    BeginShortage(spared, lasts);
    RunInNewThread(test);
    EndShortage();
    EXPECT(LiveBlocks() == blocks_before);
    if (!ShortageWasFelt()) return spared;
  }
}

static void RunAll(const Test* tests, bool is_short) {
  for (; tests->run != NULL; ++tests) {
    printf("%s\n", tests->name);
    fflush(stdout);
    RunInNewThread(*tests);
    if (!is_short) continue;
    const size_t allocations = FailEachAllocation(*tests, false);
    EXPECT(allocations > 0);
    FailEachAllocation(*tests, true);
    printf("  %zu allocations\n", allocations);
  }
}

int main(int argc, char** argv) {
  const bool is_short = argc == 2 && strcmp(argv[1], "--short-of-memory") == 0;
  EXPECT(argc == 1 || is_short);
  if (!is_short) RunAll(kPlainTests, false);
  RunAll(kCompileTests, is_short);
  RunAll(kSearchTests, is_short);
  RunAll(kRulesTests, is_short);
  RunAll(kStreamTests, is_short);
  RunAll(kLanguageTests, is_short);
  return 0;
}
