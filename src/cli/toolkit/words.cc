// The commands about single words: words, run and pump.

#include <cstddef>
#include <iostream>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/toolkit/commands.h"
#include "cli/toolkit/language.h"
#include "nerode/automata.h"

namespace nerode::cli {
namespace {

constexpr size_t kNoLimit = std::numeric_limits<size_t>::max();
constexpr size_t kSampleSize = 100;

struct Bounds {
  std::optional<size_t> max_length;
  std::optional<size_t> limit;
};

ExitStatus ListWords(const Nfa& nfa, const Bounds& bounds) {
  const bool is_endless = !bounds.max_length && !bounds.limit && !IsFinite(nfa).holds;
  const size_t limit = bounds.limit.value_or(is_endless ? kSampleSize : kNoLimit);
  size_t count = 0;
  const auto print = [&](std::string_view word) {
    std::cout << word << '\n';
    return ++count < limit && std::cout.good();
  };
  if (limit > 0) ForEachWord(nfa, print, bounds.max_length.value_or(kNoLimit));
  if (is_endless) {
    PrintError("the language is infinite; for more words, give --limit or --max-length");
  }
  return count > 0 ? ExitStatus::kYes : ExitStatus::kNo;
}

Command WordsCommand() {
  const auto bounds = std::make_shared<Bounds>();
  return WithLanguages(
      {.name = "words",
       .summary = "List the words of a language, shortest first",
       .operands = {LanguageOperand("A")},
       .options = {{"--max-length", "N", "Stop after words of N symbols",
                    Store(bounds->max_length)},
                   {"--limit", "N", "Stop after N words", Store(bounds->limit)}}},
      [bounds](const Request& request) { return ListWords(request.a(), *bounds); });
}

absl::StatusOr<ExitStatus> Run(const Request& request, const std::string& word) {
  const Nfa& nfa = request.a();
  const bool as_sets = !nfa.IsDeterministic();
  for (const TraceStep& step : nfa.Trace(word)) {
    std::string names;
    for (const State state : step.states) {
      names.append(names.empty() ? "" : ",").append(nfa.Name(state));
    }
    std::cout << (step.symbol.empty() ? "start" : ShowWord(step.symbol)) << '\t'
              << (names.empty() ? "∅"
                  : as_sets     ? '{' + names + '}'
                                : names)
              << '\n';
  }
  const bool accepted = nfa.Accepts(word);
  std::cout << (accepted ? "accepted\n" : "rejected\n");
  return accepted ? ExitStatus::kYes : ExitStatus::kNo;
}

absl::StatusOr<ExitStatus> Split(const Request& request, const std::string& word) {
  const absl::StatusOr<Dfa> dfa = Minimize(request.a(), MinimizeMethod::kHopcroft, request.budget);
  if (!dfa.ok()) return dfa.status();
  const std::optional<PumpingSplit> split = Pump(*dfa, word);
  if (split) {
    std::cout << "u = " << ShowWord(split->u) << "\nv = " << ShowWord(split->v)
              << "\nw = " << ShowWord(split->w) << '\n';
  } else if (dfa->Accepts(word)) {
    std::cout << "no split: " << ShowWord(word) << " repeats no state; the pumping length is "
              << dfa->StateCount() << '\n';
  } else {
    std::cout << "no split: " << ShowWord(word) << " is rejected\n";
  }
  return split ? ExitStatus::kYes : ExitStatus::kNo;
}

Command CommandOnWord(std::string name, std::string summary,
                      absl::StatusOr<ExitStatus> (*run)(const Request&, const std::string&)) {
  const auto word = std::make_shared<std::string>();
  return WithLanguages(
      {.name = std::move(name),
       .summary = std::move(summary),
       .operands = {LanguageOperand("A"), {"WORD", "The word; '' is the empty one", Store(*word)}}},
      [word, run](const Request& request) {
        const bool means_empty = *word == "ε" && !request.a().Alphabet().Contains(U'ε');
        return run(request, means_empty ? "" : *word);
      });
}

}  // namespace

std::vector<Command> WordCommands() {
  return {WordsCommand(), CommandOnWord("run", "Trace the states that a word leads through", Run),
          CommandOnWord("pump", "Split a word as the pumping lemma does", Split)};
}

}  // namespace nerode::cli
