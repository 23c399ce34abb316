// RE2's interface on Nerode's engine, for programs that were written for RE2.
//
//   using nerode::RE2;
//   std::string name;
//   int port;
//   if (RE2::FullMatch("localhost:80", R"((\w+):(\d+))", &name, &port)) Connect(name, port);
//
// The target nerode::re2 offers the same under RE2's own names and headers, so this one must
// compile as C++17. docs/re2.md lists what differs. New code is better served by <nerode/regex.h>.

#ifndef NERODE_RE2_H_
#define NERODE_RE2_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "nerode/re2_arg.h"  // IWYU pragma: export

// NOLINTBEGIN(readability-identifier-naming, google-explicit-constructor): the interface is RE2's.
namespace nerode {

using StringPiece = std::string_view;

// A compiled pattern. Const methods are thread-safe.
// If memory runs out, std::bad_alloc passes through, and leaves an RE2 or a Set as it was.
class RE2 {
 public:
  using Arg = RE2Arg;
  class Options;
  class Set;

  enum ErrorCode {
    NoError = 0,
    ErrorInternal,
    ErrorBadEscape,
    ErrorBadCharClass,
    ErrorBadCharRange,
    ErrorMissingBracket,
    ErrorMissingParen,
    ErrorUnexpectedParen,
    ErrorTrailingBackslash,
    ErrorRepeatArgument,
    ErrorRepeatSize,
    ErrorRepeatOp,
    ErrorBadPerlOp,
    ErrorBadUTF8,
    ErrorBadNamedCapture,
    ErrorPatternTooLarge,
  };
  enum CannedOptions { DefaultOptions = 0, Latin1, POSIX, Quiet };
  enum Anchor { UNANCHORED, ANCHOR_START, ANCHOR_BOTH };

  // A pattern that does not compile is not ok(), and matches nothing.
  RE2(const char* pattern);
  RE2(const std::string& pattern);
  RE2(StringPiece pattern);
  RE2(StringPiece pattern, const Options& options);
  RE2(const RE2&) = delete;
  RE2& operator=(const RE2&) = delete;
  ~RE2();

  bool ok() const { return error_code() == NoError; }
  ErrorCode error_code() const;
  const std::string& error() const;
  const std::string& error_arg() const;  // The part of the pattern that is at fault.
  const std::string& pattern() const;
  const Options& options() const;

  // Does not count the whole match; -1 unless ok().
  int NumberOfCapturingGroups() const;
  const std::map<std::string, int>& NamedCapturingGroups() const;
  const std::map<int, std::string>& CapturingGroupNames() const;

  // Rough measures of what the pattern costs, read forward and backward; -1 unless ok().
  int ProgramSize() const;
  int ReverseProgramSize() const;

  // Element k of `*histogram`, unless that is null, counts the places in the pattern from which up
  // to 2^k ranges of characters can be read, and more than half as many. Returns the highest k, or
  // -1 if there is none or the pattern is not ok().
  int ProgramFanout(std::vector<int>* histogram) const;
  int ReverseProgramFanout(std::vector<int>* histogram) const;

  // Finds strings of at most `maxlen` bytes such that *min <= s <= *max for every full match s.
  // Fails, and empties both, if it finds no upper bound or the pattern is not ok().
  bool PossibleMatchRange(std::string* min, std::string* max, int maxlen) const;

  // These match all of the text, or any part, and hand groups 1, 2, ... to `args`. They fail if a
  // group cannot be converted, or if there are more arguments than groups.
  template <typename... Args>
  static bool FullMatch(StringPiece text, const RE2& re, Args&&... args) {
    return CallWithArray(FullMatchN, text, re, Arg(std::forward<Args>(args))...);
  }
  template <typename... Args>
  static bool PartialMatch(StringPiece text, const RE2& re, Args&&... args) {
    return CallWithArray(PartialMatchN, text, re, Arg(std::forward<Args>(args))...);
  }

  // These match at the start of `*input`, or anywhere, and then move it past the match.
  template <typename... Args>
  static bool Consume(StringPiece* input, const RE2& re, Args&&... args) {
    return CallWithArray(ConsumeN, input, re, Arg(std::forward<Args>(args))...);
  }
  template <typename... Args>
  static bool FindAndConsume(StringPiece* input, const RE2& re, Args&&... args) {
    return CallWithArray(FindAndConsumeN, input, re, Arg(std::forward<Args>(args))...);
  }

  // The same four, with an array of `n` arguments.
  static bool FullMatchN(StringPiece text, const RE2& re, const Arg* const* args, int n);
  static bool PartialMatchN(StringPiece text, const RE2& re, const Arg* const* args, int n);
  static bool ConsumeN(StringPiece* input, const RE2& re, const Arg* const* args, int n);
  static bool FindAndConsumeN(StringPiece* input, const RE2& re, const Arg* const* args, int n);

  // Arguments for integers in base 16, in base 8, and in the base that a C prefix gives.
  template <typename Integer>
  static Arg Hex(Integer* target) {
    return Arg::InRadix<16>(target);
  }
  template <typename Integer>
  static Arg Octal(Integer* target) {
    return Arg::InRadix<8>(target);
  }
  template <typename Integer>
  static Arg CRadix(Integer* target) {
    return Arg::InRadix<0>(target);
  }

  // Searches bytes [startpos, endpos) of `text`, and fills `submatch` from group 0 on. A group that
  // is unset or does not exist has a null data().
  bool Match(StringPiece text, size_t startpos, size_t endpos, Anchor anchor, StringPiece* submatch,
             int nsubmatch) const;

