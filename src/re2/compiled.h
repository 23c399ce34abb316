// What an RE2 holds, and the one search on which all its calls rest.

#ifndef NERODE_RE2_COMPILED_H_
#define NERODE_RE2_COMPILED_H_

#include <atomic>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "absl/types/span.h"
#include "nerode/re2.h"
#include "nerode/regex.h"
#include "re2/error.h"

namespace nerode {

class [[gnu::visibility("hidden")]] RE2::Compiled {
 public:
  Compiled(std::string_view pattern, const Options& options);
  ~Compiled() { delete longest_.load(); }

  // Fills `groups` from group 0 on, if there is a match.
  bool Search(const Input& input, Anchor anchor, absl::Span<StringPiece> groups) const;

  // The pattern in Nerode's syntax.
  const std::string& translated() const { return translated_; }
  // There is none after an error.
  const std::optional<Regex>& regex() const { return regex_; }

 private:
  friend class RE2;

  bool SearchRange(const Input& input, Anchor anchor, absl::Span<StringPiece> groups) const;
  bool SearchWhole(const Input& input, absl::Span<StringPiece> groups) const;
  const Regex& Longest() const;

  std::string pattern_;
  Options options_;
  std::string translated_;
  internal::Re2Error error_;
  std::optional<Regex> regex_;  // Unless there is an error.
  std::map<std::string, int> group_numbers_;
  std::map<int, std::string> group_names_;

  // Owned. Threads race to make it and hold no lock, which an exception or a fork could leave held.
  mutable std::atomic<const Regex*> longest_ = nullptr;
};

}  // namespace nerode

#endif  // NERODE_RE2_COMPILED_H_
