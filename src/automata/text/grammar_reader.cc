// Reads right-linear and left-linear grammars in the plain notation.

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "automata/access.h"
#include "automata/text/declarations.h"
#include "automata/text/grammar_reader.h"
#include "automata/text/lines.h"
#include "automata/text/symbol_text.h"
#include "automata/text/table_cells.h"
#include "nerode/automata_grammar.h"
#include "nerode/automata_text.h"
#include "unicode/utf8.h"

namespace nerode {
namespace internal {
namespace {

std::optional<Sides> SplitAtArrow(std::string_view line) {
  return SplitAtFirst(line, {"-->", "->", "::=", "=>", "→", "⟶", "⇒"});
}

// Whether a line with no arrow is prose, and not a rule whose arrow was mistyped.
bool IsTitle(std::string_view line) {
  constexpr size_t kShortestWord = 3;
  line = Trimmed(line);
  const auto letters = [](std::string_view text) {
    const auto is_letter = [](unsigned char c) { return absl::ascii_isalpha(c) || c >= 0x80; };
    return static_cast<size_t>(std::ranges::find_if_not(text, is_letter) - text.begin());
  };
  const std::string_view rest = Trimmed(line.substr(letters(line)));
  if (line.find('|') != std::string_view::npos || rest.starts_with('=') || rest.starts_with(":="))
    return false;
  return letters(line) >= kShortestWord || letters(rest) >= kShortestWord;
}

class GrammarReader {
 public:
  GrammarReader(const Vocabulary& vocabulary, Reading& reading)
      : vocabulary_(vocabulary), reading_(reading) {}

  absl::StatusOr<Grammar> Read(const std::vector<Line>& lines) && {
    // The nonterminals have to be known before any right side can be read.
    for (const Line& line : lines) {
      if (absl::Status status = ReadHead(line); !status.ok()) return status;
    }
    if (bodies_.empty()) return reading_.Error(1, "there is no rule such as `S -> aS | b`");
    for (const std::string& name : vocabulary_.nonterminals) NumberOf(name);
    for (const Body& body : bodies_) {
      line_ = body.line;
      if (absl::Status status = ReadBody(body); !status.ok()) return status;
    }
    for (const Line* title : titles_) {
      const auto is_name = [&](std::string_view word) { return numbers_.contains(word); };
      if (CouldCarryMeaning(title->text, is_name)) reading_.Warn(title->number, kTakenAsTitle);
    }
    for (const Declaration& start : vocabulary_.starts) PutFirst(start);
    if (vocabulary_.starts.empty()) WarnIfSIsCutOff();
    return MakeGrammar(linearity_, std::move(nonterminals_));
  }

 private:
  struct Body {
    size_t line;
    size_t nonterminal;
    std::string_view text;
  };
  // One alternative, as it is read.
  struct Alternative {
    std::vector<SymbolSet> terminals;
    std::vector<size_t> nonterminals;
    size_t terminals_before = 0;  // Before the nonterminal.
    bool is_void = false;         // It has ∅ in it.
  };

  absl::Status Error(const std::string& cause) const { return reading_.Error(line_, cause); }

  size_t NumberOf(std::string_view name) {
    const auto [entry, is_new] = numbers_.try_emplace(name, nonterminals_.size());
    if (is_new) nonterminals_.push_back({.name = std::string(name)});
    longest_name_ = std::max(longest_name_, name.size());
    return entry->second;
  }

  // The start symbol changes places with the first nonterminal.
  void PutFirst(const Declaration& start) {
    const auto found = start.values.size() == 1 ? std::ranges::find(nonterminals_, start.values[0],
                                                                    &Grammar::Nonterminal::name)
                                                : nonterminals_.end();
    if (found == nonterminals_.end()) {
      if (start.may_be_a_placeholder) return;
      return reading_.Warn(start.line, "the line does not name one nonterminal, and is ignored");
    }
    const size_t number = found - nonterminals_.begin();
    std::swap(nonterminals_.front(), *found);
    for (Grammar::Nonterminal& nonterminal : nonterminals_) {
      for (Grammar::Rule& rule : nonterminal.rules) {
        if (rule.nonterminal == 0 || rule.nonterminal == number) *rule.nonterminal ^= number;
      }
    }
  }

