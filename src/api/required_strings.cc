// Derives the strings that a pattern requires, from the leaves of its tree up. A part is known by
// the list of its matches while that is short, and from then on by a formula.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "api/regex_access.h"
#include "base/deduplicate.h"
#include "base/id.h"
#include "base/lasting.h"
#include "compile/compiled_pattern.h"
#include "nerode/inspect.h"
#include "syntax/expr.h"
#include "unicode/case_fold.h"
#include "unicode/char_set.h"
#include "unicode/property.h"
#include "unicode/utf8.h"

namespace nerode {
namespace internal {
namespace {

// A larger class is not spelt out, and nor is a larger product of lists. RE2 stops at the same
// sizes, so a program that was tuned to its atoms gets much the same ones.
constexpr size_t kMaxListedClass = 10;
constexpr size_t kMaxListedProduct = 16;
// To drop the strings that hold another takes quadratic time.
constexpr size_t kMaxThinnedList = 256;

struct SmallLetters {
  CharSet all;
  CharSet stable;  // Those that folding leaves alone: σ, but not ς.
};

SmallLetters MakeSmallLetters() {
  const CharSet all = *FindProperty("Lowercase");
  return {all, all - *FindProperty("Changes_When_Casefolded")};
}

// Spells the one character that stands for all the cases of `c`.
std::string SpellFolded(char32_t c, Encoding encoding) {
  if (c < 0x80 || encoding == Encoding::kLatin1) {
    return {static_cast<char>(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c)};
  }
  const CharSet cases = WithCaseVariants(CharSet::Of(c));
  if (!cases.IsSingle()) {
    const SmallLetters& small = LastingValue<MakeSmallLetters>();
    const CharSet best = cases & (cases.Intersects(small.stable) ? small.stable : small.all);
    c = (best.empty() ? cases : best).ranges().front().first;
  }
  std::string spelt;
  AppendUtf8(c, spelt);
  return spelt;
}

using StringList = std::vector<std::string>;

// Makes the nodes of a formula, and leaves out those that always hold.
class FormulaWriter {
 public:
  using Kind = StringFormula::Node::Kind;
  using Term = size_t;
  static constexpr Term kTrue = 0;

  explicit FormulaWriter(size_t min_bytes) : min_bytes_(std::max<size_t>(min_bytes, 1)) {}

  Term Join(Kind kind, std::vector<Term> terms) {
    const bool had_true = std::erase(terms, kTrue) > 0;
    if (kind == Kind::kAny ? had_true : terms.empty()) return kTrue;
    SortAndDeduplicate(terms);
    return terms.size() == 1 ? terms.front() : Add({.kind = kind, .children = std::move(terms)});
  }

  // `strings` are distinct.
  Term AnyOf(const StringList& strings) {
    std::vector<Term> terms;
    for (const std::string& string : strings) {
      if (string.size() < min_bytes_) return kTrue;
      const auto is_within = [&](const std::string& other) {
        return other.size() < string.size() && string.find(other) != std::string::npos;
      };
      if (strings.size() <= kMaxThinnedList && std::ranges::any_of(strings, is_within)) continue;
      terms.push_back(Add({.kind = Kind::kString, .string = string}));
    }
    return Join(Kind::kAny, std::move(terms));
  }

  // Keeps only the nodes under `root`.
  StringFormula Finish(Term root) && {
    std::vector<bool> is_used(root + 1);
    is_used[root] = true;
    for (Term term = root + 1; term-- > 0;) {
      if (!is_used[term]) continue;
      for (const Term child : nodes_[term].children) is_used[child] = true;
    }
    StringFormula formula;
    std::vector<size_t> places(root + 1);
    for (Term term = 0; term <= root; ++term) {
      if (!is_used[term]) continue;
      for (Term& child : nodes_[term].children) child = places[child];
      places[term] = formula.nodes.size();
      formula.nodes.push_back(std::move(nodes_[term]));
    }
    return formula;
  }

 private:
  Term Add(StringFormula::Node node) {
    nodes_.push_back(std::move(node));
    return nodes_.size() - 1;
  }

  size_t min_bytes_;
  std::vector<StringFormula::Node> nodes_ = {{.kind = Kind::kAll}};
};

// What is known of a part of the pattern. By default that is nothing.
struct Requirement {
  // Each of its matches, folded, is one of these. They are distinct.
  std::optional<StringList> list;
  FormulaWriter::Term term = FormulaWriter::kTrue;  // Where there is no list.
};

// Joins the requirements of parts that follow each other.
class RequirementChain {
 public:
  explicit RequirementChain(FormulaWriter& writer) : writer_(writer) {}

  void Append(Requirement part) {
    if (!part.list) {
      EndRun();
      terms_.push_back(part.term);
    } else if (!run_) {
      run_ = std::move(part.list);
    } else if (run_->size() * part.list->size() <= kMaxListedProduct) {
      Extend(*part.list);
    } else {
      EndRun();
      run_ = std::move(part.list);
      // The choices of this part would use up the room of the next run.
      if (run_->size() > 1) EndRun();
    }
  }

  Requirement Finish() && {
    if (terms_.empty()) return {.list = std::move(run_)};
    EndRun();
    return {.term = writer_.Join(FormulaWriter::Kind::kAll, std::move(terms_))};
  }

