// The direct matcher's loop, compiled for each instruction set so that its vectors are inline.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/assert.h"
#include "base/tuning.h"
#include "engine/direct_matcher.h"
#include "nfa/class_reader.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/direct_kernel.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
// It has to come after that.
#include "engine/run_reader-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

class DirectLoop {
 public:
  HWY_INLINE DirectLoop(const DirectMatcher::Request& request, size_t at)
      : request_(request),
        program_(request.cache.program),
        reader_(program_, request.cache.alphabet, request.task, at),
        slots_(request.slots) {}

  HWY_INLINE Outcome Find(Window window, RawMatch& match) {
    NERODE_ASSERT(window.last <= reader_.end() && request_.task.text.IsBoundary(window.first));
    ClearSlots();
    for (size_t start = window.first;;) {
      if (window.first != window.last) {
        const size_t from = start;
        start = reader_.NextAllowed(program_.follows[program_.start_follow], from, window.last);
        request_.budget.Charge(from, (std::min(start, window.last) - from) / costs::kVectorBytes);
        if (start > window.last) return Outcome::NoMatchUpTo(window.last);
      }
      const Ending ending = Attempt(start);
      if (ending == Ending::kGaveUp) return Outcome::GaveUpAt(start);
      if (ending == Ending::kMatched && at_ != request_.last_match_end) {
        request_.budget.Charge(start, work_);
        match = RawMatch::Between(start, at_, step_->pattern);
        return Outcome::Matched(at_);
      }
      request_.budget.Charge(start, costs::kWastedAttempt * work_);
      if (ending == Ending::kMatched) ClearSlots();
      const size_t next = ending == Ending::kFailed ? std::max(start + 1, lead_end_) : start + 1;
      if (next > window.last) return Outcome::NoMatchUpTo(window.last);
      start = request_.task.text.RoundUp(next);
      if (request_.budget.IsSpent(start)) return Outcome::GaveUpAt(start);
    }
  }

 private:
  using Frame = DirectMatcher::Frame;
  using Op = Step::Op;

  enum class Ending { kMatched, kFailed, kGaveUp };

  HWY_INLINE void ClearSlots() {
    std::fill_n(slots_, kMinSlots, -1);
    if (request_.cache.slot_count > kMinSlots) {
      std::memset(slots_, 0xFF, request_.cache.slot_count * sizeof(*slots_));
    }
  }

  HWY_INLINE Ending Attempt(size_t start) {
    const Step* const steps = program_.steps.data();
    const Frame* const bottom = top_ = request_.cache.stack.data();
    const Frame* const ceiling = bottom + request_.cache.stack.size();
    step_ = steps + Index(program_.start);
    at_ = start;
    size_t furthest = start;
    work_ = lead_end_ = 0;
    for (;;) {
      slots_[step_->saves[0]] = slots_[step_->saves[1]] = static_cast<ptrdiff_t>(at_);
      if (step_->op == Op::kMatch) return Ending::kMatched;
      // No step adds more than one frame.
      if (HWY_UNLIKELY(top_ == ceiling)) return Ending::kGaveUp;
      work_ += costs::kDirectStep;
      StepId next = step_->next;
      if (HWY_UNLIKELY(!Take(next))) {
        furthest = std::max(furthest, at_);
        do {
          if (top_ == bottom) return Ending::kFailed;
          work_ += costs::kBackUp;
        } while (!BackUp(next));
        if (work_ >= costs::kUncheckedWork) {
          request_.budget.Charge(start, std::exchange(work_, 0));
          if (request_.budget.IsSpent(furthest)) return Ending::kGaveUp;
        }
      }
      step_ = steps + Index(next);
    }
  }

