// Reads JFLAP's finite automata, grammars and regular expressions.

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <pugixml.hpp>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "cli/toolkit/jflap.h"

namespace nerode::cli {
namespace {

// Cuts `text` before each byte that continues no character.
std::vector<std::string_view> CharactersOf(std::string_view text) {
  std::vector<std::string_view> characters;
  for (size_t begin = 0, end = 1; begin < text.size(); begin = end++) {
    while (end < text.size() && (text[end] & 0xC0) == 0x80) ++end;
    characters.push_back(text.substr(begin, end - begin));
  }
  return characters;
}

// All the text in `element`, which comments and CDATA may have cut into pieces.
std::string TextIn(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node piece : element.children()) text += piece.value();
  return text;
}

std::string WordIn(pugi::xml_node element) {
  return std::string(absl::StripAsciiWhitespace(TextIn(element)));
}

// The character, if it is one in valid UTF-8.
std::optional<char32_t> CodeOf(std::string_view character) {
  const SymbolSet set = character;
  return set.empty() ? std::nullopt : std::optional(set.ranges().front().first);
}

class JflapReader {
 public:
  JflapReader(std::string_view text, const ReadOptions& options) : text_(text), options_(options) {}

  absl::StatusOr<ParsedLanguage> Read() && {
    pugi::xml_document document;
    const pugi::xml_parse_result parsed = document.load_buffer(
        text_.data(), text_.size(), pugi::parse_default | pugi::parse_ws_pcdata_single,
        pugi::encoding_utf8);
    if (!parsed) {
      return absl::InvalidArgumentError(Placed(parsed.offset, parsed.description()));
    }
    const pugi::xml_node structure = document.child("structure");
    const std::string type = WordIn(structure.child("type"));
    if (type == "fa") return ReadAutomaton(structure);
    if (type == "grammar") return ReadGrammar(structure);
    if (type == "re") return ReadExpression(structure.child("expression"));
    return Error(structure, "JFLAP's type must be fa, grammar or re, and is `" + type + "`");
  }

 private:
  std::string Placed(ptrdiff_t offset, const std::string& cause) const {
    const size_t line =
        1 + std::ranges::count(text_.substr(0, std::max<ptrdiff_t>(offset, 0)), '\n');
    return absl::StrCat(options_.file_name, ":", line, ": ", cause);
  }

  absl::Status Error(pugi::xml_node at, const std::string& cause) const {
    return absl::InvalidArgumentError(Placed(at.offset_debug(), cause));
  }

  absl::StatusOr<ParsedLanguage> ReadAutomaton(pugi::xml_node structure) {
    // Before version 6, the states are right in the structure.
    const pugi::xml_node inner = structure.child("automaton");
    const pugi::xml_node automaton = inner.empty() ? structure : inner;
    size_t starts = 0;
    for (const pugi::xml_node element : automaton.children("state")) {
      const std::string id = element.attribute("id").value();
      const State state =
          builder_.AddState(element.attribute("name").as_string(('q' + id).c_str()));
      if (!states_.emplace(id, state).second) return Error(element, "a second state " + id);
      if (!element.child("final").empty()) builder_.Accept(state);
      if (element.child("initial").empty()) continue;
      if (++starts > 1) return Error(element, "a second initial state");
      builder_.SetStart(state);
    }
    if (starts == 0) return Error(automaton, "no state is marked as initial");
    for (const pugi::xml_node element : automaton.children("transition")) {
      if (absl::Status status = ReadTransition(element); !status.ok()) return status;
    }
    const absl::StatusOr<Nfa> nfa = builder_.BuildNfa();
    if (!nfa.ok()) return nfa.status();
    return ParsedLanguage{.nfa = *nfa, .warnings = std::move(warnings_)};
  }

  absl::Status ReadTransition(pugi::xml_node element) {
    const auto from = states_.find(WordIn(element.child("from")));
    const auto to = states_.find(WordIn(element.child("to")));
    if (from == states_.end() || to == states_.end()) {
      return Error(element, "the transition joins a state that is not there");
    }
    const std::string label = TextIn(element.child("read"));
    const std::vector<std::string_view> characters = CharactersOf(label);
    if (!std::ranges::all_of(characters, [](auto c) { return CodeOf(c).has_value(); })) {
      return Error(element, "not valid UTF-8; save the file as UTF-8");
    }
    const bool is_range = characters.size() == 5 && label.starts_with('[') &&
                          characters[2] == "-" && label.ends_with(']');
    const bool is_list = characters.size() > 2 && characters[1] == ",";
    if (label.empty() ||
        ((label == "λ" || label == "ε") && IsNotation(element, label, "no symbol"))) {
      builder_.AddEpsilonMove(from->second, to->second);
    } else if (is_range) {
      const SymbolSet::Range range = {*CodeOf(characters[1]), *CodeOf(characters[3])};
      if (range.first > range.last) return Error(element, "reversed range `" + label + "`");
      builder_.AddTransition(from->second, SymbolSet::OfRanges({range}), to->second);
    } else if (is_list && IsNotation(element, label, "a choice")) {
      return AddChoice(element, characters, from->second, to->second);
    } else {
      AddWord(characters, from->second, to->second);
    }
    return absl::OkStatus();
  }

