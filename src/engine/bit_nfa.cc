#include "engine/bit_nfa.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "base/assert.h"
#include "base/lasting.h"
#include "engine/direct_matcher.h"
#include "nfa/class_reader.h"

namespace nerode::internal {
namespace {

// Left unset, so that the pages which no search reaches are never touched.
struct BitNfaTile {
  BitNfaTile() {}  // NOLINT(modernize-use-equals-default)

  std::array<BitNfa::Place, kMaxBitTile + 1> places;
};

}  // namespace

BitNfa::Cache::Cache(Resources& resources)
    : tables(resources.shared().Get<BitNfaTables>(resources.compiled())),
      tile(ThreadWide<BitNfaTile>().GetOrMake().places.data()) {}

bool BitNfa::Suits(const CompiledPattern& compiled) {
  return DirectMatcher::Suits(compiled) &&
         compiled.facts.positions <= BitNfaTables::kMaxPositions &&
         compiled.facts.steps <= kMaxBitSteps;
}

// Taking too much to be alive does no harm. A walk that is misled by it comes to the tile's end,
// and one that does not has passed over nothing that could match.
Outcome BitNfa::FindEnds(Window window, MatchSink& matches, WorkBudget& budget) {
  const Tuning& tuning = *compiled_.tuning;
  const StepId start = tables_.program().start;
  size_t last_match_end = task_.last_match_end;
  for (size_t begin = window.first, max_size = tuning.first_bit_tile;;
       max_size = std::min(2 * max_size, tuning.bit_tile)) {
    ReadTile(begin, max_size);
    MarkWhatIsAlive();
    size_t index = 0;
    while (index < size_ + (is_open_ ? 0 : 1) && begin + tile_[index].offset <= window.last) {
      if (!IsAlive(start, index)) {
        ++index;
        continue;
      }
      const auto match = Walk(index);
      if (!match) break;
      const size_t end = begin + tile_[match->first].offset;
      if (std::exchange(last_match_end, end) != end) {
        matches.Add(RawMatch::Between(begin + tile_[index].offset, end, match->second));
      }
      index = std::max(index + 1, match->first);
      if (matches.full()) break;
    }
    budget.Charge(begin, std::exchange(work_, 0));
    if (matches.full()) return Outcome::Matched(last_match_end);
    if (index > size_) return Outcome::NoMatchUpTo(task_.end);
    begin += tile_[index].offset;
    if (begin > window.last) {
      return begin == last_match_end ? Outcome::Matched(begin) : Outcome::NoMatchUpTo(begin - 1);
    }
    if ((index == 0 && max_size == tuning.bit_tile) || budget.IsSpent(begin + tile_[size_].offset))
      return Outcome::GaveUpAt(begin);
  }
}

void BitNfa::ReadTile(size_t begin, size_t max_size) {
  NERODE_ASSERT(max_size <= kMaxBitTile && task_.text.IsBoundary(begin));
  const Alphabet& alphabet = compiled_.alphabet;
  const ClassReader reader(alphabet, task_.text);
  Context behind = reader.ContextBefore(begin);
  size_t at = begin;
  for (size_t index = 0;; ++index) {
    const Symbol symbol = at < task_.end ? reader.After(at) : Symbol{reader.ClassAfter(at), 0};
    const Context ahead = alphabet.ContextOfClass(symbol.id);
    Place& place = tile_[index];
    place.offset = static_cast<uint32_t>(at - begin);
    place.id = symbol.id;
    place.view = tables_.ViewOf({std::exchange(behind, ahead), ahead});
    if (at == task_.end || index == max_size) {
      size_ = index;
      is_open_ = at < task_.end;
      return;
    }
    at += symbol.length;
  }
}

void BitNfa::MarkWhatIsAlive() {
  // Of a run that begins at the present place: where its class ends, and the nearest place, far
  // enough on, from which the rest can match.
  struct Counter {
    size_t class_end;
    size_t nearest_exit;
  };
  const std::span<const BitNfaTables::Position> runs = tables_.runs();
  const std::span<const BitNfaTables::Position> exceptions = tables_.exceptions();
  std::array<Counter, BitNfaTables::kMaxPositions> counters;
  std::fill_n(counters.begin(), runs.size(), Counter{is_open_ ? kNowhere - 1 : size_, kNowhere});
  const size_t size = size_;
  PositionSet alive = tile_[size].alive = is_open_ ? ~PositionSet{0} : BitNfaTables::kAccepting;
  for (size_t index = size; index-- > 0;) {
    const PositionSet members = tables_.PositionsOf(tile_[index].id);
    PositionSet goes_on = alive << 1 & tables_.shifted();
    for (const BitNfaTables::Position& position : exceptions) {
      goes_on |= IsAlive(position.next, index + 1) ? position.bit : 0;
    }
    for (size_t i = 0; i < runs.size(); ++i) {
      Counter& counter = counters[i];
      const size_t exit = index + runs[i].counts.min;
      const bool can_leave = exit <= size ? IsAlive(runs[i].next, exit) : is_open_;
      counter.nearest_exit = can_leave || (is_open_ && exit == size) ? exit : counter.nearest_exit;
      counter.class_end = (members & runs[i].bit) != 0 ? counter.class_end : index;
      goes_on |= counter.nearest_exit <= std::min(counter.class_end, index + runs[i].counts.max)
                     ? runs[i].bit
                     : 0;
    }
    alive = tile_[index].alive = (goes_on & members) | BitNfaTables::kAccepting;
  }
  work_ += size * (costs::kBitStep + exceptions.size() / 2 + runs.size());
}

// Returns where the match that begins at `index` ends, unless that is not within the tile.
std::optional<std::pair<size_t, PatternId>> BitNfa::Walk(size_t index) {
  const StepProgram& program = tables_.program();
  for (const Step* step = &program.steps[program.start];; ++work_) {
    if (is_open_ && index >= size_) return std::nullopt;
    if (step->op == Step::Op::kMatch) return std::pair(index, step->pattern);
    if (step->op == Step::Op::kChar) ++index;
    if (step->IsRun()) index = EndOfRun(*step, index);
    const bool takes_other = step->op == Step::Op::kSplit && !IsAlive(step->next, index);
    step = &program.steps[takes_other ? step->other : step->next];
  }
}

// Returns the preferred end from which the rest is alive, or the end of an open tile.
size_t BitNfa::EndOfRun(const Step& run, size_t index) {
  const StepProgram& program = tables_.program();
  const size_t limit = std::min(size_, index + run.counts.max);
  size_t end = index;
  while (end < limit && program.Has(run, tile_[end].id) &&
         !(run.op == Step::Op::kLazy && IsAlive(run.next, end))) {
    ++end;
  }
  work_ += (end - index) / 2;
  if (is_open_ && end == size_) return end;
  while (!IsAlive(run.next, end)) {
    NERODE_ASSERT(end > index + run.counts.min);
    --end;
  }
  return end;
}

}  // namespace nerode::internal
