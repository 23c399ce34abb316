#include "engine/class_steps.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "compile/facts.h"
#include "nfa/shared_prefixes.h"

namespace nerode::internal {
namespace {

bool HasAllCommonWide(const CharSet& set) {
  const auto has = [&](char32_t first, char32_t last) {
    return std::ranges::any_of(set.ranges(), [&](const CharRange& range) {
      return range.first <= first && last <= range.last;
    });
  };
  return has(0x80, 0xD7FF) && has(0xE000, 0xFFFF);
}

}  // namespace

bool ClassSteps::IsLiteral(ExprId node) const {
  if (!has_literals_ || pool_[node].kind != ExprKind::kChars) return false;
  const std::span<const Spelling> spellings = view_.Spellings(node);
  return spellings.size() == 1 && spellings.front().exact &&
         std::ranges::all_of(std::span(spellings.front().bytes).first(spellings.front().length),
                             [](const ByteSet& bytes) { return bytes.Shared().Describe(bytes); });
}

bool ClassSteps::IsShortLiteral(ExprId node) const {
  return view_.FactsOf(node).max_bytes <= sizeof(Step::value) &&
         std::ranges::all_of(ItemsOf(pool_, node), [&](ExprId item) { return IsLiteral(item); });
}

Follow ClassSteps::FollowOf(ExprId id, const Follow& after) const {
  Follow follow;
  follow.min_bytes = Saturate(uint64_t{after.min_bytes} + view_.FactsOf(id).min_bytes);
  for (const ExprId part : PartsOfClass(pool_, id)) {
    for (const Spelling& spelling : view_.Spellings(part)) {
      for (size_t i = 0; i < Follow::kMaxDepth; ++i) {
        follow.bytes[i] |=
            i < spelling.length ? spelling.bytes[i] : after.bytes[i - spelling.length];
      }
    }
  }
  return follow;
}

Step ClassSteps::Make(Step::Op op, ExprId id) {
  Step step = {.op = op};
  for (const ExprId part : PartsOfClass(pool_, id)) {
    for (const Spelling& spelling : view_.Spellings(part)) {
      if (spelling.length == 1) step.narrow |= spelling.bytes[0];
      if (spelling.length > 1) step.wide = std::max(step.wide, Step::Wide::kSome);
    }
    if (step.wide == Step::Wide::kSome && HasAllCommonWide(pool_.SetOf(part)))
      step.wide = Step::Wide::kAll;
  }
  if (step.wide == Step::Wide::kNone && has_literals_) return step;
  const auto [known, is_new] = first_members_.try_emplace(id, members_.size());
  step.first_member = known->second;
  for (uint32_t i = 0; is_new && i < compiled_.alphabet.size(); ++i) {
    members_.push_back(std::ranges::any_of(PartsOfClass(pool_, id), [&](ExprId part) {
      return pool_.SetOf(part).Contains(compiled_.alphabet.Representative(ClassId{i}));
    }));
  }
  return step;
}

}  // namespace nerode::internal
