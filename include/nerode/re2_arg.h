// RE2::Arg, which converts the text of a group to a variable's type. Include <nerode/re2.h>.

#ifndef NERODE_RE2_ARG_H_
#define NERODE_RE2_ARG_H_

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace nerode {

// Made from a pointer to one of these, or from nullptr to pass over a group:
//   - std::string or std::string_view;
//   - a char, for a group of one byte;
//   - an integer, float or double, for a group that is all a number within the type's range;
//   - a class with a method `bool ParseFrom(const char*, size_t)`;
//   - std::optional of any of them, which is emptied if the group is unset.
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

  template <typename T>
  static bool Convert(std::string_view text, int radix, std::optional<T>* target) {
    std::optional<T> value;
    if (text.data() != nullptr && !Convert(text, radix, &value.emplace())) return false;
    return Store(std::move(value), target);
  }

  template <typename T>
  static bool Convert(std::string_view text, [[maybe_unused]] int radix, T* target) {
    if constexpr (std::is_void_v<T>) {
      return target == nullptr;
    } else if constexpr (std::same_as<T, std::string> || std::same_as<T, std::string_view>) {
      return Store(text, target);
    } else if constexpr (std::same_as<T, char> || std::same_as<T, signed char> ||
                         std::same_as<T, unsigned char>) {
      return text.size() == 1 && Store(static_cast<T>(text.front()), target);
    } else if constexpr (std::integral<T>) {
      std::conditional_t<std::is_signed_v<T>, int64_t, uint64_t> wide = 0;
      return ReadNumber(text, radix, wide) && std::in_range<T>(wide) &&
             Store(static_cast<T>(wide), target);
    } else if constexpr (std::floating_point<T>) {
      T number = 0;
      return ReadNumber(text, number) && Store(number, target);
    } else {
      return target == nullptr || target->ParseFrom(text.data(), text.size());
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
