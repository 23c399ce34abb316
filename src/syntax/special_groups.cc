// The part of ExprBuilder for lookaround, atomic groups, branch resets and conditionals.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "syntax/dialect.h"
#include "syntax/expr_builder.h"

namespace nerode::internal {
namespace {

bool IsSearchStart(const Expr& expr) {
  return expr.kind == ExprKind::kMark && expr.mark == Mark::kSearchStart;
}

bool EndsInSearchStart(const ExprPool& pool, ExprId branch) {
  const bool is_sequence = pool[branch].kind == ExprKind::kConcat;
  return IsSearchStart(pool[is_sequence ? pool.Children(branch).back() : branch]);
}

// Perl tries the branches of a lookbehind in order, whereas one node prefers the earliest start.
// That is the same if they have one length, and Perl has no answer if one is unbounded.
bool AreTriedInOrder(const ExprPool& pool, std::span<const ExprId> branches) {
  if (branches.size() < 2) return false;
  LengthRange all = {.min = kUnbounded, .max = 0};
  for (const ExprId branch : branches) {
    const LengthRange length = LengthOf(pool, branch);
    all = {std::min(all.min, length.min), std::max(all.max, length.max)};
  }
  return all.min != all.max && all.max != kUnbounded;
}

// A \G that ends the branch is tested outside: `(?<=x\G)` is `\G(?<=x)`.
ExprId LookBehindForBranch(ExprPool& pool, ExprId branch, bool negated) {
  if (!EndsInSearchStart(pool, branch)) {
    return pool.Lookaround(ExprKind::kLookbehind, branch, negated);
  }
  ExprId holds = branch;
  if (pool[branch].kind == ExprKind::kConcat) {
    std::vector<ExprId> items(pool.Children(branch).begin(), pool.Children(branch).end());
    const ExprId search_start = items.back();
    items.pop_back();
    items = {search_start, pool.Lookaround(ExprKind::kLookbehind, pool.Concat(items), false)};
    holds = pool.Concat(items);
  }
  return negated ? pool.Lookaround(ExprKind::kLookahead, holds, true) : holds;
}

ExprId LookBehindForEach(ExprPool& pool, std::span<const ExprId> branches, bool negated,
                         bool has_groups) {
  std::vector<ExprId> tests;
  tests.reserve(branches.size());
  for (const ExprId branch : branches) tests.push_back(LookBehindForBranch(pool, branch, negated));
  if (negated) return pool.Concat(tests);
  const ExprId any = pool.Alternate(tests);
  return has_groups && tests.size() > 1 ? pool.Atomic(any) : any;
}

}  // namespace

void ExprBuilder::AddMark(size_t at, Mark mark) {
  if (mark == Mark::kKeep && frame_.in_lookaround) {
    in_.Fail(ErrorKind::kUnsupportedEscape, in_.ReadFrom(at),
             "`\\K` within a lookaround is not supported");
  }
  if (mark == Mark::kSearchStart && frame_.in_lookbehind) search_starts_.push_back(at);
  Add(pool_.MarkOf(mark));
}

void ExprBuilder::OpenGroup(size_t at, GroupKind kind, bool negated) {
  Open(at, kNoCapture);
  if (kind == GroupKind::kPlain) return;
  CountPart();
  frame_.kind = kind;
  frame_.negated = negated;
  if (kind == GroupKind::kLookahead) frame_.in_lookaround = true;
  if (kind == GroupKind::kLookbehind) {
    const Dialect* const dialect = FindDialect(options_.syntax);
    frame_.in_lookaround = frame_.in_lookbehind = true;
    frame_.keeps_own_branches = dialect == nullptr || !dialect->lookbehind_sees_through_groups;
  }
  special_frames_.push_back(
      {.first_group = result_.group_count, .search_starts = search_starts_.size()});
}

void ExprBuilder::MakeAtomic() {
  if (!last_atom_.has_value()) return;
  SealAlternation();
  const ExprId body = PopConcat(*last_atom_);
  result_.has_perl_operator = true;
  const bool has_choice = pool_[body].kind != ExprKind::kChars;
  if (has_choice) ++atoms_without_dfa_;
  items_.push_back(has_choice ? pool_.Atomic(body) : body);
}

void ExprBuilder::StartNextSpecialBranch() {
  SpecialFrame& special = special_frames_.back();
  if (frame_.kind == GroupKind::kBranchReset) {
    special.end_of_groups =
        std::max(special.end_of_groups, std::exchange(result_.group_count, special.first_group));
  } else if (frame_.kind == GroupKind::kConditional) {
    if (branches_.size() > frame_.branches + 1) {
      in_.Fail(ErrorKind::kConditional, in_.ReadFrom(frame_.at),
               "a conditional has at most two branches");
    }
    items_.push_back(special.otherwise.value_or(ExprPool::Empty()));
  }
}

void ExprBuilder::CloseSpecialGroup() {
  if (frame_.kind == GroupKind::kConditional && branches_.size() == frame_.branches) Alternate();
  EndBranch();
  const Frame closed = std::exchange(frame_, outer_frames_.back());
  outer_frames_.pop_back();
  const SpecialFrame special = special_frames_.back();
  special_frames_.pop_back();
  result_.group_count = std::max(result_.group_count, special.end_of_groups);

  const bool looks = closed.kind == GroupKind::kLookahead || closed.kind == GroupKind::kLookbehind;
  const bool is_condition =
      frame_.kind == GroupKind::kConditional && !special_frames_.back().otherwise.has_value();
  if (is_condition) {
    special_frames_.back().otherwise = MakeLookaround(closed, special, !closed.negated);
  }
  if (looks) {
    items_.push_back(MakeLookaround(closed, special, closed.negated));
    branches_.resize(closed.branches);
    ++atoms_without_dfa_;
    result_.has_perl_operator = true;
  } else {
    items_.push_back(PopAlternation(closed.branches));
  }
  // A \G that was moved out of this lookbehind may still be within another.
  if (!frame_.in_lookbehind) search_starts_.clear();
  CheckWeight(closed.at, items_.back());
  atoms_before_last_ = closed.atoms_before_group;
  last_atom_ = closed.items;
  if (closed.kind == GroupKind::kAtomic) MakeAtomic();
  EndAtom(closed.items);
  if (is_condition) last_atom_.reset();
}

// The group's branches are the last on their stack.
ExprId ExprBuilder::MakeLookaround(const Frame& group, const SpecialFrame& special, bool negated) {
  const std::span<const ExprId> branches = std::span(branches_).subspan(group.branches);
  if (group.kind == GroupKind::kLookahead) {
    return pool_.Lookaround(ExprKind::kLookahead, pool_.Alternate(branches), negated);
  }
  const auto movable = static_cast<size_t>(std::ranges::count_if(
      branches, [this](ExprId branch) { return EndsInSearchStart(pool_, branch); }));
  if (special.search_starts + movable < search_starts_.size()) {
    in_.Fail(ErrorKind::kUnsupportedEscape, in_.Chars(search_starts_[special.search_starts], 2),
             "`\\G` within a lookbehind is supported only at the end of a branch");
  }
  if (movable == 0 && !AreTriedInOrder(pool_, branches)) {
    return pool_.Lookaround(ExprKind::kLookbehind, pool_.Alternate(branches), negated);
  }
  return LookBehindForEach(pool_, branches, negated, result_.group_count > special.first_group);
}

}  // namespace nerode::internal
