// Reads the lines that name the parts of an automaton or a grammar: `F = {q2}`, `Start symbol: S`.

#ifndef NERODE_AUTOMATA_TEXT_DECLARATIONS_H_
#define NERODE_AUTOMATA_TEXT_DECLARATIONS_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "automata/text/lines.h"

namespace nerode::internal {

struct Declaration {
  // In the order in which they are applied.
  enum class Kind : uint8_t { kHeading, kStates, kNonterminals, kAlphabet, kStart, kAccepting };
  // How sure its form makes it that the line is no row and no rule.
  enum class Form : uint8_t {
    kBare,    // final q1
    kLetter,  // F = q1
    kClear,   // F = {q1}, or Final: q1
  };

  Kind kind;
  Form form = Form::kClear;
  size_t line = 0;
  std::string text;  // What follows the key, without its braces.
  std::vector<std::string> values;
  bool may_be_a_placeholder = false;  // As the q0 of `M = (Q, Σ, δ, q0, F)`.
};

// Cuts `line` at each `;`, and at each `,` between two parts that have a `=`, a `:` or an arrow.
std::vector<std::string_view> Statements(std::string_view line);

// Returns what `line` declares, or nothing if any of it is something else.
std::vector<Declaration> ReadDeclarations(const Line& line);

// Whether a line that would be dropped as a title says something about the states or nonterminals.
bool CouldCarryMeaning(std::string_view title, absl::FunctionRef<bool(std::string_view)> is_name);

inline constexpr std::string_view kTakenAsTitle =
    "the line is taken as a title and ignored; if that is right, put # before it";

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_DECLARATIONS_H_
