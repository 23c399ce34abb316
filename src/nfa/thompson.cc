#include "nfa/thompson.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "nfa/shared_prefixes.h"

namespace nerode::internal {
namespace {

// Works from the top down: each piece of work is given the state that it must fill in and the state
// to go on to, so nothing is patched afterwards and the pieces can be done in any order.
class Builder {
 public:
  Builder(const ExprPool& pool, bool share_prefixes, EmptyTurnRule rule, bool has_groups = true)
      : pool_(pool), share_prefixes_(share_prefixes), rule_(rule), has_groups_(has_groups) {}

  ThompsonNfa Build(std::span<const ExprId> patterns) && {
    size_t weight = 1;
    for (const ExprId pattern : patterns) weight += size_t{pool_[pattern].weight} + 2;
    nfa_.states.reserve(weight);
    nfa_.sets = pool_.sets();
    nfa_.start = NewState();
    std::vector<Branch> branches;
    for (const ExprId& pattern : patterns) {
      const auto id = static_cast<PatternId>(branches.size());
      branches.push_back({Items(pattern), nfa_.states.Add(NfaState::Accept(id))});
    }
    EmitChoice(std::move(branches), nfa_.start);
    while (!pieces_.empty() || !choices_.empty()) DoSomeWork();
    if (nfa_.states.size() < weight / 2) nfa_.states.shrink_to_fit();
    return std::move(nfa_);
  }

 private:
  struct Piece {
    ExprId expr;
    NfaStateId at;
    NfaStateId next;
  };
  // What is left of one alternative.
  struct Branch {
    std::span<const ExprId> items;
    NfaStateId next;
  };
  struct Choice {
    std::vector<Branch> branches;
    NfaStateId at;
  };

  NfaStateId NewState() { return nfa_.states.Add({}); }

  std::span<const ExprId> Items(const ExprId& expr) const {
    return ItemsOfBranch(pool_, expr, has_groups_);
  }

  void DoSomeWork() {
    if (pieces_.empty()) {
      Choice choice = std::move(choices_.back());
      choices_.pop_back();
      EmitChoice(std::move(choice.branches), choice.at);
    } else {
      const Piece piece = pieces_.back();
      pieces_.pop_back();
      EmitPiece(piece);
    }
  }

  void Schedule(ExprId expr, NfaStateId at, NfaStateId next) {
    if (pool_[expr].kind == ExprKind::kChars) {
      nfa_.states[at] = NfaState::Chars(pool_[expr].set, next);
    } else {
      pieces_.push_back({expr, at, next});
    }
  }

  NfaState Tagged(const NfaTag& tag, NfaStateId next) {
    return NfaState::Tag(nfa_.tags.Add(tag), next);
  }

  bool peeks() const { return rule_ == EmptyTurnRule::kIsDropped; }

  NfaState Peek(ExprId chars, bool negated, NfaStateId next) {
    return Tagged({.kind = NfaTag::Kind::kPeek, .set = pool_[chars].set, .negated = negated}, next);
  }

  void Enclose(const Piece& piece, const NfaTag& before, const NfaTag& after) {
    const NfaStateId body = NewState();
    nfa_.states[piece.at] = Tagged(before, body);
    Schedule(piece.expr, body, nfa_.states.Add(Tagged(after, piece.next)));
  }

