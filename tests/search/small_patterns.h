// Every small pattern and short text, and a backtracker for them. It is written straight from the
// meaning of the operators, and shares no code with the library.

#ifndef NERODE_TESTS_SEARCH_SMALL_PATTERNS_H_
#define NERODE_TESTS_SEARCH_SMALL_PATTERNS_H_

#include <algorithm>
#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/strings/str_cat.h"
#include "nerode/regex.h"

namespace nerode::test {

inline constexpr int kNoMax = 99;

struct Operator {
  enum class Kind { kAtom, kGroup, kRepeat, kAhead, kBehind, kAtomic, kConcat, kChoice };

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
  bool is_perlish =
      op.spelling == "\\K" || op.spelling == "\\G";  // It has one of Perl's operators.
};

inline Node Apply(const Operator& op, const Node& left, const Node& right) {
  Node node = {op, &left, &right};
  const bool is_binary = op.kind >= Kind::kConcat;
  node.groups = left.groups + (is_binary ? right.groups : 0) + (op.kind == Kind::kGroup ? 1 : 0);
  node.has_empty_loop =
      left.has_empty_loop || right.has_empty_loop || (op.max == kNoMax && left.may_be_empty);
  node.may_be_empty = op.kind == Kind::kConcat   ? left.may_be_empty && right.may_be_empty
                      : op.kind == Kind::kRepeat ? left.may_be_empty || op.min == 0
                                                 : left.may_be_empty || right.may_be_empty;
  const bool encloses = op.kind >= Kind::kAhead && !is_binary;
  node.may_be_empty = node.may_be_empty || op.kind == Kind::kAhead || op.kind == Kind::kBehind;
  node.is_perlish = encloses || left.is_perlish || right.is_perlish;
  const std::string spelling(op.spelling);
  node.pattern = op.kind == Kind::kGroup || encloses
                     ? absl::StrCat("(", spelling, left.pattern, ")")
                 : is_binary ? absl::StrCat("(?:", left.pattern, spelling, right.pattern, ")")
                             : absl::StrCat("(?:", left.pattern, ")", spelling);
  return node;
}

// The result holds, at each index, all the expressions of that many operators.
inline std::vector<std::deque<Node>> AllUpTo(size_t largest,
                                             const std::vector<Operator>& operators) {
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
  Backtracker(const Node& root, std::string_view text, Syntax syntax = Syntax::kRe2)
      : root_(root), text_(text), syntax_(syntax) {}

  // The most preferred way to match from `begin`, of all or of the longest.
  Slots MatchAt(int begin, bool longest, bool may_be_empty = true) {
    Slots best;
    slots_.assign(2 * (root_.groups + 1), -1);
    slots_[0] = begin;
    Try(root_, 1, begin, [&](int end) {
      if (end == begin && !may_be_empty) return;
      slots_[1] = end;
      if (best.empty() || (longest && end > best[1])) best = slots_;
    });
    return best;
  }

  bool IsFullMatch() {
    const Slots longest = MatchAt(0, /*longest=*/true);
    return !longest.empty() && longest[1] == size();
  }

  // It tries every way, which can take too long. Its answers are then of no use.
  bool has_given_up() const { return steps_ > 1'000'000; }

  std::vector<Slots> AllMatches(bool longest) {
    std::vector<Slots> matches;
    bool may_be_empty = true;
    for (int at = search_start_ = 0; at <= size();) {
      const Slots match = MatchAt(at, longest, std::exchange(may_be_empty, true));
      if (match.empty() ||
          (syntax_ == Syntax::kRe2 && !matches.empty() && match[1] == matches.back()[1])) {
        at += LengthAt(at);
        continue;
      }
      matches.push_back(match);
      at = match[1];
      if (match[0] == at && syntax_ == Syntax::kOniguruma) at += LengthAt(at);
      may_be_empty = match[0] != at || syntax_ != Syntax::kPerl;
      search_start_ = at;
    }
    search_start_ = 0;
    return matches;
  }

 private:
  using Next = absl::FunctionRef<void(int)>;

  int size() const { return static_cast<int>(text_.size()); }
  int LengthAt(int at) const { return text_.substr(at).starts_with("é") ? 2 : 1; }
  bool Is(char c, int at) const { return at >= 0 && at < size() && text_[at] == c; }

  // Calls `next` with the end of each way to match, the most preferred first.
  void Try(const Node& node, size_t group, int at, Next next) {
    ++steps_;
    if (has_given_up()) return;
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
      case Kind::kAhead:
      case Kind::kBehind:
      case Kind::kAtomic:
        return TryOnce(node, group, at, next);
      case Kind::kConcat:
        return Try(*node.left, group, at,
                   [&](int end) { Try(*node.right, group + node.left->groups, end, next); });
      case Kind::kChoice:
        Try(*node.left, group, at, next);
        return Try(*node.right, group + node.left->groups, at, next);
    }
  }

  // Goes on from the first way in which the body matches, or if there is none.
  void TryOnce(const Node& node, size_t group, int at, Next next) {
    std::optional<std::pair<int, Slots>> first;
    const auto note = [&](int end) {
      if (!first && (node.op.kind != Kind::kBehind || end == at)) first.emplace(end, slots_);
    };
    for (int begin = node.op.kind == Kind::kBehind ? 0 : at; begin <= at; begin += LengthAt(begin))
      Try(*node.left, group, begin, note);
    if (first.has_value() == node.op.spelling.ends_with('!')) return;
    const Slots before = slots_;
    if (first) slots_ = first->second;
    next(node.op.kind == Kind::kAtomic ? first->first : at);
    slots_ = before;
  }

  void TryAtom(std::string_view atom, int at, Next next) {
    if (atom == "\\K") {
      const int before = std::exchange(slots_[0], at);
      next(at);
      slots_[0] = before;
    }
    if (atom == "\\G" && at == search_start_) next(at);
    if (atom == "$" && syntax_ == Syntax::kPerl && at + 1 == size() && Is('\n', at)) next(at);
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
        const bool is_as_in_perl = root_.is_perlish || syntax_ != Syntax::kRe2;
        if (is_as_in_perl && end == at && turns + 1 >= node.op.min && node.op.max == kNoMax)
          return next(at);
        const bool gets_nowhere = end == at && turns >= node.op.min && node.op.max == kNoMax;
        if (!gets_nowhere) TryTurn(node, group, turns + 1, end, next);
      });
    }
    if (turns >= node.op.min && node.op.greedy) next(at);
  }

  const Node& root_;
  std::string_view text_;
  Syntax syntax_;
  Slots slots_;
  int search_start_ = 0;
  size_t steps_ = 0;
};

inline std::vector<std::string> TextsUpTo(size_t length, const std::vector<const char*>& symbols) {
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
inline bool Agrees(const Regex& regex, const std::string& text, const std::vector<Slots>& expected,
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

}  // namespace nerode::test

#endif  // NERODE_TESTS_SEARCH_SMALL_PATTERNS_H_
