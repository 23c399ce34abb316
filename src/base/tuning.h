// Every threshold of the search, with its reason. None changes an answer.
//
// Work is counted in steps of the DFA. A step reads one byte, in about five cycles.

#ifndef NERODE_BASE_TUNING_H_
#define NERODE_BASE_TUNING_H_

#include <cstddef>
#include <cstdint>

namespace nerode::internal {

// What a stage of a strategy may spend before the next one takes over.
struct Terms {
  uint8_t log_rate;       // It earns 2^log_rate steps for each byte of progress.
  uint16_t first_credit;  // It begins with this many,
  uint16_t max_credit;    // and saves up no more than this.
  // It also gives up while making DFA states costs more than it should, which is judged across all
  // of a thread's searches.
  bool is_impatient;
  // Its work is also added up across searches, and compared with what the next stages would take.
  bool is_on_trial;
};

// The greatest Terms::log_rate. What a text of 2^48 bytes earns still fits in a word.
inline constexpr int kMaxLogRate = 15;

// The sizes of the arrays behind Tuning's `batch`, `group_log`, `direct_frames` and `bit_tile`.
inline constexpr size_t kMaxBatch = 128;
inline constexpr size_t kMaxGroupLog = 256;
inline constexpr size_t kMaxDirectFrames = 4096;
inline constexpr size_t kMaxBitTile = 8192;
// A stream joins texts on the stack.
inline constexpr size_t kMaxJoinedChunk = 4096;
inline constexpr size_t kMaxScreenedTail = 256;

// Tests shrink these, so that a text of a hundred bytes meets every tier and seam.
struct Tuning {
  // The budget.

  // A filter has to beat a step for each byte. Hits come in clusters, so it gets some slack.
  Terms filter_terms = {0, 512, 512};
  // With lookaround, the direct matcher would be run without it, so it may take longer.
  Terms perl_filter_terms = {2, 4096, 4096};
  // Lanes have to beat the single scan too. A tile is paid for before it is used.
  Terms lane_terms = {0, 1024, 1024};
  // Reading text again is cheaper than carrying doomed threads, up to about four times.
  Terms dfa_terms = {2, 32, 1024};
  // One that peeks has the direct matcher after it, which is only a few times slower.
  Terms peeking_terms = {1, 1024, 1024, true};
  // A DFA that answers in one reading gives up only if its states are costly.
  Terms sole_dfa_terms = {0, 0, 0, true};
  // A guess at a match's start saves a pass if it is right. Wrong ones must show soon.
  Terms guess_terms = {2, 256, 256};
  // Where the direct matcher comes first, it has to beat a pass of the DFA and one of the tagged
  // DFA.
  Terms direct_terms = {2, 512, 512, false, true};
  // An attempt across a gap that fails costs much, so there it has more slack.
  Terms gap_terms = {2, 4096, 4096, false, true};
  // Across searches, that is so many steps for each byte and for each call. Once it is further
  // behind than this, it does not come first for some reviews.
  size_t par_per_byte = 3;
  size_t par_per_call = 60;
  ptrdiff_t max_over_par = 32 << 10;
  uint8_t demoted_reviews = 16;
  // Where the DFA is too large, it has to beat the bit-parallel NFA, and that a simulation.
  Terms late_direct_terms = {6, 8192, 8192};
  Terms bit_terms = {7, 60'000, 60'000};
  // Pike's machine rereads, but for a while that beats carrying doomed threads through a huge NFA.
  Terms pike_terms = {9, 60'000, 60'000};
  // A simulation's cost grows with the NFA, so theirs may too: a step a byte for 2^this states.
  int log_states_per_step = 1;
  // The patterns of a set, run as rules, have to beat a DFA that thrashes.
  Terms race_terms = {6, 60'000, 60'000};
  // A stage that gave up rests for this many bytes, and twice as long each time that it soon does
  // so again. The longest rest makes a retry negligible, and still notices a change in the text.
  size_t first_rest = 1024;
  size_t longest_rest = 256 << 10;
  // "Soon" is within its last rest, or within this many bytes.
  size_t soon = 8 << 10;

  // Splitting the text.

