#include "nfa/ranked_nfa.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "base/assert.h"
#include "base/hash_map.h"

namespace nerode::internal {
namespace {

using NodeOp = RankedNode::Op;

// The groups within an expression that a match can set. There are none if `first` is past `last`.
struct GroupRange {
  uint32_t first = kUnbounded;
  uint32_t last = 0;
};

IdVector<ExprId, GroupRange> GroupRangesOf(const ExprPool& pool) {
  IdVector<ExprId, GroupRange> ranges;
  ranges.reserve(pool.size());
  for (uint32_t i = 0; i < pool.size(); ++i) {
    const Expr& expr = pool[ExprId{i}];
    GroupRange own;
    if (expr.kind == ExprKind::kCapture) own = {expr.group, expr.group};
    for (const ExprId child : pool.Children(ExprId{i}))
      own = {std::min(own.first, ranges[child].first), std::max(own.last, ranges[child].last)};
    ranges.Add(expr.negated ? GroupRange() : own);
  }
  return ranges;
}

// A loop ends after a turn that read nothing. So a node is a state of the NFA together with the
// number of turns around it that have read nothing so far, and that leaves no empty cycle.
//
// Under RE2's rule a way dies where it crosses itself. So within such a loop a node is a state
// together with the whole way to it since the last character.
class Ranker {
 public:
  Ranker(const ThompsonNfa& nfa, const ExprPool& pool, size_t max_column_bytes)
      : nfa_(nfa), pool_(pool), groups_(GroupRangesOf(pool)), max_bytes_(max_column_bytes) {}

  std::optional<RankedNfa> Run(const RankedNfa::Request& request) && {
    out_.prefers_longest = request.prefers_longest;
    out_.notes_last_group = request.notes_last_group;
    AddRegion({.width = request.prefers_longest ? 1U : 0U},
              {.has_groups = true, .roots = {{nfa_.start}}});
    for (uint32_t i = 0; i < plans_.size(); ++i) {
      if (!Fill(RegionId{i})) return std::nullopt;
    }
    for (auto i = static_cast<uint32_t>(plans_.size()); i-- > 0;) Place(RegionId{i});
    out_.reach = plans_[RankedNfa::kMain].reach;
    NfaStateId rest = out_.regions[RankedNfa::kMain].start;
    for (size_t i = 0; i + 1 < request.pattern_count; ++i) {
      out_.pattern_starts.Add(out_.nodes[rest].next);
      rest = out_.nodes[rest].other;
    }
    if (request.pattern_count > 0) out_.pattern_starts.Add(rest);
    return std::move(out_);
  }

 private:
  static constexpr NfaStateId kNoNode{kUnbounded};

  struct Vertex {
    NfaStateId state;
    uint32_t empty_turns = 0;
    uint32_t depth = 1;
    bool is_guide = false;
    uint32_t cycles = 0;          // The loops around it that follow RE2's rule.
    NfaStateId before = kNoNode;  // Within those: the node before it, if that read nothing.
  };

  struct Plan {
    bool has_groups = false;  // No lookaround around it is negated.
    uint32_t reach = 0;
    std::vector<Vertex> roots;
    std::vector<NfaStateId> guided = {};  // Of guides: the split that each root serves.
    std::vector<RegionId> asked = {};
  };

  RegionId AddRegion(const Region& region, Plan plan) {
    plans_.Add(std::move(plan));
    return out_.regions.Add(region);
  }

  NfaStateId NodeOf(Vertex vertex) {
    if (vertex.cycles == 0 || nfa_.states[vertex.state].kind() == NfaState::Kind::kChars)
      vertex.before = kNoNode;
    const auto [place, is_new] = ids_.try_emplace(
        std::tuple(vertex.state, vertex.empty_turns, vertex.is_guide, vertex.before));
    if (is_new) {
      place->second = out_.nodes.Add({});
      vertices_.Add(vertex);
    }
    return place->second;
  }

  bool CrossesItself(const Vertex& vertex) {
    for (NfaStateId id = vertex.before; id != kNoNode; id = vertices_[id].before, ++steps_back_) {
      if (vertices_[id].state == vertex.state) return true;
    }
    return false;
  }

