// Runs every small pattern on every short text, on every engine, against a backtracker that is
// written straight from the meaning of the operators and shares no code with the library.

#include <algorithm>
#include <array>
#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/strings/str_cat.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "search/hot_paths.h"

namespace nerode::test {
namespace {

constexpr int kNoMax = 99;

struct Operator {
  enum class Kind { kAtom, kGroup, kRepeat, kConcat, kChoice };

  std::string_view spelling;
  Kind kind = Kind::kAtom;
  int min = 0;
  int max = 0;
  bool greedy = true;
};
using Kind = Operator::Kind;

struct Node {
  Operator op;
  const Node* left = nullptr;
  const Node* right = nullptr;
  std::string pattern = std::string(op.spelling);
  size_t groups = 0;
  bool may_be_empty = op.spelling != "a" && op.spelling != "é" && op.spelling != ".";
  // Which way such a loop prefers depends on the engine, so only its language is checked here.
  bool has_empty_loop = false;
};

Node Apply(const Operator& op, const Node& left, const Node& right) {
  Node node = {op, &left, &right};
  const bool is_binary = op.kind >= Kind::kConcat;
  node.groups = left.groups + (is_binary ? right.groups : 0) + (op.kind == Kind::kGroup ? 1 : 0);
  node.has_empty_loop =
      left.has_empty_loop || right.has_empty_loop || (op.max == kNoMax && left.may_be_empty);
  node.may_be_empty = op.kind == Kind::kConcat   ? left.may_be_empty && right.may_be_empty
                      : op.kind == Kind::kRepeat ? left.may_be_empty || op.min == 0
                                                 : left.may_be_empty || right.may_be_empty;
  const std::string spelling(op.spelling);
  node.pattern = op.kind == Kind::kGroup ? absl::StrCat("(", left.pattern, ")")
                 : is_binary ? absl::StrCat("(?:", left.pattern, spelling, right.pattern, ")")
                             : absl::StrCat("(?:", left.pattern, ")", spelling);
  return node;
}

// The result holds, at each index, all the expressions of that many operators.
std::vector<std::deque<Node>> AllUpTo(size_t largest, const std::vector<Operator>& operators) {
  std::vector<std::deque<Node>> all(largest + 1);
  for (size_t size = 1; size <= largest; ++size) {
    for (const Operator& op : operators) {
      if (op.kind == Kind::kAtom) {
        if (size == 1) all[size].push_back({op});
      } else if (op.kind < Kind::kConcat) {
        for (const Node& child : all[size - 1]) all[size].push_back(Apply(op, child, child));
      }
      for (size_t split = 1; op.kind >= Kind::kConcat && split + 1 < size; ++split) {
        for (const Node& left : all[split]) {
          for (const Node& right : all[size - 1 - split])
            all[size].push_back(Apply(op, left, right));
        }
      }
    }
  }
  return all;
}

// The bounds of each group, or -1. Empty if there is no match.
using Slots = std::vector<int>;

class Backtracker {
 public:
  Backtracker(const Node& root, std::string_view text) : root_(root), text_(text) {}

  // The most preferred way to match from `begin`, of all or of the longest.
  Slots MatchAt(int begin, bool longest) {
    Slots best;
    slots_.assign(2 * (root_.groups + 1), -1);
    slots_[0] = begin;
    Try(root_, 1, begin, [&](int end) {
      slots_[1] = end;
      if (best.empty() || (longest && end > best[1])) best = slots_;
    });
    return best;
  }

  std::vector<Slots> AllMatches(bool longest) {
    std::vector<Slots> matches;
    for (int at = 0; at <= size();) {
      const Slots match = MatchAt(at, longest);
      const bool counts = !match.empty() && (matches.empty() || match[1] != matches.back()[1]);
      if (counts) matches.push_back(match);
      at = counts ? match[1] : at + LengthAt(at);
    }
    return matches;
  }

 private:
  using Next = absl::FunctionRef<void(int)>;

  int size() const { return static_cast<int>(text_.size()); }
  int LengthAt(int at) const { return text_.substr(at).starts_with("é") ? 2 : 1; }
  bool Is(char c, int at) const { return at >= 0 && at < size() && text_[at] == c; }

