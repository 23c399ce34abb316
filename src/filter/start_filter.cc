#include "filter/start_filter.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <utility>

#include "base/tuning.h"

namespace nerode::internal {
namespace {

using Kind = MaskStep::Kind;

ByteSet BytesOf(std::initializer_list<char> chars) {
  ByteSet bytes;
  for (const char c : chars) bytes.Add(static_cast<uint8_t>(c));
  return bytes;
}

// Writes steps that every match begins by satisfying. Each method returns whether the steps so far
// cover its part in full, so that more may follow.
class StepWriter {
 public:
  StepWriter(const ByteView& view, const Tuning& tuning)
      : view_(view), pool_(view.pool()), tuning_(tuning) {}

  MaskProgram Write(std::span<const ExprId> patterns) && {
    WriteAny(patterns);
    return std::move(program_);
  }

 private:
  bool Write(ExprId id, size_t depth) {
    if (depth == tuning_.max_depth || visits_left_ == 0) return false;
    --visits_left_;
    const Expr& expr = pool_[id];
    switch (expr.kind) {
      case ExprKind::kEmpty:
      case ExprKind::kMark:
        return true;
      case ExprKind::kLookahead:
      case ExprKind::kLookbehind:
        return WriteLookaround(expr, pool_.Child(id));
      case ExprKind::kLook:
        return WriteLook(expr.look);
      case ExprKind::kChars:
        return WriteChar(id);
      case ExprKind::kConcat:
      case ExprKind::kCapture:
      case ExprKind::kAtomic:
        return std::ranges::all_of(pool_.Children(id),
                                   [&](ExprId item) { return Write(item, depth + 1); });
      case ExprKind::kRepeat:
        return WriteRepeat(id, depth);
      case ExprKind::kAlternate:
      case ExprKind::kAutomaton:
        break;
    }
    return WriteOutline(view_.FirstBytes(id), view_.Bytes(id), view_.FactsOf(id));
  }

  bool WriteAny(std::span<const ExprId> patterns) {
    if (patterns.size() == 1) return Write(patterns.front(), 0);
    ByteSet first;
    ByteSet all;
    Facts facts = {.min_bytes = kUnbounded, .max_bytes = kUnbounded};
    for (const ExprId pattern : patterns) {
      first |= view_.FirstBytes(pattern);
      all |= view_.Bytes(pattern);
      facts.min_bytes = std::min(facts.min_bytes, view_.FactsOf(pattern).min_bytes);
    }
    return WriteOutline(first, all, facts);
  }

  // Goes by nothing but the bytes and the length.
  bool WriteOutline(const ByteSet& first, const ByteSet& all, const Facts& facts) {
    if (facts.min_bytes > 0 && !(WriteRun(first, 1) && WriteRun(all, facts.min_bytes - 1))) {
      return false;
    }
    return WriteUpTo(
        all, facts.max_bytes == kUnbounded ? kUnbounded : facts.max_bytes - facts.min_bytes);
  }

  bool WriteChar(ExprId id) {
    const Facts& facts = view_.FactsOf(id);
    return WriteRun(view_.FirstBytes(id), 1) && WriteRun(kContinuations, facts.min_bytes - 1) &&
           WriteUpTo(kContinuations, facts.max_bytes - facts.min_bytes);
  }

  bool WriteRepeat(ExprId id, size_t depth) {
    const Expr& repeat = pool_[id];
    const ExprId child = pool_.Child(id);
    const uint32_t child_bytes = view_.FactsOf(child).max_bytes;
    if (pool_[child].kind == ExprKind::kChars && child_bytes == 1) {
      if (!WriteRun(view_.Bytes(child), repeat.min)) return false;
    } else {
      for (uint32_t copy = 0; copy < repeat.min; ++copy) {
        if (!Write(child, depth + 1)) return false;
      }
    }
    const uint64_t optional = repeat.max == kUnbounded ? kUnbounded : repeat.max - repeat.min;
    return WriteUpTo(view_.Bytes(child), Saturate(optional * child_bytes));
  }

  bool WriteLook(Look look) {
    switch (look) {
      case Look::kLineStart:
        return Add(Kind::kAfter, BytesOf({'\n'}));
      case Look::kLineEnd:
        return Add(Kind::kBefore, BytesOf({'\n'}));
      case Look::kCrlfLineStart:
        return Add(Kind::kAfter, BytesOf({'\n', '\r'}));
      case Look::kCrlfLineEnd:
        return Add(Kind::kBefore, BytesOf({'\n', '\r'}));
      case Look::kWordBoundary:
        return WriteBorder(ByteSet());
      case Look::kUnicodeWordBoundary:
        return WriteBorder(ByteSet::Between(0x80, 0xFF));
      default:
        return true;
    }
  }