  bool Fits() const {
    constexpr size_t kStepsBackPerByte = 64;
    return out_.nodes.size() * sizeof(uint16_t) + out_.cell_count * sizeof(ptrdiff_t) <=
               max_bytes_ &&
           steps_back_ / kStepsBackPerByte <= max_bytes_;
  }

  bool Fill(RegionId id) {
    current_ = id;
    const auto first = static_cast<uint32_t>(out_.nodes.size());
    for (size_t i = 0; i < plans_[id].roots.size(); ++i) {
      const NfaStateId root = out_.regions[id].start = NodeOf(plans_[id].roots[i]);
      if (!plans_[id].guided.empty()) out_.nodes[plans_[id].guided[i]].guide = root;
    }
    for (uint32_t i = first; i < out_.nodes.size(); ++i) {
      constexpr uint32_t kMaxDepth = std::numeric_limits<uint16_t>::max() - 1;
      if (!Fits() || vertices_[NfaStateId{i}].depth > kMaxDepth) return false;
      const RankedNode node = Describe(NfaStateId{i});
      out_.nodes[NfaStateId{i}] = node;
    }
    Region& region = out_.regions[id];
    region.first_node = first;
    region.end_node = static_cast<uint32_t>(out_.nodes.size());
    region.first_cell = out_.cell_count;
    out_.cell_count += region.cell_count();
    Order(region);
    return Fits();
  }

  RankedNode Describe(NfaStateId id) {
    const Vertex from = vertices_[id];
    const NfaState& state = nfa_.states[from.state];
    RankedNode node = {.op = NodeOp::kPass, .depth = static_cast<uint16_t>(from.depth)};
    Vertex to = from;
    to.state = state.next();
    to.before = id;
    switch (CrossesItself(from) ? NfaState::Kind::kFail : state.kind()) {
      case NfaState::Kind::kFail:
        node.op = NodeOp::kFail;
        return node;
      case NfaState::Kind::kAccept:
        node.op = NodeOp::kAccept;
        node.pattern = state.pattern();
        return node;
      case NfaState::Kind::kChars:
        node.op = NodeOp::kChars;
        node.set = state.set();
        to.empty_turns = 0;
        to.before = kNoNode;
        break;
      case NfaState::Kind::kSplit:
        node.op = NodeOp::kSplit;
        node.other =
            NodeOf({state.other(), from.empty_turns, from.depth, from.is_guide, from.cycles, id});
        if (from.depth > 1 && out_.regions[current_].is_forward) AskForGuide(id, to);
        break;
      case NfaState::Kind::kLook:
        node.op = NodeOp::kLook;
        node.look = state.look();
        break;
      case NfaState::Kind::kSave:
        node.op = NodeOp::kSave;
        node.slot = state.slot();
        break;
      case NfaState::Kind::kEpsilon:
        break;
      case NfaState::Kind::kTag:
        DescribeTag(state.tag(), node, to);
        if (node.op == NodeOp::kBodyEnd) return node;
        break;
    }
    node.next = NodeOf(to);
    return node;
  }

  void DescribeTag(TagId id, RankedNode& node, Vertex& to) {
    const NfaTag& tag = nfa_.tags[id];
    const Expr& expr = pool_[tag.expr];
    switch (tag.kind) {
      case NfaTag::Kind::kPeek:
        NERODE_ASSERT(false);
        break;
      case NfaTag::Kind::kLookaround:
        node.op = NodeOp::kAround;
        node.negated = expr.negated;
        node.region = RegionOf(id);
        plans_[current_].asked.push_back(node.region);
        break;
      case NfaTag::Kind::kBodyEnd:
        node.op = NodeOp::kBodyEnd;
        break;
      case NfaTag::Kind::kMark:
        node.op = NodeOp::kMark;
        node.negated = expr.negated;
        node.mark = expr.mark;
        node.set = expr.set;
        break;
      case NfaTag::Kind::kAtomicBegin:
        node.op = NodeOp::kAtomic;
        ++to.depth;
        break;
      case NfaTag::Kind::kAtomicEnd:
        if (--to.depth == 1 && to.is_guide) node.op = NodeOp::kBodyEnd;
        break;
      case NfaTag::Kind::kTurnBegin:
        ++to.empty_turns;
        break;
      case NfaTag::Kind::kTurnEnd:
        if (to.empty_turns > 0) to = {tag.other, to.empty_turns - 1, to.depth, to.is_guide};
        break;
      case NfaTag::Kind::kCycleBegin:
        ++to.cycles;
        break;
      case NfaTag::Kind::kCycleEnd:
        --to.cycles;
        break;
    }
  }

