#include "syntax/expr.h"

#include <algorithm>
#include <utility>

#include "base/heap_bytes.h"

namespace nerode::internal {

ExprPool::ExprPool() {
  constexpr size_t kTypicalSize = 16;
  nodes_.reserve(kTypicalSize);
  children_.reserve(kTypicalSize);
  sets_.reserve(kTypicalSize);
  nodes_.Add({.kind = ExprKind::kEmpty, .nullable = true});
}

ExprId ExprPool::Char(char32_t c) {
  if (c >= ascii_nodes_.size()) return Chars(CharSet::Of(c));
  if (ascii_nodes_[c] == Empty()) ascii_nodes_[c] = AddChars(CharSet::Of(c));
  return ascii_nodes_[c];
}

ExprId ExprPool::Chars(CharSet set) {
  if (set.IsSingle() && set.IsAscii()) return Char(set.ranges().front().first);
  const auto [entry, is_new] = set_nodes_.try_emplace(set);
  if (is_new) entry->second = AddChars(std::move(set));
  return entry->second;
}

ExprId ExprPool::Assert(Look look) {
  return nodes_.Add({.kind = ExprKind::kLook, .nullable = true, .look = look});
}

ExprId ExprPool::Concat(std::span<const ExprId> children) {
  if (children.empty()) return Empty();
  if (children.size() == 1) return children.front();
  Expr node = {.kind = ExprKind::kConcat, .nullable = true};
  uint64_t weight = 0;
  for (const ExprId child : children) {
    node.nullable = node.nullable && nodes_[child].nullable;
    weight += nodes_[child].weight;
  }
  return Add(node, weight, children);
}

ExprId ExprPool::Alternate(std::span<const ExprId> children) {
  if (children.empty()) return Chars(CharSet());
  if (children.size() == 1) return children.front();
  Expr node = {.kind = ExprKind::kAlternate};
  uint64_t weight = children.size() - 1;
  for (const ExprId child : children) {
    node.nullable = node.nullable || nodes_[child].nullable;
    weight += nodes_[child].weight;
  }
  return Add(node, weight, children);
}

ExprId ExprPool::Repeat(ExprId child, uint32_t min, uint32_t max, bool greedy) {
  const uint64_t copies = max == kUnbounded ? std::max(min, 1U) : max;
  const uint64_t splits = max == kUnbounded ? 2 : max - min;
  const Expr node = {.kind = ExprKind::kRepeat,
                     .nullable = min == 0 || nodes_[child].nullable,
                     .greedy = greedy,
                     .min = min,
                     .max = max};
  return Add(node, std::max<uint64_t>(copies * nodes_[child].weight + splits, 1), {&child, 1});
}

ExprId ExprPool::Capture(ExprId child, uint32_t group) {
  const Expr node = {
      .kind = ExprKind::kCapture, .nullable = nodes_[child].nullable, .group = group};
  return Add(node, uint64_t{nodes_[child].weight} + 2, {&child, 1});
}

ExprId ExprPool::Lookaround(ExprKind kind, ExprId child, bool negated) {
  has_perl_nodes_ = true;
  return Add({.kind = kind, .nullable = true, .negated = negated},
             uint64_t{nodes_[child].weight} + 2, {&child, 1});
}

ExprId ExprPool::Atomic(ExprId child) {
  has_perl_nodes_ = true;
  return Add({.kind = ExprKind::kAtomic, .nullable = nodes_[child].nullable},
             uint64_t{nodes_[child].weight} + 2, {&child, 1});
}

ExprId ExprPool::MarkOf(Mark mark) {
  has_perl_nodes_ = true;
  return nodes_.Add({.kind = ExprKind::kMark, .nullable = true, .mark = mark});
}

ExprId ExprPool::Border(ExprId chars, bool negated) {
  const ExprId border = MarkOf(Mark::kBorder);
  nodes_[border].negated = negated;
  nodes_[border].set = nodes_[chars].set;
  return border;
}

ExprId ExprPool::Automaton(ExprAutomaton automaton) {
  std::ranges::stable_sort(automaton.edges, {}, &ExprAutomaton::Edge::from);
  Expr node = {.kind = ExprKind::kAutomaton, .nullable = automaton.accepting.front()};
  uint64_t weight = automaton.accepting.size();
  std::vector<ExprId> labels;
  labels.reserve(automaton.edges.size());
  for (const ExprAutomaton::Edge& edge : automaton.edges) {
    node.nullable = node.nullable || (edge.from == 0 && nodes_[edge.label].nullable);
    weight += uint64_t{nodes_[edge.label].weight} + 1;
    labels.push_back(edge.label);
  }
  node.automaton = automata_.Add(std::move(automaton));
  return Add(node, weight, labels);
}

void ExprPool::LoopAsPerlFrom(ExprId first) {
  for (Expr& node : std::span(nodes_).subspan(Index(first))) node.loops_as_perl = true;
}

size_t ExprPool::HeapBytes() const {
  size_t bytes = ReservedBytes(nodes_, children_, sets_, automata_) + TableBytes(set_nodes_);
  for (const ExprAutomaton& automaton : automata_) bytes += ReservedBytes(automaton.edges);
  for (const CharSet& set : sets_) bytes += set.HeapBytes();
  for (const auto& [set, id] : set_nodes_) bytes += set.HeapBytes();
  return bytes;
}

ExprId ExprPool::Add(Expr node, uint64_t weight, std::span<const ExprId> children) {
  node.weight = Saturate(weight);
  node.first_child = static_cast<uint32_t>(children_.size());
  node.child_count = static_cast<uint32_t>(children.size());
  children_.insert(children_.end(), children.begin(), children.end());
  return nodes_.Add(node);
}

ExprId ExprPool::AddChars(CharSet set) {
  return nodes_.Add({.kind = ExprKind::kChars, .set = sets_.Add(std::move(set))});
}

LengthRange LengthOf(const ExprPool& pool, ExprId id) {
  struct Open {
    ExprId id;
    uint32_t children_done = 0;
    LengthRange so_far = {};
  };
  for (std::vector<Open> path = {{id}};;) {
    const Open open = path.back();
    const Expr& expr = pool[open.id];
    const bool is_opaque = IsLookaround(expr.kind) || expr.kind == ExprKind::kAutomaton;
    if (!is_opaque && open.children_done < expr.child_count) {
      path.push_back({pool.Children(open.id)[open.children_done]});
      continue;
    }
    LengthRange own = open.so_far;
    if (expr.kind == ExprKind::kChars) own = {1, 1};
    if (expr.kind == ExprKind::kAutomaton) own.max = kUnbounded;
    if (expr.kind == ExprKind::kRepeat)
      own = {Saturate(uint64_t{own.min} * expr.min), Saturate(uint64_t{own.max} * expr.max)};
    path.pop_back();
    if (path.empty()) return own;
    auto& [parent, children_done, so_far] = path.back();
    so_far = pool[parent].kind == ExprKind::kAlternate && children_done > 0
                 ? LengthRange{std::min(so_far.min, own.min), std::max(so_far.max, own.max)}
                 : LengthRange{Saturate(uint64_t{so_far.min} + own.min),
                               Saturate(uint64_t{so_far.max} + own.max)};
    ++children_done;
  }
}

}  // namespace nerode::internal
