// Replaces operator new, which C cannot do. The blocks come from malloc, so a sanitizer sees them.

#include "shortage.h"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <new>

namespace {

struct Shortage {
  bool is_on = false;
  bool lasts = false;
  bool was_felt = false;
  size_t spared = 0;
  size_t made = 0;
};

Shortage shortage;
std::atomic<ptrdiff_t> live_blocks = 0;

[[gnu::noinline]] void* Allocate(size_t size, std::align_val_t alignment = {}) noexcept {
  if (shortage.is_on && shortage.made++ >= shortage.spared) {
    shortage.was_felt = true;
    shortage.is_on = shortage.lasts;
    return nullptr;
  }
  void* block = nullptr;
  const size_t multiple = std::max(static_cast<size_t>(alignment), alignof(std::max_align_t));
  if (posix_memalign(&block, multiple, std::max<size_t>(size, 1)) != 0) return nullptr;
  ++live_blocks;
  return block;
}

void* OrThrow(void* block) { return block != nullptr ? block : throw std::bad_alloc(); }

[[gnu::noinline]] void Free(void* block) {
  if (block != nullptr) --live_blocks;
  std::free(block);
}

}  // namespace

void BeginShortage(size_t spared, bool lasts) {
  shortage = {.is_on = true, .lasts = lasts, .spared = spared};
}

void EndShortage() { shortage.is_on = false; }

bool ShortageWasFelt() { return shortage.was_felt; }

void DescribeShortage() {
  if (!shortage.was_felt) return;
  std::fprintf(stderr, "Allocation %zu was made to fail%s.\n", shortage.spared + 1,
               shortage.lasts ? ", and those after it" : "");
}

ptrdiff_t LiveBlocks() { return live_blocks; }

void ThrowFromCallback() { throw Shortage(); }

// A sanitizer has its own version of each form, so none can be left to fall back on another.
using std::align_val_t;
using std::nothrow_t;
void* operator new(size_t size) { return OrThrow(Allocate(size)); }
void* operator new[](size_t size) { return OrThrow(Allocate(size)); }
void* operator new(size_t size, align_val_t to) { return OrThrow(Allocate(size, to)); }
void* operator new[](size_t size, align_val_t to) { return OrThrow(Allocate(size, to)); }
void* operator new(size_t size, const nothrow_t&) noexcept { return Allocate(size); }
void* operator new[](size_t size, const nothrow_t&) noexcept { return Allocate(size); }
void* operator new(size_t size, align_val_t to, const nothrow_t&) noexcept {
  return Allocate(size, to);
}
void* operator new[](size_t size, align_val_t to, const nothrow_t&) noexcept {
  return Allocate(size, to);
}
void operator delete(void* block) noexcept { Free(block); }
void operator delete[](void* block) noexcept { Free(block); }
void operator delete(void* block, size_t) noexcept { Free(block); }
void operator delete[](void* block, size_t) noexcept { Free(block); }
void operator delete(void* block, align_val_t) noexcept { Free(block); }
void operator delete[](void* block, align_val_t) noexcept { Free(block); }
void operator delete(void* block, size_t, align_val_t) noexcept { Free(block); }
void operator delete[](void* block, size_t, align_val_t) noexcept { Free(block); }
