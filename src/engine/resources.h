// What the engines of one thread have in common for one pattern.

#ifndef NERODE_ENGINE_RESOURCES_H_
#define NERODE_ENGINE_RESOURCES_H_

#include <memory>

#include "base/published_parts.h"
#include "base/tally.h"
#include "compile/compiled_pattern.h"
#include "dfa/cache_pool.h"
#include "dfa/lazy_dfa.h"
#include "dfa/table.h"
#include "scan/run_end.h"

namespace nerode::internal {

// The complete table of the DFA that finds matches.
using MinimizedTable = DfaTable<Transition>;

// A table to walk, and the lazy DFA that fills it in, unless it is a minimized one.
struct DfaRef {
  DfaStateId Enter(Entry entry) const {
    const Transition known = table->entries[entry.Number()];
    return known.action.HasAny(Action::kUnknown) ? lazy->Enter(entry) : known.next;
  }

  const DfaTable<Transition>* table;
  LazyDfa* lazy;
};

// The bytes below this may be skipped.
unsigned SkipLimit(const CompiledPattern& compiled);

// What a lazy DFA may spend on new states before it counts as costly.
size_t DfaPatience(const CompiledPattern& compiled);

class Resources {
 public:
  Resources(const CompiledPattern& compiled, PublishedParts& shared);

  const CompiledPattern& compiled() const { return *compiled_; }
  const Tuning& tuning() const { return pool_.tuning(); }
  // What is made from the pattern once, for all threads.
  PublishedParts& shared() { return *shared_; }
  CachePool& pool() { return pool_; }
  const CachePool& pool() const { return pool_; }
  Tally& tally() { return pool_.tally(); }
  RunEndKernel run_end() const { return run_end_; }

  const ThompsonNfa& NfaWithGroups();

  // For a new DFA: the bytes below this may be skipped. Zero until the pattern is warm.
  unsigned skip_limit() const { return skip_limit_; }
  void AllowSkips() { skip_limit_ = SkipLimit(*compiled_); }

  // The DFA that finds matches: the minimized one, once there is one.
  DfaRef Forward() { return minimized_ != nullptr ? DfaRef{minimized_, nullptr} : LazyForward(); }
  DfaRef LazyForward() {
    LazyDfa& lazy = lazy_ != nullptr ? *lazy_ : MakeLazyForward();
    return {&lazy.table(), &lazy};
  }
  LazyDfa* lazy_forward_if_any() const { return lazy_.get(); }
  void DropLazyForward() { lazy_.reset(); }

  const MinimizedTable* minimized() const { return minimized_; }
  void UseMinimized(const MinimizedTable* table) { minimized_ = table; }

 private:
  LazyDfa& MakeLazyForward();

  const CompiledPattern* compiled_;
  const MinimizedTable* minimized_ = nullptr;
  PublishedParts* shared_;
  RunEndKernel run_end_;
  unsigned skip_limit_ = 0;
  CachePool pool_;
  std::unique_ptr<LazyDfa> lazy_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_RESOURCES_H_
