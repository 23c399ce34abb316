// The direct matcher's loop, compiled for each instruction set so that its vectors are inline.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "base/assert.h"
#include "base/tuning.h"
#include "engine/direct_matcher.h"
#include "engine/start_rules.h"
#include "nfa/class_reader.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/direct_kernel.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
// It has to come after that.
#include "engine/run_reader-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

// `kIsBeyondDfas` is the pattern's. Such a one reads the whole text, wherever its matches must end.
template <bool kIsBeyondDfas>
class DirectLoop {
 public:
  HWY_INLINE DirectLoop(const DirectMatcher::Request& request, size_t at)
      : request_(request),
        cache_(request.cache),
        slots_(request.slots),
        reader_(cache_.program, cache_.compiled.alphabet, request.task, at,
                kIsBeyondDfas ? request.task.text.size() : request.task.end) {}

  HWY_INLINE Outcome Find(Window window) {
    NERODE_ASSERT(IsSound(request_.task, window));
    WorkBudget& budget = request_.budget;
    size_t passed_over = request_.task.last_match_end;
    start_ = window.first;
    if constexpr (kIsBeyondDfas) {
      passed_over = TakeRules(StartRules::Of(request_.task, cache_.compiled.empty_match_rule));
      if (start_ > window.last) return Outcome::NoMatchUpTo(window.last);
    }
    ClearSlots();
    for (bool is_crowded = false;;) {
      const size_t sought_from = start_;
      const bool needs_seeking = !std::exchange(is_crowded, false) && window.first != window.last;
      if (needs_seeking && !SeekStart(window.last)) return Outcome::NoMatchUpTo(window.last);
      top_ = cache_.stack;
      furthest_ = lead_end_ = 0;
      const Place end = Attempt</*kIsBody=*/false>({cache_.start, start_}, top_, kNowhere);
      const size_t work = costs::kAttempt + std::exchange(reader_.work(), 0);
      if (HWY_LIKELY(end.step != nullptr && end.at != passed_over)) {
        if (FindsGroups(request_.goal)) {
          budget.Charge(start_, work - costs::kAttempt);
          budget.Waive(std::min(work - costs::kAttempt, costs::kDescription));
        } else {
          budget.Charge(start_, work);
        }
        const ptrdiff_t kept = kIsBeyondDfas ? slots_[Index(StepProgram::kKeepSlot)] : -1;
        const size_t begin = kept < 0 ? start_ : static_cast<size_t>(kept);
        request_.findings.matches.Add(RawMatch::Between(begin, end.at, end.step->pattern));
        // Where one match begins as the last ended, the next mostly does too.
        is_crowded = start_ == sought_from;
        start_ = passed_over = end.at;
        if constexpr (kIsBeyondDfas) {
          slots_[Index(StepProgram::kKeepSlot)] = -1;
          passed_over = TakeRules(StartRules::After(
              end.at, begin == end.at, cache_.compiled.empty_match_rule, request_.task.text));
        }
        if (start_ > window.last || !MakeRoomAfter(end.at)) return Outcome::Matched(end.at);
        continue;
      }
      if (end.at == kNowhere) {
        budget.Charge(start_, work + costs::kBackUp * static_cast<size_t>(top_ - cache_.stack));
        return Outcome::GaveUpAt(start_);
      }
      budget.Charge(start_, costs::kWastedAttempt * work);
      const size_t next = end.step == nullptr ? std::max(start_ + 1, lead_end_) : start_ + 1;
      if (next > window.last) return Outcome::NoMatchUpTo(window.last);
      if (end.step != nullptr) ClearSlots();
      start_ = request_.task.text.RoundUp(next);
      if (budget.IsSpent(start_)) return Outcome::GaveUpAt(start_);
    }
  }

 private:
  using Frame = DirectMatcher::Frame;
  using Op = Step::Op;

  // Where to go on. With no step, the attempt has failed, or given up if `at` is kNowhere.
  struct Place {
    const Step* step;
    size_t at;
  };

