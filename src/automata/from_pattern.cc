// Turns a pattern into an automaton with the matcher's parser and Thompson construction.

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "automata/access.h"
#include "automata/from_lookaround.h"
#include "automata/graph.h"
#include "base/hash_map.h"
#include "compile/compiled_pattern.h"
#include "compile/parse_and_resolve.h"
#include "nerode/automata.h"
#include "nerode/automata_values.h"
#include "nfa/alphabet.h"
#include "nfa/context.h"
#include "nfa/nfa.h"
#include "nfa/thompson.h"

namespace nerode {
namespace internal {
namespace {

// A bit for each Context.
using ContextSet = uint8_t;
constexpr ContextSet kAnyContext = (1 << kContextCount) - 1;

bool Has(ContextSet set, Context context) { return ((set >> Index(context)) & 1) != 0; }

// Copies a Thompson NFA without its groups and assertions. An assertion becomes part of the state:
// each copy of a state knows what lies behind it, and what the next character has to be.
class Translator {
 public:
  Translator(const ThompsonNfa& nfa, Encoding encoding, CharSet alphabet)
      : nfa_(nfa),
        edge_(ContextOf(kTextEdge, nfa.looks)),
        builder_(encoding, std::move(alphabet)),
        parts_(nfa.sets.size()) {
    const Alphabet contexts({}, nfa.looks);
    const IdVector<ClassId, CharSet> members = contexts.Members();
    for (const CharSetId set : Ids<CharSetId>(nfa.sets.size())) {
      for (const ClassId id : Ids<ClassId>(members.size())) {
        const CharSet part = nfa.sets[set] & members[id];
        if (!part.empty()) parts_[set].push_back({contexts.ContextOfClass(id), part});
      }
    }
  }

  Graph Translate() && {
    const State start = StateAt({SkipSaves(nfa_.start), edge_, kAnyContext});
    for (size_t i = 0; i < places_.size(); ++i) Expand(static_cast<State>(i));
    const State end = builder_.AddState(/*accepting=*/true);
    for (const auto& [from, label] : endings_) builder_.AddEdge(from, label, end);
    return std::move(builder_).Build(start);
  }

 private:
  struct Place {
    NfaStateId id;
    Context behind;
    ContextSet ahead;
  };
  // The characters of a set that have one context.
  struct Part {
    Context context;
    CharSet symbols;
    LabelId label = kEpsilon;  // Until an edge needs it.
  };

  NfaStateId SkipSaves(NfaStateId id) const {
    while (nfa_.states[id].kind() == NfaState::Kind::kSave) id = nfa_.states[id].next();
    return id;
  }

  State StateAt(const Place& place) {
    const auto [entry, is_new] = states_.try_emplace({place.id, place.behind, place.ahead});
    if (is_new) {
      entry->second = builder_.AddState();
      places_.push_back(place);
    }
    return entry->second;
  }

  void Connect(State from, LabelId label, Place place) {
    place.id = SkipSaves(place.id);
    if (nfa_.states[place.id].kind() != NfaState::Kind::kAccept) {
      builder_.AddEdge(from, label, StateAt(place));
    } else if (Has(place.ahead, edge_)) {
      endings_.emplace_back(from, label);
    }
  }

  void Expand(State from) {
    const auto [id, behind, ahead] = places_[from];
    const NfaState& state = nfa_.states[id];
    switch (state.kind()) {
      case NfaState::Kind::kChars:
        for (Part& part : parts_[state.set()]) {
          if (!Has(ahead, part.context)) continue;
          if (part.label == kEpsilon) part.label = builder_.Label(part.symbols);
          Connect(from, part.label, {state.next(), part.context, kAnyContext});
        }
        break;
      case NfaState::Kind::kLook:
        if (const ContextSet left = ahead & Allowed(state.look(), behind); left != 0) {
          Connect(from, kEpsilon, {state.next(), behind, left});
        }
        break;
      case NfaState::Kind::kSplit:
        Connect(from, kEpsilon, {state.next(), behind, ahead});
        Connect(from, kEpsilon, {state.other(), behind, ahead});
        break;
      case NfaState::Kind::kEpsilon:
        Connect(from, kEpsilon, {state.next(), behind, ahead});
        break;
      case NfaState::Kind::kAccept:
      case NfaState::Kind::kSave:
      case NfaState::Kind::kTag:
      case NfaState::Kind::kFail:
        break;
    }
  }

