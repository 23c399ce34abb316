// A glob is translated to a regular expression, which is compiled only if its ends do not decide.

#include "cli/walk/glob.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/ascii.h"
#include "cli/decoder.h"
#include "nerode/regex.h"

namespace nerode::cli {
namespace {

constexpr std::string_view kAnyText = ".*";
constexpr std::string_view kAnyName = "[^/]*";

std::string Escaped(char byte) {
  return absl::ascii_ispunct(byte) ? std::string{'\\', byte} : std::string{byte};
}

struct Translation {
  std::string pattern;  // In Syntax::kExtended.
  std::string prefix;   // The plain text before the first wildcard, and after the last.
  std::string suffix;
  size_t wildcards = 0;
  std::string last_wildcard;
  bool counts_characters = false;
};

class Translator {
 public:
  Translator(std::string_view glob, GlobSyntax syntax) : rest_(glob), syntax_(syntax) {}

  absl::StatusOr<Translation> Run() && {
    while (!rest_.empty()) {
      if (rest_.starts_with('*')) {
        AddWildcard(TakeStars());
      } else if (std::optional<std::string> set = TakeSet()) {
        result_.counts_characters = true;
        AddWildcard(syntax_ == GlobSyntax::kName ? *set : "[" + *set + "--/]");
      } else if (syntax_ != GlobSyntax::kName && (rest_.starts_with('[') || rest_ == "\\")) {
        return absl::InvalidArgumentError(rest_ == "\\" ? "it ends in a backslash"
                                                        : "a `[` is not closed");
      } else if (syntax_ != GlobSyntax::kPath || !TakeBraceMark()) {
        AddByte(TakeByte(rest_));
      }
    }
    if (open_braces_ > 0) return absl::InvalidArgumentError("a `{` is not closed");
    return std::move(result_);
  }

 private:
  static bool TakeIf(std::string_view& text, char byte) {
    if (!text.starts_with(byte)) return false;
    text.remove_prefix(1);
    return true;
  }

  static char TakeByte(std::string_view& text) {
    if (text.size() > 1) TakeIf(text, '\\');
    const char byte = text.front();
    text.remove_prefix(1);
    return byte;
  }

  void AddByte(char byte) {
    result_.pattern += Escaped(byte);
    (result_.wildcards == 0 ? result_.prefix : result_.suffix) += byte;
    begins_name_ = byte == '/';
  }

  void AddWildcard(std::string_view pattern) {
    result_.pattern += pattern;
    result_.suffix.clear();
    ++result_.wildcards;
    result_.last_wildcard = pattern;
    begins_name_ = pattern.ends_with("/)?") || (begins_name_ && pattern == "(?:");
  }

  std::string_view TakeStars() {
    const size_t count = std::min(rest_.find_first_not_of('*'), rest_.size());
    rest_.remove_prefix(count);
    if (syntax_ == GlobSyntax::kName) return kAnyText;
    if (count == 1 || !begins_name_) return kAnyName;
    if (TakeIf(rest_, '/')) return "(?:.*/)?";
    const bool ends = rest_.empty() || (open_braces_ > 0 && rest_.find_first_of(",}") == 0);
    return ends ? kAnyText : kAnyName;
  }

  // Reads `?` or a whole bracket expression, if one is next.
  std::optional<std::string> TakeSet() {
    if (TakeIf(rest_, '?')) return R"([\s\S])";
    std::string_view text = rest_;
    if (!TakeIf(text, '[')) return std::nullopt;
    std::string set = TakeIf(text, '!') || TakeIf(text, '^') ? "[^" : "[";
    for (bool first = true; first || !TakeIf(text, ']'); first = false) {
      if (text.empty()) return std::nullopt;
      const size_t close = text.starts_with("[:") ? text.find(']') : text.npos;
      if (close != text.npos && close > 2 && text[close - 1] == ':') {
        set += text.substr(0, close + 1);
        text.remove_prefix(close + 1);
        continue;
      }
      set += Escaped(TakeByte(text));
      if (text.size() > 1 && text[1] != ']' && TakeIf(text, '-'))
        set += '-' + Escaped(TakeByte(text));
    }
    rest_ = text;
    return set + ']';
  }

  bool TakeBraceMark() {
    if (TakeIf(rest_, '{')) {
      if (open_braces_++ == 0) braces_begin_name_ = begins_name_;
      AddWildcard("(?:");
    } else if (open_braces_ > 0 && TakeIf(rest_, ',')) {
      AddWildcard("|");
      begins_name_ = braces_begin_name_;
    } else if (open_braces_ > 0 && TakeIf(rest_, '}')) {
      --open_braces_;
      AddWildcard(")");
    } else {
      return false;
    }
    return true;
  }

  std::string_view rest_;
  GlobSyntax syntax_;
  Translation result_;
  bool begins_name_ = true;
  bool braces_begin_name_ = false;
  size_t open_braces_ = 0;
};

std::optional<Regex> CompileIn(Encoding encoding, const std::string& pattern) {
  const bool unicode = encoding == Encoding::kUtf8;
  absl::StatusOr<Regex> regex = Regex::Compile(pattern, {.syntax = Syntax::kExtended,
                                                         .encoding = encoding,
                                                         .dot_matches_newline = true,
                                                         .unicode_classes = unicode,
                                                         .unicode_posix_classes = unicode});
  return regex.ok() ? std::optional(*std::move(regex)) : std::nullopt;
}

}  // namespace

absl::StatusOr<Glob> Glob::Compile(std::string_view glob, GlobSyntax syntax) {
  const auto malformed = [glob](const std::string& cause) {
    return absl::InvalidArgumentError('\'' + std::string(glob) + "' is no glob: " + cause);
  };
  const absl::StatusOr<Translation> parts = Translator(glob, syntax).Run();
  if (!parts.ok()) return malformed(std::string(parts.status().message()));
  Glob result;
  result.prefix_ = parts->prefix;
  result.suffix_ = parts->suffix;
  result.star_matches_slash_ = parts->last_wildcard == kAnyText;
  result.has_star_ = result.star_matches_slash_ || parts->last_wildcard == kAnyName;
  if (parts->wildcards == (result.has_star_ ? 1 : 0)) return result;
  result.of_bytes_ = CompileIn(Encoding::kLatin1, parts->pattern);
  if (parts->counts_characters && syntax != GlobSyntax::kGit) {
    result.of_characters_ = CompileIn(Encoding::kUtf8, parts->pattern);
  }
  if (result.of_bytes_ || result.of_characters_) return result;
  return malformed("it has a reversed range or an unknown class");
}

bool Glob::Matches(std::string_view name) const {
  const size_t ends = prefix_.size() + suffix_.size();
  if (name.size() < ends || !name.starts_with(prefix_) || !name.ends_with(suffix_)) return false;
  if (of_characters_ && (!of_bytes_ || IsUtf8(name))) return of_characters_->IsFullMatch(name);
  if (of_bytes_) return of_bytes_->IsFullMatch(name);
  const std::string_view middle = name.substr(prefix_.size(), name.size() - ends);
  return has_star_ ? star_matches_slash_ || middle.find('/') == middle.npos : middle.empty();
}

}  // namespace nerode::cli
