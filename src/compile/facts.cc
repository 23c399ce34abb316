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
      break;
    case ExprKind::kChars:
      return FactsOfChars(pool.SetOf(id), encoding);
    case ExprKind::kLook:
      return {.begins_text = expr.look == Look::kTextStart,
              .ends_text = expr.look == Look::kTextEnd};
    case ExprKind::kConcat:
    case ExprKind::kCapture:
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

}  // namespace

IdVector<ExprId, Facts> DeriveFacts(const ExprPool& pool, Encoding encoding) {
  IdVector<ExprId, Facts> facts;
  facts.reserve(pool.size());
  for (uint32_t i = 0; i < pool.size(); ++i) {
    facts.Add(FactsOfNode(pool, ExprId{i}, facts, encoding));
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
  }
  return any;
}

}  // namespace nerode::internal
