// The states of a lazily built DFA, within what a pool allows.

#ifndef NERODE_DFA_STATE_CACHE_H_
#define NERODE_DFA_STATE_CACHE_H_

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/byte_set.h"
#include "base/heap_bytes.h"
#include "base/out_of_memory.h"
#include "dfa/cache_pool.h"
#include "dfa/subset.h"
#include "dfa/table.h"
#include "nfa/alphabet.h"

namespace nerode::internal {

// Gives each distinct subset a row of unknown cells. Clearing keeps the memory, so a cache that has
// reached its limit allocates no more. One that gets no more memory is full.
template <typename Cell>
class StateCache {
 public:
  // The first ids belong to no subset. Their rows overlap, and stay unknown.
  static constexpr uint32_t kSpareStates = 3;

  StateCache(const Alphabet& alphabet, CachePool& pool) : alphabet_(&alphabet), pool_(&pool) {
    table_.width = Index(Column::kFirstClass) + static_cast<uint32_t>(alphabet.size());
    table_.cells.resize(SpareCells());
  }

  StateCache(const StateCache&) = delete;
  StateCache& operator=(const StateCache&) = delete;
  ~StateCache() { pool_->GiveBack(used_bytes_); }

  CachePool& pool() const { return *pool_; }
  const DfaTable<Cell>& table() const { return table_; }
  DfaTable<Cell>& table() { return table_; }
  size_t size() const { return states_.size(); }

  // Returns the state for `subset`, or nothing if it is new and does not fit.
  std::optional<DfaStateId> Intern(const Subset& subset) {
    const uint32_t hash = Hash(subset);
    if (!slots_.empty()) {
      for (size_t i = hash & (slots_.size() - 1); slots_[i] != 0;
           i = (i + 1) & (slots_.size() - 1)) {
        const State& state = states_[slots_[i] - 1];
        if (state.hash == hash && state.header == subset.header &&
            std::ranges::equal(ThreadsOf(state), subset.threads)) {
          return IdOf(slots_[i] - 1);
        }
      }
    }
    if (!Reserve(table_.cells, table_.width) || !Reserve(threads_, subset.threads.size()) ||
        !Reserve(states_, 1) || !ReserveSlot()) {
      return std::nullopt;
    }
    states_.push_back({subset.header, hash, static_cast<uint32_t>(threads_.size()),
                       static_cast<uint32_t>(subset.threads.size())});
    threads_.insert(threads_.end(), subset.threads.begin(), subset.threads.end());
    table_.cells.resize(table_.cells.size() + table_.width);
    AddToSlots(states_.size() - 1);
    return IdOf(states_.size() - 1);
  }

  void Load(DfaStateId id, Subset& subset) const {
    const State& state = states_[(Index(id) / sizeof(Cell) - SpareCells()) / table_.width];
    subset.header = state.header;
    subset.threads.assign(ThreadsOf(state).begin(), ThreadsOf(state).end());
  }

  // To be called when it is full.
  void Clear() {
    pool_->NoteFull(used_bytes_);
    pool_->tally().Note(Event::kCacheClear);
    table_.cells.resize(SpareCells());
    table_.skips.clear();
    table_.entries = {};
    states_.clear();
    threads_.clear();
    std::ranges::fill(slots_, 0);
  }

  // Makes room for `extra` more elements in a vector that is charged to this cache, if they fit.
  template <typename T>
  bool Reserve(std::vector<T>& vector, size_t extra) {
    const size_t needed = vector.size() + extra;
    const size_t capacity = vector.capacity();
    if (needed <= capacity) return true;
    const size_t room = Room() / sizeof(T);
    if (needed > capacity + room) return false;
    // No vector takes more than half of what is left, and none creeps up in small steps.
    const size_t growth = std::min(std::max(capacity, 16 * extra), room / 2);
    if (growth < capacity / 16) return false;
    if (!IfMemoryAllows([&] { vector.reserve(std::max(needed, capacity + growth)); })) return false;
    Take((vector.capacity() - capacity) * sizeof(T));
    return true;
  }

  // Given that `state` has the transition `loop` back to itself, gives it a Skip unless it has one.
  // `loops_alike(char32_t)` says whether a character has the very same transition.
  template <typename Predicate>
  void AddSkip(DfaStateId state, Cell loop, unsigned single_byte_limit, Predicate loops_alike) {
    if (!table_.At(state, Column::kSkip).action.HasAny(Action::kUnknown)) return;
    if (!Reserve(table_.skips, 1)) return;
    table_.At(state, Column::kSkip).action = Action();
    table_.At(state, Column::kSkip).next = static_cast<DfaStateId>(table_.skips.size());
    ByteSet& bytes = table_.skips.emplace_back().bytes;
    loop.action = loop.action.With(Action::kSkips);
    for (unsigned byte = 0; byte < single_byte_limit; ++byte) {
      const ClassId id = alphabet_->ClassOfByte(static_cast<uint8_t>(byte));
      Cell& cell = table_.At(state, ColumnOf(id));
      if (alphabet_->Representative(id) == byte && loops_alike(byte)) cell = loop;
      if (cell.action.HasAny(Action::kSkips)) bytes.Add(byte);
    }
  }