  // Takes the present step, and may change where it leads. Returns false if it fails.
  HWY_INLINE bool Take(StepId& next) {
    const Step& step = *step_;
    switch (step.op) {
      case Op::kLiteral:
        if (!reader_.HasLiteral(step, at_)) return false;
        at_ += step.length;
        return true;
      case Op::kChar:
        return reader_.TakeChar(program_.sets[step.set], at_);
      case Op::kRun:
        return CrossRun(step).count >= step.counts.min;
      case Op::kGreedy: {
        const size_t begin = at_;
        const RunReader::Run run = CrossRun(step);
        if (run.count < step.counts.min) return false;
        const bool is_narrow = run.end - begin == run.count;
        return GiveBack(
            step, is_narrow ? begin + step.counts.min : reader_.SkipChars(begin, step.counts.min));
      }
      case Op::kLazy:
        return Stretch(step, step.counts.max == kUnbounded ? kNowhere : step.counts.max);
      case Op::kSplit: {
        const BranchGuard* const guards = &program_.guards[step.guard];
        const bool has_other = reader_.Allows(guards[1], at_);
        if (!reader_.Allows(guards[0], at_)) {
          next = step.other;
          return has_other;
        }
        *top_ = {&step, at_, 0};
        top_ += has_other ? 1 : 0;
        return true;
      }
      case Op::kSwitch:
        next = program_.switches[step.table][reader_.ByteOrEnd(at_)];
        return true;
      case Op::kSave:
        *top_++ = {&step,
                   static_cast<size_t>(
                       std::exchange(slots_[Index(step.slot)], static_cast<ptrdiff_t>(at_))),
                   0};
        return true;
      case Op::kLook:
        return reader_.Holds(step.look, at_);
      case Op::kPass:
      case Op::kMatch:
        return true;
    }
    __builtin_unreachable();
  }

  // Takes up the latest frame. Returns false if it has no choice left.
  HWY_INLINE bool BackUp(StepId& next) {
    const Frame frame = *--top_;
    const Step& step = *frame.step;
    if (step.op == Op::kSave) {
      slots_[Index(step.slot)] = static_cast<ptrdiff_t>(frame.at);
      return false;
    }
    at_ = frame.at;
    next = step.op == Op::kSplit ? step.other : step.next;
    if (step.op == Op::kSplit) return true;
    if (step.op == Op::kGreedy) return --at_, GiveBack(step, frame.bound);
    if (reader_.TakeChar(program_.sets[step.set], at_)) return Stretch(step, frame.bound - 1);
    if (step.leads) lead_end_ = at_;
    return false;
  }

  HWY_INLINE RunReader::Run CrossRun(const Step& step) {
    const RunReader::Run run =
        reader_.Cross(program_.sets[step.set], at_,
                      step.counts.max == kUnbounded ? kNowhere : step.counts.max, work_);
    if (step.leads && run.count < step.counts.max) lead_end_ = run.end;
    at_ = run.end;
    return run;
  }

  // Ends a greedy run at the last place, from `shortest` up to here, that the rest allows.
  HWY_INLINE bool GiveBack(const Step& step, size_t shortest) {
    const size_t end = reader_.LastAllowed(program_.follows[step.follow], shortest, at_);
    work_ += (at_ - (end == kNowhere ? shortest : end)) / costs::kVectorBytes;
    if (end == kNowhere) return false;
    at_ = end;
    *top_ = {&step, end, shortest};
    top_ += end > shortest ? 1 : 0;
    return true;
  }

  // Ends a lazy run at the first place that the rest allows, within `left` characters.
  HWY_INLINE bool Stretch(const Step& step, size_t left) {
    if (!reader_.CrossUntil(program_.sets[step.set], program_.follows[step.follow], at_, left,
                            work_)) {
      if (step.leads && left > 0) lead_end_ = at_;
      return false;
    }
    *top_ = {&step, at_, left};
    top_ += left > 0 ? 1 : 0;
    return true;
  }

  const DirectMatcher::Request& request_;
  const StepProgram& program_;
  RunReader reader_;
  ptrdiff_t* const slots_;
  const Step* step_ = nullptr;
  size_t at_ = 0;
  Frame* top_ = nullptr;
  size_t work_ = 0;      // That the budget has not been charged with.
  size_t lead_end_ = 0;  // Where the class of the attempt's first run ended.
};

Outcome FindDirectly(const DirectMatcher::Request& request, Window window, RawMatch& match) {
  return DirectLoop(request, window.first).Find(window, match);
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {

DirectMatcher::Kernel ChooseDirectKernel(VectorTarget target) {
  return NERODE_DISPATCH(target, FindDirectly);
}

}  // namespace nerode::internal
#endif
