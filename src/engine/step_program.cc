#include "engine/step_program.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "base/assert.h"
#include "base/tuning.h"
#include "compile/byte_view.h"
#include "engine/class_steps.h"
#include "engine/streamline.h"
#include "nfa/shared_prefixes.h"

namespace nerode::internal {
namespace {

using Op = Step::Op;
using Purpose = StepProgram::Purpose;

// Works from right to left, so that each step knows what must follow it. Facts::depth bounds the
// recursion.
class StepWriterFromRight {
 public:
  StepWriterFromRight(const CompiledPattern& compiled, Purpose purpose, StepProgram& program)
      : compiled_(compiled),
        pool_(compiled.pool),
        view_(compiled),
        purpose_(purpose),
        has_saves_(purpose == Purpose::kGroups),
        program_(program),
        classes_(compiled, view_, HasLiterals(), program.members) {}

  void Write() {
    const std::span<const ExprId> roots = compiled_.roots;
    const Rest whole = Choice(roots.size(), [&](size_t i) {
      return Before(roots[i], EndOf(static_cast<PatternId>(i)), roots.size() > 1);
    });
    program_.start = whole.step;
    program_.start_follow = Store(whole.follow);
    if (HasLiterals()) Streamline(program_, compiled_.facts);
  }

 private:
  // The rest of the pattern.
  struct Rest {
    StepId step;
    Follow follow;
    bool is_own = true;    // Nothing else leads to its first step.
    bool is_sure = false;  // It matches wherever it is tried.
  };

  bool HasLiterals() const { return purpose_ != Purpose::kPositions; }

  // Whether the first step may take on a test of what comes before it. Its saves would then be
  // made ahead of that test.
  bool MayChange(const Rest& rest) const {
    return rest.is_own && program_.steps[rest.step].saves[0] == 0;
  }

  Rest EndOf(PatternId pattern) {
    const bool is_whole = purpose_ == Purpose::kWhole;
    Step match = {.op = is_whole ? Op::kWholeMatch : Op::kMatch};
    match.pattern = pattern;
    // Beyond the DFAs a match can still be turned down, for where it ends.
    return {program_.steps.Add(match), is_whole ? Follow{.at_end = true} : FollowOfAnything(), true,
            !is_whole && !compiled_.is_beyond_dfas};
  }

  // What is left of an alternative.
  struct Branch {
    std::span<const ExprId> items;
  };

  Rest Add(Step step, const Rest& rest, const Follow& follow) {
    step.next = rest.step;
    return {program_.steps.Add(step), follow};
  }

  // `is_optional` says whether a match may do without this part.
  Rest Before(ExprId id, Rest rest, bool is_optional) {
    const Expr& expr = pool_[id];
    if (IsClass(pool_, id)) return CharBefore(id, rest);
    switch (expr.kind) {
      case ExprKind::kLook:
        return LookBefore(expr.look, rest);
      case ExprKind::kConcat:
        return SequenceBefore(pool_.Children(id), rest, is_optional);
      case ExprKind::kCapture:
        return GroupBefore(expr.group, pool_.Child(id), rest, is_optional);
      case ExprKind::kAlternate:
        return AlternativesBefore(pool_.Children(id), rest);
      case ExprKind::kRepeat:
        if (expr.min == 0 && expr.max == 1 && expr.greedy &&
            classes_.IsShortLiteral(pool_.Child(id)))
          return MaybeBefore(pool_.Child(id), rest);
        return IsClass(pool_, pool_.Child(id))
                   ? RunBefore(expr, pool_.Child(id), rest)
                   : CopiesBefore(expr, pool_.Child(id), rest, is_optional);
      case ExprKind::kLookahead:
        return AheadBefore(expr, pool_.Child(id), rest, is_optional);
      case ExprKind::kLookbehind:
        return BehindBefore(expr, pool_.Child(id), rest, is_optional);
      case ExprKind::kAtomic:
        return AtomicBefore(pool_.Child(id), rest, is_optional);
      case ExprKind::kMark:
        return MarkBefore(id, rest);
      default:
        NERODE_ASSERT(expr.kind == ExprKind::kEmpty);
        return rest;
    }
  }

