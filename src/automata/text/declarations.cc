#include "automata/text/declarations.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "automata/text/symbol_text.h"

namespace nerode::internal {
namespace {

using DeclarationKind = Declaration::Kind;

// Whether `word` is in `list`, which has a space on either side of each entry.
bool IsListed(std::string_view word, std::string_view list) {
  return list.find(' ' + absl::AsciiStrToLower(std::string(word)) + ' ') != list.npos;
}

constexpr std::string_view kStartWords = " start starting initial init axiom begin ";
constexpr std::string_view kAcceptWords =
    " final finals accept accepts accepting accepted acceptance goal ";

std::optional<DeclarationKind> KindOfLetter(std::string_view key) {
  using enum Declaration::Kind;
  const auto is = [&](std::initializer_list<std::string_view> keys) {
    return std::ranges::find(keys, key) != keys.end();
  };
  if (is({"Q", "K"})) return kStates;
  if (is({"V", "N", "VN", "V_N", "Vn"})) return kNonterminals;
  if (is({"Σ", "∑", "T", "VT", "V_T", "Vt"})) return kAlphabet;
  if (is({"q0", "q_0", "q₀", "s", "s0", "s₀", "S", "I", "Q0", "Q₀"})) return kStart;
  if (is({"F", "Qf", "Q_f"})) return kAccepting;
  if (is({"P", "R", "δ", "Δ"})) return kHeading;
  return std::nullopt;
}

// The kind that a key such as "the set of final states (F)" names.
std::optional<DeclarationKind> KindOfWords(std::string_view key) {
  using enum Declaration::Kind;
  std::optional<DeclarationKind> kind;
  for (const std::string_view word : Fields(key, " \t()_")) {
    if (IsListed(word, kStartWords)) {
      if (kind == kAccepting) return std::nullopt;
      kind = kStart;
    } else if (IsListed(word, kAcceptWords)) {
      if (kind == kStart) return std::nullopt;
      kind = kAccepting;
    } else if (IsListed(word, " alphabet alphabets sigma terminal terminals input inputs ")) {
      kind = kind.value_or(kAlphabet);
    } else if (IsListed(word,
                        " variable variables nonterminal nonterminals non-terminal "
                        "non-terminals ")) {
      kind = kind.value_or(kNonterminals);
    } else if (IsListed(word, " state states ")) {
      // "Terminal states" accept, and "input states" are nothing known.
      if (kind == kAlphabet) return std::nullopt;
      kind = kind.value_or(kStates);
    } else if (IsListed(word,
                        " transition transitions production productions rules delta where ")) {
      kind = kind.value_or(kHeading);
    } else if (!IsListed(word, " the set of s symbol symbols function table and ") &&
               !(kind && KindOfLetter(word))) {
      return std::nullopt;
    }
  }
  return kind;
}

Declaration Declared(DeclarationKind kind, std::string_view text) {
  Declaration declaration = {.kind = kind};
  if (text.size() > 1 && text.ends_with('.')) text.remove_suffix(1);
  if (IsEmptySetText(text) || ResemblesEmptySet(text) || IsListed(text, " none ")) text = "";
  declaration.text = Within(text, '{', '}').value_or(text);
  for (const std::string_view value : SplitOutsideBrackets(declaration.text, ", \t")) {
    if (!value.empty() && value != "and") declaration.values.emplace_back(value);
  }
  return declaration;
}

// Reads the `(Q, Σ, δ, q0, F)` of an automaton or the `(V, T, P, S)` of a grammar.
std::vector<Declaration> ReadTuple(std::string_view text) {
  using enum Declaration::Kind;
  for (const std::string_view end : {"where", "with", ".", ","}) {
    if (text.ends_with(end)) text = Trimmed(text.substr(0, text.size() - end.size()));
  }
  std::vector<std::string_view> parts =
      SplitOutsideBrackets(Within(text, '(', ')').value_or(""), ",");
  const size_t moves = std::erase_if(parts, [](std::string_view part) {
    return KindOfLetter(part) == kHeading || IsListed(part, " delta d ∂ 𝛿 ");
  });
  if (moves != 1 || (parts.size() != 3 && parts.size() != 4)) return {};
  const DeclarationKind kinds[] = {parts.size() == 3 ? kNonterminals : kStates, kAlphabet, kStart,
                                   kAccepting};
  std::vector<Declaration> declarations;
  for (size_t i = 0; i < parts.size(); ++i) {
    const bool is_set = parts[i].starts_with('{') || IsEmptySetText(parts[i]);
    if (!is_set && kinds[i] != kStart && (kinds[i] != kAccepting || parts[i].size() == 1)) continue;
    declarations.push_back(Declared(kinds[i], parts[i]));
    declarations.back().may_be_a_placeholder = !is_set;
  }
  return declarations;
}

std::vector<Declaration> ReadKeyAndValue(std::string_view key, std::string_view value) {
  using enum Declaration::Kind;
  if (std::vector<Declaration> tuple = ReadTuple(value); !tuple.empty()) return tuple;
  // As in "Final states: F = {q1}".
  if (const auto inner = SplitAtFirst(value, {"="}); inner && KindOfLetter(inner->left)) {
    value = inner->right;
  }
  const std::optional<DeclarationKind> letter = KindOfLetter(key);
  std::optional<DeclarationKind> kind = letter ? letter : KindOfWords(key);
  if (!kind || (kind == kHeading && !value.empty())) return {};
  if (value.empty() && kind != kHeading && kind != kAccepting) return {};
  Declaration declaration = Declared(*kind, value);
  if (key == "S" && declaration.values.size() > 1) declaration.kind = kStates;
  if (letter && kind != kHeading && !value.starts_with('{')) {
    declaration.form = Declaration::Form::kLetter;
  }
  return {declaration};
}

std::vector<Declaration> ReadStatement(std::string_view text) {
  TakeMark(text, {"where ", "and ", "- ", "• "});
  if (const std::optional<Sides> sides = SplitAtFirst(text, {"=", ":", " is ", " are "})) {
    std::string_view right = sides->right;
    std::vector<Declaration> found;
    if (sides->sign.starts_with(' ')) {
      // As in "q0 is the start state".
      if (right.ends_with('.')) right.remove_suffix(1);
      TakeMark(right, {"a ", "an "});
      if (KindOfWords(right) >= DeclarationKind::kStart)
        found = ReadKeyAndValue(right, sides->left);
    }
    return found.empty() ? ReadKeyAndValue(sides->left, sides->right) : found;
  }
  if (KindOfWords(text) == DeclarationKind::kHeading) return {{DeclarationKind::kHeading}};
  // The longest run of words that is a key, if values follow it.
  constexpr size_t kLongestKey = 40;
  for (size_t end = std::min(text.size(), kLongestKey); end-- > 0;) {
    const auto kind = text[end] == ' ' ? KindOfWords(text.substr(0, end)) : std::nullopt;
    if (!kind || kind == DeclarationKind::kHeading) continue;
    if (KindOfWords(text) || KindOfLetter(Fields(text.substr(0, end), " ").back())) continue;
    Declaration declaration = Declared(*kind, Trimmed(text.substr(end)));
    declaration.form = Declaration::Form::kBare;
    return {declaration};
  }
  return {};
}

}  // namespace

std::vector<std::string_view> Statements(std::string_view line) {
  const auto has_operator = [](std::string_view piece) {
    return SplitAtFirst(piece, {"=", ":", " is "}) || SplitAtAnyArrow(piece);
  };
  std::vector<std::string_view> statements;
  for (const std::string_view part : SplitOutsideBrackets(line, ";")) {
    const size_t first = statements.size();
    bool is_whole = false;  // The last statement has its operator.
    for (const std::string_view piece : SplitOutsideBrackets(part, ",")) {
      if (piece.empty()) continue;
      const bool has_own = has_operator(piece);
      if (statements.size() == first || (is_whole && has_own)) {
        statements.push_back(piece);
      } else {
        statements.back() = {statements.back().begin(), piece.end()};
      }
      is_whole = is_whole || has_own;
    }
  }
  return statements;
}

std::vector<Declaration> ReadDeclarations(const Line& line) {
  const std::string_view text = BeforeSlashes(line.text);
  if (text.find('|') != text.npos || SplitAtAnyArrow(text)) return {};
  std::vector<Declaration> declarations;
  for (const std::string_view statement : Statements(text)) {
    std::vector<Declaration> found = ReadStatement(statement);
    if (found.empty()) return {};
    for (Declaration& declaration : found) {
      declaration.line = line.number;
      declarations.push_back(std::move(declaration));
    }
  }
  return declarations;
}

bool CouldCarryMeaning(std::string_view title, absl::FunctionRef<bool(std::string_view)> is_name) {
  const std::vector<std::string_view> words = Fields(title, " \t,;:.|=(){}*");
  const size_t names = std::ranges::count_if(words, is_name);
  const bool has_keyword = std::ranges::any_of(words, [](std::string_view word) {
    return IsListed(word, kStartWords) || IsListed(word, kAcceptWords) ||
           IsListed(word, " starts begins derives produces goes moves ");
  });
  const bool has_sign = title.find('=') != title.npos || SplitAtAnyArrow(title);
  // As in "Root: B".
  const std::optional<Sides> sides = SplitAtFirst(title, {":"});
  const bool gives_names = sides && !sides->right.empty() &&
                           std::ranges::all_of(Fields(sides->right, " \t,.{}"), is_name);
  return names > 0 && (gives_names || has_keyword || has_sign || 2 * names > words.size());
}

}  // namespace nerode::internal
