#include "engine/fate_table.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "base/assert.h"
#include "base/heap_bytes.h"
#include "nfa/context.h"

namespace nerode::internal {
namespace {

bool HasDoubt(const BehindThreads& threads) {
  return std::ranges::any_of(threads.list, &BehindThreads::Thread::is_doubtful);
}

}  // namespace

void FateTable::Begin(const CompiledPattern& compiled, bool with_groups) {
  compiled_ = &compiled;
  ranked_ = &*compiled.ranked;
  stepper_.Begin(*ranked_, compiled.nfa, with_groups);
  cell_count_ = stepper_.cell_count();
  stride_ = compiled.tuning->first_sweep;
  is_begun_ = is_laid_ = false;
}

size_t FateTable::HeapBytes() const {
  size_t bytes =
      stepper_.HeapBytes() + ReservedBytes(edges_, threads_, spots_, running_.list, running_.slots);
  for (const Columns* each : {&checkpoints_, &columns_, &first_column_})
    bytes += ReservedBytes(each->fates, each->cells);
  for (const BehindThreads& each : threads_) bytes += ReservedBytes(each.list, each.slots);
  return bytes;
}

void FateTable::Resize(Columns& columns, size_t count) const {
  columns.fates.resize(std::max(columns.fates.size(), count * ranked_->nodes.size()));
  columns.cells.resize(std::max(columns.cells.size(), count * cell_count_));
}

FateColumn FateTable::At(Columns& columns, size_t index) const {
  return {&columns.fates[index * ranked_->nodes.size()],
          columns.cells.data() + index * cell_count_};
}

BehindThreads& FateTable::ThreadsAt(size_t edge, size_t region) {
  return threads_[edge * ranked_->regions.size() + region];
}

Spot FateTable::SpotAt(const KnownText& known, size_t at) const {
  const Text& text = known.text;
  const LookSet looks = compiled_->nfa.looks;
  Spot spot = {.at = at,
               .behind = text.Before(at - known.base).value,
               .ahead = text.After(at - known.base).value,
               .knows_ahead = !known.is_open || at < known.end(),
               .is_cut = is_cut_ && at == edges_.back(),
               .may_end = known.first_end <= at && at <= known.last_end,
               .may_go_on = at < known.last_end};
  spot.around = {ContextOf(spot.behind, looks), ContextOf(spot.ahead, looks)};
  if (at + (spot.ahead == '\n' ? 1 : 0) == known.end())
    spot.ends_last_line = known.is_open ? Truth::kUnknown : Truth::kYes;
  return spot;
}

bool FateTable::Extend(const KnownText& known, size_t at) {
  const size_t margin = ranked_->reach == kUnbounded ? at : kLongestChar * size_t{ranked_->reach};
  const size_t floor = std::max(known.base, at - std::min(at, margin));
  size_t kept = 0;
  if (is_begun_ && floor <= edges_.back()) {
    if (is_laid_) Retire(at);
    if (edges_.back() == known.end() && known.is_open) return false;
    kept = edges_.back() - edges_.front();
  } else {
    edges_.assign(1, known.RoundDown(floor));
    threads_.resize(std::max(threads_.size(), ranked_->regions.size()));
    for (size_t i = 0; i < ranked_->regions.size(); ++i) {
      ThreadsAt(0, i).list.clear();
      ThreadsAt(0, i).slots.clear();
    }
    is_begun_ = true;
  }
  const size_t size = std::max(2 * kept, stride_);
  stride_ = std::min(2 * stride_, compiled_->tuning->long_sweep);
  Lay(known, known.RoundUp(std::min(known.end(), edges_.front() + size)));
  return true;
}

// Drops the stretch up to the last edge before `at` where no lookbehind is in doubt.
void FateTable::Retire(size_t at) {
  is_laid_ = false;
  if (!ranked_->has_lookbehind) {
    edges_.front() = std::min(at, edges_.back());
    return;
  }
  const auto count = static_cast<ptrdiff_t>(ranked_->regions.size());
  auto edge = std::ranges::upper_bound(edges_, at) - edges_.begin() - 1;
  const auto threads_of = [&](ptrdiff_t index) { return threads_.begin() + index * count; };
  while (std::any_of(threads_of(edge), threads_of(edge + 1), HasDoubt)) --edge;
  if (edge > 0) std::swap_ranges(threads_of(0), threads_of(1), threads_of(edge));
  edges_.front() = edges_[edge];
}

size_t FateTable::FirstNeeded() const {
  size_t first = edges_.front();
  for (size_t i = 0; i < ranked_->regions.size(); ++i) {
    for (const ptrdiff_t slot : threads_[i].slots)
      first = std::min(first, static_cast<size_t>(slot));
  }
  return first;
}

// Each layer is taken through all the tiles in its direction, which leaves its checkpoints.
void FateTable::Lay(const KnownText& known, size_t end) {
  const Tuning& tuning = *compiled_->tuning;
  const size_t column_bytes =
      ranked_->nodes.size() * sizeof(Fate) + cell_count_ * sizeof(ptrdiff_t);
  const size_t tile_size =
      std::max(std::clamp<size_t>(tuning.sweep_tile_bytes / column_bytes, 1, tuning.sweep_tile),
               static_cast<size_t>(std::sqrt(static_cast<double>(end - edges_.front()))));
  edges_.resize(1);
  do {
    edges_.push_back(known.RoundUp(std::min(end, edges_.back() + tile_size)));
  } while (edges_.back() < end);
  is_cut_ = end < known.end() || known.is_open;
  Resize(checkpoints_, edges_.size());
  Resize(columns_, std::min(tile_size + kLongestChar, end - edges_.front()) + 1);
  if (ranked_->has_lookbehind) {
    const size_t count = edges_.size() * ranked_->regions.size();
    threads_.resize(std::max(threads_.size(), count));
    for (size_t i = ranked_->regions.size(); i < count; ++i) threads_[i].list.clear();
  }
  tile_layers_ = 0;
  is_laid_ = false;
  stepper_.lists().DropKept();
  const size_t tiles = edges_.size() - 1;
  const uint32_t last_layer = ranked_->regions[RankedNfa::kMain].layer;
  for (uint32_t layer = ranked_->has_lookbehind ? 0 : 1; layer <= last_layer; ++layer) {
    for (size_t i = 0; i < tiles; ++i) Load(known, layer % 2 == 0 ? i : tiles - 1 - i, layer + 1);
  }
  is_laid_ = true;
}

void FateTable::Load(const KnownText& known, size_t tile, uint32_t layer_count) {
  if (std::exchange(tile_, tile) != tile) tile_layers_ = 0;
  if (tile_layers_ == 0) {
    stepper_.lists().DropFresh();
    spots_.clear();
    for (size_t at = edges_[tile]; at < edges_[tile + 1]; at = known.RoundUp(at + 1))
      spots_.push_back(SpotAt(known, at));
    spots_.push_back(SpotAt(known, edges_[tile + 1]));
  }
  for (; tile_layers_ < layer_count; ++tile_layers_) {
    for (auto i = static_cast<uint32_t>(ranked_->regions.size()); i-- > 0;) {
      const Region& region = ranked_->regions[RegionId{i}];
      if (region.layer != tile_layers_) continue;
      if (region.is_forward) {
        running_ = ThreadsAt(tile, i);
        FillForward(region, ThreadsAt(tile + 1, i));
      } else {
        FillBackward(region);
        if (!is_laid_ && tile_layers_ + 1 == layer_count) TakeCheckpoint(region);
      }
    }
  }
}

// Takes `running_` through the tile, and sets `threads` to those that come to its end.
void FateTable::FillForward(const Region& region, BehindThreads& threads) {
  for (const Spot& spot : spots_) {
    if (&spot == &spots_.back()) threads = running_;
    stepper_.StepForward(region, spot, running_, At(columns_, spot.at - edges_[tile_]));
  }
}

void FateTable::FillBackward(const Region& region) {
  const size_t begin = edges_[tile_];
  FateColumn after = At(columns_, spots_.back().at - begin);
  if (tile_ + 2 == edges_.size()) {
    stepper_.StepBackward(region, spots_.back(), after, after);
  } else {
    CopyPart(region, At(checkpoints_, tile_ + 1), after);
  }
  for (size_t i = spots_.size() - 1; i-- > 0;) {
    const FateColumn here = At(columns_, spots_[i].at - begin);
    stepper_.StepBackward(region, spots_[i], std::exchange(after, here), here);
  }
}

void FateTable::TakeCheckpoint(const Region& region) {
  const FateColumn checkpoint = At(checkpoints_, tile_);
  CopyPart(region, At(columns_, 0), checkpoint);
  stepper_.KeepLists(region, checkpoint);
}

void FateTable::CopyPart(const Region& region, FateColumn from, FateColumn to) const {
  const size_t count = region.end_node - region.first_node;
  std::copy_n(from.fates + region.first_node, count, to.fates + region.first_node);
  if (stepper_.WidthOf(region) > 0)
    std::copy_n(from.cells + region.first_cell, count, to.cells + region.first_cell);
}

FateColumn FateTable::ColumnAt(const KnownText& known, size_t at) {
  NERODE_ASSERT(Covers(at) && at >= edges_[tile_]);
  size_t tile = tile_;
  while (tile + 2 < edges_.size() && at >= edges_[tile + 1]) ++tile;
  if (tile != tile_) Load(known, tile, tile_layers_);
  return At(columns_, at - edges_[tile]);
}

// Neither thing matters to a lookbehind, nor to the columns further on.
FateColumn FateTable::FirstColumnAt(const KnownText& known, size_t at, bool starts_search,
                                    bool may_end) {
  const FateColumn usual = ColumnAt(known, at);
  if (!starts_search && may_end) return usual;
  Resize(first_column_, 1);
  const FateColumn own = At(first_column_, 0);
  std::copy_n(usual.fates, ranked_->nodes.size(), own.fates);
  std::copy_n(usual.cells, cell_count_, own.cells);
  Spot spot = SpotAt(known, at);
  spot.starts_search = starts_search;
  spot.may_end = spot.may_end && may_end;
  const FateColumn after =
      at == edges_.back() ? usual : At(columns_, known.RoundUp(at + 1) - edges_[tile_]);
  for (auto i = static_cast<uint32_t>(ranked_->regions.size()); i-- > 0;) {
    const Region& region = ranked_->regions[RegionId{i}];
    if (!region.is_forward) stepper_.StepBackward(region, spot, after, own);
  }
  return own;
}

}  // namespace nerode::internal
