// One thread's caches and working space for one Regex. It also decides when costly preparation has
// been repaid.

#ifndef NERODE_SEARCH_WORKSPACE_H_
#define NERODE_SEARCH_WORKSPACE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/published.h"
#include "dfa/lazy_dfa.h"
#include "dfa/table.h"
#include "nerode/regex.h"
#include "nfa/nfa.h"
#include "search/cursor.h"
#include "search/forward_scan.h"
#include "search/group_names.h"
#include "search/group_scan.h"
#include "search/plan/frequencies.h"
#include "search/plan/plan.h"
#include "search/program.h"
#include "search/sets/split_patterns.h"
#include "search/sets/tail_dfa.h"
#include "search/simulation.h"

namespace nerode::internal {

// What is made only once it is needed, and then shared between threads.
struct Prepared {
  Published<Plan> plan;
  Published<DfaTable<Transition>> minimized;
  Published<ThompsonNfa> reversed;
  Published<SplitPatterns> split;
};

struct Glance {
  size_t first_hit = Cursor::kNowhere;  // Of the factor filter, if the text was looked at.
  bool rules_out = false;               // There is no match.
};

// The bytes below this may be skipped.
unsigned SkipLimit(const Program& program);

class alignas(64) Workspace {
 public:
  Workspace(const Program* program, Prepared* prepared);

  const Program& program() const { return *program_; }

  // To be called with each text before it is searched.
  void Meet(std::span<const uint8_t> text) {
    if (plan_ == nullptr) [[unlikely]] {
      ConsiderPlanning(text);
    }
  }
  // Null until enough text has been met.
  const Plan* plan() const { return plan_; }

  // Checks the length, and looks for the first hit in a short text, before anything is set up for a
  // search.
  Glance GlanceAt(const Input& input) const {
    constexpr size_t kShortText = 512;
    const size_t size = input.end() - input.begin();
    if (input.begin() > input.end() || size < min_size_ || size > max_size_) {
      return {.rules_out = true};
    }
    if (short_text_scanner_ == nullptr || size > kShortText || input.anchored()) return {};
    const auto* text = reinterpret_cast<const uint8_t*>(input.text().data());
    const size_t hit = short_text_scanner_->FirstHit(text, input.begin(), input.end());
    return {.first_hit = hit, .rules_out = hit == input.end()};
  }

  // The DFA that finds matches: the minimized one, once there is one.
  DfaRef Forward() {
    if (forward_.progress() >= next_promotion_) [[unlikely]] {
      ConsiderPromoting();
    }
    return {forward_table_, &forward_, run_end_};
  }
  DfaRef LazyForward() { return {&forward_.table(), &forward_, run_end_}; }

  // The DFA of the plain language, for full matches.
  DfaRef Whole();
  LazyDfa& Reversed();
  // Null if the options leave groups to the simulation.
  GroupScan* Groups() { return groups_ != nullptr ? groups_.get() : MakeGroups(); }
  Simulation& Simulator();

  // For sets: the DFAs that list every pattern, or every prefix, that matches.
  LazyDfa& AllPatterns() { return all_patterns_ != nullptr ? *all_patterns_ : MakeAllPatterns(); }
  LazyDfa& AllPrefixes();
  TailDfa& Tails();
  const SplitPatterns& Split();
  std::vector<uint64_t>& found_patterns() { return found_patterns_; }

  // For searches that end within one call.
  Cursor& cursor() { return cursor_; }

  // The program's, but with a count of references that no other thread's searches write to.
  const std::shared_ptr<const GroupNames>& group_names() const { return group_names_; }

  // Sets `cache` and `scratch`.
  MemoryUsage Memory() const;

 private:
  void ConsiderPlanning(std::span<const uint8_t> text);
  void ConsiderPromoting();
  GroupScan* MakeGroups();
  LazyDfa& MakeAllPatterns();
  std::unique_ptr<LazyDfa> MakeListing(const ThompsonNfa& nfa, size_t share) const;
  size_t CacheShare(size_t sixteenths) const;

  const Program* program_;
  Prepared* prepared_;
  const Plan* plan_ = nullptr;
  const StringScanner* short_text_scanner_ = nullptr;
  // Of an input that can have a match.
  size_t min_size_ = 0;
  size_t max_size_ = Cursor::kNowhere;
  RunEndKernel run_end_;
  LazyDfa forward_;
  const DfaTable<Transition>* forward_table_;
  size_t next_promotion_;
  std::unique_ptr<LazyDfa> whole_;
  std::unique_ptr<LazyDfa> reversed_;
  std::unique_ptr<LazyDfa> all_patterns_;
  std::unique_ptr<LazyDfa> all_prefixes_;
  std::unique_ptr<TailDfa> tails_;
  std::vector<uint64_t> found_patterns_;
  std::unique_ptr<GroupScan> groups_;
  std::unique_ptr<Simulation> simulation_;
  std::shared_ptr<const GroupNames> group_names_;
  Cursor cursor_;
  size_t bytes_met_ = 0;
  ByteSample sample_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_WORKSPACE_H_
