#include "search/failing_memory.h"

#include <atomic>
#include <cstddef>
#include <cstdlib>
#include <limits>
#include <new>

namespace {

constexpr size_t kNoShortage = std::numeric_limits<size_t>::max();

std::atomic<size_t> allocations = 0;
std::atomic<ptrdiff_t> live_blocks = 0;
size_t scarce_from_bytes = kNoShortage;
size_t left_to_spare = 0;
bool has_failed = false;

[[gnu::noinline]] void* Allocate(size_t size, size_t alignment) noexcept {
  if (size >= scarce_from_bytes) {
    has_failed = left_to_spare == 0;
    if (has_failed) return nullptr;
    --left_to_spare;
  }
  ++allocations;
  ++live_blocks;
  return std::aligned_alloc(alignment, (size / alignment + 1) * alignment);
}

void* OrThrow(void* block) { return block != nullptr ? block : throw std::bad_alloc(); }

[[gnu::noinline]] void Free(void* block) {
  if (block != nullptr) --live_blocks;
  std::free(block);
}

}  // namespace

void* operator new(size_t size) { return OrThrow(Allocate(size, alignof(std::max_align_t))); }
void* operator new(size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return Allocate(size, alignof(std::max_align_t));
}
void* operator new(size_t size, std::align_val_t to) {
  return OrThrow(Allocate(size, static_cast<size_t>(to)));
}
void* operator new(size_t size, std::align_val_t to, const std::nothrow_t& /*tag*/) noexcept {
  return Allocate(size, static_cast<size_t>(to));
}
void operator delete(void* block) noexcept { Free(block); }
void operator delete(void* block, size_t /*size*/) noexcept { Free(block); }
void operator delete(void* block, std::align_val_t /*to*/) noexcept { Free(block); }
void operator delete(void* block, size_t /*size*/, std::align_val_t /*to*/) noexcept {
  Free(block);
}

namespace nerode::test {

size_t AllocationCount() { return allocations; }
ptrdiff_t LiveBlockCount() { return live_blocks; }

MemoryShortage::MemoryShortage(size_t spared, size_t min_bytes) {
  left_to_spare = spared;
  scarce_from_bytes = min_bytes;
  has_failed = false;
}

MemoryShortage::~MemoryShortage() { scarce_from_bytes = kNoShortage; }

bool MemoryShortage::was_felt() { return has_failed; }

}  // namespace nerode::test
