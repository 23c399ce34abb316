#include "dfa/chains.h"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/byte_set.h"

namespace nerode::internal {
namespace {

class ChainFinder {
 public:
  ChainFinder(DfaTable<Transition>& table, const Alphabet& alphabet, unsigned single_byte_limit,
              const Tuning& tuning)
      : table_(table), tuning_(tuning), bytes_of_classes_(alphabet.size()) {
    for (unsigned byte = 0; byte < single_byte_limit; ++byte) {
      bytes_of_classes_[Index(alphabet.ClassOfByte(static_cast<uint8_t>(byte)))].Add(byte);
    }
  }

  void Run() {
    const size_t row_count = table_.cells.size() / table_.width;
    for (size_t row = 0; row < row_count; ++row) links_.push_back(WidestLink(row));
    std::vector<bool> is_inner(row_count);
    for (const std::optional<Link>& link : links_) {
      if (link && GoesOn(*link)) is_inner[RowOf(link->step.next)] = true;
    }
    for (size_t row = 0; row < row_count; ++row) {
      if (!is_inner[row]) TakeChainFrom(row);
    }
  }

 private:
  struct Link {
    Transition step;
    ByteSet bytes;
  };

  size_t RowOf(DfaStateId state) const { return Index(state) / sizeof(Transition) / table_.width; }
  std::span<Transition> Row(size_t row) const {
    return std::span(table_.cells).subspan(row * table_.width, table_.width);
  }
  std::span<Transition> ClassCells(size_t row) const {
    return Row(row).subspan(Index(Column::kFirstClass));
  }

  // The transition of the largest class that carries an attempt on to another state.
  std::optional<Link> WidestLink(size_t row) const {
    constexpr uint32_t kBreaks = Action::kDies | Action::kEmits | Action::kMovesOrigin;
    const bool has_skip = !Row(row)[Index(Column::kSkip)].action.HasAny(Action::kUnknown);
    if (has_skip) return std::nullopt;
    const std::span<const Transition> cells = ClassCells(row);
    std::optional<Link> link;
    size_t widest = 0;
    for (size_t i = 0; i < cells.size(); ++i) {
      if (cells[i].action.HasAny(kBreaks) || RowOf(cells[i].next) == row) continue;
      if (const size_t width = bytes_of_classes_[i].size(); width > widest) {
        widest = width;
        link = {.step = cells[i]};
      }
    }
    for (size_t i = 0; link && i < cells.size(); ++i) {
      if (cells[i] == link->step) link->bytes |= bytes_of_classes_[i];
    }
    return link;
  }

  bool GoesOn(const Link& link) const {
    const std::optional<Link>& next = links_[RowOf(link.step.next)];
    return next && next->bytes == link.bytes && next->step.action == link.step.action;
  }

  // A link that is taken is gone, so no state is in two chains, or twice in one.
  void TakeChainFrom(size_t row) {
    std::vector<Link> chain;
    for (bool goes_on = links_[row].has_value(); goes_on; row = RowOf(chain.back().step.next)) {
      chain.push_back(*links_[row]);
      links_[row].reset();
      goes_on = GoesOn(chain.back());
    }
    if (chain.size() <= tuning_.chain_head + tuning_.chain_tail) return;
    const size_t first = table_.chains.size();
    for (const Link& link : chain) table_.chains.push_back(link.step.next);
    for (size_t i = tuning_.chain_head; i + tuning_.chain_tail < chain.size(); ++i) {
      row = RowOf(chain[i - 1].step.next);
      Row(row)[Index(Column::kSkip)] = {static_cast<DfaStateId>(table_.skips.size()), Action()};
      table_.skips.push_back({.bytes = chain[i].bytes,
                              .chain_at = static_cast<uint32_t>(first + i),
                              .chain_left = static_cast<uint32_t>(chain.size() - 1 - i)});
      for (Transition& cell : ClassCells(row)) {
        if (cell == chain[i].step) cell.action = cell.action.With(Action::kSkips);
      }
    }
  }

  DfaTable<Transition>& table_;
  const Tuning& tuning_;
  std::vector<ByteSet> bytes_of_classes_;
  std::vector<std::optional<Link>> links_;  // For each row.
};

}  // namespace

void AddChainSkips(DfaTable<Transition>& table, const Alphabet& alphabet,
                   unsigned single_byte_limit, const Tuning& tuning) {
  ChainFinder(table, alphabet, single_byte_limit, tuning).Run();
}

}  // namespace nerode::internal
