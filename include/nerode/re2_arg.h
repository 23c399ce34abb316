// RE2::Arg, which converts the text of a group to a variable's type. Include <nerode/re2.h>.
// It must compile as C++17.

#ifndef NERODE_RE2_ARG_H_
#define NERODE_RE2_ARG_H_

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "absl/strings/string_view.h"

namespace nerode {

// Made from a pointer to one of these, or from nullptr to pass over a group:
//   - std::string, std::string_view, absl::string_view or re2::StringPiece;
//   - a char, for a group of one byte;
//   - an integer, float or double, for a group that is all a number within the type's range;
//   - a class with a method `bool ParseFrom(const char*, size_t)`;
//   - std::optional or absl::optional of any of them, which is emptied if the group is unset.
// With a null pointer of such a type, the group is checked but not stored.
class RE2Arg {
 public:
  using Parser = bool (*)(const char* text, size_t size, void* target);

  RE2Arg() = default;
  RE2Arg(std::nullptr_t) {}  // NOLINT(*-explicit-constructor)
  template <typename T>
  RE2Arg(T* target) : RE2Arg(InRadix<10>(target)) {}  // NOLINT(*-explicit-constructor)
  RE2Arg(void* target, Parser parser) : target_(target), parser_(parser) {}

  // `text` is null for a group that is unset.
  bool Parse(const char* text, size_t size) const {
    return parser_ == nullptr || parser_(text, size, target_);
  }

 private:
  friend class RE2;

  template <int Radix, typename T>
  static RE2Arg InRadix(T* target) {
    return {target, [](const char* text, size_t size, void* erased) {
              return Convert({text, size}, Radix, static_cast<T*>(erased));
            }};
  }

  template <typename T, typename = void>
  struct HasParseFrom : std::false_type {};
  template <typename T>
  struct HasParseFrom<T, std::void_t<decltype(std::declval<T&>().ParseFrom(
                             std::declval<const char*>(), size_t{0}))>> : std::true_type {};

  // Told by its shape, as absl::optional is std::optional in some releases of Abseil only.
  template <typename T, typename = void>
  struct IsOptional : std::false_type {};
  template <typename T>
  struct IsOptional<T,
                    std::void_t<typename T::value_type, decltype(std::declval<T&>().has_value())>>
      : std::true_type {};

  template <typename T>
  static bool Convert(std::string_view text, [[maybe_unused]] int radix, T* target) {
    if constexpr (std::is_void_v<T>) {
      return target == nullptr;
    } else if constexpr (HasParseFrom<T>::value) {
      return target == nullptr || target->ParseFrom(text.data(), text.size());
    } else if constexpr (IsOptional<T>::value) {
      T value;
      if (text.data() != nullptr && !Convert(text, radix, &value.emplace())) return false;
      return Store(std::move(value), target);
    } else if constexpr (std::is_same_v<T, std::string> || std::is_same_v<T, std::string_view>) {
      return Store(text, target);
    } else if constexpr (std::is_base_of_v<absl::string_view, T>) {
      return Store(T(text.data(), text.size()), target);
    } else if constexpr (std::is_same_v<T, char> || std::is_same_v<T, signed char> ||
                         std::is_same_v<T, unsigned char>) {
      return text.size() == 1 && Store(static_cast<T>(text.front()), target);
    } else if constexpr (std::is_integral_v<T> && !std::is_same_v<T, bool>) {
      std::conditional_t<std::is_signed_v<T>, int64_t, uint64_t> wide = 0;
      return ReadNumber(text, radix, wide) && wide >= std::numeric_limits<T>::min() &&
             wide <= std::numeric_limits<T>::max() && Store(static_cast<T>(wide), target);
    } else {
      static_assert(std::is_floating_point_v<T>, "RE2::Arg cannot convert a group to this type");
      T number = 0;
      return ReadNumber(text, number) && Store(number, target);
    }
  }

  template <typename Value, typename T>
  static bool Store(Value value, T* target) {
    if (target != nullptr) *target = std::move(value);
    return true;
  }

  static bool ReadNumber(std::string_view text, int radix, int64_t& number);
  static bool ReadNumber(std::string_view text, int radix, uint64_t& number);
  static bool ReadNumber(std::string_view text, float& number);
  static bool ReadNumber(std::string_view text, double& number);

  void* target_ = nullptr;
  Parser parser_ = nullptr;
};

}  // namespace nerode

#endif  // NERODE_RE2_ARG_H_
