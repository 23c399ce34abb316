// A value that is made late, by whichever thread needs it first, and then shared without a lock.

#ifndef NERODE_BASE_PUBLISHED_H_
#define NERODE_BASE_PUBLISHED_H_

#include <atomic>
#include <memory>
#include <utility>

namespace nerode::internal {

template <typename T>
class Published {
 public:
  Published() = default;
  Published(const Published&) = delete;
  Published& operator=(const Published&) = delete;
  ~Published() { delete get(); }

  // Null until something is published.
  const T* get() const { return value_.load(std::memory_order_acquire); }

  // Returns the value that was published first, which may be another thread's.
  const T* Publish(T value) {
    auto mine = std::make_unique<const T>(std::move(value));
    const T* first = nullptr;
    if (!value_.compare_exchange_strong(first, mine.get(), std::memory_order_acq_rel)) return first;
    return mine.release();
  }

 private:
  std::atomic<const T*> value_ = nullptr;
};

}  // namespace nerode::internal

#endif  // NERODE_BASE_PUBLISHED_H_
