// One attempt of the direct matcher. Highway compiles this once for each instruction set.

#if defined(NERODE_ENGINE_STEP_INTERPRETER_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NERODE_ENGINE_STEP_INTERPRETER_INL_H_
#undef NERODE_ENGINE_STEP_INTERPRETER_INL_H_
#else
#define NERODE_ENGINE_STEP_INTERPRETER_INL_H_
#endif

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

#include "base/assert.h"
#include "base/tuning.h"
#include "engine/direct_matcher.h"
#include "engine/run_reader-inl.h"
#include "engine/start_rules.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

// `kIsBeyondDfas` is the pattern's. Such a one reads the whole text, wherever its matches must end.
template <bool kIsBeyondDfas>
class StepInterpreter {
 public:
  // Where to go on. With no step, the attempt has failed, or given up if `at` is kNowhere.
  struct Place {
    const Step* step;
    size_t at;
  };

  HWY_INLINE StepInterpreter(const DirectMatcher::Request& request, size_t at)
      : request_(request),
        cache_(request.cache),
        reader_(cache_.program, cache_.compiled.alphabet, request.task, at,
                kIsBeyondDfas ? request.task.text.size() : request.task.end) {}

  HWY_INLINE RunReader& reader() { return reader_; }

  // Clears `slots`, and saves to them from now on. An attempt that fails leaves nothing there that
  // a later match could show.
  HWY_INLINE void UseSlots(ptrdiff_t* slots) {
    slots_ = slots;
    ClearSlots();
  }
  HWY_INLINE void ClearSlots() const {
    ptrdiff_t* const slots = slots_;
    for (size_t i = 0; i < kMinSlots * sizeof(*slots); i += ByteLanes())
      hn::StoreU(Splat(0xFF), ByteTag(), reinterpret_cast<uint8_t*>(slots) + i);
    if (HWY_UNLIKELY(cache_.slot_count > kMinSlots))
      std::memset(slots, 0xFF, cache_.slot_count * sizeof(*slots));
  }
  HWY_INLINE ptrdiff_t* slots() const { return slots_; }

  // Only for a pattern that is beyond the DFAs, which needs it before its first attempt.
  HWY_INLINE void Obey(const StartRules& rules) {
    search_start_ = rules.search_start;
    // No later attempt can end there anyway.
    first_end_ = request_.goal == Goal::kWhole ? request_.task.end : rules.not_empty_at + 1;
  }

  // Returns the step that ends a match from `start`, and where, if there is one.
  HWY_INLINE Place Attempt(size_t start) {
    start_ = start;
    top_ = cache_.stack;
    furthest_ = lead_end_ = 0;
    return Interpret</*kIsBody=*/false>({cache_.start, start}, top_, kNowhere);
  }

  // These speak of the last attempt. If it failed, so would any that begins before `lead_end`.
  HWY_INLINE size_t lead_end() const { return lead_end_; }
  HWY_INLINE size_t ways_back() const { return static_cast<size_t>(top_ - cache_.stack); }

 private:
  using Frame = DirectMatcher::Frame;
  using Op = Step::Op;

  static constexpr Place kFailed = {nullptr, 0};
  static constexpr Place kGaveUp = {nullptr, kNowhere};

  static HWY_INLINE size_t MaxOf(const Step& run) {
    return run.counts.max == kUnbounded ? kNowhere : run.counts.max;
  }

  HWY_INLINE bool MayEndAt(size_t at) const {
    return !kIsBeyondDfas || (first_end_ <= at && at <= request_.task.end);
  }

  // Returns the step that ends a match or a body, if it gets there. A body has to end at `target`,
  // unless that is kNowhere. It does not back up below `floor`.
  //
  // A case that goes on says `continue`, and one that fails says `break`.
  template <bool kIsBody>
  HWY_INLINE Place Interpret(Place from, const Frame* floor, size_t target) {
    const Step* const steps = cache_.program.steps.data();
    ptrdiff_t* const slots = slots_;
    size_t at = from.at;
    size_t taken = 1;
    for (const Step* step = from.step;; step = steps + Index(step->next), ++taken) {
    resume:
      Save(*step, at, slots);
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
          Save(*step, at, slots);
          if (HWY_UNLIKELY(!Take(*step, reader_.Cross(*step, at, kNowhere), at))) break;
          step = steps + Index(step->next);
          Save(*step, at, slots);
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
        case Op::kSplit: {
          const BranchGuard* const guards = &cache_.program.guards[step->guard];
          const size_t ahead = reader_.ByteOrEnd(at);
          if (!guards[0][ahead] ||
              (step->length > 1 && !AllowsLaterBytes(guards, step->length, at))) {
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

  static HWY_INLINE void Save(const Step& step, size_t at, ptrdiff_t* slots) {
    slots[step.saves[0]] = slots[step.saves[1]] = static_cast<ptrdiff_t>(at);
  }

  static HWY_INLINE bool Take(const Step& step, RunReader::Run run, size_t& at) {
    at = run.end;
    return run.count >= step.counts.min;
  }

  HWY_INLINE bool IsStackFull() const { return top_ == cache_.stack_end; }

  HWY_INLINE bool AllowsLaterBytes(const BranchGuard* guards, size_t length, size_t at) const {
    unsigned allows = 1;
    for (size_t depth = 1; depth < length; ++depth)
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
        Interpret</*kIsBody=*/true>({&cache_.program.steps[owner.other], at}, floor, target);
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
      if (step->op == Op::kSplit) return {&cache_.program.steps[step->other], at};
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

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