  // In a `rewrite`, \0 to \9 are groups and \\ is a backslash. Replace changes the first match,
  // GlobalReplace all (and returns how many), and Extract gives only the rewritten first match.
  static bool Replace(std::string* text, const RE2& re, StringPiece rewrite);
  static int GlobalReplace(std::string* text, const RE2& re, StringPiece rewrite);
  static bool Extract(StringPiece text, const RE2& re, StringPiece rewrite, std::string* out);

  // Appends `rewrite` to `*out`, with the `count` groups given.
  bool Rewrite(std::string* out, StringPiece rewrite, const StringPiece* groups, int count) const;
  bool CheckRewriteString(StringPiece rewrite, std::string* error) const;
  static int MaxSubmatch(StringPiece rewrite);

  // Returns a pattern that matches exactly `text`.
  static std::string QuoteMeta(StringPiece text);

 private:
  friend class RE2Prefilter;
  class Compiled;

  template <typename Function, typename Text, typename... Args>
  static bool CallWithArray(Function function, Text text, const RE2& re, const Args&... args) {
    const std::array<const Arg*, sizeof...(args)> array = {&args...};
    return function(text, re, array.data(), static_cast<int>(array.size()));
  }

  std::unique_ptr<const Compiled> compiled_;
};

class RE2::Options {
 public:
  static constexpr int kDefaultMaxMem = 8 << 20;
  enum Encoding { EncodingUTF8 = 1, EncodingLatin1 };

  Options() = default;
  Options(CannedOptions canned)
      : encoding_(canned == Latin1 ? EncodingLatin1 : EncodingUTF8),
        posix_syntax_(canned == POSIX),
        longest_match_(canned == POSIX),
        log_errors_(canned != Quiet) {}

  void Copy(const Options& other) { *this = other; }

  Encoding encoding() const { return encoding_; }
  int64_t max_mem() const { return max_mem_; }
  bool posix_syntax() const { return posix_syntax_; }
  bool longest_match() const { return longest_match_; }
  bool log_errors() const { return log_errors_; }  // Nothing is logged either way.
  bool literal() const { return literal_; }
  bool never_nl() const { return never_nl_; }
  bool dot_nl() const { return dot_nl_; }
  bool never_capture() const { return never_capture_; }
  bool case_sensitive() const { return case_sensitive_; }
  // These three count only with posix_syntax().
  bool perl_classes() const { return perl_classes_; }
  bool word_boundary() const { return word_boundary_; }
  bool one_line() const { return one_line_; }

  void set_encoding(Encoding value) { encoding_ = value; }
  void set_max_mem(int64_t value) { max_mem_ = value; }
  void set_posix_syntax(bool value) { posix_syntax_ = value; }
  void set_longest_match(bool value) { longest_match_ = value; }
  void set_log_errors(bool value) { log_errors_ = value; }
  void set_literal(bool value) { literal_ = value; }
  void set_never_nl(bool value) { never_nl_ = value; }
  void set_dot_nl(bool value) { dot_nl_ = value; }
  void set_never_capture(bool value) { never_capture_ = value; }
  void set_case_sensitive(bool value) { case_sensitive_ = value; }
  void set_perl_classes(bool value) { perl_classes_ = value; }
  void set_word_boundary(bool value) { word_boundary_ = value; }
  void set_one_line(bool value) { one_line_ = value; }

 private:
  Encoding encoding_ = EncodingUTF8;
  int64_t max_mem_ = kDefaultMaxMem;
  bool posix_syntax_ = false;
  bool longest_match_ = false;
  bool log_errors_ = true;
  bool literal_ = false;
  bool never_nl_ = false;
  bool dot_nl_ = false;
  bool never_capture_ = false;
  bool case_sensitive_ = true;
  bool perl_classes_ = false;
  bool word_boundary_ = false;
  bool one_line_ = false;
};

// Patterns that are searched for together: Add each, Compile once, and then Match.
// A set that was moved from is empty and not compiled, and keeps its options and its anchor.
class RE2::Set {
 public:
  enum ErrorKind { kNoError = 0, kNotCompiled, kOutOfMemory, kInconsistent };
  struct ErrorInfo {
    ErrorKind kind;
  };

  Set(const Options& options, Anchor anchor);
  Set(Set&& other) noexcept;
  Set& operator=(Set&& other) noexcept;
  ~Set();

  // Returns the pattern's index, or -1 with the reason in `*error` unless that is null.
  int Add(StringPiece pattern, std::string* error);
  bool Compile();

  // The number of patterns that were added.
  int Size() const;

  // Whether any pattern matches. `*indices`, unless null, gets those that do, ascending.
  bool Match(StringPiece text, std::vector<int>* indices, ErrorInfo* error = nullptr) const;

 private:
  struct Members;

  Options options_;
  Anchor anchor_;
  std::unique_ptr<Members> members_;  // Null until the first Add or Compile.
};

// A pattern that is compiled on first use, and is safe as a global:
//
//   static nerode::LazyRE2 word = {R"(\w+)"};
//
// The fields are public only so that it is an aggregate.
class LazyRE2 {
 public:
  using element_type = RE2;

  RE2& operator*() const { return *get(); }
  RE2* operator->() const { return get(); }
  RE2* get() const {
    // Never freed, so that it can be used while the program ends.
    std::call_once(once_, [this] { compiled_ = new RE2(pattern_, options_); });
    return compiled_;
  }

  const char* pattern_ = "";
  RE2::CannedOptions options_ = RE2::DefaultOptions;
  mutable RE2* compiled_ = nullptr;
  mutable std::once_flag once_ = {};
};

}  // namespace nerode
// NOLINTEND(readability-identifier-naming, google-explicit-constructor)

#endif  // NERODE_RE2_H_
