#include "automata/natural.h"

#include <algorithm>
#include <ranges>

namespace nerode::internal {
namespace {

constexpr uint32_t kNaturalBase = 1'000'000'000;
constexpr size_t kDecimalsPerDigit = 9;

}  // namespace

Natural Natural::One() {
  Natural one;
  one.digits_ = {1};
  return one;
}

void Natural::AddMultiple(const Natural& other, uint32_t factor, size_t shift) {
  if (other.digits_.empty() || factor == 0) return;
  digits_.resize(std::max(digits_.size(), shift + other.digits_.size()));
  uint64_t carry = 0;
  const auto add = [&](uint32_t& digit, uint64_t amount) {
    carry += digit + amount;
    digit = static_cast<uint32_t>(carry % kNaturalBase);
    carry /= kNaturalBase;
  };
  size_t at = shift;
  for (const uint64_t digit : other.digits_) add(digits_[at++], digit * factor);
  while (carry != 0) add(at++ < digits_.size() ? digits_[at - 1] : digits_.emplace_back(), 0);
}

Natural Natural::Times(const Natural& other) const {
  if (digits_.size() < other.digits_.size()) return other.Times(*this);
  Natural product;
  // Up to here, long multiplication is faster.
  constexpr size_t kFewDigits = 32;
  if (other.digits_.size() <= kFewDigits) {
    for (size_t i = 0; i < other.digits_.size(); ++i)
      product.AddMultiple(*this, other.digits_[i], i);
    return product;
  }
  // (a + bx)(c + dx) = ac + ((a + b)(c + d) - ac - bd)x + bdx²
  const size_t half = digits_.size() / 2;
  Natural a = Slice(0, half);
  Natural c = other.Slice(0, half);
  const Natural b = Slice(half, digits_.size());
  const Natural d = other.Slice(half, digits_.size());
  product = a.Times(c);
  const Natural high = b.Times(d);
  a.AddMultiple(b, 1);
  c.AddMultiple(d, 1);
  Natural middle = a.Times(c);
  middle.Subtract(product);
  middle.Subtract(high);
  product.AddMultiple(middle, 1, half);
  product.AddMultiple(high, 1, 2 * half);
  return product;
}

std::string Natural::ToString() const {
  std::string text;
  for (const uint32_t digit : std::views::reverse(digits_)) {
    const std::string decimals = std::to_string(digit);
    if (!text.empty()) text.append(kDecimalsPerDigit - decimals.size(), '0');
    text += decimals;
  }
  return text.empty() ? "0" : text;
}

void Natural::Subtract(const Natural& other) {
  uint32_t borrow = 0;
  for (size_t i = 0; i < other.digits_.size() || borrow != 0; ++i) {
    const uint32_t taken = borrow + (i < other.digits_.size() ? other.digits_[i] : 0);
    borrow = digits_[i] < taken ? 1 : 0;
    digits_[i] = digits_[i] + (borrow * kNaturalBase) - taken;
  }
  DropLeadingZeros();
}

Natural Natural::Slice(size_t begin, size_t end) const {
  Natural slice;
  slice.digits_.assign(digits_.data() + std::min(begin, digits_.size()),
                       digits_.data() + std::min(end, digits_.size()));
  slice.DropLeadingZeros();
  return slice;
}

void Natural::DropLeadingZeros() {
  while (!digits_.empty() && digits_.back() == 0) digits_.pop_back();
}

}  // namespace nerode::internal