  void EmitPiece(const Piece& piece) {
    const auto [id, at, next] = piece;
    const Expr& expr = pool_[id];
    switch (expr.kind) {
      case ExprKind::kEmpty:
        nfa_.states[at] = NfaState::Epsilon(next);
        break;
      case ExprKind::kLookahead:
      case ExprKind::kLookbehind: {
        if (peeks()) {
          nfa_.states[at] = Peek(pool_.Child(id), expr.negated, next);
          break;
        }
        const NfaStateId body = NewState();
        nfa_.states[at] = Tagged({NfaTag::Kind::kLookaround, id, body}, next);
        Schedule(pool_.Child(id), body, nfa_.states.Add(Tagged({NfaTag::Kind::kBodyEnd}, next)));
        break;
      }
      case ExprKind::kMark:
        if (!peeks()) nfa_.states[at] = Tagged({NfaTag::Kind::kMark, id}, next);
        break;
      case ExprKind::kAtomic:
        if (peeks()) return EmitPossessiveRun(pool_.Child(id), at, next);
        Enclose({pool_.Child(id), at, next}, {NfaTag::Kind::kAtomicBegin},
                {NfaTag::Kind::kAtomicEnd});
        break;
      case ExprKind::kLook:
        nfa_.states[at] = NfaState::Assert(expr.look, next);
        nfa_.looks.Add(expr.look);
        break;
      case ExprKind::kChars:
      case ExprKind::kConcat:
        EmitBranch({Items(id), next}, at);
        break;
      case ExprKind::kAlternate: {
        std::vector<Branch> branches;
        branches.reserve(expr.child_count);
        for (const ExprId& child : pool_.Children(id)) branches.push_back({Items(child), next});
        EmitChoice(std::move(branches), at);
        break;
      }
      case ExprKind::kRepeat:
        if (!peeks() && HasDroppedTurns(pool_, id)) return EmitCycle(piece);
        EmitRepeat(expr, pool_.Child(id), at, next, next);
        break;
      case ExprKind::kCapture: {
        const NfaStateId body = NewState();
        const NfaStateId close = nfa_.states.Add(NfaState::Save(SlotId{2 * expr.group + 1}, next));
        nfa_.states[at] = NfaState::Save(SlotId{2 * expr.group}, body);
        Schedule(pool_.Child(id), body, close);
        break;
      }
      case ExprKind::kAutomaton:
        EmitAutomaton(pool_.AutomatonOf(id), at, next);
        break;
    }
  }

  void EmitBranch(const Branch& branch, NfaStateId at) {
    if (branch.items.empty()) nfa_.states[at] = NfaState::Epsilon(branch.next);
    for (const ExprId& item : branch.items) {
      const NfaStateId next = &item == &branch.items.back() ? branch.next : NewState();
      Schedule(item, std::exchange(at, next), next);
    }
  }

  void EmitPossessiveRun(ExprId repeat, NfaStateId at, NfaStateId next) {
    const ExprId item = pool_.Child(repeat);
    EmitRepeat(pool_[repeat], item, at, next, nfa_.states.Add(Peek(item, /*negated=*/true, next)));
  }

  void EmitCycle(const Piece& loop) {
    const NfaStateId head = NewState();
    nfa_.states[loop.at] = Tagged({NfaTag::Kind::kCycleBegin}, head);
    const NfaStateId out = nfa_.states.Add(Tagged({NfaTag::Kind::kCycleEnd}, loop.next));
    EmitRepeat(pool_[loop.expr], pool_.Child(loop.expr), head, out, out);
  }

  // One that stops short of its most goes on at `early`.
  void EmitRepeat(const Expr& repeat, ExprId child, NfaStateId at, NfaStateId next,
                  NfaStateId early) {
    const auto go_on_or_leave = [&](NfaStateId body) {
      return repeat.greedy ? NfaState::Split(body, early) : NfaState::Split(early, body);
    };
    const bool loops = repeat.max == kUnbounded;
    const uint32_t copies = loops ? std::max(repeat.min, 1U) : repeat.max;
    if (copies == 0) nfa_.states[at] = NfaState::Epsilon(next);
    for (uint32_t copy = 0; copy < copies; ++copy) {
      const bool optional = copy >= repeat.min;
      const NfaStateId body = optional ? NewState() : at;
      if (optional) nfa_.states[at] = go_on_or_leave(body);
      if (copy + 1 < copies) {
        at = NewState();
      } else if (!loops) {
        at = next;
      } else if (!optional || pool_[child].nullable) {
        // x* is built as (x+)? when x can be empty. With a single split, an empty turn of the loop
        // would come back to a state already seen, and the way out would lose its preference.
        at = nfa_.states.Add(go_on_or_leave(body));
      }
      const bool is_last = copy + 1 == copies;
      const bool is_checked = is_last ? loops && rule_ != EmptyTurnRule::kIsDropped
                                      : optional && rule_ == EmptyTurnRule::kEndsAnyRepeat;
      if (is_checked && repeat.loops_as_perl && pool_[child].nullable) {
        Enclose({child, body, at}, {NfaTag::Kind::kTurnBegin}, {NfaTag::Kind::kTurnEnd, {}, next});
      } else {
        Schedule(child, body, at);
      }
    }
  }