  static constexpr Place kFailed = {nullptr, 0};
  static constexpr Place kGaveUp = {nullptr, kNowhere};

  static HWY_INLINE size_t MaxOf(const Step& run) {
    return run.counts.max == kUnbounded ? kNowhere : run.counts.max;
  }

  // Returns the end of the attempts that are dropped.
  HWY_INLINE size_t TakeRules(const StartRules& rules) {
    start_ = std::max(start_, rules.search_start);
    search_start_ = rules.search_start;
    // No later attempt can end there anyway.
    first_end_ = request_.goal == Goal::kWhole ? request_.task.end : rules.not_empty_at + 1;
    return rules.passed_over;
  }

  HWY_INLINE bool MayEndAt(size_t at) const {
    return !kIsBeyondDfas || (first_end_ <= at && at <= request_.task.end);
  }

  HWY_INLINE void ClearSlots() const {
    std::fill_n(slots_, kMinSlots, -1);
    if (HWY_UNLIKELY(cache_.slot_count > kMinSlots))
      std::memset(slots_, 0xFF, cache_.slot_count * sizeof(ptrdiff_t));
  }

  // Returns whether to seek another match after one that ends at `at`.
  HWY_INLINE bool MakeRoomAfter(size_t at) {
    Findings& findings = request_.findings;
    if (findings.matches.full() || request_.budget.IsSpent(at)) return false;
    if (request_.goal != Goal::kEachGroups) return request_.goal == Goal::kEnds;
    if (!findings.TakeSpareSlots(cache_.slot_count)) return false;
    slots_ = findings.slots;
    ClearSlots();
    return true;
  }

  HWY_INLINE bool SeekStart(size_t last) {
    const size_t from = start_;
    start_ = reader_.NextStart(from, last);
    request_.budget.Charge(from, (std::min(start_, last) - from) / costs::kVectorBytes);
    return start_ <= last;
  }

