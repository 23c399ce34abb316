#include "filter/factors.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/tuning.h"

namespace nerode::internal {
namespace {

// Where a cut is wanted: what comes before, and the best cut so far.
struct Site {
  const Reach* reach = nullptr;
  Cut* best = nullptr;  // Null where a match need not pass.
};

Cut EmptyCut() { return {.factors = {}, .cost = 0}; }

void Join(Cut& cut, const Cut& other) {
  cut.cost += other.cost;
  if (!cut.exists() || cut.factors.size() + other.factors.size() > kMaxFactors) {
    cut = {};
  } else {
    cut.factors.insert(cut.factors.end(), other.factors.begin(), other.factors.end());
  }
}

// Walks an expression from right to left. At each place that every match passes, the heads there
// are a cut; so are the best cuts of all branches of an alternation together.
class CutFinder {
 public:
  CutFinder(const ByteView& view, ByteSetPool& sets, const Tuning& tuning)
      : view_(view), pool_(view.pool()), sets_(sets), tuning_(tuning) {}

  Cut Find(ExprId pattern, Heads heads) {
    visits_left_ = 256 + 4 * size_t{pool_[pattern].weight};
    Cut best;
    const Reach nothing;
    Visit(pattern, heads, {&nothing, &best});
    return best;
  }

 private:
  // Turns the heads after `id` into those before it. What lies too deep or too far on is taken to
  // be anything at all.
  void Visit(ExprId id, Heads& heads, Site site) {
    // A cut is wanted of each node at most once, so only the other visits need a budget.
    if (depth_ == tuning_.max_depth || (site.best == nullptr && visits_left_ == 0)) {
      heads = Heads::Unknown();
      return;
    }
    if (site.best == nullptr) --visits_left_;
    ++depth_;
    switch (pool_[id].kind) {
      case ExprKind::kEmpty:
      case ExprKind::kLook:
      case ExprKind::kLookahead:
      case ExprKind::kLookbehind:
      case ExprKind::kMark:
        break;
      case ExprKind::kChars:
        heads.Prepend(view_.Spellings(id), sets_);
        Consider(heads, site);
        break;
      case ExprKind::kConcat:
      case ExprKind::kCapture:
      case ExprKind::kAtomic:
        VisitSequence(pool_.Children(id), heads, site);
        break;
      case ExprKind::kAlternate:
        VisitBranches(pool_.Children(id), heads, site);
        Consider(heads, site);
        break;
      case ExprKind::kRepeat:
        VisitRepeat(pool_[id], pool_.Child(id), heads, site);
        if (pool_[id].min == 0) Consider(heads, site);
        break;
      case ExprKind::kAutomaton:
        heads = Heads::Unknown();
        break;
    }
    --depth_;
  }

  void VisitSequence(std::span<const ExprId> items, Heads& heads, Site site) {
    if (items.size() > tuning_.max_items) {
      items = items.first(tuning_.max_items);
      heads = Heads::Unknown();
    }
    std::vector<Reach> reaches;
    if (site.best != nullptr) {
      reaches.reserve(items.size());
      reaches.push_back(*site.reach);
      for (const ExprId item : items.first(items.size() - 1)) {
        reaches.emplace_back(reaches.back()).Append(view_.Bytes(item), view_.FactsOf(item));
      }
    }
    for (size_t i = items.size(); i-- > 0;) {
      // A factor is no worse for beginning a few letters earlier.
      const bool is_within_word =
          i % kLettersPerCut != 0 && IsLetter(items[i]) && IsLetter(items[i - 1]);
      if (is_within_word && site.best != nullptr) {
        heads.Prepend(view_.Spellings(items[i]), sets_);
      } else {
        Visit(items[i], heads, site.best == nullptr ? Site() : Site{&reaches[i], site.best});
      }
    }
  }

  bool IsLetter(ExprId id) const {
    return pool_[id].kind == ExprKind::kChars && view_.Spellings(id).size() == 1;
  }

  void VisitBranches(std::span<const ExprId> branches, Heads& heads, Site site) {
    Heads after = std::exchange(heads, Heads::None());
    if (branches.size() > kMaxFollowedBranches && after.list().size() > 1) after = Heads::Unknown();
    Cut joined = site.best == nullptr ? Cut() : EmptyCut();
    for (const ExprId branch : branches) {
      Heads own = after;
      Cut best;
      const Site own_site = {site.reach, joined.exists() ? &best : nullptr};
      Visit(branch, own, own_site);
      if (pool_[branch].nullable) Consider(own, own_site);
      Join(joined, best);
      heads.Add(own, sets_);
    }
    if (site.best != nullptr && joined.cost <= site.best->cost) *site.best = std::move(joined);
  }

