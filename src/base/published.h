// A value that is made late, by whichever thread needs it first, and then shared without a lock.

#ifndef NERODE_BASE_PUBLISHED_H_
#define NERODE_BASE_PUBLISHED_H_

#include <atomic>
#include <memory>
#include <utility>

namespace nerode::internal {

// Puts `mine` in `place` if that is null. Returns what it holds afterwards.
template <typename T>
const T* PublishIn(std::atomic<const T*>& place, std::unique_ptr<const T> mine) {
  const T* first = nullptr;
  if (!place.compare_exchange_strong(first, mine.get(), std::memory_order_acq_rel)) return first;
  return mine.release();
}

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
    return PublishIn(value_, std::make_unique<const T>(std::move(value)));
  }

 private:
  std::atomic<const T*> value_ = nullptr;
};

// Returns what `kMake()` gave when it was first needed. Unlike a local static it takes no lock,
// which a fork could leave held for ever. It is never destroyed, so threads may use it during exit.
template <auto kMake>
const auto& LastingValue() {
  using Value = decltype(kMake());
  static constinit std::atomic<const Value*> lasting = nullptr;
  const Value* value = lasting.load(std::memory_order_acquire);
  return value != nullptr ? *value
                          : *PublishIn(lasting, std::unique_ptr<const Value>(new Value(kMake())));
}

}  // namespace nerode::internal

#endif  // NERODE_BASE_PUBLISHED_H_
