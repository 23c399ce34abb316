#include "automata/pattern/simplifier.h"

#include <algorithm>
#include <ranges>
#include <utility>

namespace nerode::internal {
namespace {

uint32_t AddBounds(uint32_t a, uint32_t b) { return Saturate(uint64_t{a} + b); }

}  // namespace

ExprId Simplifier::Intern(ExprKind kind, std::span<const ExprId> children, uint32_t min,
                          uint32_t max) {
  if (kind != ExprKind::kRepeat && children.size() == 1) return children.front();
  const auto [entry, is_new] =
      interned_.try_emplace({kind, min, max, List(children.begin(), children.end())});
  if (!is_new) return entry->second;
  child_count_ += children.size();
  if (kind == ExprKind::kRepeat) {
    return entry->second = pool_.Repeat(children.front(), min, max, /*greedy=*/true);
  }
  return entry->second =
             kind == ExprKind::kConcat ? pool_.Concat(children) : pool_.Alternate(children);
}

ExprId Simplifier::Repeat(const Power& power) {
  if (power.min == 1 && power.max == 1) return power.base;
  return Intern(ExprKind::kRepeat, {&power.base, 1}, power.min, power.max);
}

Simplifier::Power Simplifier::AsPower(ExprId id) const {
  const Expr& expr = pool_[id];
  if (expr.kind != ExprKind::kRepeat) return {id, 1, 1};
  return {pool_.Child(id), expr.min, expr.max};
}

// The children of `id` if it is of `kind`, and otherwise `id` alone. ε has no parts.
Simplifier::List Simplifier::Parts(ExprId id, ExprKind kind) const {
  if (id == ExprPool::Empty()) return {};
  if (pool_[id].kind != kind) return {id};
  return {pool_.Children(id).begin(), pool_.Children(id).end()};
}

// How many times `id` is `base` in a row; 0 if it is something else.
size_t Simplifier::Copies(ExprId id, ExprId base) const {
  if (pool_[id].kind != ExprKind::kConcat) return id == base ? 1 : 0;
  const std::span<const ExprId> items = pool_.Children(id);
  const bool is_concat = pool_[base].kind == ExprKind::kConcat;
  const std::span<const ExprId> unit = is_concat ? pool_.Children(base) : std::span(&base, 1);
  for (size_t i = 0; i < items.size(); ++i) {
    if (items[i] != unit[i % unit.size()]) return 0;
  }
  return items.size() % unit.size() == 0 ? items.size() / unit.size() : 0;
}

// Whether a short look shows `id` to be put together from alternatives of `body` alone.
bool Simplifier::IsWithinStar(ExprId id, ExprId body) const {
  constexpr size_t kMostNodes = 64;
  const List alternatives = Parts(body, ExprKind::kAlternate);
  List pending = {id};
  for (size_t i = 0; i < pending.size(); ++i) {
    const ExprId part = pending[i];
    const bool is_chars = pool_[part].kind == ExprKind::kChars;
    const auto covers = [&](ExprId alternative) {
      if (!is_chars || pool_[alternative].kind != ExprKind::kChars) {
        return Copies(part, alternative) > 0;
      }
      return (pool_.SetOf(part) - pool_.SetOf(alternative)).empty();
    };
    if (std::ranges::any_of(alternatives, covers)) continue;
    if (is_chars || pending.size() + pool_[part].child_count > kMostNodes) return false;
    pending.insert(pending.end(), pool_.Children(part).begin(), pool_.Children(part).end());
  }
  return true;
}

// R*S = SR* = R*, if ε ⊆ S ⊆ R*.
bool Simplifier::Absorbs(ExprId loop, ExprId neighbour) const {
  const Power power = AsPower(loop);
  return power.max == kUnbounded && pool_[neighbour].nullable &&
         IsWithinStar(neighbour, power.base);
}

char32_t Simplifier::FirstSymbol(ExprId id) const {
  while (pool_[id].kind != ExprKind::kChars) id = pool_.Child(id);
  return pool_.SetOf(id).ranges().front().first;
}

ExprId Simplifier::Concat(ExprId a, ExprId b) {
  if (a == nothing_ || b == nothing_) return nothing_;
  if (a == ExprPool::Empty()) return b;
  if (b == ExprPool::Empty()) return a;
  return Sequence(Parts(a, ExprKind::kConcat), Parts(b, ExprKind::kConcat));
}

// `items` are simplified among themselves, so only their end has to be looked at.
ExprId Simplifier::Sequence(List items, std::span<const ExprId> more) {
  for (const ExprId item : more) {
    items.push_back(item);
    while (items.size() > 1) {
      if (const std::optional<ExprId> joined = JoinNeighbours(items.end()[-2], items.back())) {
        items.pop_back();
        items.back() = *joined;
      } else if (!RollIntoRepeat(items)) {
        break;
      }
    }
  }
  return Intern(ExprKind::kConcat, items);
}

std::optional<ExprId> Simplifier::JoinNeighbours(ExprId left, ExprId right) {
  // RR stays as it is, for factoring to see.
  if (pool_[left].kind != ExprKind::kRepeat && pool_[right].kind != ExprKind::kRepeat) return {};
  const Power a = AsPower(left);
  const Power b = AsPower(right);
  if (a.base == b.base) return Repeat({a.base, AddBounds(a.min, b.min), AddBounds(a.max, b.max)});
  if (Absorbs(left, right)) return left;
  if (Absorbs(right, left)) return right;
  // (RR)*(ε+R) = R*
  for (const auto& [pairs, odd] : {std::pair(a, b), std::pair(b, a)}) {
    if (pairs.min == 0 && pairs.max == kUnbounded && odd.min == 0 && odd.max == 1 &&
        Copies(pairs.base, odd.base) == 2) {
      return Repeat({odd.base, 0, kUnbounded});
    }
  }
  return {};
}

// U(VU)*V = (UV)(UV)*, at the end of `items`. U or V may be empty. Returns whether it applied.
bool Simplifier::RollIntoRepeat(List& items) {
  constexpr size_t kLongestTail = 8;
  for (size_t v = 0; v < std::min(items.size(), kLongestTail); ++v) {
    const auto repeat = items.end() - 1 - v;
    const Power power = AsPower(*repeat);
    if (power.base == *repeat || pool_[power.base].kind != ExprKind::kConcat) continue;
    const std::span<const ExprId> body = pool_.Children(power.base);
    if (body.size() < v || body.size() >= items.size()) continue;
    const auto first = repeat - (body.size() - v);
    if (!std::equal(repeat + 1, items.end(), body.begin()) ||
        !std::equal(first, repeat, body.begin() + v)) {
      continue;
    }
    List turned(first, repeat);
    turned.insert(turned.end(), repeat + 1, items.end());
    items.erase(first, items.end());
    items.push_back(Repeat(
        {Intern(ExprKind::kConcat, turned), AddBounds(power.min, 1), AddBounds(power.max, 1)}));
    return true;
  }
  return false;
}

ExprId Simplifier::Unite(ExprId a, ExprId b, int factorings) {
  if (a == nothing_ || a == b) return b;
  if (b == nothing_) return a;
  bool or_empty = false;
  const auto alternatives_of = [&](ExprId id) {
    const Power power = AsPower(id);
    const bool is_option = power.min == 0 && power.max == 1;
    or_empty = or_empty || is_option || id == ExprPool::Empty();
    return Parts(is_option ? power.base : id, ExprKind::kAlternate);
  };
  List alternatives = alternatives_of(a);
  for (ExprId added : alternatives_of(b)) {
    for (size_t i = 0; i < alternatives.size();) {
      const std::optional<ExprId> joined = JoinAlternatives(alternatives[i++], added, factorings);
      if (!joined) continue;
      alternatives.erase(alternatives.begin() + i - 1);
      added = *joined;
      i = 0;
    }
    alternatives.push_back(added);
  }
  return Choice(std::move(alternatives), or_empty);
}

std::optional<ExprId> Simplifier::JoinAlternatives(ExprId a, ExprId b, int factorings) {
  if (pool_[a].kind == ExprKind::kChars && pool_[b].kind == ExprKind::kChars) {
    return Chars(pool_.SetOf(a) | pool_.SetOf(b));
  }
  const Power x = AsPower(a);
  const Power y = AsPower(b);
  if (x.base == y.base && std::max(x.min, y.min) <= AddBounds(std::min(x.max, y.max), 1)) {
    return Repeat({x.base, std::min(x.min, y.min), std::max(x.max, y.max)});
  }
  const auto includes = [&](const Power& loop, ExprId other) {
    return loop.max == kUnbounded && loop.min <= (pool_[other].nullable ? 0 : 1) &&
           IsWithinStar(other, loop.base);
  };
  if (includes(x, b)) return a;
  if (includes(y, a)) return b;
  return factorings > 0 ? Factor(a, b, factorings - 1) : std::nullopt;
}

// PRS + PTS = P(R+T)S
std::optional<ExprId> Simplifier::Factor(ExprId a, ExprId b, int factorings) {
  const auto ends = [&](ExprId id) {
    if (pool_[id].kind != ExprKind::kConcat) return std::pair(id, id);
    return std::pair(pool_.Children(id).front(), pool_.Children(id).back());
  };
  if (ends(a).first != ends(b).first && ends(a).second != ends(b).second) return {};
  const List x = Parts(a, ExprKind::kConcat);
  const List y = Parts(b, ExprKind::kConcat);
  const auto [x_begin, y_begin] = std::ranges::mismatch(x, y);
  const auto [x_end, y_end] = std::mismatch(x.rbegin(), std::reverse_iterator(x_begin), y.rbegin(),
                                            std::reverse_iterator(y_begin));
  const ExprId x_middle = Intern(ExprKind::kConcat, {x_begin, x_end.base()});
  const ExprId y_middle = Intern(ExprKind::kConcat, {y_begin, y_end.base()});
  List rest = Parts(Unite(x_middle, y_middle, factorings), ExprKind::kConcat);
  rest.insert(rest.end(), x_end.base(), x.end());
  return Sequence({x.begin(), x_begin}, rest);
}

// The union of `alternatives`, which do not join, in a fixed order: the short ones first.
ExprId Simplifier::Choice(List alternatives, bool or_empty) {
  if (std::ranges::any_of(alternatives, [&](ExprId id) { return pool_[id].nullable; })) {
    or_empty = false;
  }
  for (ExprId& alternative : alternatives) {
    const Power power = AsPower(alternative);
    if (or_empty && power.min == 1 && power.max > 1) {  // ε+RR* = R*
      alternative = Repeat({power.base, 0, power.max});
      or_empty = false;
    }
  }
  std::ranges::sort(alternatives, {},
                    [&](ExprId id) { return std::tuple(pool_[id].weight, FirstSymbol(id), id); });
  const ExprId choice = Intern(ExprKind::kAlternate, alternatives);
  return or_empty ? Repeat({choice, 0, 1}) : choice;
}

// Under a star, R* and ε+R are as good as R, and RS is as good as R+S if both can be empty.
ExprId Simplifier::Star(ExprId body) {
  ExprId core = nothing_;
  for (List pending = {body}; !pending.empty();) {
    const ExprId id = pending.back();
    pending.pop_back();
    const Expr& expr = pool_[id];
    if (expr.nullable || expr.kind == ExprKind::kAlternate ||
        (expr.kind == ExprKind::kRepeat && expr.min == 1)) {
      pending.insert(pending.end(), pool_.Children(id).begin(), pool_.Children(id).end());
    } else if (core == nothing_ || (id != nothing_ && !IsWithinStar(id, core))) {
      core = core != nothing_ && IsWithinStar(core, id) ? id : Union(core, id);
    }
  }
  if (core == nothing_) return ExprPool::Empty();
  return Repeat({AsPower(core).min == 1 ? AsPower(core).base : core, 0, kUnbounded});
}

}  // namespace nerode::internal