  // Up to this size, setting up a scan costs more than taking the hits one at a time.
  size_t short_text = 320;
  // A search looks this far ahead at first, and then as far as it has come, so that a caller who
  // stops early has not paid for much more than was asked for.
  size_t first_stride = 512;
  // The same for a caller that will not stop, and the limit for both.
  size_t long_stride = 64 << 10;
  // A stream cannot trust a filter within a factor's length of the end, so a shorter chunk has
  // none.
  size_t filtered_chunk = 96;
  // Up to this size, at most kMaxJoinedChunk, a stream copies a chunk behind what it has kept. Of a
  // longer one it copies pieces, which double.
  size_t joined_chunk = kMaxJoinedChunk;
  size_t first_piece = 128;
  // From this size on, a second look for factors, at the seam, costs less than that copy.
  size_t unjoined_chunk = 384;
  // Saving a DFA's state takes longer than reading this many bytes again. A chunk pays for as many
  // more as it has, up to `paid_reread`.
  size_t least_reread = 32;
  size_t paid_reread = 320;
  // No more than this is read again, even by vectors alone.
  size_t most_unwatched = 2048;
  // Matches sought in one go, which spreads the cost of starting. At most kMaxBatch.
  size_t batch = 128;
  // Whether a lane has 8 bytes in place of 256. Short ones mostly guess wrong, and serve only
  // tests.
  bool short_lanes = false;
  // Below this, the sixteen lanes of a set mostly read each other's beginnings.
  size_t set_lane_text = 1024;

  // Preparing.

  // Choosing filters takes about as long as this many steps, and so many more for each NFA state
  // and for each alternative.
  size_t planning_work = 3 << 10;
  size_t planning_work_per_state = 64;
  size_t planning_work_per_branch = 400;
  // The DFA learns to skip after one part in so many of that. It then does so well that filters
  // wait for several times the work, unless the pattern is one string of sets.
  size_t skipping_parts = 2;
  size_t plannings_repaid = 3;
  // So much work passes between two looks at the text. A filter that suits it causes next to none.
  size_t review_work = 64 << 10;
  // Behind a filter, bytes count as work too, up to this many for each step that its hits take.
  size_t bytes_counted_per_step = 16;
  // They all count behind one whose scan costs more than this for each.
  double dear_filter = 0.04;
  // Beyond this, masks have so many hits that the direct matcher does better to seek its own
  // starts.
  double crowded_filter = 2;
  // The wait doubles a few times while the text stays the same, as work that is skipped takes no
  // time.
  uint8_t max_quiet_doublings = 3;
  // After new filters, it is this many times the planning. That doubles, a few times, for as long
  // as every look finds the text changed again.
  size_t review_plannings = 16;
  uint8_t max_review_doublings = 5;
  // A sample is this many stretches of the text ahead. It has to tell rare bytes from very rare
  // ones.
  size_t sample_span = 1 << 20;
  size_t sample_stretches = 64;
  size_t sample_stretch = 64;
  // The first takes no more than one part in so many of a text, or it would outweigh the search.
  size_t sampled_part = 16;
  // A smaller one is enough to notice that the text has changed: when this share of its bytes would
  // have to be others for it to look like the first.
  size_t glimpse_stretches = 12;
  double changed_share = 0.36;
  // The table is completed once the lazy DFA has taken this many steps, and tried once more later.
  size_t first_promotion = 64 << 10;
  size_t last_promotion = 4 << 20;
  // Working out a transition takes about this many steps, which bounds the table at each try.
  double steps_per_transition = 64;

  // Choosing filters.

  // What a filter has to beat, for each byte.
  double dfa_cost = 1;
  // The same in a pattern with a gap, or with lookaround and many choices, where what stands in for
  // the DFA is slower.
  double gap_cost = 4;
  // With this many classes a row takes kilobytes, and every step misses the processor's caches.
  // Then a filter may cost 2^log_wide_row_cost times as much.
  size_t wide_row = 256;
  uint8_t log_wide_row_cost = 4;
  // Hashed pairs take a table lookup for each byte.
  double pair_hash_cost = 0.2;
  // They are slow to start, so on a short text they have to cost less than this part of the DFA.
  double short_pair_cost = 0.5;
  // The planner reads only so deep into a pattern, and so far along a sequence, to bound its time.
  size_t max_depth = 24;
  size_t max_items = 128;
  // With more steps, or more optional bytes in a row, the bit masks cost more than they save.
  size_t max_mask_steps = 64;
  uint32_t max_maybes = 3;

