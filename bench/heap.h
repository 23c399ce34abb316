// Asks the allocator how much memory is in use.

#ifndef NERODE_BENCH_HEAP_H_
#define NERODE_BENCH_HEAP_H_

#include <cstddef>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace nerode::bench {

#ifdef __GLIBC__
inline size_t BytesInUse(const struct mallinfo2& info) { return info.uordblks + info.hblkhd; }
inline size_t HeapInUse() { return BytesInUse(mallinfo2()); }
#else
inline size_t HeapInUse() { return 0; }  // The allocator does not tell.
#endif

}  // namespace nerode::bench

#endif  // NERODE_BENCH_HEAP_H_
