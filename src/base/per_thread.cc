#include "base/per_thread.h"

#include <pthread.h>

#include <mutex>
#include <utility>
#include <vector>

namespace nerode::internal {
namespace {

using SlotValues = std::vector<ThreadSlot::Value>;

// A thread reads its own table without the lock. That is safe because others only ever touch the
// entries of slots that are no longer in use.
struct Registry {
  std::mutex mutex;
  std::vector<SlotValues*> tables;
  std::vector<size_t> free_indices;
  size_t index_count = 0;
};

// Never destroyed, so that destructors of static objects can still search.
Registry& TheRegistry() {
  static auto* const registry = new Registry;
  return *registry;
}

}  // namespace

ThreadSlot::ThreadSlot() {
  Registry& registry = TheRegistry();
  const std::lock_guard lock(registry.mutex);
  if (registry.free_indices.empty()) registry.free_indices.push_back(registry.index_count++);
  index_ = registry.free_indices.back();
  registry.free_indices.pop_back();
}

ThreadSlot::~ThreadSlot() {
  Registry& registry = TheRegistry();
  const std::lock_guard lock(registry.mutex);
  for (SlotValues* table : registry.tables) {
    if (index_ < table->size()) (*table)[index_].reset();
  }
  registry.free_indices.push_back(index_);
}

void ThreadSlot::Set(Value value) const {
  // A key's destructor runs after those of thread_local objects, which may therefore search too.
  static const pthread_key_t key = [] {
    pthread_key_t made = {};
    pthread_key_create(&made, &EndThread);
    return made;
  }();
  Registry& registry = TheRegistry();
  const std::lock_guard lock(registry.mutex);
  auto* table = static_cast<SlotValues*>(pthread_getspecific(key));
  if (table == nullptr) {
    table = registry.tables.emplace_back(new SlotValues);
    pthread_setspecific(key, table);
  }
  while (table->size() <= index_) table->emplace_back(nullptr, nullptr);
  (*table)[index_] = std::move(value);
  this_thread = *table;
}

void ThreadSlot::EndThread(void* table) {
  Registry& registry = TheRegistry();
  const std::lock_guard lock(registry.mutex);
  std::erase(registry.tables, table);
  delete static_cast<SlotValues*>(table);
  this_thread = {};
}

}  // namespace nerode::internal
