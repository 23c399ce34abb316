#include "engine/split_patterns.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/hash_map.h"
#include "nfa/thompson.h"

namespace nerode::internal {
namespace {

// The two halves, each a sequence. Groups mean nothing to a set, so one may be cut open.
struct Halves {
  std::vector<ExprId> prefix;
  std::vector<ExprId> tail;
};

// Returns whether the prefix has a character, and the tail anything at all.
bool Split(const ExprPool& pool, ExprId root, Halves& halves) {
  std::vector<ExprId>& ahead = halves.tail = {root};
  halves.prefix.clear();
  bool has_character = false;
  while (!ahead.empty()) {
    const ExprId id = ahead.back();
    const ExprKind kind = pool[id].kind;
    if (kind == ExprKind::kConcat || kind == ExprKind::kCapture) {
      ahead.pop_back();
      ahead.insert(ahead.end(), pool.Children(id).rbegin(), pool.Children(id).rend());
    } else if (kind == ExprKind::kLook || kind == ExprKind::kEmpty ||
               (kind == ExprKind::kChars && pool.SetOf(id).size() <= kMaxPrefixVariants)) {
      ahead.pop_back();
      halves.prefix.push_back(id);
      has_character |= kind == ExprKind::kChars;
    } else {
      break;
    }
  }
  std::ranges::reverse(ahead);
  return has_character && !ahead.empty();
}

// Gives the same id to nodes that are spelt alike: that of the first.
class Likeness {
 public:
  // `pool` may have grown since the last call.
  ExprId Of(const ExprPool& pool, ExprId id) {
    while (firsts_.size() <= Index(id)) Add(pool, static_cast<ExprId>(firsts_.size()));
    return firsts_[id];
  }

 private:
  void Add(const ExprPool& pool, ExprId id) {
    const Expr& expr = pool[id];
    key_ = {Index(expr.kind),      Index(expr.look), Index(expr.set),
            Index(expr.automaton), expr.min,         expr.max};
    for (const ExprId child : pool.Children(id)) key_.push_back(Index(firsts_[child]));
    firsts_.Add(by_key_.try_emplace(key_, id).first->second);
  }

  IdVector<ExprId, ExprId> firsts_;
  HashMap<std::vector<uint32_t>, ExprId> by_key_;
  std::vector<uint32_t> key_;
};

}  // namespace

SplitPatterns::SplitPatterns(const CompiledPattern& compiled) {
  ExprPool pool = compiled.pool;
  Likeness likeness;
  HashMap<ExprId, TailId> tail_ids;
  std::vector<ExprId> prefix_roots;
  std::vector<ExprId> tail_roots;
  Halves halves;
  for (const ExprId root : compiled.roots) {
    if (!Split(pool, root, halves)) {
      prefix_roots.push_back(root);
      tail_of.Add(kNoTail);
      continue;
    }
    prefix_roots.push_back(pool.Concat(halves.prefix));
    const ExprId tail = likeness.Of(pool, pool.Concat(halves.tail));
    const auto [entry, is_new] = tail_ids.try_emplace(tail, static_cast<TailId>(tail_ids.size()));
    if (is_new) tail_roots.push_back(tail);
    tail_of.Add(entry->second);
  }
  if (tail_roots.empty()) return;
  prefixes = BuildThompsonNfa(pool, prefix_roots, /*share_prefixes=*/true);
  tails = BuildThompsonNfa(pool, tail_roots, /*share_prefixes=*/false);
  NfaStateId rest = tails.start;
  for (size_t i = 1; i < tail_roots.size(); ++i) {
    tail_starts.Add(tails.states[rest].next());
    rest = tails.states[rest].other();
  }
  tail_starts.Add(rest);
}

}  // namespace nerode::internal
