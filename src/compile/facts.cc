#include "compile/facts.h"

#include <algorithm>
#include <cstdint>
#include <span>

#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

Facts FactsOfChars(const CharSet& set, Encoding encoding) {
  if (set.empty() || encoding == Encoding::kLatin1) return {1, 1};
  return {Utf8Length(set.ranges().front().first), Utf8Length(set.ranges().back().last)};
}

Facts FactsOfAll(const IdVector<ExprId, Facts>& facts, std::span<const ExprId> items) {
  Facts all;
  for (const ExprId item : items) {
    all.min_bytes = Saturate(uint64_t{all.min_bytes} + facts[item].min_bytes);
    all.max_bytes = Saturate(uint64_t{all.max_bytes} + facts[item].max_bytes);
    all.begins_text = all.begins_text || facts[item].begins_text;
    all.ends_text = all.ends_text || facts[item].ends_text;
  }
  return all;
}

Facts FactsOfRepeat(const Expr& repeat, const Facts& child) {
  return {.min_bytes = Saturate(uint64_t{child.min_bytes} * repeat.min),
          .max_bytes = Saturate(uint64_t{child.max_bytes} * repeat.max),
          .begins_text = child.begins_text && repeat.min > 0,
          .ends_text = child.ends_text && repeat.min > 0};
}

Facts FactsOfNode(const ExprPool& pool, ExprId id, const IdVector<ExprId, Facts>& facts,
                  Encoding encoding) {
  const Expr& expr = pool[id];
  switch (expr.kind) {
    case ExprKind::kEmpty:
    case ExprKind::kLookahead:
    case ExprKind::kLookbehind:
    case ExprKind::kMark:
      break;
    case ExprKind::kChars:
      return FactsOfChars(pool.SetOf(id), encoding);
    case ExprKind::kLook:
      return {.begins_text = expr.look == Look::kTextStart,
              .ends_text = expr.look == Look::kTextEnd};
    case ExprKind::kConcat:
    case ExprKind::kCapture:
    case ExprKind::kAtomic:
      return FactsOfAll(facts, pool.Children(id));
    case ExprKind::kAlternate:
      return FactsOfAny(facts, pool.Children(id));
    case ExprKind::kRepeat:
      return FactsOfRepeat(expr, facts[pool.Child(id)]);
    case ExprKind::kAutomaton:
      return {.min_bytes = expr.nullable ? 0U : 1U, .max_bytes = kUnbounded};
  }
  return {};
}

void AddSizeOfPart(Facts& whole, const Facts& part, uint64_t copies) {
  whole.steps = Saturate(whole.steps + copies * (uint64_t{part.steps} + 1));
  whole.positions = Saturate(whole.positions + copies * part.positions);
  whole.choices = Saturate(whole.choices + copies * part.choices);
  whole.gap = std::max(whole.gap, part.gap);
  whole.branches = std::max(whole.branches, part.branches);
  whole.depth = std::max(whole.depth, part.depth + 1);
}

void AddSize(Facts& whole, const ExprPool& pool, ExprId id, const IdVector<ExprId, Facts>& facts) {
  const Expr& expr = pool[id];
  const bool is_repeat = expr.kind == ExprKind::kRepeat;
  const bool loops = is_repeat && expr.max == kUnbounded;
  if (IsClass(pool, is_repeat ? pool.Child(id) : id)) {
    whole.steps = whole.positions = is_repeat && !expr.greedy ? 2 : 1;
    whole.branches = 0;
    whole.choices = expr.min != expr.max ? 1 : 0;
    const bool takes_lines = loops && pool[pool.Child(id)].kind == ExprKind::kChars &&
                             pool.SetOf(pool.Child(id)).Contains('\n') &&
                             pool.SetOf(pool.Child(id)).ranges().front().last >= 0x7F;
    whole.gap = takes_lines ? kUnbounded : loops ? expr.min : expr.max;
  } else if (expr.kind == ExprKind::kAutomaton) {
    whole.steps = kUnbounded;
  } else if (expr.kind != ExprKind::kAlternate) {
    whole.steps = HasDroppedTurns(pool, id) ? kUnbounded : 2;
    whole.choices = expr.min != expr.max ? 1 : 0;
    const uint64_t copies = !is_repeat ? 1 : loops ? uint64_t{expr.min} + 1 : expr.max;
    // Long literals are most of a large pattern.
    Facts plain;
    for (const ExprId child : pool.Children(id)) {
      if (pool[child].kind == ExprKind::kChars) {
        plain.steps = ++plain.positions;
      } else {
        AddSizeOfPart(whole, facts[child], copies);
      }
    }
    AddSizeOfPart(whole, plain, copies);
  }
}

}  // namespace

bool IsClass(const ExprPool& pool, ExprId id) {
  return std::ranges::all_of(PartsOfClass(pool, id),
                             [&](ExprId part) { return pool[part].kind == ExprKind::kChars; });
}

std::span<const ExprId> PartsOfClass(const ExprPool& pool, const ExprId& id) {
  return pool[id].kind == ExprKind::kAlternate ? pool.Children(id) : std::span(&id, 1);
}

bool BeginsWithAnyLine(const ExprPool& pool, ExprId id) {
  while (pool[id].kind == ExprKind::kCapture || pool[id].kind == ExprKind::kConcat)
    id = pool.Children(id).front();
  return pool[id].kind == ExprKind::kRepeat && pool[id].max == kUnbounded &&
         pool[pool.Child(id)].kind == ExprKind::kChars &&
         (CharSet::Between(' ', '~') - pool.SetOf(pool.Child(id))).empty();
}

IdVector<ExprId, Facts> DeriveFacts(const ExprPool& pool, Encoding encoding) {
  IdVector<ExprId, Facts> facts;
  facts.reserve(pool.size());
  for (uint32_t i = 0; i < pool.size(); ++i) {
    Facts own = FactsOfNode(pool, ExprId{i}, facts, encoding);
    AddSize(own, pool, ExprId{i}, facts);
    facts.Add(own);
  }
  return facts;
}

Facts FactsOfAny(const IdVector<ExprId, Facts>& facts, std::span<const ExprId> alternatives) {
  Facts any = {.min_bytes = kUnbounded, .max_bytes = 0, .begins_text = true, .ends_text = true};
  for (const ExprId alternative : alternatives) {
    any.min_bytes = std::min(any.min_bytes, facts[alternative].min_bytes);
    any.max_bytes = std::max(any.max_bytes, facts[alternative].max_bytes);
    any.begins_text = any.begins_text && facts[alternative].begins_text;
    any.ends_text = any.ends_text && facts[alternative].ends_text;
    AddSizeOfPart(any, facts[alternative], 1);
  }
  if (alternatives.size() > 1) any.choices = Saturate(uint64_t{any.choices} + 1);
  any.branches = std::max(any.branches, Saturate(alternatives.size()));
  return any;
}

}  // namespace nerode::internal
