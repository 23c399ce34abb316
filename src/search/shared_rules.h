// What the copies of a RuleSet share.

#ifndef NERODE_SEARCH_SHARED_RULES_H_
#define NERODE_SEARCH_SHARED_RULES_H_

#include <span>
#include <string>

#include "base/per_thread.h"
#include "base/tuning.h"
#include "dfa/cache_pool.h"
#include "nerode/options.h"
#include "plan/rule_book.h"
#include "search/rule_caches.h"

namespace nerode::internal {

class SharedRules : public Leasable<SharedRules> {
 public:
  // `tuning` outlives it.
  SharedRules(std::span<const std::string> rules, const Options& options, const Tuning& tuning)
      : book_(rules, options, tuning) {}

  const RuleBook& book() const { return book_; }

  // The calling thread's.
  RuleCaches& caches() const { return threads_.GetOrMake(&book_).caches; }
  const RuleCaches* caches_if_any() const {
    const OfThread* const own = threads_.get();
    return own != nullptr ? &own->caches : nullptr;
  }

 private:
  struct OfThread {
    explicit OfThread(const RuleBook* book)
        : pool(book->options.max_cache_bytes, *book->tuning), caches(*book, pool) {}

    CachePool pool;
    RuleCaches caches;
  };

  RuleBook book_;
  PerThread<OfThread> threads_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_SHARED_RULES_H_