  // Calls `next` with the end of each way to match, the most preferred first.
  void Try(const Node& node, size_t group, int at, Next next) {
    switch (node.op.kind) {
      case Kind::kAtom:
        return TryAtom(node.op.spelling, at, next);
      case Kind::kRepeat:
        return TryTurn(node, group, 0, at, next);
      case Kind::kGroup:
        return Try(*node.left, group + 1, at, [&](int end) {
          const int old_begin = std::exchange(slots_[2 * group], at);
          const int old_end = std::exchange(slots_[2 * group + 1], end);
          next(end);
          slots_[2 * group] = old_begin;
          slots_[2 * group + 1] = old_end;
        });
      case Kind::kConcat:
        return Try(*node.left, group, at,
                   [&](int end) { Try(*node.right, group + node.left->groups, end, next); });
      case Kind::kChoice:
        Try(*node.left, group, at, next);
        return Try(*node.right, group + node.left->groups, at, next);
    }
  }

  void TryAtom(std::string_view atom, int at, Next next) const {
    if (text_.substr(at).starts_with(atom)) next(at + static_cast<int>(atom.size()));
    if (atom == "." && at < size() && !Is('\n', at)) next(at + LengthAt(at));
    if ((atom == "^" && at == 0) || (atom == "$" && at == size()) ||
        (atom == "(?m:^)" && (at == 0 || Is('\n', at - 1))) ||
        (atom == "\\b" && Is('a', at - 1) != Is('a', at))) {
      next(at);
    }
  }

  void TryTurn(const Node& node, size_t group, int turns, int at, Next next) {
    if (turns >= node.op.min && !node.op.greedy) next(at);
    if (turns < node.op.max) {
      Try(*node.left, group, at, [&](int end) {
        const bool gets_nowhere = end == at && turns >= node.op.min && node.op.max == kNoMax;
        if (!gets_nowhere) TryTurn(node, group, turns + 1, end, next);
      });
    }
    if (turns >= node.op.min && node.op.greedy) next(at);
  }