  // A save is undone on the way back only if a match could otherwise show it. It cannot where the
  // rest is sure to match. And a group whose end is unset shows nothing, so its beginning matters
  // only if an earlier turn may have set them both. Beyond the DFAs, a sure rest may only be that
  // of a lookaround or an atomic group, after which the attempt can still fail.
  Rest GroupBefore(uint32_t group, ExprId body, Rest rest, bool is_optional) {
    const bool end_may_show = compiled_.is_beyond_dfas || !rest.is_sure;
    const bool begin_may_show = compiled_.is_beyond_dfas || is_repeated_;
    rest = SaveBefore(SlotId{2 * group + 1}, rest, is_optional && end_may_show);
    rest = Before(body, rest, is_optional);
    return SaveBefore(SlotId{2 * group}, rest, is_optional && begin_may_show);
  }

  Rest SequenceBefore(std::span<const ExprId> items, Rest rest, bool is_optional) {
    for (size_t i = items.size(); i-- > 0;) rest = Before(items[i], rest, is_optional);
    return rest;
  }

  Rest AlternativesBefore(std::span<const ExprId> alternatives, Rest rest) {
    rest.is_own = false;
    std::vector<Branch> branches;
    branches.reserve(alternatives.size());
    for (const ExprId& each : alternatives)
      branches.push_back({ItemsOfBranch(pool_, each, has_saves_)});
    return TrieBefore(branches, rest,
                      compiled_.options.optimizations.prefix_sharing ? 0 : kMaxTrieDepth);
  }

  Rest TrieBefore(std::span<const Branch> branches, const Rest& rest, size_t depth) {
    const auto alone = [&](const Branch& branch) {
      return SequenceBefore(branch.items, rest, true);
    };
    if (depth == kMaxTrieDepth)
      return Choice(branches.size(), [&](size_t i) { return alone(branches[i]); });
    std::vector<std::vector<Branch>> groups = PrefixGrouper<Branch>(pool_).Gather(branches);
    return Choice(groups.size(), [&](size_t i) {
      if (groups[i].size() == 1) return alone(groups[i].front());
      const ExprId first = groups[i].front().items.front();
      for (Branch& branch : groups[i]) branch.items = branch.items.subspan(1);
      return Before(first, TrieBefore(groups[i], rest, depth + 1), true);
    });
  }

  Rest LookBefore(Look look, const Rest& rest) {
    Follow follow = rest.follow;
    if (look == Look::kTextEnd) follow.bytes = {};
    if (look == Look::kLineEnd)
      follow.bytes[0] = follow.bytes[0].Contains('\n') ? ByteSet::Between('\n', '\n') : ByteSet();
    if (Step& next = program_.steps[rest.step];
        look == Look::kTextEnd && next.op == Op::kMatch && MayChange(rest) && HasLiterals()) {
      next.op = Op::kLastMatch;
      return {rest.step, follow};
    }
    Step step = {.op = Op::kLook};
    step.look = look;
    return Add(step, rest, follow);
  }

  // The body of a lookaround, which is run by itself.
  Rest Body(const Expr& owner, ExprId body, bool is_optional) {
    const bool had_saves = std::exchange(has_saves_, has_saves_ && !owner.negated);
    const Rest end = {program_.steps.Add({.op = Op::kReturn}), FollowOfAnything(), true,
                      owner.kind != ExprKind::kLookbehind};
    const Rest whole = Before(body, end, is_optional);
    has_saves_ = had_saves;
    return whole;
  }

  Rest AheadBefore(const Expr& look, ExprId body, const Rest& rest, bool is_optional) {
    Step step = {.op = Op::kAhead};
    Follow own;
    if (IsClass(pool_, body)) {
      step = classes_.Make(Op::kPeek, body);
      own = classes_.FollowOf(body, FollowOfAnything());
    } else {
      const Rest inner = Body(look, body, is_optional);
      step.other = inner.step;
      step.guard = program_.guards.Add(GuardOf(inner.follow));
      own = inner.follow;
    }
    Follow follow = rest.follow;
    if (!look.negated) follow &= own;
    if (look.negated && step.op == Op::kPeek) follow.bytes[0] &= ~step.narrow;
    if (step.op == Op::kAhead && classes_.IsShortLiteral(body)) {
      step = program_.steps[step.other];
      step.op = Op::kPeekLiteral;
      step.is_wanted = !look.negated;
    } else {
      step.negated = look.negated;
    }
    return Add(step, rest, follow);
  }

