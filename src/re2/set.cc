// RE2::Set: one search of all the patterns, and a second of each only for a full match or never_nl.

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "nerode/re2.h"
#include "nerode/rule_set.h"
#include "re2/compiled.h"
#include "re2/dialect.h"

namespace nerode {

struct RE2::Set::Members {
  std::vector<std::string> patterns;             // Translated.
  std::vector<std::unique_ptr<const RE2>> each;  // Only if there is a second search.
  std::optional<RuleSet> all;                    // Once compiled.
};

RE2::Set::Set(const Options& options, Anchor anchor) : options_(options), anchor_(anchor) {}
RE2::Set::Set(Set&& other) noexcept = default;
RE2::Set& RE2::Set::operator=(Set&& other) noexcept = default;
RE2::Set::~Set() = default;

int RE2::Set::Add(StringPiece pattern, std::string* error) {
  if (members_ == nullptr) members_ = std::make_unique<Members>();
  if (members_->all) return -1;
  auto added = std::make_unique<const RE2>(pattern, options_);
  if (!added->ok()) {
    if (error != nullptr) *error = added->error();
    return -1;
  }
  std::string translated = added->compiled_->translated();
  if (anchor_ == ANCHOR_BOTH || options_.never_nl()) {
    // An earlier call may have run out of memory between the two lists.
    members_->each.resize(members_->patterns.size());
    members_->each.push_back(std::move(added));
  }
  members_->patterns.push_back(std::move(translated));
  return static_cast<int>(members_->patterns.size()) - 1;
}

bool RE2::Set::Compile() {
  if (members_ == nullptr) members_ = std::make_unique<Members>();
  if (members_->all) return false;
  absl::StatusOr<RuleSet> all =
      RuleSet::Compile(members_->patterns, internal::TranslateOptions(options_));
  if (all.ok()) members_->all = *std::move(all);
  return members_->all.has_value();
}

int RE2::Set::Size() const {
  return members_ == nullptr ? 0 : static_cast<int>(members_->patterns.size());
}

bool RE2::Set::Match(StringPiece text, std::vector<int>* indices, ErrorInfo* error) const {
  const bool compiled = members_ != nullptr && members_->all.has_value();
  if (error != nullptr) error->kind = compiled ? kNoError : kNotCompiled;
  std::vector<int> matching;
  if (compiled) {
    const Input input = anchor_ == UNANCHORED ? Input(text) : Input(text).Anchored();
    if (indices == nullptr && members_->each.empty()) return members_->all->IsMatch(input);
    matching = members_->all->Matching(input);
    std::erase_if(matching, [&](int i) {
      return !members_->each.empty() &&
             !members_->each[i]->Match(text, 0, text.size(), anchor_, nullptr, 0);
    });
  }
  const bool any = !matching.empty();
  if (indices != nullptr) *indices = std::move(matching);
  return any;
}

}  // namespace nerode
