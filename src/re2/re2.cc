// RE2's accessors and its matching calls.

#include "nerode/re2.h"

#include <cstddef>
#include <map>
#include <memory>
#include <string>

#include "absl/container/fixed_array.h"
#include "absl/strings/ascii.h"
#include "nerode/match.h"
#include "re2/compiled.h"

namespace nerode {
namespace {

// Matches `text`, hands the groups to `args`, and sets `*rest`, unless null, to what follows.
bool MatchInto(StringPiece text, const RE2& re, RE2::Anchor anchor, const RE2::Arg* const* args,
               int n, StringPiece* rest) {
  if (n < 0 || n > re.NumberOfCapturingGroups()) return false;
  const int wanted = n == 0 && rest == nullptr ? 0 : n + 1;
  absl::FixedArray<StringPiece> groups(static_cast<size_t>(wanted));
  if (!re.Match(text, 0, text.size(), anchor, groups.data(), wanted)) return false;
  for (size_t group = 1; group < groups.size(); ++group) {
    if (!args[group - 1]->Parse(groups[group].data(), groups[group].size())) return false;
  }
  if (rest != nullptr) {
    *rest = text.substr(static_cast<size_t>(groups[0].data() - text.data()) + groups[0].size());
  }
  return true;
}

}  // namespace

RE2::RE2(const char* pattern) : RE2(StringPiece(pattern == nullptr ? "" : pattern)) {}
RE2::RE2(const std::string& pattern) : RE2(StringPiece(pattern)) {}
RE2::RE2(StringPiece pattern) : RE2(pattern, DefaultOptions) {}
RE2::RE2(StringPiece pattern, const Options& options)
    : compiled_(std::make_unique<Compiled>(pattern, options)) {}
RE2::~RE2() = default;

RE2::ErrorCode RE2::error_code() const { return compiled_->error_.code; }
const std::string& RE2::error() const { return compiled_->error_.message; }
const std::string& RE2::error_arg() const { return compiled_->error_.fragment; }
const std::string& RE2::pattern() const { return compiled_->pattern_; }
const RE2::Options& RE2::options() const { return compiled_->options_; }

int RE2::NumberOfCapturingGroups() const {
  return ok() ? static_cast<int>(compiled_->regex_->GroupCount()) - 1 : -1;
}

const std::map<std::string, int>& RE2::NamedCapturingGroups() const {
  return compiled_->group_numbers_;
}

const std::map<int, std::string>& RE2::CapturingGroupNames() const {
  return compiled_->group_names_;
}

bool RE2::FullMatchN(StringPiece text, const RE2& re, const Arg* const* args, int n) {
  return MatchInto(text, re, ANCHOR_BOTH, args, n, nullptr);
}

bool RE2::PartialMatchN(StringPiece text, const RE2& re, const Arg* const* args, int n) {
  return MatchInto(text, re, UNANCHORED, args, n, nullptr);
}

bool RE2::ConsumeN(StringPiece* input, const RE2& re, const Arg* const* args, int n) {
  return MatchInto(*input, re, ANCHOR_START, args, n, input);
}

bool RE2::FindAndConsumeN(StringPiece* input, const RE2& re, const Arg* const* args, int n) {
  return MatchInto(*input, re, UNANCHORED, args, n, input);
}

bool RE2::Match(StringPiece text, size_t startpos, size_t endpos, Anchor anchor,
                StringPiece* submatch, int nsubmatch) const {
  if (startpos > endpos || endpos > text.size() || nsubmatch < 0) return false;
  return compiled_->Search(Input(text).Range(startpos, endpos), anchor,
                           {submatch, static_cast<size_t>(nsubmatch)});
}

// Regex::Escape quotes less, and programs may depend on RE2's very bytes.
std::string RE2::QuoteMeta(StringPiece text) {
  std::string quoted;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (absl::ascii_isascii(byte) && !absl::ascii_isalnum(byte) && c != '_') quoted += '\\';
    quoted += c == '\0' ? "x00" : StringPiece(&c, 1);
  }
  return quoted;
}

}  // namespace nerode