  RegionId RegionOf(TagId id) {
    const auto [place, is_new] = regions_.try_emplace(id);
    if (!is_new) return place->second;
    const NfaTag& tag = nfa_.tags[id];
    const bool is_behind = pool_[tag.expr].kind == ExprKind::kLookbehind;
    const GroupRange groups = plans_[current_].has_groups ? groups_[tag.expr] : GroupRange();
    Region region = {.is_forward = is_behind};
    if (groups.first <= groups.last) {
      region.first_slot = 2 * groups.first;
      region.width = 2 * (groups.last - groups.first + 1) + (out_.notes_last_group ? 1 : 0);
    }
    place->second =
        AddRegion(region, {.has_groups = region.width > 0,
                           .reach = is_behind ? LengthOf(pool_, pool_.Child(tag.expr)).max : 0,
                           .roots = {{tag.other}}});
    // The region of its guides comes right after it.
    if (is_behind) AddRegion({}, {});
    out_.has_lookbehind = out_.has_lookbehind || is_behind;
    return place->second;
  }

  void AskForGuide(NfaStateId split, Vertex preferred) {
    const RegionId guides{Index(current_) + 1};
    if (plans_[guides].roots.empty()) plans_[current_].asked.push_back(guides);
    preferred.is_guide = true;
    plans_[guides].roots.push_back(preferred);
    plans_[guides].guided.push_back(split);
  }

  // Depth first, with each node listed once those that it leads to have been.
  void Order(const Region& region) {
    std::vector<bool> is_listed(region.end_node - region.first_node);
    const auto waits = [&](NfaStateId id) { return !is_listed[Index(id) - region.first_node]; };
    std::vector<NfaStateId> path;
    for (uint32_t i = region.first_node; i < region.end_node; ++i) {
      if (waits(NfaStateId{i})) path.push_back(NfaStateId{i});
      while (!path.empty()) {
        const RankedNode& node = out_.nodes[path.back()];
        const bool goes_on =
            node.op != NodeOp::kFail && node.op != NodeOp::kChars && node.op < NodeOp::kBodyEnd;
        if (goes_on && waits(node.next)) {
          path.push_back(node.next);
        } else if (node.op == NodeOp::kSplit && waits(node.other)) {
          path.push_back(node.other);
        } else {
          is_listed[Index(path.back()) - region.first_node] = true;
          out_.order.push_back(path.back());
          path.pop_back();
        }
      }
    }
  }

  // Sets the layer and the reach of a region, from those that it asks about.
  void Place(RegionId id) {
    Region& region = out_.regions[id];
    uint64_t reach = 0;
    for (const RegionId inner : plans_[id].asked) {
      region.layer = std::max(region.layer, out_.regions[inner].layer);
      reach = std::max<uint64_t>(reach, plans_[inner].reach);
    }
    if ((region.layer % 2 == 0) != region.is_forward) ++region.layer;
    plans_[id].reach = Saturate(reach + plans_[id].reach);
  }

  const ThompsonNfa& nfa_;
  const ExprPool& pool_;
  const IdVector<ExprId, GroupRange> groups_;
  const size_t max_bytes_;
  RankedNfa out_;
  IdVector<RegionId, Plan> plans_;
  IdVector<NfaStateId, Vertex> vertices_;
  HashMap<std::tuple<NfaStateId, uint32_t, bool, NfaStateId>, NfaStateId> ids_;
  HashMap<TagId, RegionId> regions_;
  RegionId current_ = {};
  size_t steps_back_ = 0;
};

}  // namespace

std::optional<RankedNfa> RankedNfa::Build(const ThompsonNfa& nfa, const ExprPool& pool,
                                          const Request& request) {
  return Ranker(nfa, pool, request.max_column_bytes).Run(request);
}

}  // namespace nerode::internal
