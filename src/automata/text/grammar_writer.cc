// Writes grammars so that they read back.

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "automata/text/symbol_text.h"
#include "base/hash_map.h"
#include "nerode/automata_grammar.h"
#include "nerode/automata_text.h"

namespace nerode {
namespace {

using Nonterminal = Grammar::Nonterminal;
using Rule = Grammar::Rule;

// With `quoted`, no terminal can be taken for a course's notation.
std::string Write(const std::vector<Nonterminal>& nonterminals, Linearity linearity, bool quoted) {
  internal::HashSet<std::string> names;
  for (const Nonterminal& nonterminal : nonterminals) names.insert(nonterminal.name);
  // Where names are longer than a letter, neighbours could run together into one.
  const bool spaced = std::ranges::any_of(names, [](const auto& name) { return name.size() > 1; });

  const auto rule_text = [&](const Rule& rule) -> std::string {
    std::vector<std::string> tokens;
    for (const SymbolSet& terminal : rule.terminals) {
      const std::string token = terminal.ToString();
      if (quoted && !token.starts_with('[') && !token.starts_with('\\')) {
        tokens.push_back('"' + token + '"');
      } else {
        tokens.push_back(names.contains(token) ? '[' + token + ']' : token);
      }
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

// A warning counts as a failure.
bool ReadsBackAs(const std::string& text, const std::vector<Nonterminal>& nonterminals) {
  const absl::StatusOr<ParsedLanguage> read = ParseLanguage(text);
  return read.ok() && read->grammar && read->warnings.empty() && LooksLikeGrammar(text) &&
         !LooksLikeJflap(text) &&
         std::ranges::equal(read->grammar->nonterminals(), nonterminals, {}, &Nonterminal::rules,
                            &Nonterminal::rules);
}

}  // namespace

std::string Grammar::ToString() const {
  for (const bool quoted : {false, true}) {
    std::string text = Write(nonterminals(), linearity_, quoted);
    if (ReadsBackAs(text, nonterminals())) return text;
  }
  std::vector<Nonterminal> numbered = nonterminals();
  for (size_t i = 0; i < numbered.size(); ++i) numbered[i].name = 'Q' + std::to_string(i);
  return Write(numbered, linearity_, /*quoted=*/true);
}

}  // namespace nerode
