#include "dialects/sample_texts.h"

#include <algorithm>
#include <cstdint>

#include "syntax/expr.h"
#include "syntax/parse.h"
#include "unicode/utf8.h"

namespace nerode::test {
namespace {

using internal::ExprId;
using internal::ExprKind;

// Characters on which the engines' classes and foldings differ. None is new in Unicode 15.
constexpr std::u32string_view kOddChars = U" \n\t\v_0aZ.-\"(\\\x1C\x85\xA0²ßéİſ\x301\x212A٣中";

class TextWalker {
 public:
  TextWalker(const internal::ExprPool& pool, std::mt19937& random) : pool_(pool), random_(random) {}

  std::u32string Walk(ExprId root) {
    text_.clear();
    Append(root);
    if (Below(3) == 0) text_.insert(text_.begin(), OddChar());
    if (Below(3) == 0) text_ += OddChar();
    return text_;
  }

  std::u32string Edit(std::u32string text) {
    const size_t at = Below(text.size() + 1);
    const size_t removed = Below(2);
    return text.replace(at, removed, removed == 0 ? 1 : Below(2), OddChar());
  }

 private:
  size_t Below(size_t count) { return random_() % count; }
  char32_t OddChar() { return kOddChars[Below(kOddChars.size())]; }

  void Append(ExprId id) {
    const internal::Expr& expr = pool_[id];
    switch (expr.kind) {
      case ExprKind::kChars:
        return AppendMember(pool_.SetOf(id));
      case ExprKind::kAlternate:
        return Append(pool_.Children(id)[Below(expr.child_count)]);
      case ExprKind::kRepeat:
        for (size_t n = std::min<size_t>(expr.min + Below(3), expr.max); n > 0; --n) {
          Append(pool_.Child(id));
        }
        return;
      case ExprKind::kLookahead:
      case ExprKind::kLookbehind:
        // What it looks for may be missing from the rest of the pattern, or be there already.
        if ((Below(16) == 0) == expr.negated && Below(4) != 0) Append(pool_.Child(id));
        return;
      default:
        for (const ExprId child : pool_.Children(id)) Append(child);
    }
  }

  void AppendMember(const internal::CharSet& set) {
    if (set.empty()) return;
    constexpr int kTries = 20;
    for (int i = 0; i < kTries; ++i) {
      const char32_t c = Below(8) == 0 ? OddChar() : static_cast<char32_t>(' ' + Below(95));
      if (set.Contains(c)) return text_.push_back(c);
    }
    text_ += set.ranges()[Below(std::min<size_t>(set.ranges().size(), 2))].first;
  }

  const internal::ExprPool& pool_;
  std::mt19937& random_;
  std::u32string text_;
};

std::string InUtf8(std::u32string_view text) {
  std::string bytes;
  for (const char32_t c : text) internal::AppendUtf8(c, bytes);
  return bytes;
}

}  // namespace

std::vector<std::string> SampleTexts(std::string_view pattern, const Options& options, size_t pairs,
                                     std::mt19937& random) {
  internal::ExprPool pool;
  internal::Ledger ledger;
  const absl::StatusOr<internal::ParsedPattern> parsed =
      internal::Parse(pattern, options, pool, ledger);
  std::vector<std::string> texts;
  TextWalker walker(pool, random);
  for (size_t i = 0; i < pairs && parsed.ok(); ++i) {
    const std::u32string text = walker.Walk(parsed->root);
    texts.push_back(InUtf8(text));
    texts.push_back(InUtf8(walker.Edit(text)));
  }
  return texts;
}

}  // namespace nerode::test