  void VisitRepeat(const Expr& repeat, ExprId child, Heads& heads, Site site) {
    const bool is_small = pool_[child].weight <= 8;
    const uint32_t max_optional = is_small ? 2 : 1;
    const uint32_t max_copies = is_small ? SetString::kMaxLength / pool_[child].weight : 2;
    const uint32_t optional = repeat.max - repeat.min;
    if (repeat.min > max_copies) {
      heads = Heads::Unknown();
    } else if (optional > 0) {
      const Heads after = heads;
      if (optional > max_optional && repeat.min > 0) ConsiderLastCopy(repeat, child, after, site);
      if (optional > max_optional) heads = Heads::Unknown();
      for (uint32_t i = 0; i < std::min(optional, max_optional); ++i) {
        Visit(child, heads, {});
        const Heads less_preferred = repeat.greedy ? after : std::exchange(heads, after);
        heads.Add(less_preferred, sets_);
      }
    }
    for (uint32_t left = std::min(repeat.min, max_copies); left > 0; --left) {
      Visit(child, heads, left == 1 ? site : Site());
    }
  }

  // The last character of a run comes right before what follows the run, as in `\d+\.\d`.
  void ConsiderLastCopy(const Expr& repeat, ExprId child, const Heads& after, Site site) {
    if (site.best == nullptr || pool_[child].kind != ExprKind::kChars ||
        std::ranges::any_of(after.list(), [](const Head& head) { return head.string.length == 0; }))
      return;
    const Facts& one = view_.FactsOf(child);
    const uint64_t most = repeat.max == kUnbounded ? kUnbounded : repeat.max - 1;
    Reach reach = *site.reach;
    reach.Append(view_.Bytes(child),
                 {.min_bytes = Saturate(uint64_t{repeat.min - 1} * one.min_bytes),
                  .max_bytes = Saturate(most * one.max_bytes)});
    Heads heads = after;
    Visit(child, heads, {&reach, site.best});
  }

  // Takes `heads`, whole or cut short, as the best cut if they are.
  void Consider(const Heads& heads, Site site) {
    if (site.best == nullptr) return;
    const bool at_front = site.reach->max_bytes() == 0;
    if (!at_front && site.best->cost <= costs::kNotAtFront + costs::kPerFactor) return;
    const double walk = site.reach->LikelyLength(
        [&](const ByteSet& bytes) { return sets_.frequencies().Of(bytes); });
    const auto consider = [&](const Heads& candidate) {
      const double cost = CostOf(candidate, at_front, walk);
      if (cost >= site.best->cost) return;
      site.best->cost = cost;
      site.best->factors.clear();
      site.best->factors.reserve(candidate.list().size());
      for (const Head& head : candidate.list()) site.best->factors.push_back({head, *site.reach});
    };
    consider(heads);
    const uint32_t longest = heads.LongestMergingCut();
    if (longest == 0) return;
    Heads shorter = heads;
    for (const uint32_t length : {8, 6, 5, 4, 3, 2, 1}) {
      const size_t count = shorter.list().size();
      if (length > longest || count == 1) continue;
      shorter.Truncate(length);
      if (shorter.list().size() < count) consider(shorter);
    }
  }

  // `walk` is the likely distance back to the beginning of the match.
  double CostOf(const Heads& heads, bool at_front, double walk) const {
    const bool whole = at_front && std::ranges::all_of(heads.list(), &Head::complete);
    const double per_hit = costs::kLookup + (whole ? 0 : costs::kWindow + 2 * walk);
    double cost = at_front ? 0 : costs::kNotAtFront;
    for (const Head& head : heads.list()) {
      if (head.string.length == 0) return Cut().cost;
      cost += per_hit * ChanceOf(head.string,
                                 whole ? SetString::kMaxLength : costs::kCountedFactorBytes) +
              (whole ? 0 : costs::kPerFactor);
    }
    return cost;
  }

  // Of its first `counted` bytes.
  double ChanceOf(const SetString& string, uint32_t counted) const {
    double chance = sets_.Share(string.sets[0]);
    double ceiling = sets_.Ceiling(string.sets[0]);
    for (uint32_t i = 1; i < std::min(string.length, counted); ++i) {
      // Bytes of one class come in runs, so one more of them tells little.
      const bool repeats = string.sets[i] == string.sets[i - 1];
      chance *= repeats ? std::sqrt(sets_.Chance(string.sets[i])) : sets_.Chance(string.sets[i]);
      ceiling = std::min(ceiling, sets_.Ceiling(string.sets[i]));
    }
    return std::min(chance, ceiling);
  }

  const ByteView& view_;
  const ExprPool& pool_;
  ByteSetPool& sets_;
  const Tuning& tuning_;
  size_t depth_ = 0;
  size_t visits_left_ = 0;
};

}  // namespace

IdVector<StringId, SetString> Cut::Strings() const {
  IdVector<StringId, SetString> strings;
  strings.reserve(factors.size());
  for (const Factor& factor : factors) strings.Add(factor.head.string);
  return strings;
}

Cut ChooseFactors(const CompiledPattern& compiled, const ByteView& view, ByteSetPool& sets) {
  // Factors know nothing of assertions, so with any about, none is a match by itself.
  const Heads last =
      compiled.nfa.looks.empty() && !compiled.is_beyond_dfas ? Heads::AtEnd() : Heads::Unknown();
  CutFinder finder(view, sets, *compiled.tuning);
  Cut all = EmptyCut();
  for (uint32_t i = 0; i < compiled.roots.size() && all.exists(); ++i) {
    Cut cut = finder.Find(compiled.roots[i], last);
    for (Factor& factor : cut.factors) factor.pattern = PatternId{i};
    Join(all, cut);
  }
  return all;
}

}  // namespace nerode::internal
