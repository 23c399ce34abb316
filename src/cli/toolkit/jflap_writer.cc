// Writes an automaton for JFLAP, with its states in a square.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <pugixml.hpp>
#include <sstream>
#include <string>

#include "cli/toolkit/jflap.h"

namespace nerode::cli {
namespace {

// XML has few control characters, and reads a carriage return as a line feed.
bool FitsInXml(char32_t c) {
  return (c >= ' ' && c != 0xFFFE && c != 0xFFFF) || c == '\t' || c == '\n';
}

bool FitsInXml(const std::string& name) {
  const SymbolSet characters = name;
  return std::ranges::all_of(characters.ranges(), [](SymbolSet::Range range) {
    return range.first >= ' ' && range.last < 0xFFFE;
  });
}

void AddJflapState(const Nfa& nfa, size_t number, pugi::xml_node automaton) {
  constexpr size_t kSpacing = 120;
  const auto columns = static_cast<size_t>(std::ceil(std::sqrt(nfa.StateCount())));
  const auto state = static_cast<State>(number);
  const std::string name = nfa.Name(state);
  pugi::xml_node element = automaton.append_child("state");
  element.append_attribute("id") = number;
  element.append_attribute("name") =
      (FitsInXml(name) ? name : 'q' + std::to_string(number)).c_str();
  element.append_child("x").text() = kSpacing * (1 + number % columns);
  element.append_child("y").text() = kSpacing * (1 + number / columns);
  if (state == nfa.Start()) element.append_child("initial");
  if (nfa.IsAccepting(state)) element.append_child("final");
}

// `symbol` is 0 for an ε-move.
void AddJflapMove(size_t from, State to, char32_t symbol, pugi::xml_node automaton) {
  pugi::xml_node element = automaton.append_child("transition");
  element.append_child("from").text() = from;
  element.append_child("to").text() = static_cast<size_t>(to);
  pugi::xml_node read = element.append_child("read");
  if (symbol != 0)
    read.text() = pugi::as_utf8(std::wstring(1, static_cast<wchar_t>(symbol))).c_str();
}

// Returns how many moves `transition` is, or why it cannot be written.
absl::StatusOr<size_t> CountJflapMoves(const Transition& transition) {
  if (!transition.symbols) return 1;
  size_t count = 0;
  for (const auto [first, last] : transition.symbols->ranges()) {
    const bool fits = FitsInXml(first) && FitsInXml(last) && (first >= ' ' || last < ' ') &&
                      (first > 0xFFFF || last < 0xFFFE);
    if (!fits) {
      return absl::InvalidArgumentError(
          "JFLAP needs each symbol spelled out, and XML cannot hold all of " +
          transition.symbols->ToString() + "; give a smaller --alphabet");
    }
    count += last - first + 1;
  }
  return count;
}

}  // namespace

absl::StatusOr<std::string> ToJflap(const Nfa& nfa) {
  constexpr size_t kMostMoves = 100'000;
  pugi::xml_document document;
  pugi::xml_node structure = document.append_child("structure");
  structure.append_child("type").text() = "fa";
  const pugi::xml_node automaton = structure.append_child("automaton");
  for (size_t i = 0; i < nfa.StateCount(); ++i) AddJflapState(nfa, i, automaton);
  size_t moves = 0;
  for (size_t from = 0; from < nfa.StateCount(); ++from) {
    for (const Transition& transition : nfa.TransitionsFrom(static_cast<State>(from))) {
      const absl::StatusOr<size_t> count = CountJflapMoves(transition);
      if (!count.ok()) return count.status();
      moves += *count;
      if (moves > kMostMoves) {
        return absl::ResourceExhaustedError(
            "the file would have more than 100000 moves; give a smaller --alphabet");
      }
      if (!transition.symbols) {
        AddJflapMove(from, transition.to, 0, automaton);
        continue;
      }
      for (const auto [first, last] : transition.symbols->ranges()) {
        for (char32_t c = first; c <= last; ++c) AddJflapMove(from, transition.to, c, automaton);
      }
    }
  }
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

}  // namespace nerode::cli
