// A member that has its own value in each thread.

#ifndef NERODE_BASE_PER_THREAD_H_
#define NERODE_BASE_PER_THREAD_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>

namespace nerode::internal {

// One place in every thread's table of values. A value is destroyed when its thread ends or the
// slot does, whichever comes first. Reading takes no lock, and writes nothing. A forked
// child may go on using slots, and a thread may outlive the library's code.
class ThreadSlot {
 public:
  using Value = std::unique_ptr<void, void (*)(void*)>;

  ThreadSlot();
  ThreadSlot(const ThreadSlot&) = delete;
  ThreadSlot& operator=(const ThreadSlot&) = delete;
  ~ThreadSlot();

  void* get() const { return index_ < this_thread.size() ? this_thread[index_].get() : nullptr; }
  void Set(Value value) const;

 private:
  friend class ThreadRegistry;

  static inline constinit thread_local std::span<Value> this_thread;

  size_t index_;
};

template <typename T>
class PerThread {
 public:
  // The calling thread's value, or null.
  T* get() const { return static_cast<T*>(slot_.get()); }

  // The calling thread's value, made from `args` if there is none yet.
  template <typename... Args>
  T& GetOrMake(Args... args) const {
    T* value = get();
    return value != nullptr ? *value : Make(args...);
  }

 private:
  template <typename... Args>
  [[gnu::noinline, gnu::cold]] T& Make(Args... args) const {
    slot_.Set({new T(args...), [](void* value) { delete static_cast<T*>(value); }});
    return *get();
  }

  ThreadSlot slot_;
};

// Another owner of `value`, whose copies write to a count of references of their own.
template <typename T>
std::shared_ptr<T> OwnCount(const std::shared_ptr<T>& value) {
  return {std::make_shared<std::shared_ptr<T>>(value), value.get()};
}

// A base for a `Self` whose iterators keep it alive, in many threads at once.
template <typename Self>
class Leasable : public std::enable_shared_from_this<Self> {
 public:
  // Returns the owner that is handed out. `core` is the only one so far.
  static std::shared_ptr<const Self> Own(const std::shared_ptr<Self>& core) {
    return {core.get(), [core](const Self* /*same*/) { core->leases_.reset(); }};
  }

  // Another owner, whose count of references no other thread's searches write to. The caller holds
  // what Own returned.
  const std::shared_ptr<const Self>& Lease() const { return leases_->GetOrMake(this).owner; }

 private:
  friend Self;
  Leasable() = default;

  struct ThreadLease {
    explicit ThreadLease(const Leasable* self) : owner(OwnCount(self->shared_from_this())) {}

    std::shared_ptr<const Self> owner;
  };

  // These own the object that owns them, so they go with the last copy of what Own returned.
  std::optional<PerThread<ThreadLease>> leases_{std::in_place};
};

}  // namespace nerode::internal

#endif  // NERODE_BASE_PER_THREAD_H_
