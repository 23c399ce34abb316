// Natural numbers of any size.

#ifndef NERODE_AUTOMATA_NATURAL_H_
#define NERODE_AUTOMATA_NATURAL_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace nerode::internal {

class Natural {
 public:
  Natural() = default;
  static Natural One();

  // Adds `other` times `factor` times the `shift`th power of the base.
  void AddMultiple(const Natural& other, uint32_t factor, size_t shift = 0);

  // By Karatsuba's method: O(n^1.6) for n digits.
  Natural Times(const Natural& other) const;

  // In decimal.
  std::string ToString() const;

 private:
  // `other` is no larger.
  void Subtract(const Natural& other);
  // The number that digits [begin, end) make, or as many of them as there are.
  Natural Slice(size_t begin, size_t end) const;
  void DropLeadingZeros();

  std::vector<uint32_t> digits_;  // In base 10^9, the least significant first. The last is not 0.
};

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_NATURAL_H_
