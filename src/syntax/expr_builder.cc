#include "syntax/expr_builder.h"

#include <algorithm>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "syntax/dialect.h"
#include "unicode/case_fold.h"

namespace nerode::internal {
namespace {

// However high the option is set, the ids of states must fit in 31 bits.
constexpr size_t kMostNfaStates = size_t{1} << 30;

// Whether there are too many ranges in sets, or parts of patterns. Some are free, and each further
// one counts as an NFA state.
bool AreTooMany(size_t count, const Options& options) {
  constexpr size_t kFree = 100'000;
  return count > kFree && count - kFree > options.max_nfa_states;
}

// Whether the bounds are those of `*`, `+` or `?`.
bool IsStarLike(uint32_t min, uint32_t max) {
  return max == kUnbounded ? min <= 1 : min == 0 && max == 1;
}

}  // namespace

ExprBuilder::ExprBuilder(PatternCursor& in, const Options& options, ExprPool& pool, Ledger& ledger,
                         const OperatorResolver& resolve)
    : in_(in), options_(options), pool_(pool), ledger_(ledger), resolve_(resolve) {
  constexpr size_t kTypicalLength = 32;
  items_.reserve(kTypicalLength);
}

void ExprBuilder::AddChar(char32_t c, bool case_insensitive) {
  const uint32_t key = c << 1 | (case_insensitive ? 1 : 0);
  RecentChar& recent = recent_chars_[c % recent_chars_.size()];
  if (recent.key != key || recent.expr == ExprPool::Empty()) {
    recent = {key, InternChar(c, case_insensitive)};
  }
  Add(recent.expr);
}

void ExprBuilder::OpenCapture(size_t at, std::string_view name) {
  CountPart();
  const uint32_t group = result_.group_count++;
  if (!name.empty()) result_.named_groups.push_back({std::string(name), group});
  Open(at, group);
}

void ExprBuilder::CloseGroup(size_t at) {
  if (outer_frames_.empty()) {
    in_.Fail(ErrorKind::kUnopenedGroup, in_.Chars(at, 1), "unmatched `)`");
    return;
  }
  if (frame_.kind != GroupKind::kPlain) return CloseSpecialGroup();
  RefuseDanglingComplement();
  const bool is_sequence =
      branches_.size() == frame_.branches && conjuncts_.size() == frame_.conjuncts;
  if (!is_sequence) EndBranch();
  const Frame closed = std::exchange(frame_, outer_frames_.back());
  outer_frames_.pop_back();

  if (closed.group != kNoCapture) {
    const ExprId body = is_sequence ? PopConcat(closed.items) : PopAlternation(closed.branches);
    items_.push_back(pool_.Capture(body, closed.group));
  } else if (!is_sequence) {
    loose_alternation_ = closed.branches;
    if (items_.size() > frame_.items || conjuncts_.size() > frame_.conjuncts) SealAlternation();
  }
  atoms_before_last_ = closed.atoms_before_group;
  EndAtom(closed.items);
}

void ExprBuilder::Repeat(size_t at, Repetition repetition) {
  RefuseDanglingComplement();
  if (!last_atom_.has_value()) {
    in_.FailQuoting(ErrorKind::kNothingToRepeat, at, "nothing to repeat before");
    return;
  }
  const size_t first_item = *last_atom_;
  auto [min, max, greedy] = repetition;
  if (min == 1 && max == 1) return;
  CountPart();
  SealAlternation();
  ExprId operand = PopConcat(first_item);
  const Expr inner = pool_[operand];
  if (inner.kind == ExprKind::kRepeat && inner.greedy == greedy && IsStarLike(min, max) &&
      IsStarLike(inner.min, inner.max) && MergesRepeatsOf(pool_.Child(operand))) {
    min = std::min(min, inner.min);
    max = std::max(max, inner.max);
    operand = pool_.Child(operand);
  }
  if (min > 0 && max == kUnbounded && SetsMinimumApart(operand)) {
    items_.push_back(min == 1 ? operand : pool_.Repeat(operand, min, min, greedy));
    min = 0;
  }
  items_.push_back(pool_.Repeat(operand, min, max, greedy));
  CheckWeight(at, items_.back());
}

// It shows only in the groups that an empty turn sets.
bool ExprBuilder::SetsMinimumApart(ExprId body) const {
  const Dialect* const dialect = FindDialect(options_.syntax);
  if (dialect == nullptr || !dialect->loops_after_minimum || !pool_[body].nullable) return false;
  for (std::vector<ExprId> pending = {body}; !pending.empty();) {
    const ExprId id = pending.back();
    pending.pop_back();
    if (pool_[id].kind == ExprKind::kCapture) return true;
    pending.insert(pending.end(), pool_.Children(id).begin(), pool_.Children(id).end());
  }
  return false;
}

// RE2 makes one loop of `(?:x*)+` and its like, which shows in the groups where x can be empty.
// A textbook pattern has no groups, and its automaton should have the shape that was written.
bool ExprBuilder::MergesRepeatsOf(ExprId body) const {
  if (options_.syntax == Syntax::kTextbook) return false;
  if (!pool_[body].nullable) return true;
  const Dialect* const dialect = FindDialect(options_.syntax);
  return dialect != nullptr ? dialect->merges_repeats : atoms_without_dfa_ == atoms_before_last_;
}

void ExprBuilder::Complement(size_t at) {
  CountPart();
  complements_.push_back({at, result_.group_count, atoms_without_dfa_});
}

void ExprBuilder::Intersect(size_t at) {
  frame_.last_ampersand = at;
  EndConjunct();
}

void ExprBuilder::Alternate() {
  CountPart();
  EndBranch();
  if (frame_.kind != GroupKind::kPlain) StartNextSpecialBranch();
  frame_.first_group_of_branch = result_.group_count;
  frame_.atoms_before_branch = atoms_without_dfa_;
}

ParsedPattern ExprBuilder::Finish() && {
  if (!outer_frames_.empty()) {
    in_.Fail(ErrorKind::kUnclosedGroup, in_.RestFrom(frame_.at),
             "missing `)` for the group that opens");
  }
  EndBranch();
  result_.root = PopAlternation(0);
  CheckWeight(0, result_.root);
  return std::move(result_);
}

ExprId ExprBuilder::Intern(CharSet set) {
  if (options_.only_ascii && !set.IsAscii()) set = set & CharSet::Between(0, 0x7F);
  const char32_t end_of_gapless = options_.encoding == Encoding::kLatin1 ? 0x100 : 0xD800;
  if (!set.empty() && set.ranges().back().last >= end_of_gapless) {
    set = set & CharSet::All(options_.encoding);
  }
  const size_t ranges = set.ranges().size();
  const size_t known_sets = pool_.sets().size();
  const ExprId id = pool_.Chars(std::move(set));
  if (pool_.sets().size() > known_sets) ledger_.class_ranges += ranges;
  if (AreTooMany(ledger_.class_ranges, options_)) {
    in_.FailAtLimit(in_.offset(), "the pattern has too many large classes", "max_nfa_states",
                    options_.max_nfa_states);
  }
  return id;
}

ExprId ExprBuilder::InternChar(char32_t c, bool case_insensitive) {
  if (case_insensitive) return Intern(WithCaseVariants(CharSet::Of(c)));
  return c < 0x80 ? pool_.Char(c) : Intern(CharSet::Of(c));
}

void ExprBuilder::Add(ExprId atom) {
  CountPart();
  if (loose_alternation_.has_value()) SealAlternation();
  items_.push_back(atom);
  atoms_before_last_ = atoms_without_dfa_;
  EndAtom(items_.size() - 1);
}

void ExprBuilder::Open(size_t at, uint32_t group) {
  if (outer_frames_.size() >= options_.max_nesting) {
    in_.FailAtLimit(at, "groups nest too deep", "max_nesting", options_.max_nesting);
  }
  SealAlternation();
  outer_frames_.push_back(frame_);
  frame_ = {.at = at,
            .group = group,
            .first_group_of_branch = result_.group_count,
            .atoms_before_group = atoms_without_dfa_,
            .atoms_before_branch = atoms_without_dfa_,
            .in_lookaround = frame_.in_lookaround,
            .in_lookbehind = frame_.in_lookbehind,
            .items = items_.size(),
            .conjuncts = conjuncts_.size(),
            .branches = branches_.size(),
            .complements = complements_.size()};
  last_atom_.reset();
}

void ExprBuilder::EndAtom(size_t first_item) {
  last_atom_ = first_item;
  if (!complements_.empty()) ApplyComplements(first_item);
}

void ExprBuilder::ApplyComplements(size_t first_item) {
  for (; complements_.size() > frame_.complements; complements_.pop_back()) {
    SealAlternation();
    const ExprId operand = PopConcat(first_item);
    items_.push_back(Resolve(LanguageOperator::kComplement, complements_.back(), {&operand, 1}));
  }
}

void ExprBuilder::EndConjunct() {
  RefuseDanglingComplement();
  if (!last_atom_.has_value()) {
    FailAtOperator(frame_.last_ampersand, "`&` needs a pattern on either side");
  }
  SealAlternation();
  conjuncts_.push_back(PopConcat(frame_.items));
  last_atom_.reset();
}

void ExprBuilder::EndBranch() {
  RefuseDanglingComplement();
  if (frame_.keeps_own_branches) SealAlternation();
  if (conjuncts_.size() > frame_.conjuncts) {
    EndConjunct();
    branches_.push_back(
        Resolve(LanguageOperator::kIntersection,
                {frame_.last_ampersand, frame_.first_group_of_branch, frame_.atoms_before_branch},
                std::span(conjuncts_).subspan(frame_.conjuncts)));
    conjuncts_.resize(frame_.conjuncts);
  } else if (!loose_alternation_.has_value()) {
    branches_.push_back(PopConcat(frame_.items));
  }
  loose_alternation_.reset();
  last_atom_.reset();
}

void ExprBuilder::SealAlternation() {
  if (!loose_alternation_.has_value()) return;
  items_.push_back(PopAlternation(*loose_alternation_));
  loose_alternation_.reset();
}

void ExprBuilder::RefuseDanglingComplement() {
  if (complements_.size() > frame_.complements) {
    FailAtOperator(complements_.back().at, "`~` needs an atom or a group after it");
  }
}

ExprId ExprBuilder::PopConcat(size_t first_item) {
  const ExprId concat = pool_.Concat(std::span(items_).subspan(first_item));
  items_.resize(first_item);
  return concat;
}

ExprId ExprBuilder::PopAlternation(size_t first_branch) {
  const ExprId alternation = pool_.Alternate(std::span(branches_).subspan(first_branch));
  branches_.resize(first_branch);
  return alternation;
}

ExprId ExprBuilder::Resolve(LanguageOperator op, PendingOperator pending,
                            std::span<const ExprId> operands) {
  // The groups in the operands turn out not to capture, and give their numbers back.
  result_.group_count = pending.first_group;
  std::vector<NamedGroup>& named = result_.named_groups;
  while (!named.empty() && named.back().group >= pending.first_group) named.pop_back();
  result_.needs_longest = true;

  for (const ExprId operand : operands) CheckWeight(pending.at, operand);
  if (atoms_without_dfa_ > pending.atoms_before) {
    FailAtOperator(pending.at,
                   "an operand of `&` or `~` cannot hold lookaround, an atomic group or a "
                   "possessive repeat");
  }
  if (resolve_ == nullptr) FailAtOperator(pending.at, "`&` and `~` are not available here");
  if (!in_.ok()) return ExprPool::Empty();
  const absl::StatusOr<ExprId> resolved = resolve_(op, operands);
  if (resolved.ok()) return *resolved;
  const std::string cause(resolved.status().message());
  if (absl::IsResourceExhausted(resolved.status())) {
    in_.Fail(ErrorKind::kTooLarge, {pending.at, pending.at}, cause);
  } else {
    FailAtOperator(pending.at, cause);
  }
  return ExprPool::Empty();
}

// A weight is known only at the end of its group. This stops the tree from growing until then.
void ExprBuilder::CountPart() {
  if (AreTooMany(++ledger_.parts, options_)) FailAsTooLarge(in_.offset());
}

void ExprBuilder::CheckWeight(size_t at, ExprId expr) {
  if (pool_[expr].weight + ledger_.states > std::min(options_.max_nfa_states, kMostNfaStates)) {
    FailAsTooLarge(at);
  }
}

void ExprBuilder::FailAtOperator(size_t at, std::string_view cause) {
  in_.Fail(ErrorKind::kInvalidOperand, in_.Chars(at, 1), cause);
}

void ExprBuilder::FailAsTooLarge(size_t at) {
  in_.FailAtLimit(at, "the pattern is too large", "max_nfa_states", options_.max_nfa_states);
}

}  // namespace nerode::internal
