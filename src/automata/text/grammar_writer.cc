// Writes grammars so that they read back.

#include <algorithm>
#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_join.h"
#include "automata/text/symbol_text.h"
#include "nerode/automata_grammar.h"

namespace nerode {

std::string Grammar::ToString() const {
  absl::flat_hash_set<std::string> names;
  for (const Nonterminal& nonterminal : nonterminals_) names.insert(nonterminal.name);
  // Where names are longer than a letter, neighbours could run together into one.
  const bool spaced = std::ranges::any_of(names, [](const auto& name) { return name.size() > 1; });

  const auto rule_text = [&](const Rule& rule) -> std::string {
    std::vector<std::string> tokens;
    for (const SymbolSet& terminal : rule.terminals) {
      const std::string token = terminal.ToString();
      tokens.push_back(names.contains(token) ? '[' + token + ']' : token);
    }
    if (rule.nonterminal) {
      tokens.insert(linearity_ == Linearity::kLeft ? tokens.begin() : tokens.end(),
                    nonterminals_[*rule.nonterminal].name);
    }
    if (tokens.empty()) return "ε";
    const std::string joined = absl::StrJoin(tokens, "");
    return spaced || internal::IsEpsilonText(joined) ? absl::StrJoin(tokens, " ") : joined;
  };

  std::string text;
  for (const auto& [name, rules] : nonterminals_) {
    text += name + " ->";
    for (const Rule& rule : rules) {
      text += (&rule == &rules.front() ? " " : " | ") + rule_text(rule);
    }
    text += rules.empty() ? " ∅\n" : "\n";
  }
  return text;
}

}  // namespace nerode
