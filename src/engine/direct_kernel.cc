// The direct matcher's loop over attempts, compiled for each instruction set so that its vectors
// are inline.

#include <algorithm>
#include <cstddef>
#include <utility>

#include "base/assert.h"
#include "base/tuning.h"
#include "engine/direct_matcher.h"
#include "engine/start_rules.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/direct_kernel.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
// It has to come after that.
#include "engine/step_interpreter-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

// `kHasOneStart` says that the window is one position, which leaves no loop to set up.
template <bool kIsBeyondDfas, bool kHasOneStart>
class DirectLoop {
 public:
  static Outcome Run(const DirectMatcher::Request& request, Window window) {
    NERODE_ASSERT(IsSound(request.task, window) && kHasOneStart == (window.first == window.last));
    Interpreter interpreter(request, window.first);
    return DirectLoop(request, interpreter, window).Find();
  }

 private:
  using Interpreter = StepInterpreter<kIsBeyondDfas>;
  using Place = typename Interpreter::Place;

  HWY_INLINE DirectLoop(const DirectMatcher::Request& request, Interpreter& interpreter,
                        Window window)
      : request_(request),
        interpreter_(interpreter),
        start_(window.first),
        last_(window.last),
        passed_over_(request.task.last_match_end) {}

  HWY_INLINE Outcome Find() {
    WorkBudget& budget = request_.budget;
    if constexpr (kIsBeyondDfas) {
      Obey(StartRules::Of(request_.task, request_.cache.compiled.empty_match_rule));
      if (start_ > last_) return Outcome::NoMatchUpTo(last_);
    }
    interpreter_.UseSlots(request_.slots);
    for (bool is_crowded = false;;) {
      const size_t sought_from = start_;
      if (!kHasOneStart && !std::exchange(is_crowded, false) && !SeekStart())
        return Outcome::NoMatchUpTo(last_);
      const Place end = interpreter_.Attempt(start_);
      const size_t work = costs::kAttempt + std::exchange(interpreter_.reader().work(), 0);
      if (HWY_LIKELY(end.step != nullptr && end.at != passed_over_)) {
        // Where one match begins as the last ended, the next mostly does too.
        is_crowded = start_ == sought_from;
        AddMatch(end, work);
        if (kHasOneStart || !GoOnAfter(end.at)) return Outcome::Matched(end.at);
        continue;
      }
      if (end.at == kNowhere) {
        budget.Charge(start_, work + costs::kBackUp * interpreter_.ways_back());
        return Outcome::GaveUpAt(start_);
      }
      budget.Charge(start_, costs::kWastedAttempt * work);
      const size_t next = std::max(start_ + 1, end.step == nullptr ? interpreter_.lead_end() : 0);
      // What it knows beyond the window spares a filter's later hits in the same run.
      if (kHasOneStart || next > last_)
        return Outcome::NoMatchUpTo(std::clamp(next - 1, last_, request_.task.end));
      if (end.step != nullptr) interpreter_.ClearSlots();
      start_ = request_.task.text.RoundUp(next);
      if (budget.IsSpent(start_)) return Outcome::GaveUpAt(start_);
    }
  }

  HWY_INLINE void Obey(const StartRules& rules) {
    start_ = std::max(start_, rules.search_start);
    passed_over_ = rules.passed_over;
    interpreter_.Obey(rules);
  }

  HWY_INLINE bool SeekStart() {
    const size_t from = start_;
    start_ = interpreter_.reader().NextStart(from, last_);
    request_.budget.Charge(from, (std::min(start_, last_) - from) / costs::kVectorBytes);
    return start_ <= last_;
  }

  HWY_INLINE void AddMatch(Place end, size_t work) {
    if (FindsGroups(request_.goal)) {
      request_.budget.Charge(start_, work - costs::kAttempt);
      request_.budget.Waive(std::min(work - costs::kAttempt, costs::kDescription));
    } else {
      request_.budget.Charge(start_, work);
    }
    const ptrdiff_t kept =
        kIsBeyondDfas ? std::exchange(interpreter_.slots()[Index(StepProgram::kKeepSlot)], -1) : -1;
    const size_t begin = kept < 0 ? start_ : static_cast<size_t>(kept);
    request_.findings.matches.Add(RawMatch::Between(begin, end.at, end.step->pattern));
  }

  // Returns whether to seek another match after the one just added, which ends at `at`.
  HWY_INLINE bool GoOnAfter(size_t at) {
    Findings& findings = request_.findings;
    start_ = passed_over_ = at;
    if constexpr (kIsBeyondDfas) {
      Obey(StartRules::After(at, findings.matches.next[-1].origin == at,
                             request_.cache.compiled.empty_match_rule, request_.task.text));
    }
    if (start_ > last_ || findings.matches.full() || request_.budget.IsSpent(at)) return false;
    if (request_.goal != Goal::kEachGroups) return request_.goal == Goal::kEnds;
    if (!findings.TakeSpareSlots(request_.cache.slot_count)) return false;
    interpreter_.UseSlots(findings.slots);
    return true;
  }

  const DirectMatcher::Request& request_;
  Interpreter& interpreter_;
  size_t start_;  // Of the attempt.
  const size_t last_;
  size_t passed_over_;  // An attempt that ends there is dropped.
};

template <bool kIsBeyondDfas>
constexpr DirectMatcher::Kernels kKernels = {&DirectLoop<kIsBeyondDfas, false>::Run,
                                             &DirectLoop<kIsBeyondDfas, true>::Run};

DirectMatcher::Kernels GetDirectKernels(bool is_beyond_dfas) {
  return is_beyond_dfas ? kKernels<true> : kKernels<false>;
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {

DirectMatcher::Kernels ChooseDirectKernels(const CompiledPattern& compiled) {
  return NERODE_DISPATCH(compiled.vector_target, GetDirectKernels)(compiled.is_beyond_dfas);
}

}  // namespace nerode::internal
#endif
