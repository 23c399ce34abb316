#include "engine/streamline.h"

#include "base/byte_set.h"
#include "compile/byte_view.h"

namespace nerode::internal {
namespace {

using Op = Step::Op;

// Notes what the assertions and the run with which every attempt begins say about starts.
void StudyStart(StepProgram& program, const Facts& facts) {
  const Follow& follow = program.follows[program.start_follow];
  Step* first = &program.steps[program.start];
  if (first->op == Op::kLook && first->look == Look::kTextStart && first->saves[0] == 0) {
    program.begins_text = true;
    program.start = first->next;
  }
  const ByteSet word = AsciiWordBytes();
  const bool begins_word = !follow.at_end && !follow.bytes[0].Intersects(~word);
  const auto only_looks = [](Op op) {
    return op == Op::kPass || op == Op::kLook || op == Op::kPeekBack || op == Op::kBorder;
  };
  for (; only_looks(first->op); first = &program.steps[first->next]) {
    if (first->op == Op::kPeekBack) {
      const ByteSet wide = first->has_wide() ? ByteSet::Between(0x80, 0xFF) : ByteSet();
      program.start_behind = first->negated ? ~first->narrow : ByteSet(first->narrow) |= wide;
    }
    if (first->op == Op::kBorder && !first->negated && !follow.at_end &&
        !follow.bytes[0].Intersects(~first->narrow)) {
      program.start_behind = ~first->narrow;
    }
    if (first->op != Op::kLook) continue;
    const bool is_border =
        first->look == Look::kWordBoundary || first->look == Look::kUnicodeWordBoundary;
    if (first->look == Look::kLineStart) program.start_behind = ByteSet::Between('\n', '\n');
    if (is_border && begins_word && !program.start_behind) program.start_behind = ~word;
  }
  first->leads = first->IsRun() && !facts.begins_text;
}

}  // namespace

void Streamline(StepProgram& program, const Facts& facts) {
  StudyStart(program, facts);
  // A step mostly comes right after the one that it leads to, which has then been rewritten.
  for (Step& step : program.steps) {
    const Step& next = program.steps[step.next];
    const auto is_before = [&](Op op) { return &next + 1 == &step && next.op == op; };
    if (step.op == Op::kLiteral && step.length == 1 && step.mask == 0xFF) {
      step.op = Op::kByte;
      step.goes_to_field = is_before(Op::kField);
    }
    if (step.op != Op::kRun || step.leads) continue;
    if (step.counts.min == 0 && step.counts.max == 1) step.op = Op::kMaybeChar;
    if (step.counts.max == kUnbounded) step.op = is_before(Op::kByte) ? Op::kField : Op::kOpenRun;
  }
}

}  // namespace nerode::internal
