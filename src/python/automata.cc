// Binds the toolkit. Python has one type for automata, so a DFA is made wherever one is needed.

#include "nerode/automata.h"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "pybind11/stl.h"
#include "python/bindings.h"
#include "python/engines.h"

namespace nerode::python {
namespace {

using Ranges = std::vector<std::pair<uint32_t, uint32_t>>;

// Runs a construction without the GIL.
template <typename Construction>
auto Construct(Construction construction) {
  return ValueOf([&] {
    const GilRelease release;
    return construction();
  }());
}

Dfa DfaOf(const Nfa& nfa, size_t max_states) {
  return Construct([&] { return Determinize(nfa, {.max_states = max_states}); });
}

Ranges RangesOf(const SymbolSet& symbols) {
  Ranges ranges;
  for (const auto [first, last] : symbols.ranges()) ranges.emplace_back(first, last);
  return ranges;
}

SymbolSet SymbolsOf(const Ranges& ranges) {
  std::vector<SymbolSet::Range> all;
  for (const auto& [first, last] : ranges) all.push_back({first, last});
  return SymbolSet::OfRanges(all);
}

// A state is a number in Python.
using Moves = std::vector<std::tuple<uint32_t, std::optional<Ranges>, uint32_t>>;

Nfa Build(const std::vector<std::string>& names, const std::vector<uint32_t>& accepting,
          const Moves& moves, uint32_t start, const Ranges& alphabet) {
  AutomatonBuilder builder;
  for (const std::string& name : names) builder.AddState(name);
  builder.SetStart(State{start});
  for (const uint32_t state : accepting) builder.Accept(State{state});
  for (const auto& [from, symbols, to] : moves) {
    symbols ? builder.AddTransition(State{from}, SymbolsOf(*symbols), State{to})
            : builder.AddEpsilonMove(State{from}, State{to});
  }
  const Nfa nfa = ValueOf(builder.BuildNfa());
  return alphabet.empty() ? nfa : WithAlphabet(nfa, SymbolsOf(alphabet));
}

// The arguments with which Build makes the same automaton.
py::tuple Describe(const Nfa& nfa) {
  std::vector<std::string> names;
  std::vector<uint32_t> accepting;
  Moves moves;
  for (uint32_t state = 0; state < nfa.StateCount(); ++state) {
    names.push_back(nfa.Name(State{state}));
    if (nfa.IsAccepting(State{state})) accepting.push_back(state);
    for (const auto& [symbols, to] : nfa.TransitionsFrom(State{state})) {
      moves.emplace_back(state, symbols ? std::optional(RangesOf(*symbols)) : std::nullopt,
                         static_cast<uint32_t>(to));
    }
  }
  return py::make_tuple(names, accepting, moves, static_cast<uint32_t>(nfa.Start()),
                        RangesOf(nfa.Alphabet()));
}

std::vector<std::string> Words(const Nfa& nfa, size_t count, size_t max_length) {
  std::vector<std::string> words;
  const GilRelease release;
  if (count == 0) return words;
  const auto take = [&](std::string_view word) {
    words.emplace_back(word);
    return words.size() < count;
  };
  ForEachWord(nfa, take, max_length);
  return words;
}

Syntax SyntaxOf(const std::string& name) { return OptionsOf(0, name, /*is_str=*/true).syntax; }

// For a function of two automata and a budget.
template <auto kOperation>
auto Binary(const Nfa& a, const Nfa& b, size_t max_states) {
  return Construct([&] { return kOperation(a, b, {.max_states = max_states}); });
}

template <auto kDecision>
std::optional<std::string> Witness(const Nfa& a, const Nfa& b, size_t max_states) {
  return Binary<kDecision>(a, b, max_states).witness;
}

void BindSources(py::class_<Nfa>& type) {
  type.def_static("build", &Build)
      .def_static("from_pattern",
                  [](const py::str& pattern, int flags, const std::string& syntax) {
                    Options options = OptionsOf(flags, syntax, /*is_str=*/true);
                    options.course_notation = true;
                    return ValueOf(Nfa::FromPattern(SourceOf(pattern.ptr()), options),
                                   &RaisePatternError);
                  })
      .def_static("from_words",
                  [](const std::vector<std::string>& words) {
                    const std::vector<std::string_view> views(words.begin(), words.end());
                    return Nfa(Construct([&] { return Dfa::FromWords(views); }));
                  })
      .def_static("parse", [](const std::string& text, const std::string& name, bool is_course) {
        ParsedLanguage parsed =
            ValueOf(ParseLanguage(text, {.file_name = name, .course_notation = is_course}));
        return std::pair(std::move(parsed.nfa), std::move(parsed.warnings));
      });
}

void BindOperations(py::class_<Nfa>& type) {
  type.def("determinize", [](const Nfa& nfa, size_t most) { return Nfa(DfaOf(nfa, most)); })
      .def("minimize",
           [](const Nfa& nfa, size_t most) {
             return Nfa(Construct(
                 [&] { return Minimize(nfa, MinimizeMethod::kHopcroft, {.max_states = most}); }));
           })
      .def("remove_epsilon",
           [](const Nfa& nfa, size_t most) {
             return Construct([&] { return RemoveEpsilonMoves(nfa, {.max_states = most}); });
           })
      .def("complement",
           [](const Nfa& nfa, size_t most) { return Nfa(Complement(DfaOf(nfa, most))); })
      .def("with_alphabet",
           [](const Nfa& nfa, const Ranges& symbols) {
             return WithAlphabet(nfa, SymbolsOf(symbols));
           })
      .def("reverse", [](const Nfa& nfa) { return Reverse(nfa); })
      .def("star", &Star)
      .def("union", &Union)
      .def("concatenate", &Concatenate)
      .def("intersection", &Binary<Intersection>)
      .def("difference", &Binary<Difference>)
      .def("symmetric_difference", &Binary<SymmetricDifference>);
}

void BindQuestions(py::class_<Nfa>& type) {
  type.def("describe", &Describe)
      .def("state_count", [](const Nfa& nfa) { return nfa.StateCount(); })
      .def("is_deterministic", [](const Nfa& nfa) { return nfa.IsDeterministic(); })
      .def("accepts",
           [](const Nfa& nfa, const py::str& word) { return nfa.Accepts(SourceOf(word.ptr())); })
      .def("word_of_one", &Witness<Equivalent>)
      .def("word_beyond", &Witness<IsSubset>)
      .def("word_of_both", &Witness<Disjoint>)
      .def("is_finite", [](const Nfa& nfa) { return IsFinite(nfa).holds; })
      .def("shortest_word", &ShortestWord)
      .def("count_words", [](const Nfa& nfa, size_t most) { return CountWords(DfaOf(nfa, most)); })
      .def("words", &Words);
}

void BindWriters(py::class_<Nfa>& type) {
  type.def("to_pattern",
           [](const Nfa& nfa, const std::string& name, size_t most) {
             const Syntax syntax = SyntaxOf(name);
             return Construct([&] {
               return ToPattern(nfa, syntax, PatternMethod::kElimination, {.max_states = most});
             });
           })
      .def("to_grammar",
           [](const Nfa& nfa, bool is_left) {
             return ToGrammar(nfa, is_left ? Linearity::kLeft : Linearity::kRight).ToString();
           })
      .def("to_table", &ToTable)
      .def("to_csv", &ToCsv)
      .def("to_dot", &ToDot)
      .def("to_svg", [](const Nfa& nfa) { return Construct([&] { return ToSvg(nfa); }); })
      .def("to_tikz", [](const Nfa& nfa) { return ValueOf(ToTikz(nfa)); })
      .def("to_att", [](const Nfa& nfa) { return ValueOf(ToAtt(nfa)); });
}

}  // namespace

void BindAutomata(py::module_& module) {
  py::class_<Nfa> type(module, "Nfa");
  BindSources(type);
  BindOperations(type);
  BindQuestions(type);
  BindWriters(type);
}

}  // namespace nerode::python
