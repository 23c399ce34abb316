#include "nfa/column_step.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "base/heap_bytes.h"

namespace nerode::internal {
namespace {

using NodeOp = RankedNode::Op;

// The fate of a whole lookaround that has no match.
constexpr Fate kFails = 1;

Truth TruthOf(bool holds) { return holds ? Truth::kYes : Truth::kNo; }

}  // namespace

void ColumnStepper::Begin(const RankedNfa& ranked, const ThompsonNfa& nfa, bool with_groups) {
  ranked_ = &ranked;
  nfa_ = &nfa;
  with_groups_ = with_groups;
  if (ranked.has_lookbehind) seen_.MakeRoom(ranked.nodes.size());
}

size_t ColumnStepper::cell_count() const {
  const Region& main = ranked_->regions[RankedNfa::kMain];
  return with_groups_ ? ranked_->cell_count : main.cell_count();
}

size_t ColumnStepper::HeapBytes() const {
  return lists_.HeapBytes() + seen_.HeapBytes() +
         ReservedBytes(ways_, put_off_, rows_, moved_.list, moved_.slots);
}

void ColumnStepper::KeepLists(const Region& region, FateColumn column) {
  if (WidthOf(region) == 0 || IsMain(region)) return;
  for (uint32_t i = region.first_node; i < region.end_node; ++i) {
    ptrdiff_t& cell = CellOf(region, NfaStateId{i}, column);
    if (column[NfaStateId{i}] == kSucceeds) cell = lists_.Keep(cell);
  }
}

Truth ColumnStepper::Holds(const RankedNode& node, const Spot& spot, FateColumn column) const {
  if (node.op == NodeOp::kAround) {
    const Fate fate = column[ranked_->regions[node.region].start];
    return fate == kUndecided ? Truth::kUnknown : TruthOf((fate == kSucceeds) != node.negated);
  }
  if (node.op == NodeOp::kLook) {
    const bool needs_ahead = node.look != Look::kTextStart && node.look != Look::kLineStart;
    if (needs_ahead && !spot.knows_ahead) return Truth::kUnknown;
    return TruthOf(internal::Holds(node.look, spot.around));
  }
  switch (node.mark) {
    case Mark::kKeep:
      break;
    case Mark::kSearchStart:
      return TruthOf(spot.starts_search);
    case Mark::kLastLineEnd:
      return spot.ends_last_line;
    case Mark::kBorder: {
      if (!spot.knows_ahead) return Truth::kUnknown;
      const CharSet& set = nfa_->sets[node.set];
      return TruthOf((set.Contains(spot.behind) != set.Contains(spot.ahead)) != node.negated);
    }
  }
  return Truth::kYes;
}

bool ColumnStepper::TakesFirst(const Region& region, const RankedNode& split,
                               FateColumn column) const {
  if (column[split.next] >= split.depth) return false;
  const bool compares = ranked_->prefers_longest && IsMain(region) && split.depth == 1 &&
                        column[split.other] == kSucceeds;
  return !compares || CellOf(region, split.next, column) >= CellOf(region, split.other, column);
}

inline Fate ColumnStepper::FateOfSplit(const Region& region, const RankedNode& split,
                                       FateColumn here) const {
  const Fate first = here[split.next];
  const Fate second = here[split.other];
  if (first == split.depth) return second;
  if (split.depth > 1) return first;
  if (IsMain(region)) return ranked_->prefers_longest && second == kUndecided ? kUndecided : first;
  // Which way a lookahead matches is of no account, unless it has groups.
  return second == kSucceeds && WidthOf(region) == 0 ? kSucceeds : first;
}

inline Fate ColumnStepper::FateOf(const Region& region, const RankedNode& node, const Spot& spot,
                                  FateColumn after, FateColumn here) const {
  switch (node.op) {
    case NodeOp::kFail:
      break;
    case NodeOp::kChars:
      if (!spot.may_go_on && node.depth == 1 && IsMain(region)) break;
      if (spot.is_cut) return kUndecided;
      if (spot.ahead == kTextEdge || after[node.next] == node.depth) break;
      return nfa_->sets[node.set].Contains(spot.ahead) ? after[node.next] : node.depth;
    case NodeOp::kPass:
    case NodeOp::kSave:
      return here[node.next];
    case NodeOp::kSplit:
      return FateOfSplit(region, node, here);
    case NodeOp::kLook:
    case NodeOp::kMark:
    case NodeOp::kAround: {
      const Truth truth = here[node.next] == node.depth ? Truth::kNo : Holds(node, spot, here);
      if (truth == Truth::kNo) break;
      return truth == Truth::kYes ? here[node.next] : kUndecided;
    }
    case NodeOp::kAtomic:
      return here[node.next] == kUndecided ? kUndecided : std::min(here[node.next], node.depth);
    case NodeOp::kBodyEnd:
      return kSucceeds;
    case NodeOp::kAccept:
      return spot.may_end ? kSucceeds : kFails;
  }
  return node.depth;
}

void ColumnStepper::StepBackward(const Region& region, const Spot& spot, FateColumn after,
                                 FateColumn here) {
  const bool carries = WidthOf(region) > 0;
  for (uint32_t i = region.first_node; i < region.end_node; ++i) {
    const NfaStateId id = ranked_->order[i];
    here[id] = FateOf(region, ranked_->nodes[id], spot, after, here);
    if (carries && here[id] == kSucceeds) CarrySlots(region, id, spot.at, after, here);
  }
}

// Of two saves the later counts, and reading backward comes to that first.
void ColumnStepper::CarrySlots(const Region& region, NfaStateId id, size_t at, FateColumn after,
                               FateColumn here) {
  const RankedNode& node = ranked_->nodes[id];
  ptrdiff_t& cell = CellOf(region, id, here);
  if (node.op == NodeOp::kAccept || node.op == NodeOp::kBodyEnd) {
    cell = node.op == NodeOp::kAccept ? static_cast<ptrdiff_t>(at) : SaveLists::kEmpty;
    return;
  }
  const bool takes_other = node.op == NodeOp::kSplit && !TakesFirst(region, node, here);
  cell = CellOf(region, takes_other ? node.other : node.next,
                node.op == NodeOp::kChars ? after : here);
  if (IsMain(region)) return;
  const auto save = [&](size_t slot, ptrdiff_t value) { cell = lists_.With(cell, slot, value); };
  if (node.op == NodeOp::kSave) ranked_->ForEachSave(node, at, save);
  if (node.op == NodeOp::kAround) ForEachSlot(ranked_->regions[node.region], here, save);
}

// A lookbehind keeps its answer in the place of its first node.
void ColumnStepper::StepForward(const Region& region, const Spot& spot, BehindThreads& threads,
                                FateColumn here) {
  const size_t width = WidthOf(region);
  here[region.start] = kFails;
  seen_.Clear();
  put_off_.clear();
  moved_.list.clear();
  moved_.slots.clear();
  rows_.assign(threads.slots.begin(), threads.slots.end());
  rows_.resize(rows_.size() + width, -1);
  for (size_t i = 0; i <= threads.list.size(); ++i) {
    const bool is_new = i == threads.list.size();
    ways_.assign(
        1, {is_new ? BehindThreads::Thread{region.start, false} : threads.list[i], i * width});
    // With no groups the order is of no account, so what is certain goes first.
    FollowAll(region, spot, here, /*puts_off_doubt=*/width == 0);
  }
  ways_.swap(put_off_);
  FollowAll(region, spot, here, /*puts_off_doubt=*/false);
  std::swap(threads, moved_);
}

void ColumnStepper::FollowAll(const Region& region, const Spot& spot, FateColumn here,
                              bool puts_off_doubt) {
  while (!ways_.empty()) {
    const Way way = ways_.back();
    ways_.pop_back();
    Follow(region, way, spot, here, puts_off_doubt);
  }
}

// A doubtful thread keeps later ones from its nodes, but passes its doubt on to all that follows.
void ColumnStepper::Follow(const Region& region, Way way, const Spot& spot, FateColumn here,
                           bool puts_off_doubt) {
  const size_t width = WidthOf(region);
  for (auto& [id, is_doubtful] = way.thread;;) {
    if (is_doubtful && puts_off_doubt) return put_off_.push_back(way);
    if (!seen_.Mark(id)) return;
    const RankedNode& node = ranked_->nodes[id];
    if (node.op == NodeOp::kFail) return;
    if (node.op == NodeOp::kBodyEnd) {
      here[region.start] = is_doubtful ? kUndecided : kSucceeds;
      if (width > 0) std::copy_n(&rows_[way.row], width, here.cells + region.first_cell);
      return;
    }
    id = node.next;
    if (node.op == NodeOp::kChars) {
      if (!nfa_->sets[node.set].Contains(spot.ahead)) return;
      moved_.list.push_back(way.thread);
      moved_.slots.insert(moved_.slots.end(), rows_.data() + way.row,
                          rows_.data() + way.row + width);
      return;
    }
    if (node.op == NodeOp::kSplit) {
      const Fate guide = node.depth > 1 ? here[node.guide] : kUndecided;
      is_doubtful = is_doubtful || (node.depth > 1 && guide == kUndecided);
      if (guide == kUndecided) ways_.push_back({{node.other, is_doubtful}, way.row});
      if (guide == node.depth) id = node.other;
    } else if (node.op == NodeOp::kLook || node.op == NodeOp::kMark || node.op == NodeOp::kAround) {
      const Truth truth = Holds(node, spot, here);
      if (truth == Truth::kNo) return;
      is_doubtful = is_doubtful || truth == Truth::kUnknown;
    }
    if (width > 0 && !is_doubtful) SetSlots(region, node, spot.at, here, way);
  }
}

// Gives the way a row of its own, with what `node` saves.
void ColumnStepper::SetSlots(const Region& region, const RankedNode& node, size_t at,
                             FateColumn here, Way& way) {
  if (node.op != NodeOp::kSave && node.op != NodeOp::kAround) return;
  const size_t shared = std::exchange(way.row, rows_.size());
  rows_.resize(way.row + region.width);
  ptrdiff_t* const row = &rows_[way.row];
  std::copy_n(&rows_[shared], region.width, row);
  const auto save = [&](size_t slot, ptrdiff_t value) { row[region.PlaceInRow(slot)] = value; };
  node.op == NodeOp::kSave ? ranked_->ForEachSave(node, at, save)
                           : ForEachSlot(ranked_->regions[node.region], here, save);
}

}  // namespace nerode::internal