  Rest BehindBefore(const Expr& look, ExprId body, const Rest& rest, bool is_optional) {
    Step step = {.op = Op::kBehind};
    if (IsClass(pool_, body)) {
      step = classes_.Make(Op::kPeekBack, body);
    } else {
      const LengthRange length = LengthOf(pool_, body);
      step.other = Body(look, body, is_optional).step;
      step.counts = {length.min, length.max};
      step.narrow = view_.Bytes(body);
    }
    step.negated = look.negated;
    return Add(step, rest, rest.follow);
  }

  Rest AtomicBefore(ExprId body, const Rest& rest, bool is_optional) {
    const Expr& repeat = pool_[body];
    if (repeat.kind == ExprKind::kRepeat && IsClass(pool_, pool_.Child(body))) {
      const uint32_t max = repeat.greedy ? repeat.max : repeat.min;
      return max == 0 ? rest : AddRun(Op::kRun, pool_.Child(body), {repeat.min, max}, rest);
    }
    // What follows must not sway the choices within.
    Rest cut = Add({.op = Op::kCut}, rest, FollowOfAnything());
    cut.is_sure = true;
    return Opened(Before(body, cut, is_optional), cut.step);
  }

  Rest Opened(const Rest& body, StepId end) {
    Step open = {.op = Op::kOpen};
    open.other = end;
    return Add(open, body, body.follow);
  }

  Rest MarkBefore(ExprId id, const Rest& rest) {
    const Expr& expr = pool_[id];
    Follow follow = rest.follow;
    Step step = {.op = Op::kSearchStart};
    if (expr.mark == Mark::kKeep) return SaveBefore(StepProgram::kKeepSlot, rest, true);
    if (expr.mark == Mark::kLastLineEnd) {
      step.op = Op::kLastLineEnd;
      follow &= {.bytes = {ByteSet::Between('\n', '\n')}, .at_end = true};
    } else if (expr.mark == Mark::kBorder) {
      step = classes_.Make(Op::kBorder, id);
      step.negated = expr.negated;
    }
    return Add(step, rest, follow);
  }

  Rest SaveBefore(SlotId slot, Rest rest, bool needs_undoing) {
    if (!has_saves_ && slot != StepProgram::kKeepSlot) return rest;
    const bool is_sure = rest.is_sure;
    if (needs_undoing || Index(slot) > std::numeric_limits<uint16_t>::max()) {
      Step save = {.op = Op::kSave};
      save.slot = slot;
      rest = Add(save, rest, rest.follow);
    } else {
      if (!rest.is_own || program_.steps[rest.step].saves[1] != 0)
        rest = Add({}, rest, rest.follow);
      std::array<uint16_t, 2>& saves = program_.steps[rest.step].saves;
      saves = {static_cast<uint16_t>(slot), saves[0]};
    }
    rest.is_sure = is_sure;
    return rest;
  }

  Rest CharBefore(ExprId id, Rest rest) {
    const Follow follow = classes_.FollowOf(id, rest.follow);
    if (!classes_.IsLiteral(id)) {
      return Add(classes_.Make(Op::kChar, id), rest, follow);
    }
    const Spelling& spelling = view_.Spellings(id).front();
    const Step& next = program_.steps[rest.step];
    if (!MayChange(rest) || next.op != Op::kLiteral ||
        next.length + spelling.length > sizeof(next.value)) {
      rest = Add({.op = Op::kLiteral}, rest, follow);
    }
    Step& literal = program_.steps[rest.step];
    for (size_t i = spelling.length; i-- > 0; ++literal.length) {
      const ByteSet::SharedBits shared = spelling.bytes[i].Shared();
      literal.mask = literal.mask << 8 | shared.bits;
      literal.value = literal.value << 8 | shared.values;
    }
    return {rest.step, follow};
  }

  // Whether the literal is there is hard to foretell, so this step does without a branch.
  Rest MaybeBefore(ExprId literal, Rest rest) {
    rest.is_own = false;
    Rest whole = Before(literal, rest, /*is_optional=*/true);
    Step& step = program_.steps[whole.step];
    step.op = Op::kMaybe;
    step.may_back_up = !rest.is_sure && whole.follow.bytes[0].Intersects(rest.follow.bytes[0]);
    whole.follow |= rest.follow;
    whole.is_sure = rest.is_sure;
    return whole;
  }

