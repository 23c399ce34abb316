// RE2's posix_syntax is not Syntax::kPosix: it has C's escapes, and need not prefer the longest
// match. So it becomes Syntax::kRe2, token by token.

#include "re2/dialect.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "nerode/pattern.h"
#include "nerode/re2.h"
#include "nerode/regex.h"
#include "re2/error.h"

namespace nerode::internal {
namespace {

// RE2 spends about so much of max_mem on each instruction.
constexpr int64_t kBytesPerState = 12;
constexpr size_t kMaxCount = 1000;

class DialectTranslator {
 public:
  DialectTranslator(std::string_view pattern, const RE2::Options& options)
      : pattern_(pattern), options_(options) {}

  Translation Run() && {
    Options reading = TranslateOptions(options_);
    reading.multi_line = true;  // Tells ^ and $ from \A and \z, which posix_syntax lacks.
    ForEachToken(pattern_, reading, [this](const PatternToken& token) {
      if (error_.code == RE2::NoError) Add(token);
    });
    return {WithInsertions(), std::move(error_)};
  }

 private:
  using Kind = PatternToken::Kind;

  struct Insertion {
    size_t at;
    std::string_view text;
  };

  std::string WithInsertions() {
    // At one offset, what ends the token before was noted first, and so stays first.
    std::ranges::stable_sort(insertions_, {}, &Insertion::at);
    std::string result;
    size_t copied = 0;
    for (const auto& [at, text] : insertions_) {
      result.append(pattern_, copied, at - copied).append(text);
      copied = at;
    }
    return result.append(pattern_, copied);
  }

  void Add(const PatternToken& token) {
    if (token.kind == Kind::kRepeat || token.kind == Kind::kLazyRepeat) return AddRepeat(token);
    if (token.kind == Kind::kPossessiveRepeat) return AddPossessiveRepeat(token);
    if (token.kind == Kind::kLookaheadOpen || token.kind == Kind::kLookbehindOpen ||
        token.kind == Kind::kAtomicOpen) {
      return RefuseGroup(token.span.begin);
    }
    last_repeat_.reset();
    if (token.kind == Kind::kCaptureOpen && options_.never_capture()) {
      insertions_.push_back({token.span.end, "?:"});
    }
    if (!options_.posix_syntax()) return;
    RefuseIfNotPosix(token);
    TrackOperand(token);
  }

  // RE2 sees a bad letter after the `(?` at `start`, unless it has stopped at an earlier fault.
  void RefuseGroup(size_t start) {
    std::string before = WithInsertions();
    before.resize(before.size() - (pattern_.size() - start));
    const absl::Status status = Regex::Compile(before, TranslateOptions(options_)).status();
    const std::optional<PatternError> fault = PatternError::From(status);
    if (fault && fault->kind != PatternError::Kind::kUnclosedGroup &&
        fault->kind != PatternError::Kind::kTooLarge) {
      error_ = Re2Error::From(status, before, pattern_, options_);
    } else if (options_.posix_syntax()) {
      error_ = {RE2::ErrorRepeatArgument, "?"};
    } else {
      error_ = {RE2::ErrorBadPerlOp, pattern_.substr(start, 3)};
    }
  }

  // To RE2 the `+` is a second repeat, and a `?` after it makes that one lazy.
  void AddPossessiveRepeat(PatternToken token) {
    const size_t plus = --token.span.end;
    AddRepeat(token);
    if (error_.code != RE2::NoError) return;
    const bool is_lazy = pattern_.substr(plus).starts_with("+?");
    AddRepeat({.kind = Kind::kRepeat, .span = {plus, plus + (is_lazy ? 2 : 1)}});
  }

  void RefuseIfNotPosix(const PatternToken& token) {
    switch (token.kind) {
      case Kind::kNamedCaptureOpen:
      case Kind::kGroupOpen:
      case Kind::kFlags:
        error_ = {RE2::ErrorRepeatArgument, "?"};
        return;
      case Kind::kPerlClass:
        if (options_.perl_classes()) return;
        break;
      case Kind::kWordBoundary:
        if (options_.word_boundary()) return;
        break;
      case Kind::kAnyByte:
      case Kind::kPropertyClass:
      case Kind::kQuoteMark:
      case Kind::kTextStart:
      case Kind::kTextEnd:
        break;
      default:
        return;
    }
    error_ = {RE2::ErrorBadEscape, token.span.In(pattern_).substr(0, 2)};
  }

  void TrackOperand(const PatternToken& token) {
    operand_ = token.span.begin;
    if (token.kind == Kind::kCaptureOpen || token.kind == Kind::kClassOpen) {
      openings_.push_back(token.span.begin);
      operand_ = token.span.end;
    } else if ((token.kind == Kind::kGroupClose || token.kind == Kind::kClassClose) &&
               !openings_.empty()) {
      operand_ = openings_.back();
      openings_.pop_back();
    }
  }

  void AddRepeat(const PatternToken& token) {
    if (std::max(token.min, token.max.value_or(0)) > kMaxCount) {
      error_ = {RE2::ErrorRepeatSize, token.span.In(pattern_)};
    }
    if (options_.posix_syntax()) {
      // POSIX lets a repeat apply to a repeat. It has no lazy ones, so their `?` is such a repeat.
      if (last_repeat_) GroupOperand(token.span.begin);
      if (token.kind == Kind::kLazyRepeat) GroupOperand(token.span.end - 1);
    } else if (last_repeat_) {
      error_ = {RE2::ErrorRepeatOp, PatternSpan{*last_repeat_, token.span.end}.In(pattern_)};
    }
    last_repeat_ = token.span.begin;
  }

  void GroupOperand(size_t end) {
    insertions_.push_back({operand_, "(?:"});
    insertions_.push_back({end, ")"});
  }

  std::string_view pattern_;
  const RE2::Options& options_;
  Re2Error error_;
  std::vector<Insertion> insertions_;
  std::vector<size_t> openings_;       // Where each open group or class begins.
  size_t operand_ = 0;                 // Where what a repeat would apply to begins.
  std::optional<size_t> last_repeat_;  // Where the last token begins, if it was a repeat.
};

}  // namespace

Options TranslateOptions(const RE2::Options& options) {
  const bool latin1 = options.encoding() == RE2::Options::EncodingLatin1;
  Options result = {.syntax = options.literal() ? Syntax::kLiteral : Syntax::kRe2,
                    .encoding = latin1 ? Encoding::kLatin1 : Encoding::kUtf8,
                    .match_kind = options.longest_match() ? MatchKind::kLeftmostLongest
                                                          : MatchKind::kLeftmostFirst,
                    .case_insensitive = !options.case_sensitive(),
                    .multi_line = options.posix_syntax() && !options.one_line(),
                    .dot_matches_newline = options.dot_nl()};
  if (options.max_mem() > 0) {
    result.max_nfa_states = static_cast<size_t>(options.max_mem() / kBytesPerState);
    result.max_pattern_bytes =
        std::max(result.max_pattern_bytes, static_cast<size_t>(options.max_mem()));
    result.max_cache_bytes = static_cast<size_t>(options.max_mem());
  }
  return result;
}

Translation TranslatePattern(std::string_view pattern, const RE2::Options& options) {
  return options.literal() ? Translation{std::string(pattern)}
                           : DialectTranslator(pattern, options).Run();
}

}  // namespace nerode::internal