  // Whoever has an S that the first rule never leads to takes it for the start.
  void WarnIfSIsCutOff() {
    const auto s = numbers_.find("S");
    if (s == numbers_.end()) return;
    std::vector<bool> is_reached(nonterminals_.size());
    is_reached.front() = true;
    for (std::vector<size_t> pending = {0}; !pending.empty();) {
      const Grammar::Nonterminal& from = nonterminals_[pending.back()];
      pending.pop_back();
      for (const Grammar::Rule& rule : from.rules) {
        if (!rule.nonterminal || is_reached[*rule.nonterminal]) continue;
        is_reached[*rule.nonterminal] = true;
        pending.push_back(*rule.nonterminal);
      }
    }
    if (is_reached[s->second]) return;
    reading_.Warn(bodies_.front().line,
                  "the start symbol is " + Quoted(nonterminals_.front().name) +
                      ", which never leads to `S`; a line such as `Start: S` names the start");
  }

  absl::Status ReadHead(const Line& line) {
    line_ = line.number;
    const std::string_view text = Trimmed(line.text);
    if (text.starts_with('|') && !bodies_.empty()) {
      bodies_.push_back({line_, bodies_.back().nonterminal, text.substr(1)});
      return absl::OkStatus();
    }
    const std::optional<Sides> production = SplitAtArrow(text);
    if (!production) {
      if (IsDecoration(text)) return absl::OkStatus();
      if (!bodies_.empty() || !IsTitle(text)) {
        return Error("expected a rule such as `S -> aS | b`, or a comment after #");
      }
      titles_.push_back(&line);
      return absl::OkStatus();
    }
    const std::string_view head = production->left;
    const bool is_bracketed = head.starts_with('<') && head.ends_with('>');
    if (head.empty() || (!is_bracketed && head.find_first_of(" \t") != std::string_view::npos)) {
      return Error("the grammar is not regular: the left side must be one nonterminal");
    }
    if (std::ranges::count(head, '[') != std::ranges::count(head, ']')) {
      return Error("the brackets in the name " + Quoted(head) + " do not match");
    }
    bodies_.push_back({line_, NumberOf(head), production->right});
    return absl::OkStatus();
  }

  absl::Status ReadBody(const Body& body) {
    for (std::string_view rest = Trimmed(body.text);; rest = Trimmed(rest.substr(1))) {
      const std::string_view from = rest;
      Alternative alternative;
      while (!rest.empty() && !rest.starts_with('|')) {
        const absl::StatusOr<size_t> length = ReadToken(rest, rest == from, alternative);
        if (!length.ok()) return length.status();
        rest = Trimmed(rest.substr(*length));
      }
      const std::string_view text = Trimmed(from.substr(0, from.size() - rest.size()));
      absl::Status status = AddRule(body.nonterminal, text, std::move(alternative));
      if (!status.ok() || rest.empty()) return status;
    }
  }

  // Adds the token at the front of `text` to `alternative`, and returns its length.
  absl::StatusOr<size_t> ReadToken(std::string_view text, bool is_first, Alternative& alternative) {
    for (size_t length = std::min(longest_name_, text.size()); length > 0; --length) {
      const auto entry = numbers_.find(text.substr(0, length));
      if (entry == numbers_.end()) continue;
      alternative.nonterminals.push_back(entry->second);
      alternative.terminals_before = alternative.terminals.size();
      return length;
    }
    const std::string_view whole = is_first ? Trimmed(text.substr(0, text.find('|'))) : "";
    const std::string_view first = text.substr(0, Text(text, Encoding::kUtf8).After(0).length);
    for (const std::string_view notation : {whole, first}) {
      alternative.is_void = alternative.is_void || IsEmptySetText(notation);
      if (IsEpsilonText(notation) || IsEmptySetText(notation)) return notation.size();
    }
    if (text.starts_with("->") || text.starts_with("→")) {
      return Error("a second arrow; each rule needs a line of its own");
    }
    return ReadTerminals(text, alternative.terminals);
  }