  // Returns the step that ends a match or a body, if it gets there. A body has to end at `target`,
  // unless that is kNowhere. It does not back up below `floor`.
  //
  // A case that goes on says `continue`, and one that fails says `break`.
  template <bool kIsBody>
  HWY_INLINE Place Attempt(Place from, const Frame* floor, size_t target) {
    const Step* const steps = cache_.program.steps.data();
    ptrdiff_t* const slots = slots_;
    size_t at = from.at;
    size_t taken = 1;
    for (const Step* step = from.step;; step = steps + Index(step->next), ++taken) {
    resume:
      slots[step->saves[0]] = slots[step->saves[1]] = static_cast<ptrdiff_t>(at);
      switch (step->op) {
        case Op::kByte:
          if (HWY_UNLIKELY(!reader_.HasByte(static_cast<uint8_t>(step->value), at++))) break;
          continue;
        case Op::kLiteral:
          if (HWY_UNLIKELY(!reader_.HasLiteral(*step, at))) break;
          at += step->length;
          continue;
        case Op::kMaybe: {
          if (HWY_UNLIKELY(IsStackFull())) return kGaveUp;
          const size_t is_there = reader_.HasLiteral(*step, at) ? 1 : 0;
          *top_ = {step, at, 0};
          top_ += is_there & (step->may_back_up ? 1 : 0);
          at += is_there * step->length;
          continue;
        }
        case Op::kChar:
          if (!reader_.TakeChar(*step, at)) break;
          continue;
        case Op::kMaybeChar:
          reader_.TakeChar(*step, at);
          continue;
        case Op::kOpenRun:
          if (HWY_UNLIKELY(!Take(*step, reader_.Cross(*step, at, kNowhere), at))) break;
          continue;
        case Op::kField:
          step = reader_.CrossFields(steps, step, at, slots);
          if (step->op != Op::kField) goto resume;
          slots[step->saves[0]] = slots[step->saves[1]] = static_cast<ptrdiff_t>(at);
          if (HWY_UNLIKELY(!Take(*step, reader_.Cross(*step, at, kNowhere), at))) break;
          step = steps + Index(step->next);
          slots[step->saves[0]] = slots[step->saves[1]] = static_cast<ptrdiff_t>(at);
          if (HWY_UNLIKELY(!reader_.HasByte(static_cast<uint8_t>(step->value), at++))) break;
          continue;
        case Op::kRun:
          if (HWY_UNLIKELY(!Take(*step, CrossRun(*step, at), at))) break;
          continue;
        case Op::kGreedy:
          if (HWY_UNLIKELY(IsStackFull())) return kGaveUp;
          if (at = TakeGreedily(*step, at); HWY_UNLIKELY(at == kNowhere)) break;
          continue;
        case Op::kLazy:
          if (HWY_UNLIKELY(IsStackFull())) return kGaveUp;
          if (at = Stretch(*step, at, MaxOf(*step)); HWY_UNLIKELY(at == kNowhere)) break;
          continue;
        case Op::kFarSplit:
          if (!AllowsLaterBytes(*step, at)) {
            step = steps + Index(step->other);
            ++taken;
            goto resume;
          }
          [[fallthrough]];
        case Op::kSplit: {
          const BranchGuard* const guards = &cache_.program.guards[step->guard];
          const size_t ahead = reader_.ByteOrEnd(at);
          if (!guards[0][ahead]) {
            step = steps + Index(step->other);
            ++taken;
            goto resume;
          }
          if (HWY_UNLIKELY(IsStackFull())) return kGaveUp;
          *top_ = {step, at, 0};
          top_ += guards[1][ahead] ? 1 : 0;
          continue;
        }
        case Op::kSwitch:
          step = steps + Index(cache_.program.switches[step->table][reader_.ByteOrEnd(at)]);
          goto resume;
        case Op::kSave:
          if (HWY_UNLIKELY(IsStackFull())) return kGaveUp;
          *top_++ = {step, static_cast<size_t>(slots[Index(step->slot)]), 0};
          slots[Index(step->slot)] = static_cast<ptrdiff_t>(at);
          continue;
        case Op::kLook:
          if (!reader_.Holds(step->look, at)) break;
          continue;
        case Op::kPeek:
          if (!kIsBeyondDfas || reader_.HasCharAhead(*step, at) == step->negated) break;
          continue;
        case Op::kPeekBack:
          if (!kIsBeyondDfas || reader_.HasCharBehind(*step, at) == step->negated) break;
          continue;
        case Op::kPeekLiteral:
          if (!kIsBeyondDfas || reader_.HasLiteral(*step, at) != step->is_wanted) break;
          continue;
        case Op::kBorder:
          if (!kIsBeyondDfas || IsBorder(*step, at) == step->negated) break;
          continue;
        case Op::kSearchStart:
          if (!kIsBeyondDfas || at != search_start_) break;
          continue;
        case Op::kLastLineEnd:
          if (!kIsBeyondDfas || !reader_.EndsLastLine(at)) break;
          continue;
        case Op::kCut:
          if (kIsBeyondDfas) KeepOnlySaves(OpeningOf(*step));
          continue;
        case Op::kOpen:
          if (!kIsBeyondDfas || HWY_UNLIKELY(IsStackFull())) return kGaveUp;
          *top_++ = {step, at, 0};
          continue;
        case Op::kTurnEnd:
          if (!kIsBeyondDfas || OpeningOf(*step)->at != at) continue;
          step = steps + Index(step->other);
          goto resume;
        case Op::kAhead:
          if (kIsBeyondDfas && !cache_.program.guards[step->guard][reader_.ByteOrEnd(at)]) {
            if (step->negated) continue;
            break;
          }
          [[fallthrough]];
        case Op::kBehind:
          if constexpr (kIsBeyondDfas) {
            const Place end =
                step->op == Op::kBehind ? LookBehind(*step, at) : RunBody(*step, at, kNowhere);
            if (HWY_UNLIKELY(end.at == kNowhere)) return kGaveUp;
            if ((end.step != nullptr) != step->negated) continue;
          }
          break;
        case Op::kReturn:
          if (!kIsBody || (target != kNowhere && at != target)) break;
          reader_.work() += taken;
          return {step, at};
        case Op::kPass:
          continue;
        case Op::kLastMatch:
        case Op::kWholeMatch:
          if (at != (step->op == Op::kLastMatch ? request_.task.text.size() : reader_.end())) break;
          [[fallthrough]];
        case Op::kMatch:
          if (HWY_UNLIKELY(!MayEndAt(at))) break;
          reader_.work() += taken;
          return {step, at};
        default:
          __builtin_unreachable();
      }
      reader_.work() += std::exchange(taken, 1);
      const Place place = top_ == floor ? kFailed : BackUp(floor);
      if (place.step == nullptr) return place;
      step = place.step;
      at = place.at;
      goto resume;
    }
  }

