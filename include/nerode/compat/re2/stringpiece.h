// re2::StringPiece, for the target nerode::re2. It must compile as C++17.
//
// In RE2 until 2023 this was a class with methods of its own, and since then it is
// absl::string_view. To serve programs of either age, it derives from the one and has the other's
// methods. It also converts to and from std::string_view, which Abseil's view need not be.

#ifndef NERODE_COMPAT_RE2_STRINGPIECE_H_
#define NERODE_COMPAT_RE2_STRINGPIECE_H_

// Programs rely on RE2's header for some of these.
#include <stddef.h>
#include <string.h>

#include <algorithm>
#include <functional>
#include <iosfwd>
#include <iterator>
#include <string>
#include <string_view>
#include <type_traits>

#include "absl/strings/string_view.h"

// NOLINTBEGIN(readability-identifier-naming, google-explicit-constructor): the interface is RE2's.

// The namespace has another name to the linker, so that a process can hold the real RE2 too. The
// target defines this on the command line, where it also reaches a forward declaration.
#ifndef re2
#define re2 nerode_re2
#endif

namespace re2 {

class StringPiece : public absl::string_view {
  template <typename T>
  static constexpr bool kIsStdText = std::is_convertible_v<const T&, std::string_view>;

  // Pointers are left to the constructor that checks for null.
  template <typename T>
  using IfText =
      std::enable_if_t<std::is_class_v<T> &&
                       (kIsStdText<T> || std::is_convertible_v<const T&, absl::string_view>)>;

  // A comparison that fits both sides exactly is chosen over those of the two views, which would
  // otherwise tie.
  template <typename A, typename B>
  using IfComparable = std::enable_if_t<
      (std::is_same_v<A, StringPiece> && std::is_convertible_v<const B&, StringPiece>) ||
          (std::is_same_v<B, StringPiece> && std::is_convertible_v<const A&, StringPiece>),
      bool>;

 public:
  constexpr StringPiece() = default;
  // A null pointer gives an empty piece.
  constexpr StringPiece(const char* text)
      : StringPiece(text, text == nullptr ? 0 : traits_type::length(text)) {}
  constexpr StringPiece(const char* text, size_type size) : absl::string_view(text, size) {}
  StringPiece(const std::string& text) : StringPiece(text.data(), text.size()) {}
  template <typename Text, typename = IfText<Text>>
  constexpr StringPiece(const Text& text) : absl::string_view(ViewOf(text)) {}

  // A template, as a plain conversion to the base class would draw a warning.
  template <typename Traits, typename = std::enable_if_t<std::is_same_v<Traits, traits_type>>>
  constexpr operator std::basic_string_view<char, Traits>() const {
    return view();
  }

  std::string as_string() const { return std::string(view()); }
  std::string ToString() const { return as_string(); }
  void CopyToString(std::string* target) const { target->assign(view()); }
  void AppendToString(std::string* target) const { target->append(view()); }

  void set(const char* text) { *this = StringPiece(text); }
  void set(const char* text, size_type size) { *this = StringPiece(text, size); }

  // Unchecked, so a program may look at the character that follows the piece.
  constexpr const char& operator[](size_type i) const { return data()[i]; }

  // A `pos` past the end gives an empty piece.
  constexpr StringPiece substr(size_type pos = 0, size_type count = npos) const {
    return view().substr(std::min(pos, size()), count);
  }

  // Returns -1, 0 or 1.
  constexpr int compare(StringPiece other) const {
    return std::clamp(view().compare(other.view()), -1, 1);
  }
  template <typename... Other>
  constexpr int compare(size_type pos, size_type count, const Other&... other) const {
    return absl::string_view::compare(pos, count, other...);
  }

  constexpr bool starts_with(StringPiece x) const { return substr(0, x.size()).view() == x.view(); }
  constexpr bool starts_with(char c) const { return !empty() && front() == c; }
  constexpr bool ends_with(StringPiece x) const {
    return size() >= x.size() && substr(size() - x.size()).view() == x.view();
  }
  constexpr bool ends_with(char c) const { return !empty() && back() == c; }
  constexpr bool contains(StringPiece x) const { return find(x) != npos; }
  constexpr bool contains(char c) const { return find(c) != npos; }

  constexpr size_type find(StringPiece x, size_type pos = 0) const {
    return view().find(x.view(), pos);
  }
  constexpr size_type find(char c, size_type pos = 0) const { return view().find(c, pos); }
  constexpr size_type find(const char* text, size_type pos, size_type count) const {
    return view().find(text, pos, count);
  }
  constexpr size_type rfind(StringPiece x, size_type pos = npos) const {
    return view().rfind(x.view(), pos);
  }
  constexpr size_type rfind(char c, size_type pos = npos) const { return view().rfind(c, pos); }
  constexpr size_type rfind(const char* text, size_type pos, size_type count) const {
    return view().rfind(text, pos, count);
  }

  template <typename A, typename B>
  friend constexpr IfComparable<A, B> operator==(const A& a, const B& b) {
    return StringPiece(a).view() == StringPiece(b).view();
  }
  template <typename A, typename B>
  friend constexpr IfComparable<A, B> operator!=(const A& a, const B& b) {
    return StringPiece(a).view() != StringPiece(b).view();
  }
  template <typename A, typename B>
  friend constexpr IfComparable<A, B> operator<(const A& a, const B& b) {
    return StringPiece(a).compare(b) < 0;
  }
  template <typename A, typename B>
  friend constexpr IfComparable<A, B> operator>(const A& a, const B& b) {
    return StringPiece(a).compare(b) > 0;
  }
  template <typename A, typename B>
  friend constexpr IfComparable<A, B> operator<=(const A& a, const B& b) {
    return StringPiece(a).compare(b) <= 0;
  }
  template <typename A, typename B>
  friend constexpr IfComparable<A, B> operator>=(const A& a, const B& b) {
    return StringPiece(a).compare(b) >= 0;
  }

 private:
  template <typename Text>
  static constexpr absl::string_view ViewOf(const Text& text) {
    const std::conditional_t<kIsStdText<Text>, std::string_view, absl::string_view> whole = text;
    return {whole.data(), whole.size()};
  }

  constexpr std::string_view view() const { return {data(), size()}; }
};

}  // namespace re2
// NOLINTEND(readability-identifier-naming, google-explicit-constructor)

template <>
struct std::hash<re2::StringPiece> : std::hash<std::string_view> {};

#endif  // NERODE_COMPAT_RE2_STRINGPIECE_H_