 private:
  void Extend(const StringList& endings) {
    // In place, or a long literal would take quadratic time.
    if (endings.size() == 1) {
      for (std::string& string : *run_) string += endings.front();
      return;
    }
    StringList product;
    for (const std::string& string : *run_) {
      for (const std::string& ending : endings) product.push_back(string + ending);
    }
    SortAndDeduplicate(product);
    run_ = std::move(product);
  }

  void EndRun() {
    if (run_) terms_.push_back(writer_.AnyOf(*run_));
    run_.reset();
  }

  FormulaWriter& writer_;
  std::optional<StringList> run_;  // The matches of the parts since the last term.
  std::vector<FormulaWriter::Term> terms_;
};

class RequirementFinder {
 public:
  RequirementFinder(const CompiledPattern& compiled, size_t min_bytes)
      : compiled_(compiled),
        pool_(compiled.pool),
        writer_(min_bytes),
        uses_(pool_.size()),
        known_(pool_.size()) {}

  StringFormula Run() && {
    for (const ExprId root : compiled_.roots) ++uses_[root];
    for (uint32_t i = pool_.size(); i-- > 0;) {
      if (uses_[ExprId{i}] == 0) continue;
      for (const ExprId child : pool_.Children(ExprId{i})) ++uses_[child];
    }
    for (uint32_t i = 0; i < pool_.size(); ++i) {
      if (uses_[ExprId{i}] > 0) known_[ExprId{i}] = OfNode(ExprId{i});
    }
    const FormulaWriter::Term root = TermOf(OfBranches(compiled_.roots));
    return std::move(writer_).Finish(root);
  }

 private:
  // The last user moves it, so that the nodes above a long list do not each keep a copy.
  Requirement Take(ExprId id) {
    if (--uses_[id] > 0) return known_[id];
    return std::move(known_[id]);
  }

  FormulaWriter::Term TermOf(const Requirement& part) {
    return part.list ? writer_.AnyOf(*part.list) : part.term;
  }

  Requirement OfNode(ExprId id) {
    switch (pool_[id].kind) {
      using enum ExprKind;
      case kEmpty:
      case kLook:
      case kLookahead:
      case kLookbehind:
      case kMark:
        return {.list = StringList(1)};
      case kChars:
        return OfClass(pool_.SetOf(id));
      case kConcat: {
        RequirementChain chain(writer_);
        for (const ExprId child : pool_.Children(id)) chain.Append(Take(child));
        return std::move(chain).Finish();
      }
      case kAlternate:
        return OfBranches(pool_.Children(id));
      case kRepeat:
        return OfRepeat(pool_[id], Take(pool_.Child(id)));
      case kCapture:
      case kAtomic:
        return Take(pool_.Child(id));
      case kAutomaton:
        break;
    }
    return {};
  }

  Requirement OfClass(const CharSet& set) const {
    if (set.size() > kMaxListedClass) return {};
    StringList list;
    for (const auto [first, last] : set.ranges()) {
      for (char32_t c = first; c <= last; ++c) {
        list.push_back(SpellFolded(c, compiled_.options.encoding));
      }
    }
    SortAndDeduplicate(list);
    return {.list = std::move(list)};
  }

  Requirement OfBranches(std::span<const ExprId> branches) {
    StringList list;
    std::vector<FormulaWriter::Term> terms;
    for (const ExprId id : branches) {
      Requirement branch = Take(id);
      if (branch.list) {
        std::ranges::move(*branch.list, std::back_inserter(list));
      } else {
        terms.push_back(branch.term);
      }
    }
    SortAndDeduplicate(list);
    if (terms.empty()) return {.list = std::move(list)};
    if (!list.empty()) terms.push_back(writer_.AnyOf(list));
    return {.term = writer_.Join(FormulaWriter::Kind::kAny, std::move(terms))};
  }

  Requirement OfRepeat(const Expr& repeat, const Requirement& body) {
    if (repeat.max == 0) return {.list = StringList(1)};
    if (repeat.min == 0) return {};
    if (!body.list) return body;
    // x{3,} is taken as xx(x+), and x{3,5} as xxx(x{0,2}).
    const bool loops = repeat.max == kUnbounded;
    RequirementChain chain(writer_);
    for (uint32_t copy = loops ? 1 : 0; copy < repeat.min; ++copy) chain.Append(body);
    if (repeat.max > repeat.min)
      chain.Append({.term = loops ? TermOf(body) : FormulaWriter::kTrue});
    return std::move(chain).Finish();
  }

  const CompiledPattern& compiled_;
  const ExprPool& pool_;
  FormulaWriter writer_;
  IdVector<ExprId, uint32_t> uses_;  // By the parents and roots that have yet to take it.
  IdVector<ExprId, Requirement> known_;
};

}  // namespace
}  // namespace internal

StringFormula RequiredStrings(const Regex& regex, size_t min_bytes) {
  const internal::CompiledPattern& compiled = internal::RegexAccess::PatternOf(regex).compiled();
  return internal::RequirementFinder(compiled, min_bytes).Run();
}

}  // namespace nerode
