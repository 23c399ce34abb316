// Memory with an unreadable page on either side, so that a read one byte too far crashes.

#ifndef NERODE_TESTS_GUARDED_PAGE_H_
#define NERODE_TESTS_GUARDED_PAGE_H_

#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <cstdlib>
#include <string_view>

namespace nerode::test {

enum class Side { kFront, kBack };

class GuardedPage {
 public:
  GuardedPage()
      : size_(4 * static_cast<size_t>(sysconf(_SC_PAGESIZE))),
        mapping_(static_cast<char*>(
            mmap(nullptr, 3 * size_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0))) {
    if (mapping_ == MAP_FAILED || mprotect(mapping_ + size_, size_, PROT_READ | PROT_WRITE) != 0) {
      std::abort();
    }
  }
  GuardedPage(const GuardedPage&) = delete;
  GuardedPage& operator=(const GuardedPage&) = delete;
  ~GuardedPage() { munmap(mapping_, 3 * size_); }

  // Returns a copy of `text`, of at most 16 KiB, that touches the guard on one side.
  std::string_view Place(std::string_view text, Side side) {
    char* const place = mapping_ + size_ + (side == Side::kFront ? 0 : size_ - text.size());
    return {place, text.copy(place, text.size())};
  }

 private:
  size_t size_;
  char* mapping_;
};

}  // namespace nerode::test

#endif  // NERODE_TESTS_GUARDED_PAGE_H_