  // What may lie ahead of a position for `look` to hold there.
  static ContextSet Allowed(Look look, Context behind) {
    ContextSet allowed = 0;
    for (int ahead = 0; ahead < kContextCount; ++ahead) {
      if (Holds(look, {behind, static_cast<Context>(ahead)})) allowed |= 1 << ahead;
    }
    return allowed;
  }

  const ThompsonNfa& nfa_;
  const Context edge_;  // The context at either end of a word.
  GraphBuilder builder_;
  IdVector<CharSetId, std::vector<Part>> parts_;
  IdVector<State, Place> places_;
  HashMap<std::tuple<NfaStateId, Context, ContextSet>, State> states_;
  std::vector<std::pair<State, LabelId>> endings_;  // The edges into the accepting state.
};

// The matcher lets a leading loop come back to the start; Thompson's own construction does not.
Graph WithStartNeverEntered(Graph graph) {
  const auto enters_start = [&](State state) {
    return std::ranges::count(graph.edges(state), graph.start(), &Edge::to) > 0;
  };
  if (std::ranges::none_of(graph.states(), enters_start)) return graph;
  GraphBuilder builder;
  const State start = builder.AddState();
  builder.AddEdge(start, kEpsilon, builder.Import(graph)[graph.start()]);
  return std::move(builder).Build(start);
}

// A textbook pattern's alphabet is what it mentions, even where no path leads.
CharSet AlphabetOf(const ExprPool& pool, const Options& options) {
  if (options.syntax != Syntax::kTextbook) return CharSet::All(options.encoding);
  CharSet mentioned;
  for (const CharSet& set : pool.sets()) mentioned = mentioned | set;
  return mentioned;
}

// What comes of the construction has many states that are alike, and is of no use to study. So it
// is minimized, unless that would take more.
absl::StatusOr<Nfa> WithoutLookaround(ExprPool pool, const ParsedPattern& parsed,
                                      const Options& options) {
  const CompiledPattern compiled(std::move(pool), {&parsed, 1}, options, kDefaultTuning);
  if (!compiled.ranked) return TooLargeForLookaround(options);
  const std::optional<Graph> graph =
      GraphOfLookaround(compiled, {.max_states = options.max_dfa_states});
  if (!graph) {
    return absl::ResourceExhaustedError(
        absl::StrCat("the automaton without the lookaround is too large (max_dfa_states is ",
                     options.max_dfa_states, ")"));
  }
  const Nfa trimmed = RemoveUselessStates(MakeNfa(*graph));
  const absl::StatusOr<Dfa> minimal =
      Minimize(trimmed, MinimizeMethod::kHopcroft, {.max_states = options.max_dfa_states});
  return minimal.ok() ? Nfa(RemoveUselessStates(*minimal)) : trimmed;
}

}  // namespace
}  // namespace internal

absl::StatusOr<Nfa> Nfa::FromPattern(std::string_view pattern, const Options& options) {
  if (options.encoding == Encoding::kUtf8WithSurrogates) {
    Options plain = options;  // A surrogate is no symbol.
    plain.encoding = Encoding::kUtf8;
    return FromPattern(pattern, plain);
  }
  internal::ExprPool pool;
  const absl::StatusOr<internal::ParsedPattern> parsed =
      internal::ParseAndResolve(pattern, options, pool);
  if (!parsed.ok()) return parsed.status();
  if (pool.has_perl_nodes()) return internal::WithoutLookaround(std::move(pool), *parsed, options);
  // A small pattern keeps the shape in which it was written, for those who study the result.
  constexpr uint32_t kSmallWeight = 256;
  const bool share_prefixes = pool[parsed->root].weight > kSmallWeight;
  const internal::ThompsonNfa nfa =
      internal::BuildThompsonNfa(pool, {&parsed->root, 1}, share_prefixes);
  internal::Graph graph =
      internal::Translator(nfa, options.encoding, internal::AlphabetOf(pool, options)).Translate();
  return internal::MakeNfa(internal::WithStartNeverEntered(std::move(graph)));
}

}  // namespace nerode