  void EmitAutomaton(const ExprAutomaton& automaton, NfaStateId at, NfaStateId next) {
    std::vector<NfaStateId> entries = {at};
    while (entries.size() < automaton.accepting.size()) entries.push_back(NewState());
    auto edge = automaton.edges.begin();
    for (uint32_t state = 0; state < entries.size(); ++state) {
      std::vector<Branch> branches;
      for (; edge != automaton.edges.end() && edge->from == state; ++edge) {
        branches.push_back({Items(edge->label), entries[edge->to]});
      }
      if (automaton.accepting[state]) branches.push_back({{}, next});
      EmitChoice(std::move(branches), entries[state]);
    }
  }

  void EmitChoice(std::vector<Branch> branches, NfaStateId at) {
    if (branches.size() == 1) return EmitBranch(branches.front(), at);
    std::vector<std::vector<Branch>> groups = GroupByFirstSet(branches);
    for (std::vector<Branch>& group : groups) {
      NfaStateId entry = at;
      if (&group != &groups.back()) {
        entry = NewState();
        const NfaStateId rest = NewState();
        nfa_.states[std::exchange(at, rest)] = NfaState::Split(entry, rest);
      }
      if (group.size() == 1) {
        EmitBranch(group.front(), entry);
        continue;
      }
      const NfaStateId after_first = NewState();
      Schedule(group.front().items.front(), entry, after_first);
      for (Branch& branch : group) branch.items = branch.items.subspan(1);
      choices_.push_back({std::move(group), after_first});
    }
  }

  std::vector<std::vector<Branch>> GroupByFirstSet(std::span<const Branch> branches) const {
    if (share_prefixes_) return PrefixGrouper<Branch>(pool_).Gather(branches);
    std::vector<std::vector<Branch>> groups;
    groups.reserve(branches.size());
    for (const Branch& branch : branches) groups.push_back({branch});
    return groups;
  }

  const ExprPool& pool_;
  const bool share_prefixes_;
  const EmptyTurnRule rule_;
  const bool has_groups_;
  ThompsonNfa nfa_;
  std::vector<Piece> pieces_;
  std::vector<Choice> choices_;
};

}  // namespace

ThompsonNfa BuildThompsonNfa(const ExprPool& pool, std::span<const ExprId> patterns,
                             bool share_prefixes, EmptyTurnRule rule) {
  return Builder(pool, share_prefixes, rule).Build(patterns);
}

bool OnlyPeeks(const ExprPool& pool) {
  const auto is_chars = [&](ExprId id) { return pool[id].kind == ExprKind::kChars; };
  for (uint32_t i = 0; i < pool.size(); ++i) {
    const Expr& expr = pool[ExprId{i}];
    if (expr.kind == ExprKind::kLookbehind) return false;
    if (expr.kind == ExprKind::kMark && expr.mark != Mark::kLastLineEnd) return false;
    if (expr.kind == ExprKind::kLookahead && !is_chars(pool.Child(ExprId{i}))) return false;
    if (expr.kind != ExprKind::kAtomic) continue;
    const ExprId body = pool.Child(ExprId{i});
    if (pool[body].kind != ExprKind::kRepeat || !pool[body].greedy || !is_chars(pool.Child(body)))
      return false;
  }
  return true;
}

ThompsonNfa BuildNfaWithoutGroups(const ExprPool& pool, std::span<const ExprId> patterns) {
  return Builder(pool, /*share_prefixes=*/true, EmptyTurnRule::kIsDropped, /*has_groups=*/false)
      .Build(patterns);
}

}  // namespace nerode::internal