  static HWY_INLINE bool Take(const Step& step, RunReader::Run run, size_t& at) {
    at = run.end;
    return run.count >= step.counts.min;
  }

  HWY_INLINE bool IsStackFull() const { return top_ == cache_.stack_end; }

  HWY_INLINE bool AllowsLaterBytes(const Step& split, size_t at) const {
    const BranchGuard* const guards = &cache_.program.guards[split.guard];
    unsigned allows = 1;
    for (size_t depth = 1; depth < Follow::kMaxDepth; ++depth)
      allows &= guards[1 + depth][reader_.ByteOrEnd(at + depth)] ? 1 : 0;
    return allows != 0;
  }

  HWY_INLINE bool IsBorder(const Step& step, size_t at) const {
    return reader_.HasCharBehind(step, at) != reader_.HasCharAhead(step, at);
  }

  // The frame of the kOpen that `end` belongs to.
  HWY_INLINE Frame* OpeningOf(const Step& end) {
    Frame* frame = top_ - 1;
    while (frame->step->op != Op::kOpen || &cache_.program.steps[frame->step->other] != &end)
      --frame;
    NERODE_ASSERT(frame >= cache_.stack);
    reader_.work() += static_cast<size_t>(top_ - frame);
    return frame;
  }

  // Drops the ways back from `floor` on, but for the saves that would have to be undone.
  HWY_INLINE void KeepOnlySaves(Frame* floor) {
    for (const Frame& frame : std::span(floor, top_)) {
      if (frame.step->op == Op::kSave) *floor++ = frame;
    }
    top_ = floor;
  }

  // Adds to the work of an attempt that has been to `at`, and now and then looks at the budget.
  HWY_INLINE bool CanAfford(size_t work, size_t at) {
    furthest_ = std::max(furthest_, at);
    reader_.work() += work;
    if (reader_.work() < costs::kUncheckedWork) return true;
    request_.budget.Charge(start_, std::exchange(reader_.work(), 0));
    return !request_.budget.IsSpent(std::max(furthest_, start_));
  }

  // Runs the body of `owner` from `at`. Of its ways back, only the saves are kept. The nesting of
  // the pattern bounds the recursion.
  HWY_NOINLINE Place RunBody(const Step& owner, size_t at, size_t target) {
    Frame* const floor = top_;
    const Place end =
        Attempt</*kIsBody=*/true>({&cache_.program.steps[owner.other], at}, floor, target);
    if (end.at == kNowhere) return kGaveUp;
    const auto frames = static_cast<size_t>(top_ - floor);
    KeepOnlySaves(floor);
    return CanAfford(costs::kBackUp + frames, end.at) ? end : kGaveUp;
  }

  // Tries the body from each place where it can begin, the earliest first.
  HWY_NOINLINE Place LookBehind(const Step& step, size_t end) {
    const Text& text = request_.task.text;
    if (end < step.counts.min) return kFailed;
    auto [at, count] = reader_.EarliestStartBehind(step, end, MaxOf(step));
    if (!CanAfford(0, end)) return kGaveUp;
    for (; count >= step.counts.min; --count, at = text.RoundUp(at + 1)) {
      const Place place = RunBody(step, at, end);
      if (place.step != nullptr || place.at == kNowhere || count == 0) return place;
    }
    return kFailed;
  }

