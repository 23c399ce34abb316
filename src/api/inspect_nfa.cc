// The facts of <nerode/inspect.h> that are read off the NFA: the bounds of matches, size and
// fanout.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "api/regex_access.h"
#include "base/deduplicate.h"
#include "base/id.h"
#include "compile/compiled_pattern.h"
#include "nerode/inspect.h"
#include "nfa/nfa.h"
#include "nfa/reverse.h"
#include "unicode/char_set.h"
#include "unicode/utf8.h"

namespace nerode {
namespace internal {
namespace {

// Finds what can come next in an NFA. It takes every assertion to hold, so it errs only towards
// more matches.
class NextReads {
 public:
  explicit NextReads(const ThompsonNfa& nfa) : nfa_(nfa), seen_in_(nfa.states.size()) {}

  // Follows the edges that read nothing.
  void From(std::span<const NfaStateId> states) {
    ++round_;
    readers_.clear();
    accepts_ = false;
    for (const NfaStateId id : states) Reach(id);
    while (!stack_.empty()) {
      const NfaState& state = nfa_.states[stack_.back()];
      stack_.pop_back();
      Leave(state);
    }
  }

  // The states reached that can read a character.
  const std::vector<NfaState>& readers() const { return readers_; }
  bool accepts() const { return accepts_; }

  // The states visited by all calls so far.
  size_t work() const { return work_; }
  // All the work that one question may take. It lets 4,096 states each visit all the others.
  size_t allowance() const { return std::max(size_t{1} << 24, 64 * nfa_.states.size()); }

 private:
  void Reach(NfaStateId id) {
    if (std::exchange(seen_in_[id], round_) == round_) return;
    ++work_;
    stack_.push_back(id);
  }

  void Leave(const NfaState& state) {
    switch (state.kind()) {
      using enum NfaState::Kind;
      case kFail:
        return;
      case kAccept:
        accepts_ = true;
        return;
      case kChars:
        if (!nfa_.sets[state.set()].empty()) readers_.push_back(state);
        return;
      case kSplit:
        Reach(state.other());
        break;
      case kTag:
        if (const NfaTag& tag = nfa_.tags[state.tag()]; tag.kind == NfaTag::Kind::kTurnEnd) {
          Reach(tag.other);
        }
        break;
      case kEpsilon:
      case kLook:
      case kSave:
        break;
    }
    Reach(state.next());
  }

  const ThompsonNfa& nfa_;
  IdVector<NfaStateId, uint32_t> seen_in_;  // The last round that reached each state.
  uint32_t round_ = 0;
  std::vector<NfaStateId> stack_;
  std::vector<NfaState> readers_;
  bool accepts_ = false;
  size_t work_ = 0;
};

enum class Extreme { kLowest, kHighest };

struct ExtremeWord {
  std::string bytes;
  bool is_cut = false;
};

// Spells the word that always takes the lowest, or the highest, character that can come next. UTF-8
// sorts as its code points do, so a match that leaves this word does so towards the other extreme.
ExtremeWord SpellExtreme(const CompiledPattern& compiled, Extreme extreme, size_t max_bytes) {
  const ThompsonNfa& nfa = compiled.nfa;
  const bool lowest = extreme == Extreme::kLowest;
  NextReads next(nfa);
  std::vector<NfaStateId> states = {nfa.start};
  std::string word;
  for (size_t length = 0; word.size() <= max_bytes; ++length) {
    next.From(states);
    if (next.readers().empty() || (lowest && next.accepts())) return {std::move(word)};
    // A word with more characters than there are states is going round a loop.
    if (length > nfa.states.size() || next.work() > next.allowance()) break;
    char32_t c = lowest ? kMaxChar : 0;
    for (const NfaState& reader : next.readers()) {
      const std::span<const CharRange> ranges = nfa.sets[reader.set()].ranges();
      c = lowest ? std::min(c, ranges.front().first) : std::max(c, ranges.back().last);
    }
    states.clear();
    for (const NfaState& reader : next.readers()) {
      if (nfa.sets[reader.set()].Contains(c)) states.push_back(reader.next());
    }
    if (compiled.options.encoding != Encoding::kLatin1) {
      AppendUtf8(c, word);
    } else {
      word += static_cast<char>(c);
    }
  }
  word.resize(std::min(word.size(), max_bytes));
  return {std::move(word), /*is_cut=*/true};
}

// Returns the lowest string above all that begin with `prefix`, if there is one.
std::optional<std::string> StringAfterPrefix(std::string prefix) {
  while (prefix.ends_with('\xFF')) prefix.pop_back();
  if (prefix.empty()) return std::nullopt;
  prefix.back() = static_cast<char>(static_cast<uint8_t>(prefix.back()) + 1);
  return prefix;
}

size_t SizeOfNfa(const ThompsonNfa& nfa) {
  size_t size = 0;
  for (const NfaState& state : nfa.states) {
    const bool reads = state.kind() == NfaState::Kind::kChars;
    size += reads ? std::max<size_t>(nfa.sets[state.set()].ranges().size(), 1) : 1;
  }
  return size;
}

std::vector<size_t> FanoutsOfNfa(const ThompsonNfa& nfa) {
  std::vector<NfaStateId> places = {nfa.start};
  for (const NfaState& state : nfa.states) {
    if (state.kind() == NfaState::Kind::kChars) places.push_back(state.next());
  }
  SortAndDeduplicate(places);

  NextReads next(nfa);
  const size_t share = next.allowance() / places.size();
  std::vector<size_t> histogram;
  for (size_t i = 0; i < places.size();) {
    const size_t work_before = next.work();
    next.From(std::span(places).subspan(i, 1));
    // A place that takes the shares of its neighbours stands for them too.
    const size_t count = std::min((next.work() - work_before - 1) / share + 1, places.size() - i);
    i += count;
    size_t fanout = 0;
    for (const NfaState& reader : next.readers()) fanout += nfa.sets[reader.set()].ranges().size();
    if (fanout == 0) continue;
    const size_t bucket = std::bit_width(fanout - 1);
    histogram.resize(std::max(histogram.size(), bucket + 1));
    histogram[bucket] += count;
  }
  return histogram;
}

template <typename Measure>
auto MeasureNfa(const Regex& regex, Direction direction, Measure measure) {
  const ThompsonNfa& nfa = RegexAccess::PatternOf(regex).compiled().nfa;
  return direction == Direction::kForward ? measure(nfa) : measure(ReverseNfa(nfa));
}

}  // namespace
}  // namespace internal

MatchBounds BoundMatches(const Regex& regex, size_t max_bytes) {
  using internal::Extreme;
  const internal::CompiledPattern& compiled = internal::RegexAccess::PatternOf(regex).compiled();
  // After \K, a match begins with whatever the pattern has in its middle.
  if (compiled.has_keep) return {};
  MatchBounds bounds = {.lowest = SpellExtreme(compiled, Extreme::kLowest, max_bytes).bytes};
  auto [word, is_cut] = SpellExtreme(compiled, Extreme::kHighest, max_bytes);
  bounds.highest = is_cut ? internal::StringAfterPrefix(std::move(word)) : std::move(word);
  return bounds;
}

size_t NfaSize(const Regex& regex, Direction direction) {
  return internal::MeasureNfa(regex, direction, internal::SizeOfNfa);
}

std::vector<size_t> FanoutHistogram(const Regex& regex, Direction direction) {
  return internal::MeasureNfa(regex, direction, internal::FanoutsOfNfa);
}

}  // namespace nerode
