// What one thread keeps for a set of rules: those that it has prepared, within one budget of
// memory.

#ifndef NERODE_SEARCH_RULE_CACHES_H_
#define NERODE_SEARCH_RULE_CACHES_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <random>
#include <span>
#include <vector>

#include "base/id.h"
#include "base/published_parts.h"
#include "dfa/cache_pool.h"
#include "filter/dictionary.h"
#include "nerode/regex.h"
#include "plan/rule_book.h"
#include "search/rule_progress.h"
#include "search/search_state.h"
#include "search/thread_caches.h"

namespace nerode::internal {

// For tests to know that a path ran.
enum class RuleEvent : uint8_t {
  kConditionFails,
  kGuardFails,
  kPlain,
  kDirectNear,
  kDfaNear,
  kHandOver,
  kTeam,
  kDisband,
  kEviction,
  kRetirement,
  kCount,
};

// A rule or a team that is ready to be searched with.
struct PreparedUnit {
  explicit PreparedUnit(std::shared_ptr<const CompiledPattern> new_compiled);

  std::shared_ptr<const CompiledPattern> compiled;
  bool goes_direct;
  uint8_t direct_losses = 0;
  uint32_t uses = 0;
  // As they were when it was last measured.
  EvidenceId evidence = {};
  size_t state_bytes = 0;
  size_t other_bytes = 0;
  PublishedParts parts;
  ThreadCaches caches;
};

// The working space of a search. No user code runs while it is in use.
struct RuleScratch {
  struct Candidate {
    RuleId rule;
    uint32_t hit;

    friend auto operator<=>(const Candidate&, const Candidate&) = default;
  };

  std::vector<StringHit> hits;
  std::vector<Candidate> candidates;
  IdVector<StringId, uint32_t> seen_in;  // The last text that had it.
  uint32_t text_number = 0;
  IdVector<RuleId, uint32_t> places;  // For a ProgressList.
  std::vector<ptrdiff_t> slots;
  SearchState state;
  // These are for a search that ends within one call.
  ProgressList progress;
  Dictionary::Retired retired;
};

class RuleCaches {
 public:
  // The states of the rules' DFAs are taken out of `pool`. Both arguments outlive it.
  RuleCaches(const RuleBook& book, CachePool& pool);
  RuleCaches(const RuleCaches&) = delete;
  RuleCaches& operator=(const RuleCaches&) = delete;
  ~RuleCaches() { pool_.GiveBack(state_bytes_); }

  const RuleBook& book() const { return book_; }
  RuleScratch& scratch() { return scratch_; }

  // Returns `use(PreparedUnit&)`. Afterwards any unit may be dropped, to keep within the budget.
  template <typename Use>
  [[gnu::always_inline]] auto With(UnitId id, Use use) {
    PreparedUnit& unit = units_[id] != nullptr ? *units_[id] : Prepare(id);
    auto result = use(unit);
    const uint32_t uses = unit.uses++;
    if ((uses & unit.uses) == 0 || unit.evidence != unit.caches.evidence_id() ||
        unit.state_bytes != unit.caches.resources().pool().used_bytes()) {
      Measure(unit);
    }
    return result;
  }

  // A team whose DFA has grown large is not used again.
  bool IsDisbanded(TeamId team) const { return is_disbanded_[Index(team)]; }
  void Disband(TeamId team);

  // The book's, but with a count of references that no other thread's searches write to.
  const std::shared_ptr<const GroupNames>& group_names() const { return group_names_; }

  void Note(RuleEvent event) { ++tally_[Index(event)]; }
  uint32_t CountOf(RuleEvent event) const { return tally_[Index(event)]; }

  size_t prepared_count() const { return prepared_.size(); }
  // Sets `cache` and `scratch`.
  MemoryUsage Memory() const;

 private:
  PreparedUnit& Prepare(UnitId id);
  void Measure(PreparedUnit& unit);
  void Drop(size_t place);

  const RuleBook& book_;
  CachePool& pool_;
  IdVector<UnitId, std::unique_ptr<PreparedUnit>> units_;
  std::vector<UnitId> prepared_;
  size_t state_bytes_ = 0;
  size_t other_bytes_ = 0;
  std::minstd_rand random_;  // NOLINT(cert-msc32-c, cert-msc51-cpp)
  std::vector<bool> is_disbanded_;
  std::shared_ptr<const GroupNames> group_names_;
  std::array<uint32_t, Index(RuleEvent::kCount)> tally_ = {};
  RuleScratch scratch_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_RULE_CACHES_H_
