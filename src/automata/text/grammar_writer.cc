// Writes grammars so that they read back.

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "automata/text/symbol_text.h"
#include "base/hash_map.h"
#include "nerode/automata_grammar.h"
#include "nerode/automata_text.h"

namespace nerode {
namespace {

using Nonterminal = Grammar::Nonterminal;
using Rule = Grammar::Rule;

std::string Write(const std::vector<Nonterminal>& nonterminals, Linearity linearity) {
  internal::HashSet<std::string> names;
  for (const Nonterminal& nonterminal : nonterminals) names.insert(nonterminal.name);
  // Where names are longer than a letter, neighbours could run together into one.
  const bool spaced = std::ranges::any_of(names, [](const auto& name) { return name.size() > 1; });

  const auto rule_text = [&](const Rule& rule) -> std::string {
    std::vector<std::string> tokens;
    for (const SymbolSet& terminal : rule.terminals) {
      const std::string token = terminal.ToString();
      tokens.push_back(names.contains(token) ? '[' + token + ']' : token);
    }
    if (rule.nonterminal) {
      tokens.insert(linearity == Linearity::kLeft ? tokens.begin() : tokens.end(),
                    nonterminals[*rule.nonterminal].name);
    }
    if (tokens.empty()) return "ε";
    const std::string joined = absl::StrJoin(tokens, "");
    return spaced || internal::IsEpsilonText(joined) ? absl::StrJoin(tokens, " ") : joined;
  };

  std::string text;
  for (const auto& [name, rules] : nonterminals) {
    text += name + " ->";
    for (const Rule& rule : rules) {
      text += (&rule == &rules.front() ? " " : " | ") + rule_text(rule);
    }
    text += rules.empty() ? " ∅\n" : "\n";
  }
  return text;
}

// Whether no name could be taken for notation: each is a letter, and then letters and digits.
bool HasPlainNames(const std::vector<Nonterminal>& nonterminals) {
  return std::ranges::all_of(nonterminals, [](const Nonterminal& each) {
    return absl::ascii_isalpha(each.name.front()) &&
           std::ranges::all_of(each.name, absl::ascii_isalnum);
  });
}

bool ReadsBackAs(const std::string& text, const std::vector<Nonterminal>& nonterminals) {
  const absl::StatusOr<Grammar> read = Grammar::Parse(text);
  return read.ok() && LooksLikeGrammar(text) &&
         std::ranges::equal(read->nonterminals(), nonterminals, {}, &Nonterminal::rules,
                            &Nonterminal::rules);
}

}  // namespace

std::string Grammar::ToString() const {
  std::string text = Write(nonterminals(), linearity_);
  if (HasPlainNames(nonterminals()) || ReadsBackAs(text, nonterminals())) return text;
  std::vector<Nonterminal> numbered = nonterminals();
  for (size_t i = 0; i < numbered.size(); ++i) numbered[i].name = 'Q' + std::to_string(i);
  return Write(numbered, linearity_);
}

}  // namespace nerode
