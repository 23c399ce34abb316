// Finds the matches of the rules that have triggers, in one pass over the text.
//
// The pass goes in rounds. A hit of the dictionary names some rules. One whose conditions and
// guards hold is tried where its match could begin, from its own budget. If it overspends, it is
// handed over to a search of its own, which is linear.

#ifndef NERODE_SEARCH_RULE_SCAN_H_
#define NERODE_SEARCH_RULE_SCAN_H_

#include <cstddef>

#include "engine/contract.h"
#include "filter/dictionary.h"
#include "nerode/match.h"
#include "plan/rule_book.h"
#include "search/one_rule.h"
#include "search/rule_caches.h"
#include "search/rule_progress.h"

namespace nerode::internal {

class RuleScan {
 public:
  RuleScan(const RuleScan&) = delete;
  RuleScan& operator=(const RuleScan&) = delete;

 protected:
  // `progress` may be a member of the derived class. `is_only_scan` says that no other scan uses
  // the thread's caches between the rounds of this one.
  RuleScan(ProgressList& progress, bool is_only_scan)
      : progress_(progress), is_only_scan_(is_only_scan) {}
  ~RuleScan() = default;

  // A rule's matches come in order. Returns whether its next is wanted too.
  virtual bool Take(RuleCaches& caches, RuleId rule, const FoundMatch& match) = 0;
  // The matches from the rule's floor on have to be found in some other way. Its hits are ignored.
  virtual void HandOver(RuleCaches& caches, RuleProgress& progress) = 0;

  void Begin(const RuleBook& book, const Input& input, Detail detail);
  bool done() const { return frontier_ == kNowhere; }

  // Takes a round that is longer than the last, up to a limit.
  void TakeRound(RuleCaches& caches);
  // Deals with the hits before `to`, and moves the frontier if that is due.
  void TakeRound(RuleCaches& caches, size_t to);
  void MoveFrontier();

  RuleProgress& ProgressOf(RuleCaches& caches, RuleId rule);
  // Takes the matches that begin from the rule's floor up to `last`. Returns false if it gave up.
  bool TakeWindow(RuleCaches& caches, RuleProgress& progress, size_t last);

  // What a rule that has been handed over has yet to search.
  Input RestFor(const RuleProgress& progress) const;

  // Forgets the first `count` bytes, which lie before the frontier.
  void Shift(size_t count);

  const RuleBook* book_ = nullptr;
  Task task_;
  Detail detail_ = Detail::kNone;
  size_t scanned_to_ = 0;
  // No match that has yet to be taken or handed over begins before it. kNowhere at the end.
  size_t frontier_ = 0;
  size_t round_size_ = 0;
  RuleId wanted_end_ = {};  // Only the rules before it are wanted.
  bool takes_lowest_first_ = false;
  bool retires_strings_ = false;  // Once none of their rules is wanted. It has to be the only scan.
  Terms terms_ = {};              // For each rule.
  size_t work_ = 0;               // On hits, in all.
  // For a stream. Rules that reach far are left to it, and so is any attempt that might read past
  // the text in hand.
  bool is_stream_ = false;
  bool is_open_ = false;
  size_t lines_end_ = 0;  // After the last line feed that no attempt can see beyond.

 private:
  void RetireStrings(RuleCaches& caches);
  void NoteStrings(RuleScratch& scratch) const;
  bool MeetsConditions(const RuleScratch& scratch, RuleId rule) const;
  bool PassesGuards(const RulePlan& plan, size_t at) const;
  void DecideCandidates(RuleCaches& caches);
  void Decide(RuleCaches& caches, RuleId rule, const StringHit& hit);
  void DecidePlain(RuleCaches& caches, RuleProgress& progress, const StringHit& hit);
  void GiveUp(RuleCaches& caches, RuleProgress& progress);
  void Accept(RuleCaches& caches, RuleProgress& progress, const FoundMatch& match);

  ProgressList& progress_;
  const bool is_only_scan_;
  bool is_anchored_ = false;
  size_t last_end_ = 0;         // Of any match, or where the search began.
  size_t frontier_due_at_ = 0;  // While it lags far behind, it is not sought again before this.
  size_t prune_at_ = 0;         // A size of the list of progress.
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_RULE_SCAN_H_
