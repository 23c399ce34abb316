// re2::RE2 and re2::LazyRE2 on Nerode's engine, for the target nerode::re2. It must compile as
// C++17.
//
// <nerode/re2.h> says what each call does. This class only widens the calls that take text, so that
// they accept re2::StringPiece, absl::string_view, std::string_view and a null pointer alike.

#ifndef NERODE_COMPAT_RE2_RE2_H_
#define NERODE_COMPAT_RE2_RE2_H_

// Programs rely on RE2's header for some of these.
#include <stddef.h>
#include <stdint.h>

#include <algorithm>
#include <array>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "absl/base/call_once.h"
#include "absl/strings/string_view.h"
#include "nerode/compat/re2/stringpiece.h"  // IWYU pragma: export
#include "nerode/re2.h"

// NOLINTBEGIN(readability-identifier-naming, google-explicit-constructor): the interface is RE2's.
namespace re2 {

// A class and not an alias, so that it can be declared ahead.
class RE2 : public nerode::RE2 {
  using Base = nerode::RE2;

  // A call that takes an array of pieces has a template for the other two views. A null pointer
  // fits only the plain form, and so is not ambiguous.
  template <typename T>
  using IfView =
      std::enable_if_t<std::is_same_v<T, absl::string_view> || std::is_same_v<T, std::string_view>>;

 public:
  class Set;  // In <re2/set.h>.

  RE2(const char* pattern) : Base(pattern) {}
  RE2(const std::string& pattern) : Base(pattern) {}
  RE2(const StringPiece& pattern) : Base(pattern, DefaultOptions) {}
  template <typename View, typename = IfView<View>>
  RE2(const View& pattern) : RE2(StringPiece(pattern)) {}
  RE2(const StringPiece& pattern, const Options& options) : Base(pattern, options) {}

  template <typename... Args>
  static bool FullMatch(const StringPiece& text, const RE2& re, Args&&... args) {
    return Base::FullMatch(text, re, std::forward<Args>(args)...);
  }
  template <typename... Args>
  static bool PartialMatch(const StringPiece& text, const RE2& re, Args&&... args) {
    return Base::PartialMatch(text, re, std::forward<Args>(args)...);
  }
  static bool FullMatchN(const StringPiece& text, const RE2& re, const Arg* const* args, int n) {
    return Base::FullMatchN(text, re, args, n);
  }
  static bool PartialMatchN(const StringPiece& text, const RE2& re, const Arg* const* args, int n) {
    return Base::PartialMatchN(text, re, args, n);
  }

  template <typename View, typename... Args>
  static bool Consume(View* input, const RE2& re, Args&&... args) {
    std::string_view rest = StringPiece(*input);
    return Base::Consume(&rest, re, std::forward<Args>(args)...) && Advance(input, rest);
  }
  template <typename View, typename... Args>
  static bool FindAndConsume(View* input, const RE2& re, Args&&... args) {
    std::string_view rest = StringPiece(*input);
    return Base::FindAndConsume(&rest, re, std::forward<Args>(args)...) && Advance(input, rest);
  }
  template <typename View>
  static bool ConsumeN(View* input, const RE2& re, const Arg* const* args, int n) {
    std::string_view rest = StringPiece(*input);
    return Base::ConsumeN(&rest, re, args, n) && Advance(input, rest);
  }
  template <typename View>
  static bool FindAndConsumeN(View* input, const RE2& re, const Arg* const* args, int n) {
    std::string_view rest = StringPiece(*input);
    return Base::FindAndConsumeN(&rest, re, args, n) && Advance(input, rest);
  }

  bool Match(const StringPiece& text, size_t startpos, size_t endpos, Anchor anchor,
             StringPiece* submatch, int nsubmatch) const {
    return Match<StringPiece, void>(text, startpos, endpos, anchor, submatch, nsubmatch);
  }
  template <typename View, typename = IfView<View>>
  bool Match(const StringPiece& text, size_t startpos, size_t endpos, Anchor anchor, View* submatch,
             int nsubmatch) const {
    // Most calls want few groups, and should not allocate.
    std::array<std::string_view, 16> few;
    std::vector<std::string_view> many;
    if (nsubmatch > static_cast<int>(few.size())) many.resize(static_cast<size_t>(nsubmatch));
    std::string_view* const groups = many.empty() ? few.data() : many.data();
    if (!Base::Match(text, startpos, endpos, anchor, groups, nsubmatch)) return false;
    for (int i = 0; i < nsubmatch; ++i) submatch[i] = View(groups[i].data(), groups[i].size());
    return true;
  }

  static bool Replace(std::string* text, const RE2& re, const StringPiece& rewrite) {
    return Base::Replace(text, re, rewrite);
  }
  static int GlobalReplace(std::string* text, const RE2& re, const StringPiece& rewrite) {
    return Base::GlobalReplace(text, re, rewrite);
  }
  static bool Extract(const StringPiece& text, const RE2& re, const StringPiece& rewrite,
                      std::string* out) {
    return Base::Extract(text, re, rewrite, out);
  }

  bool Rewrite(std::string* out, const StringPiece& rewrite, const StringPiece* groups,
               int count) const {
    return Rewrite<StringPiece, void>(out, rewrite, groups, count);
  }
  template <typename View, typename = IfView<View>>
  bool Rewrite(std::string* out, const StringPiece& rewrite, const View* groups, int count) const {
    std::array<std::string_view, 10> named;  // \0 to \9
    count = std::min(count, MaxSubmatch(rewrite) + 1);
    for (int i = 0; i < count; ++i) named[static_cast<size_t>(i)] = StringPiece(groups[i]);
    return Base::Rewrite(out, rewrite, named.data(), count);
  }
  bool CheckRewriteString(const StringPiece& rewrite, std::string* error) const {
    return Base::CheckRewriteString(rewrite, error);
  }
  static int MaxSubmatch(const StringPiece& rewrite) { return Base::MaxSubmatch(rewrite); }

  static std::string QuoteMeta(const StringPiece& text) { return Base::QuoteMeta(text); }

 private:
  template <typename View>
  static bool Advance(View* input, std::string_view rest) {
    static_assert(std::is_trivially_copyable_v<View>, "the input must be a view, not a string");
    *input = View(rest.data(), rest.size());
    return true;
  }
};

// As nerode::LazyRE2, but it gives this namespace's RE2.
class LazyRE2 {
 public:
  using element_type = RE2;

  RE2* get() const {
    std::call_once(once_, [this] { ptr_ = new RE2(pattern_, options_); });
    return ptr_;
  }
  RE2* operator->() const { return get(); }
  RE2& operator*() const { return *get(); }

  const char* pattern_ = nullptr;
  RE2::CannedOptions options_ = RE2::DefaultOptions;
  mutable RE2* ptr_ = nullptr;
  mutable std::once_flag once_ = {};
};

}  // namespace re2
// NOLINTEND(readability-identifier-naming, google-explicit-constructor)

using re2::LazyRE2;  // NOLINT(google-global-names-in-headers): RE2 has these two.
using re2::RE2;      // NOLINT(google-global-names-in-headers)

#endif  // NERODE_COMPAT_RE2_RE2_H_
