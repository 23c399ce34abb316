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
        reader_(program_, request.cache.alphabet, request.task, at) {}

  HWY_INLINE Outcome Find(Window window, RawMatch& match) {
    NERODE_ASSERT(window.last <= reader_.end() && request_.task.text.IsBoundary(window.first));
    ClearSlots();
    WorkBudget& budget = request_.budget;
    for (start_ = window.first;;) {
      if (window.first != window.last && !SeekStart(window.last))
        return Outcome::NoMatchUpTo(window.last);
      const Place end = Attempt();
      const size_t work = costs::kAttempt + std::exchange(reader_.work(), 0);
      if (end.step != nullptr && end.at != request_.last_match_end) {
        budget.Charge(start_, work);
        match = RawMatch::Between(start_, end.at, end.step->pattern);
        return Outcome::Matched(end.at);
      }
      if (end.at == kNowhere) {
        budget.Charge(start_, work + costs::kBackUp *
                                         static_cast<size_t>(top_ - request_.cache.stack.data()));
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

  HWY_INLINE void ClearSlots() const {
    std::fill_n(request_.slots, kMinSlots, -1);
    if (HWY_UNLIKELY(request_.cache.slot_count > kMinSlots)) {
      std::memset(request_.slots, 0xFF, request_.cache.slot_count * sizeof(ptrdiff_t));
    }
  }

  HWY_INLINE bool SeekStart(size_t last) {
    const size_t from = start_;
    start_ = reader_.NextAllowed(program_.follows[program_.start_follow], from, last);
    request_.budget.Charge(from, (std::min(start_, last) - from) / costs::kVectorBytes);
    return start_ <= last;
  }

  // Returns the step kMatch, if it gets there. All but the plainest steps are out of line, so that
  // these take few instructions.
  HWY_INLINE Place Attempt() {
    const Step* const steps = program_.steps.data();
    ptrdiff_t* const slots = request_.slots;
    top_ = request_.cache.stack.data();
    furthest_ = lead_end_ = 0;
    const Step* step = steps + Index(program_.start);
    for (size_t at = start_, taken = 1;; ++taken) {
      slots[step->saves[0]] = slots[step->saves[1]] = static_cast<ptrdiff_t>(at);
      StepId next = step->next;
      bool goes_on = true;
      switch (step->op) {
        case Op::kByte:
          goes_on = reader_.HasByte(static_cast<uint8_t>(step->value), at);
          at += 1;
          break;
        case Op::kLiteral:
          goes_on = reader_.HasLiteral(*step, at);
          at += step->length;
          break;
        case Op::kChar:
          goes_on = reader_.TakeChar(*step, at);
          break;
        case Op::kOpenRun: {
          const RunReader::Run run = reader_.Cross(*step, at, kNowhere);
          goes_on = run.count >= step->counts.min;
          at = run.end;
          break;
        }
        case Op::kField: {
          const RunReader::Run run = reader_.Cross(*step, at, kNowhere);
          const Step& delimiter = steps[Index(next)];
          goes_on = run.count >= step->counts.min &&
                    reader_.HasByte(static_cast<uint8_t>(delimiter.value), run.end);
          slots[delimiter.saves[0]] = slots[delimiter.saves[1]] = static_cast<ptrdiff_t>(run.end);
          at = run.end + 1;
          next = delimiter.next;
          break;
        }
        case Op::kRun: {
          const RunReader::Run run = CrossRun(*step, at);
          goes_on = run.count >= step->counts.min;
          at = run.end;
          break;
        }
        case Op::kGreedy:
        case Op::kLazy:
          if (HWY_UNLIKELY(IsStackFull())) return kGaveUp;
          at = step->op == Op::kGreedy ? TakeGreedily(*step, at) : Stretch(*step, at, MaxOf(*step));
          goes_on = at != kNowhere;
          break;
        case Op::kSplit: {
          const BranchGuard* const guards = &program_.guards[step->guard];
          if (!reader_.Allows(guards[0], at)) {
            next = step->other;
          } else if (reader_.Allows(guards[1], at)) {
            if (HWY_UNLIKELY(IsStackFull())) return kGaveUp;
            *top_++ = {step, at, 0};
          }
          break;
        }
        case Op::kSwitch:
          next = program_.switches[step->table][reader_.ByteOrEnd(at)];
          break;
        case Op::kSave:
          if (HWY_UNLIKELY(IsStackFull())) return kGaveUp;
          *top_++ = {step, static_cast<size_t>(slots[Index(step->slot)]), 0};
          slots[Index(step->slot)] = static_cast<ptrdiff_t>(at);
          break;
        case Op::kLook:
          goes_on = reader_.Holds(step->look, at);
          break;
        case Op::kPass:
          break;
        case Op::kMatch:
          reader_.work() += taken;
          return {step, at};
        default:
          __builtin_unreachable();
      }
      step = steps + Index(next);
      if (HWY_LIKELY(goes_on)) continue;
      reader_.work() += std::exchange(taken, 0);
      if (top_ == request_.cache.stack.data()) return kFailed;
      const Place place = BackUp();
      if (place.step == nullptr) return place;
      step = place.step;
      at = place.at;
    }
  }

  HWY_INLINE bool IsStackFull() const {
    return top_ == request_.cache.stack.data() + request_.cache.stack.size();
  }

  // Takes up the latest way back that has a choice left.
  HWY_NOINLINE Place BackUp() {
    while (top_ != request_.cache.stack.data()) {
      const auto [step, at, bound] = *--top_;
      if (step->op == Op::kSave) {
        request_.slots[Index(step->slot)] = static_cast<ptrdiff_t>(at);
        continue;
      }
      furthest_ = std::max(furthest_, at);
      reader_.work() += costs::kBackUp;
      if (reader_.work() >= costs::kUncheckedWork) {
        request_.budget.Charge(start_, std::exchange(reader_.work(), 0));
        if (request_.budget.IsSpent(furthest_)) return kGaveUp;
      }
      if (step->op == Op::kSplit) return {&program_.steps[step->other], at};
      const size_t end = step->op == Op::kGreedy ? GiveBack(*step, bound, at - 1)
                                                 : StretchFurther(*step, at, bound);
      if (end != kNowhere) return {&program_.steps[step->next], end};
    }
    return kFailed;
  }

  HWY_INLINE RunReader::Run CrossRun(const Step& step, size_t at) {
    const RunReader::Run run = reader_.Cross(step, at, MaxOf(step));
    if (step.leads && run.count < step.counts.max) lead_end_ = run.end;
    return run;
  }

  // The rest return where a run ends, or kNowhere. They may add one frame.

  HWY_NOINLINE size_t TakeGreedily(const Step& step, size_t at) {
    const RunReader::Run run = CrossRun(step, at);
    if (run.count < step.counts.min) return kNowhere;
    furthest_ = std::max(furthest_, run.end);
    const bool is_narrow = run.end - at == run.count;
    return GiveBack(step, is_narrow ? at + step.counts.min : reader_.SkipChars(at, step.counts.min),
                    run.end);
  }

  // The last place from `shortest` to `longest` that the rest allows.
  HWY_INLINE size_t GiveBack(const Step& step, size_t shortest, size_t longest) {
    const size_t end = reader_.LastAllowed(program_.follows[step.follow], shortest, longest);
    if (end == kNowhere) return kNowhere;
    *top_ = {&step, end, shortest};
    top_ += end > shortest ? 1 : 0;
    return end;
  }

  // The first place from `at` on that the rest allows, within `left` characters.
  HWY_NOINLINE size_t Stretch(const Step& step, size_t at, size_t left) {
    if (!reader_.CrossUntil(step, program_.follows[step.follow], at, left)) {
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
  const StepProgram& program_;
  size_t start_;  // Of the attempt.
  Frame* top_;
  size_t furthest_;  // That the attempt has read, as far as that was noted.
  size_t lead_end_;  // Where the class of its first run ended.
  RunReader reader_;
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
