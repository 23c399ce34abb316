// Reads the right sides of a course's grammar, and notes each sign that the plain notation lacks.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "automata/text/grammar_reader.h"
#include "automata/text/labels.h"
#include "automata/text/rule_parts.h"
#include "automata/text/symbol_text.h"
#include "syntax/course_signs.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

// Whether an alternative that is only `text` says that it is empty.
bool NamesTheEmptyWord(std::string_view text) {
  const std::string lower = absl::AsciiStrToLower(std::string(text));
  const std::string_view word = Within(lower, '<', '>').value_or(lower);
  const auto names = {"^",     "$",    "€",   "eps",          "epsilon",    "lambda",
                      "empty", "null", "nil", "empty string", "empty word", "null string"};
  return std::ranges::find(names, word) != names.end();
}

// The length of the digits that `text` begins with, lowered ones too.
size_t IndexLength(std::string_view text) {
  for (size_t at = 0;;) {
    const std::string_view next = text.substr(at, 3);
    const bool is_lowered = next.size() == 3 && next >= "₀" && next <= "₉";
    if (!is_lowered && (next.empty() || !absl::ascii_isdigit(next.front()))) return at;
    at += is_lowered ? next.size() : 1;
  }
}

// The `q` of `q0` and `q₀`, if `text` begins with such a name.
std::string_view StemOf(std::string_view text) {
  for (size_t at = 1; at < text.size(); ++at) {
    if (IndexLength(text.substr(at, 3)) > 0) return text.substr(0, at);
  }
  return {};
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
    std::vector<RuleBody> bodies;
    for (const RuleText& rule : rules) {
      rule_ = &rule;
      rest_ = rule.head.empty() ? "" : rule.body;
      bodies.push_back(ReadAlternatives(0));
      if (!status_.ok()) return status_;
    }
    e_may_be_empty_ = MayBeEmptyWord('e', CharSet(std::move(symbols_)));
    for (size_t i = 0; i < rules.size(); ++i) {
      rule_ = &rules[i];
      SettleLoneParts(bodies[i]);
    }
    if (!status_.ok()) return status_;
    return PlainRules(rules, bodies, names_);
  }

 private:
  void AddName(std::string_view name) {
    if (name.empty()) return;
    names_.insert(name);
    longest_name_ = std::max(longest_name_, name.size());
    has_capitals_ = has_capitals_ || absl::ascii_isupper(name.front());
    const std::string_view stem = StemOf(name);
    if (!stem.empty() && stem.size() + IndexLength(name.substr(stem.size())) == name.size())
      stems_.insert(stem);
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

  size_t NameLength(std::string_view text) const {
    size_t length = std::min(longest_name_, text.size());
    while (length > 0 && !names_.contains(text.substr(0, length))) --length;
    return length;
  }

  RuleBody ReadAlternatives(size_t depth) {
    RuleBody alternatives(1);
    while (!rest_.empty() && (depth == 0 || !rest_.starts_with(')'))) {
      if (TakeBar(alternatives.back(), depth)) {
        alternatives.emplace_back();
      } else {
        ReadPart(alternatives.back(), depth);
      }
    }
    for (size_t i = 1; i + 1 < alternatives.size(); ++i)
      FillEllipsis(alternatives[i - 1], alternatives[i], alternatives[i + 1]);
    return alternatives;
  }

  RulePart RangePart(CharRange range) {
    symbols_.push_back(range);
    return {.text = classes_.emplace_back(ClassText(CharSet::Between(range.first, range.last)))};
  }

  // Puts `[0-9]D` for the dots of `0D | ... | 9D`.
  void FillEllipsis(const PartSequence& before, PartSequence& parts, const PartSequence& after) {
    if (parts.size() != 1 || !IsEllipsis(parts.front().text)) return;
    const auto same = [](const RulePart& a, const RulePart& b) {
      return a.kind == b.kind && a.kind != RulePart::Kind::kGroup && a.text == b.text;
    };
    const auto symbol = [](const RulePart& part) {
      if (part.kind != RulePart::Kind::kTerminal) return std::string_view();
      return Within(part.text, '"', '"')
          .value_or(Within(part.text, '\'', '\'').value_or(part.text));
    };
    const auto [first, last] = std::ranges::mismatch(before, after, same);
    if (first == before.end() || last == after.end() ||
        !std::equal(first + 1, before.end(), last + 1, after.end(), same)) {
      return;
    }
    const std::optional<CharRange> range = RangeBetween(symbol(*first), symbol(*last));
    if (!range) return;
    parts = before;
    parts[first - before.begin()] = RangePart(*range);
  }

  // Reads `0-9`, or dots that are an alternative of their own.
  bool ReadRange(PartSequence& parts) {
    std::vector<CharRange> ranges;
    if (std::string_view after = rest_; TakeRange(after, ranges)) {
      const std::string_view text = rest_.substr(0, rest_.size() - after.size());
      // The terminals that were declared may include its ends, but not the sign between them.
      const bool is_declared =
          vocabulary_.terminals && vocabulary_.terminals->Contains(static_cast<uint8_t>(text[1]));
      if (is_declared || names_.contains(text.substr(text.size() - 1))) return false;
      notes_.push_back({rule_->line, std::string(Take(text.size())), "a range", false});
      parts.push_back(RangePart(ranges.front()));
      return true;
    }
    if (!parts.empty() || !(rest_.starts_with("..") || rest_.starts_with("…"))) return false;
    const std::string_view dots = Trimmed(rest_.substr(0, rest_.find('|')));
    if (!IsEllipsis(dots) || !ReadAs(dots, "the alternatives between its neighbours")) return false;
    parts.push_back({.text = Take(dots.size())});
    return true;
  }

  bool TakeBar(const PartSequence& before, size_t depth) {
    if (TakeMark(rest_, {"|"})) return true;
    if (before.empty() || NameLength(rest_) > 0) return false;
    const std::optional<SignToken> sign = CourseSignAtFront(rest_);
    const bool is_bar = sign && sign->meaning == Sign::kUnion;
    const bool is_word = follows_blank_ && rest_.starts_with("or ");
    // With no bar anywhere, `a,b` and `a+b` may have one, but `a,L` is a list.
    const bool is_tight =
        !has_bars_ && !follows_blank_ && rest_.size() > 1 && rest_.find_first_of(",+") == 0 &&
        absl::ascii_isalnum(rest_[1]) && !before.back().text.empty() &&
        absl::ascii_isalnum(before.back().text.back()) && NameLength(rest_.substr(1)) == 0;
    const bool may_be_bar = is_tight || rest_.starts_with('/') || is_word ||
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
    if (const size_t length = NameLength(rest_); length > 0) {
      return parts.push_back({RulePart::Kind::kNonterminal, Take(length)});
    }
    if (rest_.starts_with("->") || rest_.starts_with("→")) {
      return Fail("a second arrow; each rule needs a line of its own, or `;` before it");
    }
    if (ReadGroup(parts, depth) || ReadStar(parts) || ReadEmpty(parts) || ReadRange(parts) ||
        ReadMissingName(parts) || ReadPunctuation(parts) || RefuseUnclear(parts)) {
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

  // The sign of a repeat that comes next. A bare `+` or `?` is one only after a group, or between a
  // letter and a gap.
  std::string_view RepeatSign(const RulePart& operand) const {
    for (const std::string_view sign : {"*", "∗", "^*", "^{*}", "^+", "^{+}", "⁺"}) {
      if (rest_.starts_with(sign)) return sign;
    }
    if (!rest_.starts_with('+') && !rest_.starts_with('?')) return {};
    const bool ends_word = !follows_blank_ && !operand.text.empty() &&
                           absl::ascii_isalnum(operand.text.back()) &&
                           (rest_.size() == 1 || rest_.find_first_of(" |)", 1) == 1);
    return operand.kind == RulePart::Kind::kGroup || ends_word ? rest_.substr(0, 1) : "";
  }

  bool ReadStar(PartSequence& parts) {
    if (parts.empty() || parts.back().kind == RulePart::Kind::kNonterminal || parts.back().repeats)
      return false;
    RulePart& operand = parts.back();
    const std::string_view sign = RepeatSign(operand);
    const bool is_group = operand.kind == RulePart::Kind::kGroup;
    if (sign.empty() || !ReadAs(sign, "a repeat", is_group && sign != "+" && sign != "?"))
      return false;
    if (!is_group) operand = {.kind = RulePart::Kind::kGroup, .alternatives = {{operand}}};
    if (sign == "?") {
      operand.alternatives.push_back({{.text = "ε"}});
    } else {
      operand.repeats = true;
      operand.at_least_once = sign.find('+') != sign.npos || sign == "⁺";
    }
    Take(sign.size());
    return true;
  }

  // Reads a sign of concatenation or a word processor's quotes.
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
    return false;
  }

  // Refuses a set, a power and the brackets of EBNF.
  bool RefuseUnclear(const PartSequence& parts) {
    const auto refuse = [&](size_t length, std::string_view cause) {
      if (!ReadAs(rest_.substr(0, length), "notation, which it refuses", /*is_sure=*/false))
        return false;
      Fail(cause);
      return true;
    };
    if (rest_.starts_with('{') && !rest_.starts_with("{}")) {
      const size_t end = rest_.find_first_of("}|");
      return end != rest_.npos && rest_[end] == '}' &&
             refuse(1, "braces may mean a set or a repeat; write (a|b) or (ab)*");
    }
    if (rest_.starts_with('[')) {
      const std::string_view inner = Trimmed(rest_.substr(1, rest_.find(']') - 1));
      return inner.size() > 2 && (Within(inner, '"', '"') || Within(inner, '\'', '\'')) &&
             refuse(1, "brackets may mean a class or an option; write (ab)? for an option");
    }
    const std::optional<SignToken> sign = CourseSignAtFront(rest_);
    const bool is_raised = sign && sign->meaning == Sign::kPower;
    const bool has_caret =
        rest_.size() > 1 && rest_[0] == '^' && (absl::ascii_isdigit(rest_[1]) || rest_[1] == 'n');
    return !parts.empty() && (is_raised || has_caret) &&
           refuse(is_raised ? sign->length : 2, "a rule has no powers; write the copies out");
  }

  // Reads a way to write ε or ∅. Those that are words stand alone.
  bool ReadEmpty(PartSequence& parts) {
    const std::string_view first = rest_.substr(0, Text(rest_, Encoding::kUtf8).After(0).length);
    const std::string_view whole =
        parts.empty() ? Trimmed(rest_.substr(0, rest_.find_first_of("|/)"))) : first;
    for (const std::string_view sign : {whole, first}) {
      const bool is_plain = IsEpsilonText(sign) || IsEmptySetText(sign);
      const bool is_word = IsEpsilonText(sign) || ResemblesEpsilon(sign) ||
                           (parts.empty() && whole == sign && NamesTheEmptyWord(sign));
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
    } else if (const std::string_view stem = StemOf(rest_.substr(0, longest_name_ + 2));
               stems_.contains(stem)) {
      length = stem.size() + IndexLength(rest_.substr(stem.size()));
    } else if (has_capitals_ && absl::ascii_isupper(rest_.front())) {
      length = std::min(rest_.find_first_not_of('\'', 1), rest_.size());
    }
    if (length == 0 || !ReadAs(rest_.substr(0, length), kNonterminalWithNoRule, false))
      return false;
    Take(length);
    parts.push_back({.text = "∅"});
    return true;
  }

  // Reads the alternatives whose meaning depends on the whole grammar.
  void SettleLoneParts(RuleBody& body) {
    for (PartSequence& parts : body) {
      for (RulePart& part : parts) SettleLoneParts(part.alternatives);
      if (parts.size() != 1) continue;
      RulePart& part = parts.front();
      if (part.kind != RulePart::Kind::kTerminal || part.needs_quotes) continue;
      if (IsEllipsis(part.text))
        Fail("the dots must stand between the ends of a range, as in `0 | ... | 9`");
      if (part.text == "e" && e_may_be_empty_ && ReadAs("e", "the empty word")) part.text = "ε";
    }
  }

  const Vocabulary& vocabulary_;
  const Reading& reading_;
  std::vector<CourseNote>& notes_;
  std::set<std::string_view> names_;
  std::set<std::string_view> stems_;  // The `q` of `q0`.
  size_t longest_name_ = 0;
  bool has_capitals_ = false;
  bool has_bars_ = false;
  bool e_may_be_empty_ = false;
  std::vector<CharRange> symbols_;
  std::deque<std::string> classes_;  // The text of the parts that were written as ranges.
  const RuleText* rule_ = nullptr;
  std::string_view rest_;
  bool follows_blank_ = false;
  absl::Status status_;
};

}  // namespace

absl::StatusOr<std::vector<Line>> RewriteCourseGrammar(const std::vector<Line>& lines,
                                                       const Vocabulary& vocabulary,
                                                       const Reading& reading,
                                                       std::vector<CourseNote>& notes) {
  return BodyRewriter(vocabulary, reading, notes).Rewrite(SplitIntoRules(lines, notes));
}

}  // namespace nerode::internal
