// RE2::Set: one search of all the patterns, and a second of each only for a full match or never_nl.

#include <cstddef>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "nerode/re2.h"
#include "nerode/regex.h"
#include "re2/dialect.h"

namespace nerode {

struct RE2::Set::Members {
  Options options;
  Anchor anchor;
  std::deque<RE2> each;
  std::optional<Regex> all;  // Once compiled.

  std::vector<int> Matching(StringPiece text) const {
    std::vector<int> indices =
        all->MatchingPatterns(anchor == UNANCHORED ? Input(text) : Input(text).Anchored());
    if (anchor == ANCHOR_BOTH || options.never_nl()) {
      std::erase_if(
          indices, [&](int i) { return !each[i].Match(text, 0, text.size(), anchor, nullptr, 0); });
    }
    return indices;
  }
};

RE2::Set::Set(const Options& options, Anchor anchor) : members_(std::make_unique<Members>()) {
  members_->options = options;
  members_->anchor = anchor;
}

RE2::Set::Set(Set&& other) noexcept = default;
RE2::Set& RE2::Set::operator=(Set&& other) noexcept = default;
RE2::Set::~Set() = default;

int RE2::Set::Add(StringPiece pattern, std::string* error) {
  if (members_->all) return -1;
  const RE2& added = members_->each.emplace_back(pattern, members_->options);
  if (added.ok()) return static_cast<int>(members_->each.size()) - 1;
  if (error != nullptr) *error = added.error();
  members_->each.pop_back();
  return -1;
}

bool RE2::Set::Compile() {
  if (members_->all) return false;
  std::vector<std::string> patterns;
  patterns.reserve(members_->each.size());
  for (const RE2& member : members_->each) {
    patterns.push_back(internal::TranslatePattern(member.pattern(), members_->options).pattern);
  }
  absl::StatusOr<Regex> all =
      Regex::CompileMany(patterns, internal::TranslateOptions(members_->options));
  if (all.ok()) members_->all = *std::move(all);
  return members_->all.has_value();
}

bool RE2::Set::Match(StringPiece text, std::vector<int>* indices, ErrorInfo* error) const {
  if (error != nullptr) error->kind = members_->all ? kNoError : kNotCompiled;
  std::vector<int> matching = members_->all ? members_->Matching(text) : std::vector<int>();
  const bool any = !matching.empty();
  if (indices != nullptr) *indices = std::move(matching);
  return any;
}

}  // namespace nerode
