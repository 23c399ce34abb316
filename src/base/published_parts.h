// Values of several types that are each made when first needed, and then shared without a lock.

#ifndef NERODE_BASE_PUBLISHED_PARTS_H_
#define NERODE_BASE_PUBLISHED_PARTS_H_

#include <atomic>
#include <cstddef>
#include <memory>
#include <utility>

namespace nerode::internal {

// Holds at most one value of each type. A type has a method `HeapBytes()`.
class PublishedParts {
 public:
  PublishedParts() = default;
  PublishedParts(const PublishedParts&) = delete;
  PublishedParts& operator=(const PublishedParts&) = delete;
  ~PublishedParts() {
    for (const Node* node = first(); node != nullptr;) delete std::exchange(node, node->next);
  }

  // Null until one is published. Linear in the number of parts.
  template <typename Part>
  const Part* Find() const {
    return FindFrom<Part>(first());
  }

  // Returns the one that was published first, which may be another thread's.
  template <typename Part>
  const Part& Publish(Part part) {
    auto mine = std::make_unique<Holder<Part>>(std::move(part));
    mine->next = first();
    do {
      if (const Part* theirs = FindFrom<Part>(mine->next)) return *theirs;
    } while (!first_.compare_exchange_weak(mine->next, mine.get(), std::memory_order_acq_rel));
    return mine.release()->part;
  }

  // Makes it from `source` if there is none yet.
  template <typename Part, typename Source>
  const Part& Get(const Source& source) {
    const Part* part = Find<Part>();
    return part != nullptr ? *part : Publish(Part(source));
  }

  size_t HeapBytes() const {
    size_t bytes = 0;
    for (const Node* node = first(); node != nullptr; node = node->next) bytes += node->Bytes();
    return bytes;
  }

 private:
  struct Node {
    explicit Node(const void* new_type) : type(new_type) {}
    virtual ~Node() = default;
    virtual size_t Bytes() const = 0;

    const void* type;
    const Node* next = nullptr;
  };

  template <typename Part>
  struct Holder final : Node {
    // Its address stands for the type.
    static inline constinit char tag = 0;

    explicit Holder(Part new_part) : Node(&tag), part(std::move(new_part)) {}
    size_t Bytes() const override { return sizeof(*this) + part.HeapBytes(); }

    Part part;
  };

  const Node* first() const { return first_.load(std::memory_order_acquire); }

  template <typename Part>
  static const Part* FindFrom(const Node* node) {
    while (node != nullptr && node->type != &Holder<Part>::tag) node = node->next;
    return node != nullptr ? &static_cast<const Holder<Part>*>(node)->part : nullptr;
  }

  std::atomic<const Node*> first_ = nullptr;
};

}  // namespace nerode::internal

#endif  // NERODE_BASE_PUBLISHED_PARTS_H_
