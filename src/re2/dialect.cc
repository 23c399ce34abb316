// RE2's posix_syntax is not Syntax::kPosix: it has C's escapes, and need not prefer the longest
// match. So it becomes Syntax::kRe2, token by token.

#include "re2/dialect.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "nerode/re2.h"
#include "nerode/regex.h"
#include "re2/error.h"

namespace nerode::internal {
namespace {

// RE2 spends about so much of max_mem on each instruction.
constexpr int64_t kBytesPerState = 12;
constexpr uint64_t kMaxCount = 1000;

// In the order of the lexer's patterns.
enum class Token { kOpen, kClose, kRepeat, kAtom, kLaterByte, kFirstByte };

const Regex& Lexer() {
  static const Regex* const kLexer = new Regex(
      *Regex::CompileMany(std::to_array<std::string>({
                              R"(\(\??)",
                              R"(\))",
                              R"((?:[*+?]|\{(?:0|[1-9]\d*)(?:,(?:0|[1-9]\d*)?)?\})\??)",
                              R"(\\Q.*?(?:\\E|$)|\\[pPx]\{[^}]*\}?|\\x\w\w|\\[0-7]{1,3}|\\.|)"
                              R"(\[\^?\]?(?:\[:\^?[a-z]*:\]|\\.|[^\]])*\]?)",
                              R"([\x80-\xBF])",
                              ".",
                          }),
                          {.encoding = Encoding::kLatin1, .dot_matches_newline = true}));
  return *kLexer;
}

bool CountIsTooLarge(std::string_view repeat) {
  for (size_t at = 0; (at = repeat.find_first_of("{,", at)) != std::string_view::npos;) {
    uint64_t count = 0;
    const auto read = std::from_chars(repeat.data() + ++at, repeat.data() + repeat.size(), count);
    if (count > kMaxCount || read.ec == std::errc::result_out_of_range) return true;
  }
  return false;
}

class DialectTranslator {
 public:
  explicit DialectTranslator(const RE2::Options& options) : options_(options) {}

  Translation Run(std::string_view pattern) && {
    for (const Match& token : Lexer().FindAll(Input(pattern).Anchored())) {
      Add(static_cast<Token>(token.pattern), token.text);
      if (error_.code != RE2::NoError) break;
    }
    return {WithAddedGroups(), std::move(error_)};
  }

 private:
  std::string WithAddedGroups() {
    std::ranges::sort(added_groups_);
    std::string pattern;
    size_t copied = 0;
    for (const size_t at : added_groups_) {
      pattern.append(out_, copied, at - copied).append("(?:");
      copied = at;
    }
    return pattern.append(out_, copied);
  }

  void Add(Token token, std::string_view text) {
    if (token == Token::kRepeat) return AddRepeat(text);
    last_repeat_ = {};
    if (token == Token::kOpen) return Open(text);
    if (token == Token::kClose && !groups_.empty()) {
      operand_ = groups_.back();
      groups_.pop_back();
    } else if (token != Token::kLaterByte || options_.encoding() == RE2::Options::EncodingLatin1) {
      operand_ = out_.size();
    }
    if (token == Token::kAtom && options_.posix_syntax()) CheckPosixEscapes(text);
    out_ += text;
  }

  void Open(std::string_view text) {
    if (options_.posix_syntax() && text == "(?") error_ = {RE2::ErrorRepeatArgument, "?"};
    groups_.push_back(out_.size());
    operand_ = out_.size() + text.size();
    out_ += options_.never_capture() && text == "(" ? "(?:" : text;
  }

  void AddRepeat(std::string_view text) {
    if (CountIsTooLarge(text)) error_ = {RE2::ErrorRepeatSize, text};
    if (options_.posix_syntax() && text.size() > 1 && text.ends_with('?')) {
      AppendRepeat(text.substr(0, text.size() - 1));
      text = "?";
    }
    AppendRepeat(text);
  }

  // POSIX has no lazy repeats, and lets a repeat apply to a repeat.
  void AppendRepeat(std::string_view text) {
    if (!last_repeat_.empty() && options_.posix_syntax()) {
      added_groups_.push_back(operand_);
      out_ += ')';
    } else if (!last_repeat_.empty()) {
      error_ = {RE2::ErrorRepeatOp, std::string(last_repeat_).append(text)};
    }
    out_ += text;
    last_repeat_ = text;
  }

  void CheckPosixEscapes(std::string_view text) {
    std::string refused = "ACPQpz";
    if (!options_.perl_classes()) refused += "DSWdsw";
    if (!options_.word_boundary()) refused += "Bb";
    for (size_t at = 0; (at = text.find('\\', at)) < text.size() - 1; at += 2) {
      if (refused.find(text[at + 1]) == std::string::npos) continue;
      error_ = {RE2::ErrorBadEscape, text.substr(at, 2)};
      return;
    }
  }

  const RE2::Options& options_;
  std::string out_;
  Re2Error error_;
  std::vector<size_t> groups_;        // Where each open one begins in `out_`.
  std::vector<size_t> added_groups_;  // Where each is still to be opened.
  size_t operand_ = 0;                // Where what a repeat would apply to begins.
  std::string_view last_repeat_;      // Empty unless the last token was one.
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
                           : DialectTranslator(options).Run(pattern);
}

}  // namespace nerode::internal
