#include "search/hot_paths.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "api/regex_access.h"
#include "search/rule_caches.h"

namespace nerode::test {

Tuning TinyTuning(Generator& generator) {
  const auto below = [&](size_t limit) { return generator.Below(limit); };
  const auto below32 = [&](size_t limit) { return static_cast<uint32_t>(below(limit)); };
  // A stage gives up at once, now and then, or hardly ever.
  const auto terms = [&](internal::Terms usual) {
    const auto credit = static_cast<uint16_t>(std::array{0, 20, 60, 1000}[below(4)]);
    return internal::Terms{usual.log_rate, credit, credit, false, usual.is_on_trial};
  };
  Tuning tuning;
  for (internal::Terms* each :
       {&tuning.filter_terms, &tuning.lane_terms, &tuning.dfa_terms, &tuning.guess_terms,
        &tuning.rule_terms, &tuning.near_terms, &tuning.race_terms, &tuning.direct_terms,
        &tuning.gap_terms, &tuning.perl_filter_terms, &tuning.peeking_terms,
        &tuning.late_direct_terms, &tuning.bit_terms, &tuning.pike_terms}) {
    *each = terms(*each);
  }
  tuning.first_rest = 1 + below(8);
  tuning.longest_rest = 32;
  tuning.soon = below(16);

  tuning.short_text = tuning.paid_reread = below(40);
  tuning.first_stride = 1 + below(128);
  tuning.long_stride = 128;
  tuning.filtered_chunk = below(16);
  tuning.joined_chunk = below(64);
  tuning.unjoined_chunk = 0;
  tuning.first_piece = 1 + below(8);
  tuning.least_reread = below(8);
  tuning.most_unwatched = below(32);
  tuning.batch = 1 + below(6);
  tuning.short_lanes = true;
  tuning.set_lane_text = below(64);

  tuning.planning_work = below(64);
  tuning.planning_work_per_state = tuning.planning_work_per_branch = 0;
  tuning.review_work = 1 + below(64);
  // Revising takes as long as all the rest, so it is rare.
  tuning.review_plannings = 4;
  tuning.changed_share = generator.OneIn(8) ? 0.3 : 2;
  tuning.sample_stretches = 4;
  tuning.sample_stretch = 4;
  tuning.glimpse_stretches = 2;
  tuning.first_promotion = 32 + below(64);
  tuning.last_promotion = 256;
  tuning.steps_per_transition = 0.1;

  tuning.dfa_cost = std::array{1.0, 100.0, 0.0}[below(3)];
  if (generator.OneIn(8)) tuning.pair_hash_cost = -100;
  if (generator.OneIn(4)) {
    tuning.max_depth = 1 + below(4);
    tuning.max_items = 1 + below(4);
    tuning.max_mask_steps = 1 + below(6);
    tuning.max_maybes = below32(3);
  }

  tuning.few_rules = generator.OneIn(8) ? 3 : 0;
  tuning.many_racing_rules = below(8);
  tuning.racing_rules = 2 + below(2);
  if (generator.OneIn(4)) tuning.spelt_strings = 1 + below(8);
  if (!generator.OneIn(4)) tuning.trigger_chance = tuning.condition_chance = 10;
  tuning.bucketed_keys = below(2) * 64;
  tuning.sparse_entries = below(2) * 4096;
  tuning.short_share = static_cast<double>(below(2));
  tuning.bucket_share = static_cast<double>(below(2));
  tuning.first_round = 1 + below(16);
  tuning.long_round = tuning.first_round << below(8);
  tuning.sorted_candidates = 1 + below(8);
  tuning.kept_progress = below(3);
  tuning.exact_reaches = tuning.exact_far_reaches = below(4);
  tuning.least_team = 1 + below(3);
  tuning.team_size = 1 + below(5);
  tuning.long_team = below(4);
  if (generator.OneIn(4)) tuning.team_bytes = 0;
  tuning.least_rule_bytes = generator.OneIn(8) ? 0 : 1 << 20;

  tuning.direct_matcher = !generator.OneIn(3);
  tuning.direct_branches = below32(8);
  if (generator.OneIn(2)) tuning.dfa_patience = 100 * below(8);
  if (generator.OneIn(3)) tuning.direct_frames = 1 + below(6);
  tuning.lexer_branches = 2 + below32(8);
  tuning.wide_gap = 3 + below32(32);
  tuning.log_states_per_step = 20;
  tuning.par_per_call = tuning.par_per_byte = below(4);
  tuning.max_over_par = static_cast<ptrdiff_t>(below(400));
  tuning.demoted_reviews = 2;
  tuning.pike_terms.log_rate = 3;
  tuning.shared_nfa_groups = 1 + below(6);
  tuning.small_gap = 1 + below32(8);
  tuning.log_states_to_reread = 20;
  tuning.min_gap = 2 + below32(16);
  tuning.wide_row = 4 + below(16);
  tuning.first_bit_tile = 1 + below(8);
  tuning.bit_tile = 8 + below(40);
  if (generator.OneIn(4)) tuning.wide_closure = 0;

  tuning.first_sweep = 1 + below(4);
  tuning.long_sweep = 4 + below(32);
  tuning.sweep_tile = 1 + below(6);
  tuning.prompt_stream_bytes = below(16);
  tuning.stream_parts = 2;

  tuning.runs_to_judge = 1 + below32(3);
  tuning.min_stay = below32(3);
  tuning.min_skip = below32(6);
  tuning.wide_skip = below(2) * 96;
  tuning.chain_head = 1;
  tuning.chain_tail = 1;

  tuning.uses_per_state = below(8);
  tuning.paused_steps_per_state = below(4);
  tuning.group_log = 1 + below(generator.OneIn(4) ? 16 : 4);
  if (generator.OneIn(4)) tuning.max_folded_slots = tuning.max_pike_slots = below(32);
  return tuning;
}

absl::StatusOr<Regex> CompileTuned(const std::vector<std::string>& patterns, const Options& options,
                                   const Tuning& tuning) {
  return internal::RegexAccess::CompileMany(patterns, options, tuning);
}

PathCounts::PathCounts(const Regex& regex) {
  internal::ThreadCaches& caches = internal::RegexAccess::PatternOf(regex).caches();
  const internal::StageTally& stages = caches.stage_tally();
  const auto is_set = [](uint32_t count) { return count != 0 ? 1 : 0; };
  std::ranges::transform(stages.runs, &counts_[kRuns], is_set);
  std::ranges::transform(stages.give_ups, &counts_[kGiveUps], is_set);
  std::ranges::transform(stages.filtered, &counts_[kFilters], is_set);
  counts_[kFilterAlone] = is_set(stages.filter_only);
  const internal::Filters* filters = caches.planner().filters();
  if (Used(FilterKind::kFactors) != 0 && filters->factors) {
    counts_[kPairs] = filters->factors->scanner().has_fingerprint() ? 0 : 1;
  }
  for (size_t i = 0; i < Index(Event::kCount); ++i) {
    counts_[kEvents + i] = is_set(caches.resources().tally().Of(static_cast<Event>(i)));
  }
  // Only the DFA of a team has lanes.
  if (caches.rules_if_any() != nullptr && caches.rules().book().teams.size() > 0) {
    counts_[kEvents + Index(Event::kSetLanes)] = caches.rules().With(
        caches.rules().book().UnitOf(internal::TeamId{0}),
        [&](auto& team) { return is_set(team.caches.resources().tally().Of(Event::kSetLanes)); });
  }
}

PathCounts& PathCounts::operator+=(const PathCounts& other) {
  for (size_t i = 0; i < counts_.size(); ++i) counts_[i] += other.counts_[i];
  return *this;
}

}  // namespace nerode::test
