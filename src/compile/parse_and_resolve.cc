// The operands run side by side, a subset of each, which determinizes and combines them in one
// pass. An assertion between two characters of the match is decided on the way. One at either end
// depends on the text outside, so there the edges carry guards: the assertions that hold in each
// possible surrounding. Such an edge is also open where more anchors hold than its guard names.
// That is sound as long as an anchor that holds never takes a word away, as it would under `~`.

#include "compile/parse_and_resolve.h"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <limits>
#include <map>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "base/hash_map.h"
#include "base/tuning.h"
#include "dfa/hopcroft.h"
#include "dfa/subset.h"
#include "nfa/alphabet.h"
#include "nfa/context.h"
#include "nfa/thompson.h"
#include "syntax/error.h"

namespace nerode::internal {
namespace {

// Assertions that must all hold, ascending.
using Guard = std::vector<Look>;

// What an edge does: tests a guard, then reads a character of a class or, with the alphabet's edge
// class, none.
struct EdgeLabel {
  Guard guard;
  ClassId reads;

  friend auto operator<=>(const EdgeLabel&, const EdgeLabel&) = default;
};

// A partial DFA that starts in state 0. Its edges are grouped by the state that they leave.
struct GuardedDfa {
  std::vector<EdgeLabel> symbols;
  std::vector<uint32_t> accepting;  // 1 or 0
  std::vector<LabelledEdge> edges;
};

// Holds Ledger::operator_work in proportion to the most states allowed.
class WorkMeter {
 public:
  WorkMeter(size_t max_states, Ledger& ledger)
      : max_states_(max_states), work_(ledger.operator_work) {}

  void Charge(size_t work) { work_ += work; }

  absl::Status Check(size_t states) const {
    constexpr size_t kWorkPerState = 512;
    // A small limit is about states alone: the work for so few is little.
    const size_t most_work = std::max(max_states_, Options().max_dfa_states);
    if (states <= max_states_ && work_ / kWorkPerState <= most_work) return absl::OkStatus();
    return absl::ResourceExhaustedError(absl::StrCat(
        "the automata for `&` and `~` are too large (max_dfa_states is ", max_states_, ")"));
  }

 private:
  const size_t max_states_;
  size_t& work_;
};

// The NFAs of an operator's operands, and what they have to tell apart.
struct Operands {
  absl::Status Add(const ExprPool& pool, ExprId operand, WorkMeter& meter) {
    const ThompsonNfa& nfa =
        nfas.emplace_back(BuildThompsonNfa(pool, {&operand, 1}, /*share_prefixes=*/true));
    std::vector<bool> is_used(nfa.sets.size());
    for (const NfaState& state : nfa.states) {
      if (state.kind() == NfaState::Kind::kLook) looks.Add(state.look());
      if (state.kind() != NfaState::Kind::kChars || is_used[Index(state.set())]) continue;
      is_used[Index(state.set())] = true;
      sets.push_back(nfa.sets[state.set()]);
    }
    constexpr size_t kWorkPerOperand = 256;
    meter.Charge(kWorkPerOperand + nfa.HeapBytes() / sizeof(Thread));
    return meter.Check(0);
  }

  // The assertions that hold `at` a position, of those that can matter.
  Guard GuardFor(Surroundings at) const {
    using enum Look;
    Guard guard;
    for (const Look anchor :
         {kTextStart, kTextEnd, kLineStart, kLineEnd, kCrlfLineStart, kCrlfLineEnd}) {
      if (looks.HasAny(anchor) && Holds(anchor, at)) guard.push_back(anchor);
    }
    for (const auto& [yes, no] : {std::pair(kWordBoundary, kNotWordBoundary),
                                  std::pair(kUnicodeWordBoundary, kNotUnicodeWordBoundary)}) {
      if (looks.HasAny(yes, no)) guard.push_back(Holds(yes, at) ? yes : no);
    }
    return guard;
  }

