// Checks of the invariants that memory safety rests on. The sanitizer and fuzzer builds have them.

#ifndef NERODE_BASE_ASSERT_H_
#define NERODE_BASE_ASSERT_H_

#include <cstdio>
#include <cstdlib>

#ifdef NDEBUG
#define NERODE_ASSERT(condition) static_cast<void>(sizeof(condition))
#else
#define NERODE_ASSERT(condition)                                                                 \
  ((condition) ? static_cast<void>(0)                                                            \
               : (std::fprintf(stderr, "%s:%d: not true: %s\n", __FILE__, __LINE__, #condition), \
                  std::abort()))
#endif

#endif  // NERODE_BASE_ASSERT_H_