  const Node& root_;
  std::string_view text_;
  Slots slots_;
};

std::vector<std::string> TextsUpTo(size_t length, const std::vector<const char*>& symbols) {
  std::vector<std::string> texts = {""};
  for (size_t first = 0; length > 0; --length) {
    const size_t end = texts.size();
    for (; first < end; ++first) {
      for (const char* symbol : symbols) texts.push_back(texts[first] + symbol);
    }
  }
  return texts;
}

// Only so many of the slots of each match are compared.
bool Agrees(const Regex& regex, const std::string& text, const std::vector<Slots>& expected,
            bool is_full_match, size_t slot_count) {
  const auto same = [&](const std::optional<Match>& match, const Slots& slots, size_t group) {
    return match ? std::cmp_equal(match->begin, slots[2 * group]) &&
                       std::cmp_equal(match->end, slots[2 * group + 1])
                 : slots[2 * group] < 0;
  };
  const auto same_span = [&](const Match& match, const Slots& slots) {
    return same(match, slots, 0);
  };
  const auto same_groups = [&](const Captures& captures, const Slots& slots) {
    for (size_t group = 0; group < slot_count / 2; ++group) {
      if (!same(captures[group], slots, group)) return false;
    }
    return true;
  };
  const std::optional<Match> first = regex.Find(text);
  if (regex.IsMatch(text) == expected.empty() || first.has_value() == expected.empty() ||
      regex.IsFullMatch(text) != is_full_match) {
    return false;
  }
  if (slot_count == 1) return !first || std::cmp_equal(first->begin, expected[0][0]);
  return (!first || same_span(*first, expected[0])) && regex.Count(text) == expected.size() &&
         std::ranges::equal(regex.FindAll(text), expected, same_span) &&
         std::ranges::equal(regex.CaptureAll(text), expected, same_groups);
}

// Thresholds under which the DFA gives up at its first new state, and leaves the search to the
// engines that make none. Those may have so little room that they give up in mid-match.
Tuning StatelessTuning(bool goes_direct, bool is_cramped) {
  Tuning tuning;
  tuning.dfa_patience = tuning.repaid_per_byte = 0;
  tuning.direct_matcher = goes_direct;
  if (is_cramped) {
    tuning.direct_terms = tuning.late_direct_terms = {0, 0, 0};
    tuning.direct_frames = tuning.first_bit_tile = 1;
    tuning.bit_tile = 2;
    tuning.log_states_per_step = 20;
  }
  return tuning;
}

void Check(const Node& node, PathCounts& paths, bool longest,
           const std::vector<std::string>& texts) {
  std::vector<Regex> regexes;
  for (const Engine engine :
       {Engine::kAuto, Engine::kNfa, Engine::kLazyDfa, Engine::kMinimizedDfa}) {
    regexes.push_back(*Regex::Compile(
        node.pattern,
        {.match_kind = longest ? MatchKind::kLeftmostLongest : MatchKind::kLeftmostFirst,
         .engine = engine,
         .optimizations = {.deferred_planning = engine == Engine::kLazyDfa}}));
  }
  const std::array tunings = {StatelessTuning(true, false), StatelessTuning(false, false),
                              StatelessTuning(true, true)};
  for (size_t i = 0; i < tunings.size() && !longest && !node.has_empty_loop; ++i) {
    regexes.push_back(*CompileTuned({node.pattern}, {}, tunings[i]));
  }
  const size_t slot_count = !node.has_empty_loop ? 2 * (node.groups + 1) : longest ? 2 : 1;
  for (const std::string& text : texts) {
    Backtracker backtracker(node, text);
    const std::vector<Slots> expected = backtracker.AllMatches(longest);
    const Slots whole = backtracker.MatchAt(0, /*longest=*/true);
    const bool is_full_match = !whole.empty() && std::cmp_equal(whole[1], text.size());
    for (const Regex& regex : regexes) {
      ASSERT_TRUE(Agrees(regex, text, expected, is_full_match, slot_count))
          << node.pattern << " on \"" << text << "\"\n"
          << regex.Explain();
    }
  }
  for (const Regex& regex : regexes) paths += PathCounts(regex);
}

// Returns the number of patterns.
size_t CheckAll(size_t largest, std::vector<Operator> operators,
                const std::vector<std::string>& texts) {
  operators.insert(operators.end(), {{"", Kind::kConcat}, {"|", Kind::kChoice}});
  size_t count = 0;
  PathCounts paths;
  for (const std::deque<Node>& nodes : AllUpTo(largest, operators)) {
    for (const Node& node : nodes) {
      for (const bool longest : {false, true}) Check(node, paths, longest, texts);
      if (testing::Test::HasFailure()) return count;
      ++count;
    }
  }
  EXPECT_GT(paths.Ran<internal::DirectMatcher>(), count / 2);
  EXPECT_GT(paths.Ran<internal::BitNfa>(), count / 2);
  EXPECT_GT(paths.GaveUp<internal::DirectMatcher>(), 20);
  EXPECT_GT(paths.GaveUp<internal::BitNfa>(), 10);
  return count;
}

constexpr Operator kGroup = {"", Kind::kGroup};
constexpr Operator kStar = {"*", Kind::kRepeat, 0, kNoMax};
constexpr Operator kPlus = {"+", Kind::kRepeat, 1, kNoMax};
constexpr Operator kOption = {"?", Kind::kRepeat, 0, 1};
constexpr Operator kLazyStar = {"*?", Kind::kRepeat, 0, kNoMax, false};

TEST(EverySmallPattern, OfLoopsAndGroups) {
  EXPECT_EQ(CheckAll(5, {{"a"}, {"é"}, {""}, kGroup, kStar, kPlus, kOption, kLazyStar},
                     TextsUpTo(4, {"a", "é"})),
            3 + 15 + 93 + 645 + 4791);
}

TEST(EverySmallPattern, OfAssertions) {
  EXPECT_EQ(CheckAll(5, {{"a"}, {"."}, {"^"}, {"$"}, {"(?m:^)"}, {"\\b"}, kStar},
                     TextsUpTo(3, {"a", "é", "\n"})),
            6 + 6 + 78 + 222 + 2166);
}

TEST(EverySmallPattern, OfCounts) {
  EXPECT_EQ(CheckAll(4,
                     {{"a"},
                      {"."},
                      kGroup,
                      {"{0}", Kind::kRepeat, 0, 0},
                      {"{2}", Kind::kRepeat, 2, 2},
                      {"{0,2}", Kind::kRepeat, 0, 2},
                      {"{1,3}?", Kind::kRepeat, 1, 3, false},
                      {"{2,}", Kind::kRepeat, 2, kNoMax}},
                     TextsUpTo(4, {"a", "é"})),
            2 + 12 + 80 + 576);
}

}  // namespace
}  // namespace nerode::test