  std::deque<ThompsonNfa> nfas;
  std::vector<CharSet> sets;
  LookSet looks;
};

// The subset construction on the product of the operands.
class Determinizer {
 public:
  Determinizer(LanguageOperator op, const Operands& operands, const Alphabet& alphabet,
               const CharSet& readable, WorkMeter& meter)
      : complements_(op == LanguageOperator::kComplement),
        operands_(operands),
        alphabet_(alphabet),
        readable_(readable),
        meter_(meter) {
    for (const ThompsonNfa& nfa : operands.nfas) {
      // The work of an index would escape the meter.
      steppers_.emplace_back(nfa, Preference::kNone,
                             Tuning{.wide_closure = std::numeric_limits<size_t>::max()});
      start_.threads.insert(start_.threads.end(), {nfa.start, kEndOfOperand});
    }
    // Unguarded symbols have the numbers of their classes.
    for (uint32_t id = 0; id < alphabet.size(); ++id) dfa_.symbols.push_back({{}, ClassId{id}});
  }

  absl::StatusOr<GuardedDfa> Run() && {
    dfa_.accepting = {1, 1};
    // Any context may lie behind the start.
    for (int behind = 0; behind < kContextCount; ++behind) {
      start_.behind = static_cast<Context>(behind);
      const bool matters = Distinguishes(operands_.looks, start_.behind);
      if (matters || start_.behind == Context::kOther) Expand(kStart, start_);
    }
    for (uint32_t state = kFinal + 1; !pending_.empty() && status_.ok(); ++state) {
      Expand(state, pending_.front());
      pending_.pop_front();
    }
    if (!status_.ok()) return status_;
    return std::move(dfa_);
  }

 private:
  static constexpr uint32_t kStart = 0;
  static constexpr uint32_t kFinal = 1;  // Where the edges that read nothing lead.
  static constexpr NfaStateId kEndOfOperand{std::numeric_limits<uint32_t>::max()};

  struct Product {
    Context behind = Context::kOther;
    std::vector<NfaStateId> threads;  // Of each operand in turn.
  };
  struct Move {
    bool accepts_before = true;
    bool survives = true;
  };

  void Expand(uint32_t state, const Product& product) {
    std::vector<Context> endings;  // What may lie ahead for a match to end here.
    for (uint32_t id = 0; id < alphabet_.size() && status_.ok(); ++id) {
      const char32_t c = alphabet_.Representative(ClassId{id});
      const Surroundings at = {product.behind, alphabet_.ContextOfClass(ClassId{id})};
      const Move move = Step(product, c);
      if (!move.accepts_before) {
        dfa_.accepting[state] = 0;
      } else if (std::ranges::find(endings, at.after) == endings.end()) {
        endings.push_back(at.after);
      }
      if (move.survives && readable_.Contains(c)) {
        const uint32_t to = StateOfNext(at.after);
        AddEdge(state, state == kStart ? GuardedSymbol(at, ClassId{id}) : id, to);
      }
      status_ = meter_.Check(states_.size());
    }
    // Whether the start accepts everywhere is known only after all its expansions.
    if (dfa_.accepting[state] != 0 && (state != kStart || operands_.looks.empty())) return;
    for (const Context ahead : endings) {
      AddEdge(state, GuardedSymbol({product.behind, ahead}, alphabet_.edge_class()), kFinal);
    }
  }

  // Sets `next_` to the threads after `c`.
  Move Step(const Product& product, char32_t c) {
    Move move;
    next_.clear();
    from_.header.behind = product.behind;
    auto thread = product.threads.begin();
    for (SubsetStepper& stepper : steppers_) {
      from_.threads.clear();
      for (; *thread != kEndOfOperand; ++thread) from_.threads.emplace_back(*thread);
      ++thread;
      const size_t earlier_work = stepper.work();
      if (!stepper.Step(from_, c, to_).matched) move.accepts_before = false;
      meter_.Charge(stepper.work() - earlier_work);
      if (to_.threads.empty()) move.survives = false;
      for (const Thread moved : to_.threads) next_.push_back(moved.state());
      next_.push_back(kEndOfOperand);
    }
    meter_.Charge(next_.size());
    return complements_ ? Move{.accepts_before = !move.accepts_before} : move;
  }