  Rest RunBefore(const Expr& repeat, ExprId item, Rest rest) {
    if (repeat.max == 0) return rest;
    const bool has_one_end = repeat.min == repeat.max || (repeat.greedy && rest.is_sure) ||
                             !rest.follow.bytes[0].Intersects(view_.FirstBytes(item));
    if (has_one_end) return AddRun(Op::kRun, item, {repeat.min, repeat.max}, rest);
    if (repeat.greedy) return AddRun(Op::kGreedy, item, {repeat.min, repeat.max}, rest);
    rest = AddRun(Op::kLazy, item,
                  {0, repeat.max == kUnbounded ? kUnbounded : repeat.max - repeat.min}, rest);
    return repeat.min == 0 ? rest : AddRun(Op::kRun, item, {repeat.min, repeat.min}, rest);
  }

  Rest AddRun(Op op, ExprId item, Step::Counts counts, const Rest& rest) {
    Step run = classes_.Make(op, item);
    run.counts = counts;
    if (op != Op::kRun) run.follow = Store(rest.follow);
    Follow follow = rest.follow;
    for (size_t i = 0; i < std::min<size_t>(counts.max - counts.min, Follow::kMaxDepth); ++i) {
      (follow = classes_.FollowOf(item, follow)) |= rest.follow;
    }
    for (size_t i = 0; i < std::min<size_t>(counts.min, Follow::kMaxDepth); ++i)
      follow = classes_.FollowOf(item, follow);
    Rest whole = Add(run, rest, follow);
    whole.is_sure = rest.is_sure && counts.min == 0;
    return whole;
  }

  // The head of a loop, to be filled in. The first bytes of the body are all that its own end has
  // to know of it.
  Rest HeadOfLoop(ExprId body, const Rest& out) {
    Rest head = {program_.steps.Add({}), FollowOfAnything(), false};
    head.follow.bytes[0] = view_.FirstBytes(body);
    head.follow.at_end = false;
    head.follow |= out.follow;
    head.is_sure = out.is_sure;
    return head;
  }

  // A turn of a repeat, after which comes `next`, or `out` if it was empty.
  Rest TurnBefore(ExprId body, const Rest& next, const Rest& out, bool is_checked,
                  bool is_optional) {
    if (!is_checked || !pool_[body].nullable) return Before(body, next, is_optional);
    Step end = {.op = Op::kTurnEnd};
    end.other = out.step;
    Follow follow = next.follow;
    const Rest after = Add(end, next, follow |= out.follow);
    return Opened(Before(body, after, is_optional), after.step);
  }

  Rest CopiesBefore(const Expr& repeat, ExprId body, Rest rest, bool is_optional) {
    Rest out = rest;
    out.is_own = false;
    const auto go_on_or_leave = [&](const Rest& turn) {
      return repeat.greedy ? SplitOf(turn, out) : SplitOf(out, turn);
    };
    const bool loops = repeat.max == kUnbounded;
    const bool was_repeated = std::exchange(is_repeated_, is_repeated_ || repeat.max > 1);
    if (loops) {
      const Rest head = HeadOfLoop(body, out);
      rest = repeat.greedy && IsTempered(body)
                 ? TemperedBefore(body, head, out)
                 : go_on_or_leave(TurnBefore(body, head, out, true, true));
      program_.steps[head.step] = program_.steps[rest.step];
    } else {
      const bool is_checked = compiled_.empty_turn_rule == EmptyTurnRule::kEndsAnyRepeat;
      for (uint32_t copy = repeat.min; copy < repeat.max; ++copy) {
        if (copy == repeat.min) rest.is_own = false;
        rest = go_on_or_leave(TurnBefore(body, rest, out, is_checked && copy > repeat.min, true));
      }
    }
    for (uint32_t copy = 0; copy < repeat.min; ++copy)
      rest = TurnBefore(body, rest, out, loops && copy == 0, is_optional);
    is_repeated_ = was_repeated;
    return rest;
  }

