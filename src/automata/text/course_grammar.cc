// Rewrites the right sides of a course's grammar to the plain notation. A group or a star becomes a
// nonterminal of its own, so the result grows only in proportion to the text.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "automata/text/grammar_reader.h"
#include "automata/text/labels.h"
#include "automata/text/symbol_text.h"
#include "syntax/course_signs.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

struct RulePart;
using PartSequence = std::vector<RulePart>;

struct RulePart {
  enum class Kind : uint8_t { kTerminal, kNonterminal, kGroup };

  Kind kind = Kind::kTerminal;
  std::string_view text;                   // In the plain notation.
  std::vector<PartSequence> alternatives;  // Of a group.
  bool repeats = false;
  bool at_least_once = false;
  bool needs_quotes = false;
};

// Whether a nonterminal stands first in `parts`, and more comes after it.
bool IsLeftLinear(const PartSequence& parts, bool is_followed) {
  if (parts.empty()) return false;
  is_followed = is_followed || parts.size() > 1;
  if (parts.front().kind == RulePart::Kind::kNonterminal) return is_followed;
  return std::ranges::any_of(parts.front().alternatives, [&](const PartSequence& each) {
    return IsLeftLinear(each, is_followed);
  });
}

std::string_view WithoutDigits(std::string_view name) {
  return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

class BodyRewriter {
 public:
  BodyRewriter(const Vocabulary& vocabulary, const Reading& reading, std::vector<CourseNote>& notes)
      : vocabulary_(vocabulary), reading_(reading), notes_(notes) {}

  absl::StatusOr<std::vector<Line>> Rewrite(const std::vector<RuleText>& rules) && {
    for (const std::string& name : vocabulary_.nonterminals) AddName(name);
    for (const RuleText& rule : rules) {
      AddName(rule.head);
      has_bars_ = has_bars_ || rule.body.find('|') != std::string_view::npos;
    }
    std::vector<std::vector<PartSequence>> bodies;
    for (const RuleText& rule : rules) {
      rule_ = &rule;
      rest_ = rule.head.empty() ? "" : rule.body;
      bodies.push_back(ReadAlternatives(0));
      if (!status_.ok()) return status_;
      for (const PartSequence& parts : bodies.back())
        is_left_ = is_left_ || IsLeftLinear(parts, false);
    }
    e_may_be_empty_ = LetterEMayBeEmptyWord(CharSet(std::move(symbols_)));
    std::vector<Line> lines;
    for (size_t i = 0; i < rules.size(); ++i) {
      rule_ = &rules[i];
      lines.push_back({rule_->line, rule_->head.empty() ? std::string(rule_->body)
                                                        : RuleLine(rule_->head, bodies[i], "")});
    }
    lines.insert(lines.end(), added_.begin(), added_.end());
    return lines;
  }

 private:
  void AddName(std::string_view name) {
    if (name.empty()) return;
    names_.insert(name);
    longest_name_ = std::max(longest_name_, name.size());
    has_capitals_ = has_capitals_ || absl::ascii_isupper(name.front());
    if (WithoutDigits(name).size() < name.size()) stems_.insert(WithoutDigits(name));
  }

  // Notes that `sign` is read as `meaning`, unless it was declared to be a terminal.
  bool ReadAs(std::string_view sign, std::string_view meaning, bool is_sure = true) {
    const DecodedChar first = Text(sign, Encoding::kUtf8).After(0);
    if (vocabulary_.terminals && vocabulary_.terminals->Contains(first.value)) return false;
    notes_.push_back({rule_->line, std::string(sign), meaning, is_sure});
    return true;
  }

  std::string_view Take(size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    follows_blank_ = rest_.substr(length).starts_with(' ');
    rest_ = Trimmed(rest_.substr(length));
    return taken;
  }

  void Fail(std::string_view cause) {
    if (status_.ok()) status_ = reading_.Error(rule_->line, cause);
    rest_ = {};
  }

  size_t NameLength() const {
    size_t length = std::min(longest_name_, rest_.size());
    while (length > 0 && !names_.contains(rest_.substr(0, length))) --length;
    return length;
  }

  std::vector<PartSequence> ReadAlternatives(size_t depth) {
    std::vector<PartSequence> alternatives(1);
    while (!rest_.empty() && (depth == 0 || !rest_.starts_with(')'))) {
      if (TakeBar(alternatives.back(), depth)) {
        alternatives.emplace_back();
      } else {
        ReadPart(alternatives.back(), depth);
      }
    }
    return alternatives;
  }

  bool TakeBar(const PartSequence& before, size_t depth) {
    if (TakeMark(rest_, {"|"})) return true;
    if (before.empty() || NameLength() > 0) return false;
    const std::optional<SignToken> sign = CourseSignAtFront(rest_);
    const bool is_bar = sign && sign->meaning == Sign::kUnion;
    const bool is_word = follows_blank_ && rest_.starts_with("or ");
    const bool may_be_bar = rest_.starts_with('/') || is_word ||
                            (!follows_blank_ && rest_.starts_with(", ")) ||
                            (rest_.starts_with('+') && (depth > 0 || follows_blank_));
    // In `E -> E / T` it divides.
    const bool follows_head = before.size() == 1 && before.front().text == rule_->head;
    if (!is_bar && (!may_be_bar || follows_head)) return false;
    const size_t length = is_bar ? sign->length : is_word ? 2 : 1;
    const std::string_view after = Trimmed(rest_.substr(length));
    if (after.empty() || after.starts_with('|')) return false;
    const bool is_sure = is_bar || (rest_.starts_with('/') && !has_bars_);
    if (!ReadAs(rest_.substr(0, length), "a bar between alternatives", is_sure)) return false;
    Take(length);
    return true;
  }

  void ReadPart(PartSequence& parts, size_t depth) {
    if (const size_t length = NameLength(); length > 0) {
      return parts.push_back({RulePart::Kind::kNonterminal, Take(length)});
    }
    if (rest_.starts_with("->") || rest_.starts_with("→")) {
      return Fail("a second arrow; each rule needs a line of its own, or `;` before it");
    }
    if (ReadGroup(parts, depth) || ReadStar(parts) || ReadEmpty(parts) || ReadMissingName(parts) ||
        ReadPunctuation(parts)) {
      return;
    }
    const bool is_quote = rest_.starts_with('"') || rest_.starts_with('\'');
    if (const size_t close = is_quote ? rest_.find(rest_.front(), 1) : 0;
        is_quote && close != rest_.npos) {
      return parts.push_back({.text = Take(close + 1)});
    }
    const absl::StatusOr<SymbolToken> token = ReadSymbols(rest_);
    if (!token.ok()) return Fail(std::string(token.status().message()));
    symbols_.insert(symbols_.end(), token->set.ranges().begin(), token->set.ranges().end());
    parts.push_back({.text = Take(token->length)});
  }

  bool ReadGroup(PartSequence& parts, size_t depth) {
    constexpr size_t kDeepest = 50;
    if (!rest_.starts_with('(')) return false;
    const size_t close = rest_.find(')');
    if (close == rest_.npos) return false;
    // In `S -> (S)` and `S -> ( | )` they are symbols.
    const std::string_view inner = Trimmed(rest_.substr(1, close - 1));
    if (inner.empty() || inner.starts_with('|') || inner.ends_with('|') || names_.contains(inner)) {
      return false;
    }
    const bool is_sure =
        depth > 0 || inner.find('|') != inner.npos || rest_.substr(close).starts_with(")*");
    if (!ReadAs("(", "the start of a group", is_sure)) return false;
    Take(1);
    if (depth == kDeepest) Fail("the parentheses nest more than 50 deep");
    parts.push_back({.kind = RulePart::Kind::kGroup, .alternatives = ReadAlternatives(depth + 1)});
    if (!TakeMark(rest_, {")"})) Fail("missing `)`");
    return true;
  }

  bool ReadStar(PartSequence& parts) {
    const std::optional<Sides> star = SplitAtFirst(rest_.substr(0, 3), {"*", "∗", "^*", "^+", "⁺"});
    if (!star || star->sign.data() != rest_.data() || parts.empty() ||
        parts.back().kind == RulePart::Kind::kNonterminal || parts.back().repeats) {
      return false;
    }
    const bool is_group = parts.back().kind == RulePart::Kind::kGroup;
    if (!ReadAs(star->sign, "a repeat", is_group)) return false;
    if (!is_group)
      parts.back() = {.kind = RulePart::Kind::kGroup, .alternatives = {{parts.back()}}};
    parts.back().repeats = true;
    parts.back().at_least_once = star->sign == "^+" || star->sign == "⁺";
    Take(star->sign.size());
    return true;
  }

  // Reads a sign of concatenation or a word processor's quotes, and refuses a set.
  bool ReadPunctuation(PartSequence& parts) {
    const bool follows_letter = !parts.empty() && !parts.back().text.empty() &&
                                absl::ascii_isalpha(parts.back().text.back());
    for (const std::string_view sign : {"·", "∘", "⋅", "."}) {
      if (!rest_.starts_with(sign) || rest_ == sign || !follows_letter) continue;
      if (!ReadAs(sign, "concatenation", /*is_sure=*/false)) return false;
      Take(sign.size());
      return true;
    }
    for (const auto& [open, close] : {std::pair("“", "”"), std::pair("‘", "’")}) {
      constexpr size_t kQuoteLength = 3;
      const size_t end = rest_.starts_with(open) ? rest_.find(close) : rest_.npos;
      if (end == rest_.npos || !ReadAs(open, "a quote")) continue;
      parts.push_back({.text = Take(end + kQuoteLength).substr(kQuoteLength, end - kQuoteLength),
                       .needs_quotes = true});
      return true;
    }
    const bool is_set = rest_.starts_with('{') && rest_.find_first_of("}|") != rest_.npos &&
                        rest_[rest_.find_first_of("}|")] == '}' && !rest_.starts_with("{}");
    if (!is_set || !ReadAs("{", "notation, which it refuses", /*is_sure=*/false)) return false;
    Fail("braces may mean a set or a repeat; write (a|b) or (ab)*");
    return true;
  }

  // Reads a way to write ε or ∅. Those that are words stand alone.
  bool ReadEmpty(PartSequence& parts) {
    const std::string_view first = rest_.substr(0, Text(rest_, Encoding::kUtf8).After(0).length);
    const std::string_view whole =
        parts.empty() ? Trimmed(rest_.substr(0, rest_.find_first_of("|/)"))) : first;
    for (const std::string_view sign : {whole, first}) {
      const bool is_plain = IsEpsilonText(sign) || IsEmptySetText(sign);
      const bool is_word = IsEpsilonText(sign) || ResemblesEpsilon(sign) || sign == "null" ||
                           sign == "empty" || sign == "nil" ||
                           ((sign == "^" || sign == "$") && parts.empty() && whole == sign);
      if (!is_plain && !is_word && !ResemblesEmptySet(sign)) continue;
      if (!is_plain && !ReadAs(sign, is_word ? "the empty word" : "the empty set")) continue;
      Take(sign.size());
      parts.push_back({.text = is_word ? "ε" : "∅"});
      return true;
    }
    return false;
  }

  // Reads what is written like the nonterminals, but is none of them.
  bool ReadMissingName(PartSequence& parts) {
    size_t length = 0;
    if (rest_.starts_with('<')) {
      const size_t close = rest_.find_first_of(">|");
      if (close != rest_.npos && close > 1 && rest_[close] == '>') length = close + 1;
    } else if (const size_t digits = rest_.substr(0, longest_name_ + 1).find_first_of("0123456789");
               digits != rest_.npos && digits > 0 && stems_.contains(rest_.substr(0, digits))) {
      length = std::min(rest_.find_first_not_of("0123456789", digits), rest_.size());
    } else if (has_capitals_ && absl::ascii_isupper(rest_.front())) {
      length = std::min(rest_.find_first_not_of('\'', 1), rest_.size());
    }
    if (length == 0 || !ReadAs(rest_.substr(0, length), kNonterminalWithNoRule, false))
      return false;
    Take(length);
    parts.push_back({.text = "∅"});
    return true;
  }

  // The rule for `head`, with `next` at the open end of each alternative.
  std::string RuleLine(std::string_view head, const std::vector<PartSequence>& alternatives,
                       const std::string& next) {
    std::vector<std::string> texts;
    texts.reserve(alternatives.size());
    for (const PartSequence& parts : alternatives) texts.push_back(AlternativeText(parts, next));
    return std::string(head) + " -> " + absl::StrJoin(texts, " | ");
  }

  std::string AlternativeText(const PartSequence& parts, const std::string& next) {
    if (parts.empty()) return "";
    const bool is_e = parts.size() == 1 && parts.front().text == "e" &&
                      parts.front().kind == RulePart::Kind::kTerminal;
    if (is_e && e_may_be_empty_ && ReadAs("e", "the empty word")) return next.empty() ? "ε" : next;
    // The tokens are gathered from the end at which the nonterminal stands.
    std::vector<std::string> tokens;
    if (!next.empty()) tokens.push_back(next);
    const auto joined = [&] {
      if (!is_left_) std::ranges::reverse(tokens);
      return absl::StrJoin(std::exchange(tokens, {}), " ");
    };
    for (size_t i = 0; i < parts.size(); ++i) {
      const RulePart& part = parts[is_left_ ? i : parts.size() - 1 - i];
      const std::string token =
          part.kind == RulePart::Kind::kGroup ? AddGroup(part, joined()) : std::string(part.text);
      tokens.push_back(part.needs_quotes ? '"' + token + '"' : token);
    }
    return joined();
  }

  // Returns a new nonterminal for `group` together with `beyond`, which may be empty.
  std::string AddGroup(const RulePart& group, const std::string& beyond) {
    std::string name = NewName();
    const std::string next = group.repeats || !beyond.empty() ? NewName() : "";
    std::string line = RuleLine(name, group.alternatives, next);
    added_.push_back({rule_->line, std::move(line)});
    if (next.empty()) return name;
    added_.push_back({rule_->line, next + " -> " + (beyond.empty() ? "ε" : beyond) +
                                       (group.repeats ? " | " + name : "")});
    return group.repeats && !group.at_least_once ? next : name;
  }

  std::string NewName() {
    std::string name;
    do {
      name = 'X' + std::to_string(++serial_);
    } while (names_.contains(name));
    return name;
  }

  const Vocabulary& vocabulary_;
  const Reading& reading_;
  std::vector<CourseNote>& notes_;
  std::set<std::string_view> names_;
  std::set<std::string_view> stems_;  // The `q` of `q0`.
  size_t longest_name_ = 0;
  bool has_capitals_ = false;
  bool has_bars_ = false;
  bool is_left_ = false;
  bool e_may_be_empty_ = false;
  std::vector<CharRange> symbols_;
  const RuleText* rule_ = nullptr;
  std::string_view rest_;
  bool follows_blank_ = false;
  absl::Status status_;
  std::vector<Line> added_;
  size_t serial_ = 0;
};

}  // namespace

absl::StatusOr<std::vector<Line>> RewriteCourseGrammar(const std::vector<Line>& lines,
                                                       const Vocabulary& vocabulary,
                                                       const Reading& reading,
                                                       std::vector<CourseNote>& notes) {
  return BodyRewriter(vocabulary, reading, notes).Rewrite(SplitIntoRules(lines, notes));
}

}  // namespace nerode::internal