  uint32_t StateOfNext(Context behind) {
    const auto [entry, is_new] = states_.try_emplace({behind, next_}, dfa_.accepting.size());
    if (is_new) {
      dfa_.accepting.push_back(1);
      pending_.push_back({behind, next_});
    }
    return entry->second;
  }

  uint32_t GuardedSymbol(Surroundings at, ClassId reads) {
    const EdgeLabel symbol = {operands_.GuardFor(at), reads};
    if (symbol.guard.empty()) return Index(reads);
    const auto [entry, is_new] = guarded_symbols_.try_emplace(symbol, dfa_.symbols.size());
    if (is_new) dfa_.symbols.push_back(symbol);
    return entry->second;
  }

  // Surroundings with the same guard make the same edge, which is kept once.
  void AddEdge(uint32_t from, uint32_t symbol, uint32_t to) {
    constexpr size_t kWorkPerEdge = 8;
    meter_.Charge(kWorkPerEdge);
    last_source_.resize(dfa_.symbols.size(), kFinal);
    if (std::exchange(last_source_[symbol], from) != from) dfa_.edges.push_back({from, symbol, to});
  }

  const bool complements_;
  const Operands& operands_;
  const Alphabet& alphabet_;
  const CharSet& readable_;
  WorkMeter& meter_;
  absl::Status status_;
  std::vector<SubsetStepper> steppers_;
  Product start_;

  GuardedDfa dfa_;
  HashMap<std::pair<Context, std::vector<NfaStateId>>, uint32_t> states_;
  std::deque<Product> pending_;  // The states not yet expanded, in order.
  std::map<EdgeLabel, uint32_t> guarded_symbols_;
  std::vector<uint32_t> last_source_;  // For each symbol, the last state with an edge on it.
  Subset from_;
  Subset to_;
  std::vector<NfaStateId> next_;
};

// Removes the edges into states from which nothing is accepted.
void RemoveDeadEnds(GuardedDfa& dfa) {
  std::vector<LabelledEdge> by_target = dfa.edges;
  std::ranges::sort(by_target, {}, &LabelledEdge::to);
  std::vector<uint32_t> is_live = dfa.accepting;
  std::vector<uint32_t> stack;
  for (uint32_t state = 0; state < is_live.size(); ++state) {
    if (is_live[state] != 0) stack.push_back(state);
  }
  while (!stack.empty()) {
    const auto entering = std::ranges::equal_range(by_target, stack.back(), {}, &LabelledEdge::to);
    stack.pop_back();
    for (const LabelledEdge& edge : entering) {
      if (std::exchange(is_live[edge.from], 1) == 0) stack.push_back(edge.from);
    }
  }
  std::erase_if(dfa.edges, [&](const LabelledEdge& edge) { return is_live[edge.to] == 0; });
}

// Makes the labels of edges, each once.
class Labeller {
 public:
  Labeller(const Alphabet& alphabet, ExprPool& pool, WorkMeter& meter)
      : members_(alphabet.Members()), edge_(alphabet.edge_class()), pool_(pool), meter_(meter) {}

  // `classes` is the edge class alone, or others.
  ExprId Label(const Guard& guard, const std::vector<ClassId>& classes) {
    const auto [entry, is_new] = labels_.try_emplace({guard, classes});
    if (!is_new) return entry->second;
    std::vector<ExprId> items;
    for (const Look look : guard) items.push_back(pool_.Assert(look));
    if (classes.front() != edge_) items.push_back(pool_.Chars(Union(classes)));
    return entry->second = pool_.Concat(items);
  }

 private:
  CharSet Union(std::span<const ClassId> classes) {
    std::vector<CharRange> ranges;
    for (const ClassId id : classes) {
      ranges.insert(ranges.end(), members_[id].ranges().begin(), members_[id].ranges().end());
    }
    meter_.Charge(ranges.size() * sizeof(CharRange));
    return CharSet(std::move(ranges));
  }