  // Choosing engines.

  // Whether the engines that have no public switch may be used.
  bool direct_matcher = true;
  bool bit_nfa = true;
  bool peeking_dfa = true;
  // The direct matcher tries alternatives in turn, so with more than these a DFA is the quicker.
  uint32_t direct_branches = 16;
  uint32_t lexer_branches = 3;  // The same where they are the whole pattern.
  // With more than these, even a DFA that is costly to build is, unless a gap keeps it growing.
  uint32_t late_direct_branches = 200;
  // A count of this size may make a DFA explode, and is crossed faster with vectors. With only a
  // few choices beside it, the direct matcher seldom backs up far, so it goes first.
  uint32_t min_gap = 16;
  uint32_t gap_choices = 1;
  // From this count on, a DFA that rereads hands over to the direct matcher, as doomed threads
  // would multiply its states.
  uint32_t small_gap = 6;
  // Where it cannot, the DFA of an NFA with 2^this states may reread more, up to 2^most times.
  int log_states_to_reread = 5;
  int most_rereading = 6;
  // With a count of this size, the direct matcher goes first from the outset. More choices are then
  // allowed, as they are once the DFA has been costly.
  uint32_t wide_gap = 64;
  uint32_t costly_gap_choices = 3;
  // The tagged DFA keeps, for each thread, all that it has saved. With more groups that is dearer.
  size_t tagged_groups = 200;
  // With more groups than these, the plain DFAs have an NFA of their own.
  size_t shared_nfa_groups = 64;
  // A lazy DFA may spend this much, a few milliseconds, on new states before it counts as costly.
  // Each byte that it reads pays some back, as the next engine would have been slower.
  size_t dfa_patience = 4 << 20;
  size_t repaid_per_byte = 2;
  // It has one part in so many of that for a small gap with few choices, where the direct matcher
  // is nearly as quick.
  size_t gap_impatience = 16;
  // It then gets one part in so many of the work of other engines, so that a large DFA is complete
  // in the end; and far less once it has spent `hopeless` times its patience.
  size_t dfa_share = 4;
  size_t hopeless_dfa_share = 64;
  size_t hopeless = 4;
  // The ways back that the direct matcher can hold. At most kMaxDirectFrames.
  size_t direct_frames = kMaxDirectFrames;
  // The characters in a tile of the bit-parallel NFA. They double, so that an early match is cheap.
  size_t first_bit_tile = 64;
  size_t bit_tile = kMaxBitTile;
  // A state that leads to more NFA states than this is indexed, once it has been walked a few
  // times.
  size_t wide_closure = 64;

  // Sweeping.

  // A stretch has this many bytes at first, and doubles up to the second, or beyond if it must.
  size_t first_sweep = 64;
  size_t long_sweep = 16 << 10;
  // A tile has this many positions, or fewer if its columns would take more than these bytes.
  size_t sweep_tile = 256;
  size_t sweep_tile_bytes = 256 << 10;
  // A stream with more undecided text than this is not searched again until it has grown by one
  // part in so many.
  size_t prompt_stream_bytes = 1024;
  size_t stream_parts = 8;

  // Rules.

