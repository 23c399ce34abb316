// Named types for indices, so that one kind of id cannot stand in for another.
//
//   enum class NodeId : uint32_t {};
//   IdVector<NodeId, Node> nodes;
//   const NodeId id = nodes.Add(node);

#ifndef NERODE_BASE_ID_H_
#define NERODE_BASE_ID_H_

#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace nerode::internal {

template <typename Id>
  requires std::is_enum_v<Id>
constexpr std::underlying_type_t<Id> Index(Id id) {
  return static_cast<std::underlying_type_t<Id>>(id);
}

// A vector that is indexed by ids of one type.
template <typename Id, typename T>
class IdVector : public std::vector<T> {
 public:
  using std::vector<T>::vector;

  decltype(auto) operator[](Id id) { return std::vector<T>::operator[](Index(id)); }
  decltype(auto) operator[](Id id) const { return std::vector<T>::operator[](Index(id)); }

  Id Add(T value) {
    this->push_back(std::move(value));
    return static_cast<Id>(this->size() - 1);
  }
};

}  // namespace nerode::internal

#endif  // NERODE_BASE_ID_H_