  // Goes by the one byte next to the position.
  bool WriteLookaround(const Expr& look, ExprId body) {
    const bool is_ahead = look.kind == ExprKind::kLookahead;
    const Kind kind = is_ahead ? Kind::kBefore : Kind::kAfter;
    if (!look.negated)
      return pool_[body].nullable ||
             Add(kind, is_ahead ? view_.FirstBytes(body) : view_.Bytes(body));
    if (pool_[body].kind != ExprKind::kChars) return true;
    const std::span<const Spelling> spellings = view_.Spellings(body);
    return spellings.empty() || spellings[0].length > 1 || Add(kind, ~spellings[0].bytes[0]);
  }

  bool WriteBorder(const ByteSet& doubtful) {
    const std::optional<MaskId> id = doubtful.empty() ? MaskId{} : MaskOf(doubtful);
    if (!id || !Add(doubtful.empty() ? Kind::kBorder : Kind::kDoubtfulBorder, AsciiWordBytes())) {
      return false;
    }
    program_.steps.back().doubtful = *id;
    return true;
  }

  bool WriteRun(const ByteSet& bytes, uint32_t count) {
    if (count == 0) return true;
    if (!Add(Kind::kRun, bytes)) return false;
    program_.steps.back().count = static_cast<uint8_t>(std::min(count, MaskStep::kMaxCount));
    return count <= MaskStep::kMaxCount || Add(Kind::kStar, bytes);
  }

  bool WriteUpTo(const ByteSet& bytes, uint32_t count) {
    if (count > tuning_.max_maybes) return Add(Kind::kStar, bytes);
    while (count > 0 && Add(Kind::kMaybe, bytes)) --count;
    return count == 0;
  }

  bool Add(Kind kind, const ByteSet& bytes) {
    if (program_.steps.size() == tuning_.max_mask_steps) return false;
    const std::optional<MaskId> set = MaskOf(bytes);
    if (set) program_.steps.push_back({kind, *set});
    return set.has_value();
  }

  std::optional<MaskId> MaskOf(const ByteSet& bytes) {
    const auto index =
        static_cast<size_t>(std::ranges::find(program_.sets, bytes) - program_.sets.begin());
    if (index == MaskProgram::kMaxSets) return std::nullopt;
    if (index == program_.sets.size()) program_.sets.push_back(bytes);
    return static_cast<MaskId>(index);
  }

  const ByteView& view_;
  const ExprPool& pool_;
  const Tuning& tuning_;
  MaskProgram program_;
  size_t visits_left_ = 1024;
};

// Roughly how many passes over the masks a step takes.
int PassesOf(const MaskStep& step) {
  if (step.kind == Kind::kStar) return 4;
  return step.kind == Kind::kRun ? std::popcount(step.count) + std::bit_width(step.count) - 1 : 1;
}

// Drops the steps from the point on where they cost more than they save. Returns the cost.
double KeepWhatPays(MaskProgram& program, const Frequencies& frequencies) {
  double chance = 1;
  double skipped_share = 0;  // Of the bytes that the steps since the last run can pass over.
  double pass_cost = 0;
  size_t set_count = 0;
  struct {
    size_t step_count = 0;
    size_t set_count = 0;
    double cost = costs::kWindow;
    double cautious_cost = costs::kMaskCaution * costs::kWindow;
  } best;
  for (size_t i = 0; i < program.steps.size(); ++i) {
    const MaskStep& step = program.steps[i];
    const double share = frequencies.Of(program.sets[Index(step.set)]);
    if (step.kind == Kind::kMaybe || step.kind == Kind::kStar) {
      skipped_share = std::max(skipped_share, std::min(share, 0.999));
    } else if (step.kind == Kind::kBorder || step.kind == Kind::kDoubtfulBorder) {
      chance *= 0.5;
    } else {
      const double next = std::min(1.0, share / (1 - std::exchange(skipped_share, 0)));
      chance *= (i == 0 ? next : ChanceInContext(next)) * std::pow(share, 0.8 * (step.count - 1));
    }
    pass_cost += costs::kMaskPass * PassesOf(step);
    set_count = std::max<size_t>({set_count, Index(step.set) + 1U, Index(step.doubtful) + 1U});
    const double scan_cost =
        costs::kMaskTile + pass_cost + costs::kMaskSet * static_cast<double>(set_count);
    const double cautious_cost = scan_cost + costs::kMaskCaution * costs::kWindow * chance;
    if (i == 0 || cautious_cost < best.cautious_cost) {
      best = {i + 1, set_count, scan_cost + costs::kWindow * chance, cautious_cost};
    }
  }
  program.steps.resize(best.step_count);
  program.sets.resize(best.set_count);
  return best.cost;
}

}  // namespace

StartFilter::StartFilter(const CompiledPattern& compiled, const ByteView& view,
                         const Frequencies& frequencies)
    : program_(StepWriter(view, *compiled.tuning).Write(compiled.roots)),
      kernel_(ChooseMaskKernel(compiled.vector_target)),
      cost_(KeepWhatPays(program_, frequencies)) {}

}  // namespace nerode::internal