  // So few are quicker by their own filters than by a dictionary.
  size_t few_rules = 3;
  // From this many patterns on, a set may be run as rules.
  size_t racing_rules = 8;
  // With this many and a wide gap, that comes first from the outset, as the DFA only wastes time.
  size_t many_racing_rules = 128;
  // Where a rule has choices, it is spelt out in up to this many strings.
  size_t spelt_strings = 32;
  // A clause that is likelier than this at each position costs more in hits than the rule's own
  // filters would. A condition only adds hits, so it has to be rarer.
  double trigger_chance = 0.02;
  double condition_chance = 0.002;
  // So does a clause in a set of up to this many, whose rules can all be in one team.
  size_t small_set = 32;
  // Nibble shuffles take up to this many keys, if no more than this share of the text passes them.
  size_t bucketed_keys = 64;
  double bucket_share = 0.01;
  // Short keys get a table of their own once this share passes.
  double short_share = 0.025;
  // Every other position is enough to look up, while the keys fill no more entries than this.
  size_t sparse_entries = 4096;
  // Near its hits, a rule has to beat its own strategy, which may well be a DFA.
  Terms rule_terms = {1, 4096, 4096};
  // There the direct matcher has to beat a DFA that is not made yet.
  Terms near_terms = {3, 2048, 2048};
  // The pass goes in rounds, which double between these sizes. A text of one round is taken whole.
  size_t first_round = 128;
  size_t long_round = 32 << 10;
  // For the lowest rule, this many hits are sorted by rule before any is tried.
  size_t sorted_candidates = 512;
  // The progress of this many rules is kept without looking for any that can go.
  size_t kept_progress = 256;
  // So many reaches of each kind are followed back after a round. The rest are lumped together.
  size_t exact_reaches = 12;
  // Far ones together soon reach everywhere, so more of them are kept apart.
  size_t exact_far_reaches = 64;
  // A team has from so many rules to so many, at most 64, with no count of a wide class, or weight,
  // beyond these.
  size_t least_team = 4;
  size_t team_size = 64;
  uint32_t team_gap = 8;
  uint32_t team_weight = 200;
  // On a long text, its DFA beats the members' own filters if it has this many.
  size_t long_team = 16;
  // It is disbanded once its DFA takes more than this.
  size_t team_bytes = 4 << 20;
  // However small the cache, prepared rules may take this much. Preparing takes microseconds.
  size_t least_rule_bytes = 1 << 20;

  // Crossing runs.

  // A state that loops chooses how by the mean of this many runs, each counted up to `long_run`.
  uint32_t runs_to_judge = 64;
  uint32_t long_run = 256;
  // A loop that expects to stay does not wait for each step, but mispredicts its end.
  uint32_t min_stay = 4;
  // A vector takes about fifty cycles to set going, but mostly spares that misprediction.
  uint32_t min_skip = 16;
  // A state that has not been tried skips if its set has this many bytes, which promises long runs.
  size_t wide_skip = 96;
  // Most runs are short, so the first steps of a chain are taken one by one, and so are the last.
  // Neither is zero.
  size_t chain_head = 8;
  size_t chain_tail = 16;

  // Caches.