  // JFLAP reads every character of a label, which is seldom what `a,b` and `λ` were typed for.
  bool IsNotation(pugi::xml_node element, const std::string& label, const char* meaning) {
    if (!options_.course_notation && warnings_.empty()) {
      warnings_.push_back(Placed(element.offset_debug(),
                                 "the move reads the text `" + label +
                                     "`, as in JFLAP; course_notation reads it as " + meaning));
    }
    return options_.course_notation;
  }

  absl::Status AddChoice(pugi::xml_node element, std::vector<std::string_view> characters,
                         State from, State to) {
    std::erase(characters, " ");
    for (size_t i = 0; i < characters.size(); ++i) {
      const std::string_view c = characters[i];
      if ((i % 2 == 1) != (c == ",")) return Error(element, "each choice must be one symbol");
      if (c == "λ" || c == "ε") {
        builder_.AddEpsilonMove(from, to);
      } else if (c != ",") {
        builder_.AddTransition(from, c, to);
      }
    }
    return absl::OkStatus();
  }

  void AddWord(const std::vector<std::string_view>& characters, State from, State to) {
    for (size_t i = 0; i < characters.size(); ++i) {
      const State next = i + 1 == characters.size() ? to : builder_.AddState();
      builder_.AddTransition(std::exchange(from, next), characters[i], next);
    }
  }

  // In JFLAP the capitals are the variables. Each production becomes one line of a grammar.
  absl::StatusOr<ParsedLanguage> ReadGrammar(pugi::xml_node structure) const {
    const auto is_variable = [](std::string_view text) {
      return text.size() == 1 && absl::ascii_isupper(text.front());
    };
    std::string rules;
    std::set<std::string> variables;
    for (const pugi::xml_node production : structure.children("production")) {
      const std::string left = WordIn(production.child("left"));
      if (!is_variable(left)) {
        return Error(production, "the grammar is not regular: the left side must be one capital");
      }
      const std::string right = TextIn(production.child("right"));
      rules += left + (right.empty() ? " -> ε" : " -> ");
      for (const std::string_view c : CharactersOf(right)) {
        if (c == "|") return Error(production, "each alternative needs a production of its own");
        if (is_variable(c)) variables.emplace(c);
        // A class is never notation.
        const std::string symbol = SymbolSet(c).ToString();
        const bool is_plain = is_variable(c) || symbol.starts_with('[') || symbol.starts_with('\\');
        rules += is_plain ? symbol : '"' + symbol + '"';
      }
      rules += '\n';
    }
    if (rules.empty()) return Error(structure, "the grammar has no production");
    for (const std::string& variable : variables) rules += variable + " -> ∅\n";
    return ParseLanguage(rules, {.file_name = options_.file_name + ", production"});
  }

  // JFLAP has only `+`, `*`, parentheses, and `!` for the empty word.
  absl::StatusOr<ParsedLanguage> ReadExpression(pugi::xml_node expression) const {
    const std::string text = TextIn(expression);
    std::string pattern;
    for (const std::string_view c : CharactersOf(text)) {
      const bool is_sign = c == "λ" || c == "ε" || c == "∅" || c.find_first_of("+*()") == 0;
      if (!is_sign && c != "!") pattern += '\\';
      pattern += c == "!" ? "ε" : c;
    }
    const absl::StatusOr<Nfa> nfa = Nfa::FromPattern(pattern, {.syntax = Syntax::kTextbook});
    if (!nfa.ok()) return Error(expression, std::string(nfa.status().message()));
    return ParsedLanguage{*nfa};
  }

  const std::string_view text_;
  const ReadOptions& options_;
  AutomatonBuilder builder_;
  std::map<std::string, State> states_;
  std::vector<std::string> warnings_;
};

}  // namespace

absl::StatusOr<ParsedLanguage> ParseJflap(std::string_view text, const ReadOptions& options) {
  return JflapReader(text, options).Read();
}

}  // namespace nerode::cli