  // Whether it is like `(?!end).`, with a lookahead that only some ASCII characters can set off.
  bool IsTempered(ExprId body) const {
    const std::span<const ExprId> items = ItemsOf(pool_, body);
    if (items.size() != 2 || pool_[items[0]].kind != ExprKind::kLookahead ||
        !pool_[items[0]].negated || !IsClass(pool_, items[1])) {
      return false;
    }
    const ExprId forbidden = pool_.Child(items[0]);
    return !pool_[forbidden].nullable &&
           !view_.FirstBytes(forbidden).Intersects(ByteSet::Between(0x80, 0xFF));
  }

  // A run crosses all other characters, and the loop takes a turn only for those.
  Rest TemperedBefore(ExprId body, const Rest& head, const Rest& out) {
    const ExprId look = pool_.Children(body)[0];
    const ExprId item = pool_.Children(body)[1];
    const ByteSet& doubtful = view_.FirstBytes(pool_.Child(look));
    Step step = classes_.Make(Op::kChar, item);
    step.narrow &= doubtful;
    step.wide = Step::Wide::kNone;
    Follow follow = classes_.FollowOf(item, head.follow);
    follow.bytes[0] &= doubtful;
    const Rest split = SplitOf(Before(look, Add(step, head, follow), true), out);
    ByteSet plain = view_.FirstBytes(item);
    plain &= ~doubtful;
    const bool has_one_end = out.is_sure || !out.follow.bytes[0].Intersects(plain);
    const Rest run = AddRun(has_one_end ? Op::kRun : Op::kGreedy, item, {0, kUnbounded}, split);
    program_.steps[run.step].narrow &= ~doubtful;
    return run;
  }

  Rest SplitOf(const Rest& first, const Rest& second) {
    Step split = {.op = Op::kSplit};
    split.other = second.step;
    split.guard = program_.guards.Add(GuardOf(first.follow));
    program_.guards.Add(GuardOf(second.follow));
    // Where the first byte does not decide, the next few may save backing up.
    if (HasLiterals() && first.follow.bytes[0].Intersects(second.follow.bytes[0])) {
      split.length = TellingDepth(first.follow);
      for (size_t depth = 1; depth < split.length; ++depth)
        program_.guards.Add(GuardOf(first.follow, depth));
    }
    Follow follow = first.follow;
    Rest either = Add(split, first, follow |= second.follow);
    either.is_sure = first.is_sure || second.is_sure;
    return either;
  }

  // `branch(size_t)` writes one of `count` alternatives, of which there is at least one.
  template <typename Branch>
  Rest Choice(size_t count, Branch branch) {
    Rest rest = branch(count - 1);
    const bool switches = count >= kMinSwitchBranches && HasLiterals();
    const SwitchId table = switches ? program_.switches.Add({}) : SwitchId{};
    if (switches) program_.switches[table].fill(rest.step);
    for (size_t i = count - 1; i-- > 0;) {
      const Rest first = branch(i);
      rest = SplitOf(first, rest);
      if (!switches) continue;
      first.follow.bytes[0].ForEach(
          [&](uint8_t byte) { program_.switches[table][byte] = rest.step; });
      if (first.follow.at_end) program_.switches[table].back() = rest.step;
    }
    if (!switches) return rest;
    Step step = {.op = Op::kSwitch};
    step.table = table;
    return Add(step, rest, rest.follow);
  }

  static uint8_t TellingDepth(const Follow& follow) {
    uint8_t depth = Follow::kMaxDepth;
    while (depth > 1 && follow.bytes[depth - 1].size() > kMaxTellingBytes) --depth;
    return depth;
  }

  FollowId Store(Follow follow) {
    follow.depth = TellingDepth(follow);
    return program_.follows.Add(follow);
  }

  const CompiledPattern& compiled_;
  const ExprPool& pool_;
  const ByteView view_;
  const Purpose purpose_;
  bool has_saves_;            // The groups of the part in hand are wanted.
  bool is_repeated_ = false;  // A match may pass that part more than once.
  StepProgram& program_;
  ClassSteps classes_;
};

}  // namespace

StepProgram::StepProgram(const CompiledPattern& compiled, Purpose purpose) {
  NERODE_ASSERT(compiled.facts.steps != kUnbounded && !compiled.roots.empty());
  StepWriterFromRight(compiled, purpose, *this).Write();
}

}  // namespace nerode::internal
