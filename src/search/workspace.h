// One thread's caches and working space for one Regex. It also decides when costly preparation has
// been repaid.

#ifndef NERODE_SEARCH_WORKSPACE_H_
#define NERODE_SEARCH_WORKSPACE_H_

#include <algorithm>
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
#include "search/sets/prefix_program.h"
#include "search/simulation.h"

namespace nerode::internal {

// What is made only once it is needed, and then shared between threads.
struct Prepared {
  Published<Plan> plan;
  Published<DfaTable<Transition>> minimized;
  Published<ThompsonNfa> reversed;
  Published<PrefixProgram> prefixes;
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

  // True only if the input is short and plainly has no match. Where a program tests many lines like
  // that, this answers before anything is set up. Where it mostly fails, it is seldom tried.
  bool RulesOut(const Input& input) {
    constexpr size_t kShortText = 256;
    constexpr int kMaxCredit = 32;
    constexpr int kRest = 256;
    const size_t size = input.end() - input.begin();
    if (short_text_scanner_ == nullptr || size > kShortText || input.begin() > input.end())
      return false;
    if (short_text_credit_ < 0) {
      if (++short_text_credit_ == 0) short_text_credit_ = kMaxCredit / 4;
      return false;
    }
    const auto* text = reinterpret_cast<const uint8_t*>(input.text().data()) + input.begin();
    if (short_text_scanner_->RulesOut(text, size)) {
      short_text_credit_ = std::min(short_text_credit_ + 1, kMaxCredit);
      return true;
    }
    short_text_credit_ = short_text_credit_ < 2 ? -kRest : short_text_credit_ - 2;
    return false;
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
  const PrefixProgram& Prefixes();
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
  int short_text_credit_ = 0;  // If negative, the calls until RulesOut is tried again.
  RunEndKernel run_end_;
  LazyDfa forward_;
  const DfaTable<Transition>* forward_table_;
  size_t next_promotion_;
  std::unique_ptr<LazyDfa> whole_;
  std::unique_ptr<LazyDfa> reversed_;
  std::unique_ptr<LazyDfa> all_patterns_;
  std::unique_ptr<LazyDfa> all_prefixes_;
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