  // Notes a skip of `length` bytes. Every so often, the state chooses how to go on.
  [[gnu::always_inline]] void RateSkip(DfaStateId state, size_t length) {
    const Tuning& tuning = pool_->tuning();
    Skip& skip = SkipOf(state);
    skip.run_bytes += static_cast<uint32_t>(std::min<size_t>(length, tuning.long_run));
    if (++skip.run_count == tuning.runs_to_judge) [[unlikely]] {
      JudgeSkip(state);
    }
  }

  // Chooses by the runs since last time, of which there are some.
  [[gnu::noinline]] void JudgeSkip(DfaStateId state) {
    const Tuning& tuning = pool_->tuning();
    Skip& skip = SkipOf(state);
    skip.is_judged = true;
    const uint32_t mean = std::exchange(skip.run_bytes, 0) / std::exchange(skip.run_count, 0);
    if (mean >= tuning.min_skip) return;
    for (Cell& cell : std::span(&table_.At(state, Column{}), table_.width)) {
      if (!cell.action.HasAny(Action::kSkips)) continue;
      cell.action =
          cell.action.Without(Action::kSkips).With(mean >= tuning.min_stay ? Action::kStays : 0U);
    }
  }

 private:
  struct State {
    Subset::Header header;
    uint32_t hash;
    uint32_t first_thread;
    uint32_t thread_count;
  };

  static uint32_t Hash(const Subset& subset) {
    constexpr uint64_t kOdd = 0x9E3779B97F4A7C15;
    const Subset::Header& header = subset.header;
    uint64_t hash = uint64_t{header.doomed} << 8 | uint64_t{Index(header.behind)} << 3 |
                    uint64_t{Index(header.starts)} << 1 | (header.after_match ? 1 : 0);
    for (const Thread thread : subset.threads) {
      hash = std::rotl(hash * kOdd, 32) + std::bit_cast<uint32_t>(thread);
    }
    return static_cast<uint32_t>(hash * kOdd >> 32);
  }

  // Ids are offsets of 32 bits.
  size_t Room() const {
    return std::min(pool_->RoomFor(used_bytes_),
                    std::numeric_limits<uint32_t>::max() / 2 - used_bytes_);
  }

  void Take(size_t bytes) {
    used_bytes_ += bytes;
    pool_->Take(bytes);
  }

  Skip& SkipOf(DfaStateId state) {
    return table_.skips[Index(table_.At(state, Column::kSkip).next)];
  }
  size_t SpareCells() const { return table_.width + kSpareStates - 1; }
  DfaStateId IdOf(size_t index) const {
    return static_cast<DfaStateId>((SpareCells() + index * table_.width) * sizeof(Cell));
  }
  std::span<const Thread> ThreadsOf(const State& state) const {
    return std::span(threads_).subspan(state.first_thread, state.thread_count);
  }

  // Keeps the hash table at most half full.
  bool ReserveSlot() {
    if (2 * (states_.size() + 1) <= slots_.size()) return true;
    const size_t growth = std::max<size_t>(slots_.size(), 32);
    if (growth * sizeof(uint32_t) > Room()) return false;
    if (!IfMemoryAllows([&] { slots_ = std::vector<uint32_t>(slots_.size() + growth); }))
      return false;
    Take(growth * sizeof(uint32_t));
    for (size_t i = 0; i < states_.size(); ++i) AddToSlots(i);
    return true;
  }

  void AddToSlots(size_t index) {
    size_t i = states_[index].hash & (slots_.size() - 1);
    while (slots_[i] != 0) i = (i + 1) & (slots_.size() - 1);
    slots_[i] = static_cast<uint32_t>(index + 1);
  }

  const Alphabet* alphabet_;
  CachePool* pool_;
  size_t used_bytes_ = 0;  // All but the spare rows.
  DfaTable<Cell> table_;
  std::vector<State> states_;
  std::vector<Thread> threads_;
  // Open addressing, so that its size is known to the byte. Holds indices into `states_` plus one.
  std::vector<uint32_t> slots_;
};

}  // namespace nerode::internal

#endif  // NERODE_DFA_STATE_CACHE_H_