  const IdVector<ClassId, CharSet> members_;
  const ClassId edge_;
  ExprPool& pool_;
  WorkMeter& meter_;
  std::map<std::pair<Guard, std::vector<ClassId>>, ExprId> labels_;
};

// Returns the minimal form of `dfa`, with parallel edges merged.
absl::StatusOr<ExprId> Embed(GuardedDfa dfa, const Alphabet& alphabet, ExprPool& pool,
                             WorkMeter& meter) {
  RemoveDeadEnds(dfa);
  const std::vector<uint32_t> blocks = RefineHopcroft(dfa.accepting, dfa.edges);
  Labeller labeller(alphabet, pool, meter);
  ExprAutomaton automaton;
  for (uint32_t state = 0; state < blocks.size(); ++state) {
    if (blocks[state] < automaton.accepting.size()) continue;
    automaton.accepting.push_back(dfa.accepting[state] != 0);
    // Keyed so that the edges which read nothing come last, and the longer match is preferred.
    std::map<std::tuple<bool, uint32_t, Guard>, std::vector<ClassId>> bundles;
    for (const LabelledEdge& edge :
         std::ranges::equal_range(dfa.edges, state, {}, &LabelledEdge::from)) {
      const auto& [guard, reads] = dfa.symbols[edge.symbol];
      bundles[{reads == alphabet.edge_class(), blocks[edge.to], guard}].push_back(reads);
    }
    for (const auto& [key, classes] : bundles) {
      const auto& [reads_nothing, to, guard] = key;
      automaton.edges.push_back({blocks[state], labeller.Label(guard, classes), to});
    }
    if (absl::Status status = meter.Check(0); !status.ok()) return status;
  }
  return pool.Automaton(std::move(automaton));
}

absl::StatusOr<ExprId> Resolve(LanguageOperator op, std::span<const ExprId> exprs,
                               Encoding encoding, ExprPool& pool, WorkMeter& meter) {
  Operands operands;
  for (const ExprId expr : exprs) {
    if (absl::Status status = operands.Add(pool, expr, meter); !status.ok()) return status;
  }
  if (op == LanguageOperator::kComplement && Distinguishes(operands.looks, Context::kEdge)) {
    return absl::InvalidArgumentError("anchors (^ $ \\A \\z) must stand outside the `~`");
  }
  const CharSet readable = CharSet::All(encoding);
  operands.sets.push_back(readable);
  const Alphabet alphabet(operands.sets, operands.looks);
  absl::StatusOr<GuardedDfa> dfa = Determinizer(op, operands, alphabet, readable, meter).Run();
  if (!dfa.ok()) return dfa.status();
  return Embed(*std::move(dfa), alphabet, pool, meter);
}

}  // namespace

absl::StatusOr<ParsedPattern> ParseAndResolve(std::string_view pattern, const Options& options,
                                              ExprPool& pool, Ledger& ledger) {
  WorkMeter meter(options.max_dfa_states, ledger);
  return Parse(pattern, options, pool, ledger,
               [&](LanguageOperator op, std::span<const ExprId> operands) {
                 return Resolve(op, operands, options.encoding, pool, meter);
               });
}

absl::StatusOr<ParsedPattern> ParseAndResolve(std::string_view pattern, const Options& options,
                                              ExprPool& pool) {
  Ledger ledger;
  return ParseAndResolve(pattern, options, pool, ledger);
}

absl::StatusOr<std::vector<ParsedPattern>> ParseAndResolveAll(std::span<const std::string> patterns,
                                                              const Options& options,
                                                              ExprPool& pool) {
  std::vector<ParsedPattern> all;
  all.reserve(patterns.size());
  Ledger ledger;
  for (const std::string& pattern : patterns) {
    absl::StatusOr<ParsedPattern> parsed = ParseAndResolve(pattern, options, pool, ledger);
    if (!parsed.ok()) return WithPatternNumber(parsed.status(), static_cast<int>(all.size()));
    all.push_back(*std::move(parsed));
  }
  return all;
}

}  // namespace nerode::internal
