// Makes the library's allocations fail, and counts those that are not freed.

#ifndef NERODE_TESTS_C_SHORTAGE_H_
#define NERODE_TESTS_C_SHORTAGE_H_

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

// After `spared` allocations the next one fails, and if the shortage lasts, so do all later ones.
void BeginShortage(size_t spared, bool lasts);
void EndShortage(void);

// Whether an allocation has failed since BeginShortage.
bool ShortageWasFelt(void);

// Says on stderr which did, if any.
void DescribeShortage(void);

ptrdiff_t LiveBlocks(void);

// Throws a C++ exception that has nothing to do with memory.
void ThrowFromCallback(void);

#ifdef __cplusplus
}  // extern "C"
#endif

#endif  // NERODE_TESTS_C_SHORTAGE_H_
