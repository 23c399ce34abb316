// RE2's calls that take a rewrite string.

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "nerode/re2.h"

namespace nerode {
namespace {

constexpr size_t kNone = StringPiece::npos;

// Returns the group that the backslash at `at` names, or -1.
int GroupAt(StringPiece rewrite, size_t at) {
  const char next = at + 1 < rewrite.size() ? rewrite[at + 1] : '\0';
  return next >= '0' && next <= '9' ? next - '0' : -1;
}

// The groups that one rewrite string needs, from match to match.
class Rewriter {
 public:
  Rewriter(const RE2& re, StringPiece rewrite)
      : re_(re), rewrite_(rewrite), count_(RE2::MaxSubmatch(rewrite) + 1) {}

  // Fails too if the pattern lacks a group that is needed.
  bool Find(StringPiece text, size_t from) {
    if (count_ > re_.NumberOfCapturingGroups() + 1 ||
        !re_.Match(text, from, text.size(), RE2::UNANCHORED, groups_.data(), count_)) {
      return false;
    }
    begin_ = static_cast<size_t>(groups_[0].data() - text.data());
    return true;
  }

  bool AppendTo(std::string* out) const {
    return re_.Rewrite(out, rewrite_, groups_.data(), count_);
  }

  size_t begin() const { return begin_; }
  size_t end() const { return begin_ + groups_[0].size(); }

 private:
  const RE2& re_;
  StringPiece rewrite_;
  int count_;
  std::array<StringPiece, 10> groups_;
  size_t begin_ = 0;
};

}  // namespace

bool RE2::Replace(std::string* text, const RE2& re, StringPiece rewrite) {
  Rewriter match(re, rewrite);
  std::string replacement;
  if (!match.Find(*text, 0) || !match.AppendTo(&replacement)) return false;
  text->replace(match.begin(), match.end() - match.begin(), replacement);
  return true;
}

int RE2::GlobalReplace(std::string* text, const RE2& re, StringPiece rewrite) {
  Rewriter match(re, rewrite);
  std::string result;
  size_t copied = 0;
  int count = 0;
  for (size_t from = 0; match.Find(*text, from);) {
    if (count > 0 && match.end() == copied) {  // An empty match right after a match is skipped.
      ++from;
      continue;
    }
    result.append(*text, copied, match.begin() - copied);
    match.AppendTo(&result);
    from = copied = match.end();
    ++count;
  }
  if (count > 0) *text = std::move(result.append(*text, copied));
  return count;
}

bool RE2::Extract(StringPiece text, const RE2& re, StringPiece rewrite, std::string* out) {
  Rewriter match(re, rewrite);
  if (!match.Find(text, 0)) return false;
  out->clear();
  return match.AppendTo(out);
}

bool RE2::Rewrite(std::string* out, StringPiece rewrite, const StringPiece* groups,
                  int count) const {
  for (size_t at = 0; (at = rewrite.find('\\')) != kNone; rewrite.remove_prefix(at + 2)) {
    out->append(rewrite, 0, at);
    const int group = GroupAt(rewrite, at);
    if (group >= 0 ? group >= count : rewrite.substr(at + 1, 1) != "\\") return false;
    out->append(group >= 0 ? groups[group] : "\\");
  }
  out->append(rewrite);
  return true;
}

bool RE2::CheckRewriteString(StringPiece rewrite, std::string* error) const {
  for (size_t at = 0; (at = rewrite.find('\\', at)) != kNone; at += 2) {
    if (at + 1 == rewrite.size()) {
      *error = "Rewrite schema error: '\\' not allowed at end.";
      return false;
    }
    if (GroupAt(rewrite, at) < 0 && rewrite[at + 1] != '\\') {
      *error = "Rewrite schema error: '\\' must be followed by a digit or '\\'.";
      return false;
    }
  }
  if (MaxSubmatch(rewrite) <= std::max(NumberOfCapturingGroups(), 0)) return true;
  *error = absl::StrCat("Rewrite schema requests ", MaxSubmatch(rewrite),
                        " matches, but the regexp only has ", NumberOfCapturingGroups(),
                        " parenthesized subexpressions.");
  return false;
}

int RE2::MaxSubmatch(StringPiece rewrite) {
  int highest = 0;
  for (size_t at = 0; (at = rewrite.find('\\', at)) != kNone; at += 2) {
    highest = std::max(highest, GroupAt(rewrite, at));
  }
  return highest;
}

}  // namespace nerode
