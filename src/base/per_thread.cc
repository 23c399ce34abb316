#include "base/per_thread.h"

#include <pthread.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <mutex>
#include <new>
#include <utility>
#include <vector>

namespace nerode::internal {

// Knows every thread's table and every slot. A thread reads its own table without the lock. That
// is safe because others only ever touch the entries of slots that are no longer in use.
class ThreadRegistry {
 public:
  size_t TakeIndex() {
    const std::lock_guard lock(mutex_);
    if (free_indices_.empty()) {
      // With room for all of them, giving one back cannot fail.
      if (free_indices_.capacity() <= index_count_) free_indices_.reserve(2 * index_count_ + 1);
      return index_count_++;
    }
    const size_t index = free_indices_.back();
    free_indices_.pop_back();
    return index;
  }

  void GiveBack(size_t index) {
    const std::lock_guard lock(mutex_);
    for (Table* table : tables_) {
      if (index < table->size()) (*table)[index].reset();
    }
    free_indices_.push_back(index);
  }

  void Set(size_t index, ThreadSlot::Value value) {
    const std::lock_guard lock(mutex_);
    if (own_table == nullptr) AddThread();
    while (own_table->size() <= index) {
      own_table->emplace_back(nullptr, nullptr);
      ThreadSlot::this_thread = *own_table;
    }
    (*own_table)[index] = std::move(value);
  }

  // The lock is held across a fork, so that the child finds the registry whole. The other threads
  // are gone there, perhaps from the middle of a search, so their values are never touched again.
  void BeforeFork() { mutex_.lock(); }
  void AfterForkInParent() { mutex_.unlock(); }
  void AfterForkInChild() {
    std::erase_if(tables_, [](const Table* table) { return table != own_table; });
    mutex_.unlock();
  }

  // Once this code is unloaded, a thread that ends must not call into it. The same happens at
  // exit, when other threads may still be searching, so their tables stay.
  void Unload() {
    EndThread();
    const std::lock_guard lock(mutex_);
    if (key_state_ == KeyState::kLive) pthread_key_delete(key_);
    key_state_ = KeyState::kDeleted;
  }

 private:
  using Table = std::vector<ThreadSlot::Value>;

  enum class KeyState { kNone, kLive, kDeleted };

  // A key's destructor runs after those of thread_local objects, which may therefore search too.
  // If the process has no key left, a thread's values last until their slots go.
  void AddThread() {
    auto table = std::make_unique<Table>();
    tables_.push_back(table.get());
    own_table = table.release();
    const auto end = [](void* registry) { static_cast<ThreadRegistry*>(registry)->EndThread(); };
    if (key_state_ == KeyState::kNone && pthread_key_create(&key_, end) == 0) {
      key_state_ = KeyState::kLive;
    }
    if (key_state_ == KeyState::kLive) pthread_setspecific(key_, this);
  }

  void EndThread() {
    const std::lock_guard lock(mutex_);
    std::erase(tables_, own_table);
    ThreadSlot::this_thread = {};
    delete std::exchange(own_table, nullptr);
  }

  static constinit thread_local Table* own_table;

  std::mutex mutex_;
  std::vector<Table*> tables_;
  std::vector<size_t> free_indices_;
  size_t index_count_ = 0;
  pthread_key_t key_ = {};
  KeyState key_state_ = KeyState::kNone;
};

constinit thread_local ThreadRegistry::Table* ThreadRegistry::own_table = nullptr;

namespace {

// It is there before any constructor runs and is never destroyed, so static objects can search.
union LastingRegistry {
  constexpr LastingRegistry() : registry() {}
  ~LastingRegistry() {}  // NOLINT(modernize-use-equals-default)

  ThreadRegistry registry;
};

constinit LastingRegistry lasting;

// The priority puts these before the program's static constructors and after its destructors.
[[gnu::constructor(101)]] void OnLoad() {
  pthread_atfork([] { lasting.registry.BeforeFork(); },
                 [] { lasting.registry.AfterForkInParent(); },
                 [] { lasting.registry.AfterForkInChild(); });
}

[[gnu::destructor(101)]] void OnUnload() { lasting.registry.Unload(); }

}  // namespace

ThreadSlot::ThreadSlot() : index_(lasting.registry.TakeIndex()) {}

ThreadSlot::~ThreadSlot() { lasting.registry.GiveBack(index_); }

void ThreadSlot::Set(Value value) const { lasting.registry.Set(index_, std::move(value)); }

}  // namespace nerode::internal
