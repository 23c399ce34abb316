#include "search/workspace.h"

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

#include "base/heap_bytes.h"
#include "base/out_of_memory.h"
#include "base/per_thread.h"
#include "dfa/minimized.h"
#include "nfa/class_reader.h"
#include "nfa/reverse.h"

namespace nerode::internal {
namespace {

constexpr size_t kNever = std::numeric_limits<size_t>::max();

// The cache is divided in advance, in sixteenths, so that no DFA can starve another. The reversed,
// tagged and full-match DFAs each get a small share. The DFAs of prefixes and tails take part of
// the sets'.
constexpr size_t kForwardShare = 4;
constexpr size_t kSmallShare = 1;
constexpr size_t kSetShare = 9;
constexpr size_t kPrefixShare = 5;
constexpr size_t kTailShare = 1;

// Promotion is tried twice, after the lazy DFA has read this much.
constexpr size_t kFirstPromotion = size_t{64} << 10;
constexpr size_t kLastPromotion = size_t{4} << 20;
// Working out a transition takes about as long as reading this much.
constexpr size_t kBytesPerTransition = 64;

// Planning takes about as long as reading this much with the DFA.
size_t BytesToRepayPlanning(const Program& program) {
  constexpr size_t kBase = size_t{8} << 10;
  constexpr size_t kPerState = 32;
  if (!program.options.optimizations.deferred_planning) return 0;
  return kBase + kPerState * program.nfa.states.size();
}

}  // namespace

unsigned SkipLimit(const Program& program) {
  if (!program.options.optimizations.state_skipping) return 0;
  return SingleByteLimit(program.text_encoding == Encoding::kUtf8);
}

Workspace::Workspace(const Program* program, Prepared* prepared)
    : program_(program),
      prepared_(prepared),
      run_end_(ChooseRunEndKernel(program->vector_target)),
      forward_(program->nfa, program->alphabet, program->preference, CacheShare(kForwardShare)),
      forward_table_(&forward_.table()),
      next_promotion_(program->options.engine == Engine::kLazyDfa ? kNever : 0),
      group_names_(OwnCount(program->groups)) {}

DfaRef Workspace::Whole() {
  if (whole_ == nullptr) {
    whole_ = std::make_unique<LazyDfa>(program_->nfa, program_->alphabet, Preference::kNone,
                                       CacheShare(kSmallShare));
    if (plan_ != nullptr) whole_->EnableSkips(SkipLimit(*program_));
  }
  return {&whole_->table(), whole_.get(), run_end_};
}

LazyDfa& Workspace::Reversed() {
  if (reversed_ == nullptr) {
    const ThompsonNfa* nfa = prepared_->reversed.get();
    if (nfa == nullptr) nfa = prepared_->reversed.Publish(ReverseNfa(program_->nfa));
    reversed_ = std::make_unique<LazyDfa>(*nfa, program_->alphabet, Preference::kNone,
                                          CacheShare(kSmallShare));
  }
  return *reversed_;
}

LazyDfa& Workspace::AllPrefixes() {
  if (all_prefixes_ == nullptr) all_prefixes_ = MakeListing(Split().prefixes, kPrefixShare);
  return *all_prefixes_;
}

TailDfa& Workspace::Tails() {
  if (tails_ == nullptr) {
    tails_ = std::make_unique<TailDfa>(Split(), program_->alphabet, CacheShare(kTailShare));
  }
  return *tails_;
}

const SplitPatterns& Workspace::Split() {
  const SplitPatterns* split = prepared_->split.get();
  return split != nullptr ? *split : *prepared_->split.Publish(SplitPatterns(*program_));
}

Simulation& Workspace::Simulator() {
  if (simulation_ == nullptr) {
    simulation_ = std::make_unique<Simulation>(program_->nfa, program_->preference);
  }
  return *simulation_;
}

MemoryUsage Workspace::Memory() const {
  MemoryUsage usage = {.scratch =
                           sizeof(*this) + ReservedBytes(cursor_.resumed.threads, found_patterns_)};
  for (const LazyDfa* dfa : std::initializer_list<const LazyDfa*>{
           &forward_, whole_.get(), reversed_.get(), all_patterns_.get(), all_prefixes_.get(),
           tails_ != nullptr ? &tails_->dfa() : nullptr}) {
    if (dfa == nullptr) continue;
    usage.cache += dfa->CacheBytes();
    usage.scratch += dfa->ScratchBytes();
  }
  if (groups_ != nullptr) {
    usage.cache += groups_->dfa().CacheBytes();
    usage.scratch += groups_->ScratchBytes();
  }
  if (tails_ != nullptr) usage.scratch += tails_->HeapBytes();
  if (simulation_ != nullptr) usage.scratch += simulation_->HeapBytes();
  return usage;
}

void Workspace::ConsiderPlanning(std::span<const uint8_t> text) {
  constexpr size_t kEnoughSample = 8 << 10;
  if (program_->options.engine == Engine::kNfa) return;
  plan_ = prepared_->plan.get();
  if (plan_ == nullptr) {
    bytes_met_ += text.size();
    const bool is_repaid = bytes_met_ >= BytesToRepayPlanning(*program_);
    if (is_repaid || sample_.size() < kEnoughSample) sample_.Add(text);
    if (!is_repaid) return;
    const auto plan = [&] {
      plan_ = prepared_->plan.Publish(MakePlan(*program_, Frequencies(sample_)));
    };
    if (!IfMemoryAllows(plan)) {
      bytes_met_ = 0;
      return;
    }
  }
  if (plan_->factors && plan_->factors->scanner().has_fingerprint() &&
      program_->options.optimizations.short_texts) {
    short_text_scanner_ = &plan_->factors->scanner();
  }
  if (const Facts& facts = program_->facts; program_->options.optimizations.short_texts) {
    min_size_ = facts.min_bytes;
    if (facts.begins_text && facts.ends_text && facts.max_bytes != kUnbounded) {
      max_size_ = facts.max_bytes;
    }
  }
  const unsigned skip_limit = SkipLimit(*program_);
  forward_.EnableSkips(skip_limit);
  if (whole_ != nullptr) whole_->EnableSkips(skip_limit);
  if (groups_ != nullptr) groups_->dfa().EnableSkips(skip_limit);
}

void Workspace::ConsiderPromoting() {
  const DfaTable<Transition>* minimized = prepared_->minimized.get();
  const size_t due = std::max(next_promotion_, kFirstPromotion);
  if (minimized == nullptr && plan_ != nullptr && forward_.progress() >= due) {
    const size_t affordable = due / kBytesPerTransition / program_->alphabet.size();
    IfMemoryAllows([&] {
      std::optional<DfaTable<Transition>> table = CompleteAndMinimize(
          forward_, program_->alphabet, std::min(affordable, program_->options.max_dfa_states));
      if (table) minimized = prepared_->minimized.Publish(*std::move(table));
    });
  }
  if (minimized != nullptr) forward_table_ = minimized;
  if (minimized != nullptr || next_promotion_ == kLastPromotion) {
    next_promotion_ = kNever;
  } else {
    next_promotion_ = next_promotion_ == 0 ? kFirstPromotion : kLastPromotion;
  }
}

GroupScan* Workspace::MakeGroups() {
  const Options& options = program_->options;
  if (options.engine == Engine::kNfa || !options.optimizations.tagged_dfa) return nullptr;
  groups_ = std::make_unique<GroupScan>(*program_, CacheShare(kSmallShare), run_end_);
  if (plan_ != nullptr) groups_->dfa().EnableSkips(SkipLimit(*program_));
  return groups_.get();
}

LazyDfa& Workspace::MakeAllPatterns() {
  const size_t taken = Split().empty() ? 0 : kPrefixShare + kTailShare;
  all_patterns_ = MakeListing(program_->nfa, kSetShare - taken);
  return *all_patterns_;
}

std::unique_ptr<LazyDfa> Workspace::MakeListing(const ThompsonNfa& nfa, size_t share) const {
  auto dfa =
      std::make_unique<LazyDfa>(nfa, program_->alphabet, Preference::kNone, CacheShare(share));
  dfa->EnableLists();
  return dfa;
}

size_t Workspace::CacheShare(size_t sixteenths) const {
  return program_->options.max_cache_bytes / 16 * sixteenths;
}

}  // namespace nerode::internal
