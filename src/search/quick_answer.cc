#include "search/quick_answer.h"

#include "nfa/class_reader.h"

namespace nerode::internal {
namespace {

// Runs the DFA from `at` until it matches, or no attempt that began up to `hit` is left. Then it
// answers kNo, and no match begins before the new `at`, which is past `hit`.
template <bool kBytes>
[[gnu::always_inline]] inline Answer RunPast(const DfaTable<Transition>& table,
                                             const ClassReader& reader, Context behind, size_t& at,
                                             size_t hit, size_t end) {
  constexpr uint32_t kTooHard = Action::kUnknown | Action::kSkips;
  const Transition* const columns = table.class_columns();
  Transition step = table.entries[Entry{behind, false, false}.Number()];
  if (step.action.HasAny(Action::kUnknown)) return Answer::kUndecided;
  while (at < end) {
    const auto [id, length] = reader.CommonAfter<kBytes>(at);
    if (length == 0) return Answer::kUndecided;
    step = StepBelow(columns + Index(id), step.next);
    if (step.action.HasAny(Action::kMatches | Action::kMovesOrigin | kTooHard)) {
      if (step.action.HasAny(Action::kMatches)) return Answer::kYes;
      if (!step.action.HasAny(Action::kMovesOrigin)) return Answer::kUndecided;
      if (at > hit) return Answer::kNo;
    }
    at += length;
  }
  const Action last = StepBelow(columns + Index(reader.ClassAfter(end)), step.next).action;
  if (last.HasAny(Action::kUnknown)) return Answer::kUndecided;
  return last.HasAny(Action::kMatches) ? Answer::kYes : Answer::kNo;
}

template <bool kBytes>
[[gnu::noinline]] Answer AnswerByDfa(Workspace& workspace, const Input& input, size_t hit) {
  // Reading this far forward is quicker than looking back.
  constexpr size_t kNear = 4;
  const Program& program = workspace.program();
  const FactorFilter& filter = *workspace.plan()->factors;
  const Text text(input.text(), kBytes ? Encoding::kLatin1 : Encoding::kUtf8);
  const ClassReader reader(program.alphabet, text);
  const DfaRef dfa = workspace.Forward();
  const size_t end = text.RoundDown(input.end());
  for (size_t at = input.begin(), tries = 0; tries < kMaxShortHits; ++tries) {
    if (hit - at > kNear) at = filter.EarliestStartOfLater(text.data(), at, hit, hit);
    at = text.RoundUp(at);
    if (at >= end) return Answer::kNo;
    const Context behind = program.nfa.looks.empty() ? Context::kOther : reader.ContextBefore(at);
    const Answer answer = RunPast<kBytes>(*dfa.table, reader, behind, at, hit, end);
    if (answer != Answer::kNo) return answer;
    hit = filter.scanner().FirstHit(text.data(), at, end);
    if (hit == end) return Answer::kNo;
  }
  return Answer::kUndecided;
}

}  // namespace

Answer AnswerQuickly(Workspace& workspace, const Input& input, size_t first_hit) {
  const FactorFilter& filter = *workspace.plan()->factors;
  if (filter.exact()) {
    const auto* text = reinterpret_cast<const uint8_t*>(input.text().data());
    return filter.OccursAt(text, first_hit, input.end()) ? Answer::kYes : Answer::kUndecided;
  }
  return workspace.program().text_encoding == Encoding::kLatin1
             ? AnswerByDfa<true>(workspace, input, first_hit)
             : AnswerByDfa<false>(workspace, input, first_hit);
}

}  // namespace nerode::internal