  absl::StatusOr<size_t> ReadTerminals(std::string_view text, std::vector<SymbolSet>& terminals) {
    const size_t close = text.find_first_of(text.starts_with('<') ? ">|" : text.substr(0, 1), 1);
    if (text.starts_with('<') && close != std::string_view::npos && close > 1 &&
        text[close] == '>') {
      return Error("the nonterminal " + Quoted(text.substr(0, close + 1)) + " has no rule");
    }
    if ((text.starts_with('"') || text.starts_with('\'')) && close != std::string_view::npos) {
      const Text quoted(text.substr(1, close - 1), Encoding::kUtf8);
      for (size_t at = 0; at < quoted.size(); at += quoted.After(at).length) {
        terminals.push_back(ToSymbolSet(CharSet::Of(quoted.After(at).value)));
      }
      return close + 1;
    }
    const absl::StatusOr<SymbolToken> token = ReadSymbols(text);
    if (!token.ok()) return Error(std::string(token.status().message()));
    if (token->set.empty()) return Error(Quoted(text.substr(0, token->length)) + " has no symbol");
    terminals.push_back(ToSymbolSet(token->set));
    return token->length;
  }

  absl::Status AddRule(size_t head, std::string_view text, Alternative alternative) {
    if (text.empty()) return Error("an alternative is empty; write ε for the empty word");
    const std::string refusal = "the grammar is not regular: " + Quoted(text);
    if (alternative.nonterminals.size() > 1) {
      return Error(refusal + " has more than one nonterminal");
    }
    Grammar::Rule rule = {.terminals = std::move(alternative.terminals)};
    if (!alternative.nonterminals.empty()) rule.nonterminal = alternative.nonterminals.front();
    if (rule.nonterminal && !rule.terminals.empty()) {
      const bool is_left = alternative.terminals_before == 0;
      if (!is_left && alternative.terminals_before < rule.terminals.size()) {
        return Error(refusal + " has terminals on both sides of its nonterminal");
      }
      const Linearity linearity = is_left ? Linearity::kLeft : Linearity::kRight;
      if (!precedent_.empty() && linearity != linearity_) {
        return Error(refusal + (is_left ? " is left-linear, but " : " is right-linear, but ") +
                     precedent_ + (is_left ? " is right-linear" : " is left-linear"));
      }
      linearity_ = linearity;
      if (precedent_.empty()) precedent_ = Quoted(text) + " on line " + std::to_string(line_);
    }
    if (!alternative.is_void) nonterminals_[head].rules.push_back(std::move(rule));
    return absl::OkStatus();
  }

  const Vocabulary& vocabulary_;
  Reading& reading_;
  std::vector<const Line*> titles_;
  size_t line_ = 0;
  std::vector<Grammar::Nonterminal> nonterminals_;
  std::map<std::string_view, size_t> numbers_;
  size_t longest_name_ = 0;
  std::vector<Body> bodies_;
  Linearity linearity_ = Linearity::kRight;
  std::string precedent_;  // The alternative that settled the linearity.
};

}  // namespace

absl::StatusOr<Grammar> ReadPlainGrammar(const std::vector<Line>& lines,
                                         const Vocabulary& vocabulary, Reading& reading) {
  return GrammarReader(vocabulary, reading).Read(lines);
}

}  // namespace internal

using internal::ContentLines;
using internal::Line;

bool LooksLikeJflap(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  if (text.starts_with("<?xml ")) return true;
  // A grammar may begin with the nonterminal <structure>.
  return (text.starts_with("<structure>") || text.starts_with("<!--")) &&
         text.find("</structure>") != text.npos;
}

bool LooksLikeGrammar(std::string_view text) {
  const std::vector<Line> lines = ContentLines(text);
  const auto is_rule = [](const Line& line) {
    return internal::SplitAtArrow(line.text).has_value();
  };
  return std::ranges::any_of(lines, is_rule) &&
         std::ranges::none_of(lines, internal::IsStartRow, &Line::text);
}

}  // namespace nerode