  // Takes up the latest way back that has a choice left.
  HWY_NOINLINE Place BackUp(const Frame* floor) {
    while (top_ != floor) {
      const auto [step, at, bound] = *--top_;
      if (step->op == Op::kSave) {
        slots_[Index(step->slot)] = static_cast<ptrdiff_t>(at);
        continue;
      }
      if (step->op == Op::kOpen) continue;
      if (!CanAfford(costs::kBackUp, at)) return kGaveUp;
      if (step->op == Op::kSplit || step->op == Op::kFarSplit)
        return {&cache_.program.steps[step->other], at};
      if (step->op == Op::kMaybe) return {&cache_.program.steps[step->next], at};
      const size_t end = step->op == Op::kGreedy ? GiveBack(*step, bound, at - 1)
                                                 : StretchFurther(*step, at, bound);
      if (end != kNowhere) return {&cache_.program.steps[step->next], end};
    }
    return kFailed;
  }

  HWY_INLINE RunReader::Run CrossRun(const Step& step, size_t at) {
    const RunReader::Run run = reader_.Cross(step, at, MaxOf(step));
    if (step.leads && run.count < step.counts.max) lead_end_ = run.end;
    return run;
  }

  // The rest return where a run ends, or kNowhere. They may add one frame.

  HWY_INLINE size_t TakeGreedily(const Step& step, size_t at) {
    const RunReader::Run run = CrossRun(step, at);
    if (run.count < step.counts.min) return kNowhere;
    furthest_ = std::max(furthest_, run.end);
    const bool is_narrow = run.end - at == run.count;
    return GiveBack(step,
                    is_narrow ? at + step.counts.min : reader_.SkipChars(step, at, step.counts.min),
                    run.end);
  }

  // The last place from `shortest` to `longest` that the rest allows.
  HWY_INLINE size_t GiveBack(const Step& step, size_t shortest, size_t longest) {
    const Follow& follow = cache_.program.follows[step.follow];
    if (reader_.end() - shortest < follow.min_bytes) return kNowhere;
    const size_t end =
        reader_.LastAllowed(follow, shortest, std::min(longest, reader_.end() - follow.min_bytes));
    if (end == kNowhere) return kNowhere;
    *top_ = {&step, end, shortest};
    top_ += end > shortest ? 1 : 0;
    return end;
  }

  // The first place from `at` on that the rest allows, within `left` characters.
  HWY_INLINE size_t Stretch(const Step& step, size_t at, size_t left) {
    if (!reader_.CrossUntil(step, cache_.program.follows[step.follow], at, left)) {
      if (step.leads && left > 0) lead_end_ = at;
      return kNowhere;
    }
    *top_ = {&step, at, left};
    top_ += left > 0 ? 1 : 0;
    return at;
  }

  HWY_INLINE size_t StretchFurther(const Step& step, size_t at, size_t left) {
    if (reader_.TakeChar(step, at)) return Stretch(step, at, left - 1);
    if (step.leads) lead_end_ = at;
    return kNowhere;
  }

  const DirectMatcher::Request& request_;
  const DirectMatcher::Cache& cache_;
  ptrdiff_t* slots_;
  size_t start_;  // Of the attempt.
  size_t search_start_;
  size_t first_end_;
  Frame* top_;
  size_t furthest_;  // That the attempt has read, as far as that was noted.
  size_t lead_end_;  // Where the class of its first run ended.
  RunReader reader_;
};

template <bool kIsBeyondDfas>
Outcome FindDirectly(const DirectMatcher::Request& request, Window window) {
  return DirectLoop<kIsBeyondDfas>(request, window.first).Find(window);
}

DirectMatcher::Kernel GetDirectKernel(bool is_beyond_dfas) {
  return is_beyond_dfas ? &FindDirectly<true> : &FindDirectly<false>;
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {

DirectMatcher::Kernel ChooseDirectKernel(const CompiledPattern& compiled) {
  return NERODE_DISPATCH(compiled.vector_target, GetDirectKernel)(compiled.is_beyond_dfas);
}

}  // namespace nerode::internal
#endif