  // A state costs about two NFA steps to make, so it must be used twice to be worth it. A cache
  // that fills sooner pauses, for long enough that filling it again is a small part of the time.
  size_t uses_per_state = 2;
  size_t paused_steps_per_state = 16;
  // The tagged DFA folds its log into slots at this length. At most kMaxGroupLog.
  size_t group_log = 256;
  // These bound the memory for the slots of all live threads, in the tagged DFA and Pike's machine.
  size_t max_folded_slots = 1 << 18;
  size_t max_pike_slots = 1 << 20;
};

inline constexpr Tuning kDefaultTuning;

// The slots for the groups of a batch of matches. They stay within the first-level cache.
inline constexpr size_t kBatchSlots = 1024;
// An iterator is handed so many Captures at once, and steps through them with no call.
inline constexpr size_t kCapturesAtOnce = 16;

// The steps of a pattern are written by recursion, and take 64 bytes each.
inline constexpr uint32_t kMaxStepDepth = 40;
inline constexpr uint32_t kMaxSteps = 250'000;
// Alternatives share at most this many characters at their beginnings.
inline constexpr size_t kMaxTrieDepth = 8;
// A sweep holds hundreds of columns, so one may take a byte for so many of Options::max_nfa_states.
// A small one is always allowed.
inline constexpr size_t kStatesPerColumnByte = 4;
inline constexpr size_t kSmallColumn = 16 << 10;
// The bit-parallel NFA has a table of the steps for each way that assertions can come out.
inline constexpr uint32_t kMaxBitSteps = 1000;
// So many states of an NFA may have their closures indexed. Every thread is compared with each.
inline constexpr size_t kMaxWideStates = 4;
// From this many branches on, a table of 1 KiB picks the first that can match.
inline constexpr size_t kMinSwitchBranches = 6;
// A set with more bytes than this rules out too little to be worth a test.
inline constexpr size_t kMaxTellingBytes = 100;
// After this many characters of one byte among wider ones, vectors are worth another try.
inline constexpr size_t kNarrowStreak = 6;

// So far back in the log of the tagged DFA, its threads mostly have one forebear.
inline constexpr size_t kOwnLineage = 8;
// The tagged DFA looks at its budget after this many bytes with which no match can start.
inline constexpr size_t kMaxStartGap = 32;

// A reach is followed back byte by byte this far, and then with vectors.
inline constexpr uint32_t kNearReach = 2;
// Beyond this many strings for one alternative, a fingerprint of them lets most text through.
inline constexpr size_t kMaxHeads = 16;
// Beyond this many alternatives, each is rated without what follows, or planning would take long.
inline constexpr size_t kMaxFollowedBranches = 48;
// Within a word, a factor is tried at one place in so many.
inline constexpr size_t kLettersPerCut = 4;
// The index of factors takes 256 bytes for each.
inline constexpr size_t kMaxFactors = 1 << 15;
// A closure is indexed by the characters of its sets that have no more than this. It covers case.
inline constexpr size_t kMaxPrefixVariants = 4;

// A rule's strings spell out a class of at most this many characters, and this many optional
// copies.
inline constexpr size_t kMaxSpeltClass = 12;
inline constexpr uint32_t kMaxSpeltOptions = 2;
// A class with no more spellings than these counts as a letter of a word. It covers case.
inline constexpr size_t kMaxLetterVariants = 3;
// Beyond a few guards and conditions, the engine is the cheaper test.
inline constexpr size_t kMaxGuards = 2;
inline constexpr size_t kMaxConditions = 3;
// A guard looks for a run that fits half a block of bits, within a few blocks.
inline constexpr uint32_t kMaxGuardRun = 32;
inline constexpr int64_t kMaxGuardSpan = 256;
// A reach follows up to this many copies of a group one by one.
inline constexpr uint32_t kMaxReachCopies = 5;
// Rules share a pool up to this many nodes, which stays within the second-level cache.
inline constexpr size_t kRuleBatchNodes = 4096;
// The DFAs of one rule get one part in so many of the cache, which is what a pool keeps back.
inline constexpr size_t kCachePartsOfRules = 8;
// A dictionary has 2^this hashes for each key while they stay near the first-level cache, at least
// 2^that, and at most a second-level cache of them.
inline constexpr int kLogGramsPerKey = 7;
inline constexpr int kLeastLogGramsPerKey = 3;
inline constexpr int kLogCachedGrams = 16;
inline constexpr int kMaxLogGrams = 20;
inline constexpr int kLogShortGrams = 15;
// Its sieve passes at most one false key in so many. With so many hashes for a slot, most slots
// have at most one key.
inline constexpr size_t kHashesPerKey = 32;
inline constexpr size_t kHashesPerSlot = 8;
// To retire strings, a search copies the sieve. A hit costs as much as the part of this many does.
inline constexpr size_t kStringsPerRetiringHit = 256;
// An idle iteration keeps a queue of matches up to this size, and this many searches of one rule.
inline constexpr size_t kMaxIdleQueueBytes = 4 << 20;
inline constexpr size_t kMaxIdleLoneSearches = 256;

// What things are taken to cost, in steps.
namespace costs {

// For each byte of the text.
inline constexpr double kSharedBitsProbe = 0.003;
inline constexpr double kLowNibbleProbe = 0.004;
inline constexpr double kNibbleProbe = 0.01;
inline constexpr double kMaskTile = 0.008;  // Before any set or pass.
inline constexpr double kMaskSet = 0.008;
inline constexpr double kMaskPass = 0.002;

// For each hit of a kernel. Most of it is mispredicted branches.
inline constexpr int kLookup = 8;   // To see which factors are really there.
inline constexpr int kWindow = 16;  // To start and stop an engine.

// In lanes: the bytes laid in the time of one step; a step beside the track; and joining it.
inline constexpr size_t kBytesLaidPerStep = 3;
inline constexpr size_t kOwnStep = 2;
inline constexpr size_t kJoin = 10;

// For each byte that a wrong guess at a match's start reads, under Tuning::guess_terms.
inline constexpr size_t kWastedByte = 5;

// In the direct matcher: an attempt; taking up a way back; and the bytes that vectors
// read in one step.
inline constexpr size_t kAttempt = 6;
inline constexpr size_t kBackUp = 8;
inline constexpr size_t kVectorBytes = 16;
// So much is waived for a match with groups, as the next stages would take as long over it.
inline constexpr size_t kDescription = 24;
// An attempt that fails counts so many times, as a DFA would have found nothing more cheaply.
inline constexpr size_t kWastedAttempt = 4;
// It looks at its budget after this much.
inline constexpr size_t kUncheckedWork = 64;

// In the bit-parallel NFA, for each character, beside its exceptions and counters.
inline constexpr size_t kBitStep = 3;

// In a lazy DFA: a new transition, and each NFA state that it passes.
inline constexpr size_t kTransition = 60;
inline constexpr size_t kNfaState = 3;

// Indexing a closure takes about as long as walking it so many times.
inline constexpr size_t kWalksPerIndex = 4;

// Small charges that settle near ties between factors: few make better fingerprints, and one at the
// front needs no search for the start.
inline constexpr double kPerFactor = 3e-4;
inline constexpr double kNotAtFront = 1e-3;
// Beyond this many bytes, only a whole match gains from being longer.
inline constexpr uint32_t kCountedFactorBytes = 8;

// Texts are lumpier than their byte counts say, so hits are charged more while probes and masks are
// being chosen.
inline constexpr double kProbeCaution = 3;
inline constexpr double kMaskCaution = 8;
// The estimate for masks counts every start, though a search passes over those inside a match. With
// no rival they are worth a try at this many times the cost, as they give up if they do not pay.
inline constexpr double kMaskBenefitOfDoubt = 4;
// Masks have to beat this part of the cost of factors that begin their matches and are this short.
// Such a factor's hits are well estimated, and masks rule out fewer of them than they reckon.
inline constexpr double kMaskMargin = 0.5;
inline constexpr size_t kWellKnownFactor = 2;
// In a pattern with assertions, which only masks test, they may cost this many times the factors.
inline constexpr double kMaskMarginWithLooks = 1.5;

// A pattern tied to the start is screened if the DFA would read this far before its factor, or it
// has groups; and if a line of about this size seldom has a hit.
inline constexpr double kLongWay = 16;
inline constexpr double kLine = 64;
// For one tied to the end, it is enough that this share of all bytes can end a match.
inline constexpr double kOpenEnd = 0.5;
// A screen that most texts pass is left out for this many reviews.
inline constexpr uint8_t kScreenRest = 8;

// A string of a rule with this chance at each position gains nothing from being longer. Any string
// may be common in some text, so each is taken to have at least the second.
inline constexpr double kRareString = 1e-5;
inline constexpr double kChanceOfAnyString = 1e-5;
// A string after `(?s).*` says nothing of where its match begins, so it counts so many times.
inline constexpr double kAfterAnyText = 1e4;
// A guard that is likelier than this to pass is left out.
inline constexpr double kWeakGuard = 4;
// Where the direct matcher gives up on a rule, that counts as so many wins. At so many, it is
// dropped.
inline constexpr uint8_t kDirectLoss = 8;
inline constexpr uint8_t kMaxDirectLosses = 32;
// To give a rule a stream of its own.
inline constexpr size_t kOwnStream = 200;

// New filters go by one part in so many of the old sample too, as the change may be a passing one.
inline constexpr uint32_t kOldSampleParts = 3;
// At this distance it is another script or format, and the old sample would only mislead.
inline constexpr double kOtherKindOfText = 0.65;
// Bytes that a sample lacks are taken to come once in so many times its size, at most.
inline constexpr double kUnseenRarity = 8;
// A sample is blended with what is usual, which counts as about this many thousand bytes.
inline constexpr float kWeightOfUsual = 0.4F;

}  // namespace costs

}  // namespace nerode::internal

#endif  // NERODE_BASE_TUNING_H_
