// The commands that answer questions about languages.

#include <cstddef>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "cli/toolkit/commands.h"
#include "cli/toolkit/language.h"
#include "nerode/automata.h"

namespace nerode::cli {
namespace {

using Json = nlohmann::ordered_json;

Json OrNull(const std::optional<std::string>& text) { return text ? Json(*text) : Json(); }

Option JsonOption(bool& json) { return {"--json", "", "Print the answer as JSON", Set(json)}; }

struct Question {
  std::string name;
  std::string summary;
  bool is_binary;
  absl::StatusOr<Verdict> (*decide)(const Request&);
  std::string property;  // The answer is this, or "not" and this.
  // What the witness shows.
  const char* (*explain)(const Request&, const std::string& witness);
};

absl::StatusOr<ExitStatus> Answer(const Question& question, const Request& request, bool json) {
  const absl::StatusOr<Verdict> verdict = question.decide(request);
  if (!verdict.ok()) return verdict.status();
  const std::optional<std::string>& witness = verdict->witness;
  if (json) {
    std::cout << Json{{"result", verdict->holds}, {"witness", OrNull(witness)}} << '\n';
  } else if (verdict->holds) {
    std::cout << question.property << '\n';
  } else {
    std::cout << "not " << question.property << ": " << ShowWord(*witness) << ' '
              << question.explain(request, *witness) << '\n';
  }
  return verdict->holds ? ExitStatus::kYes : ExitStatus::kNo;
}

Command QuestionCommand(const Question& question) {
  const auto json = std::make_shared<bool>();
  Command command = {question.name, question.summary, {LanguageOperand("A")}, {JsonOption(*json)}};
  if (question.is_binary) command.operands.push_back(LanguageOperand("B"));
  return WithLanguages(command, [question, json](const Request& request) {
    return Answer(question, request, *json);
  });
}

const char* WhichSide(const Request& request, const std::string& word) {
  return request.a().Accepts(word) ? "is in the first and not in the second"
                                   : "is in the second and not in the first";
}

absl::StatusOr<ExitStatus> Describe(const Request& request, bool json) {
  const absl::StatusOr<Dfa> dfa = Minimize(request.a(), MinimizeMethod::kHopcroft, request.budget);
  if (!dfa.ok()) return dfa.status();
  const std::optional<std::string> shortest = ShortestWord(*dfa);
  const std::optional<std::string> count = CountWords(*dfa);
  const size_t states = shortest ? dfa->StateCount() : 0;
  if (json) {
    std::cout << Json{{"states", states},
                      {"empty", !shortest},
                      {"finite", count.has_value()},
                      {"count", OrNull(count)},
                      {"shortest", OrNull(shortest)}}
              << '\n';
  } else {
    std::cout << "states:   " << states                       //
              << "\nempty:    " << (shortest ? "no" : "yes")  //
              << "\nfinite:   " << (count ? "yes" : "no")     //
              << "\nwords:    " << count.value_or("infinitely many")
              << "\nshortest: " << (shortest ? ShowWord(*shortest) : "none") << '\n';
  }
  return ExitStatus::kYes;
}

Command InfoCommand() {
  const auto json = std::make_shared<bool>();
  return WithLanguages({.name = "info",
                        .summary = "Give a language's minimal size, word count and shortest word",
                        .operands = {LanguageOperand("A")},
                        .options = {JsonOption(*json)}},
                       [json](const Request& request) { return Describe(request, *json); });
}

}  // namespace

std::vector<Command> DecisionCommands() {
  return {
      QuestionCommand({"equal", "Decide whether two languages are the same", true,
                       [](const Request& r) { return Equivalent(r.a(), r.b(), r.budget); }, "equal",
                       WhichSide}),
      QuestionCommand({"subset", "Decide whether every word of A is in B", true,
                       [](const Request& r) { return IsSubset(r.a(), r.b(), r.budget); },
                       "a subset", WhichSide}),
      QuestionCommand({"disjoint", "Decide whether two languages have no word in common", true,
                       [](const Request& r) { return Disjoint(r.a(), r.b(), r.budget); },
                       "disjoint",
                       [](const Request&, const std::string&) { return "is in both"; }}),
      QuestionCommand({"empty", "Decide whether a language has no word", false,
                       [](const Request& r) { return absl::StatusOr<Verdict>(IsEmpty(r.a())); },
                       "empty", [](const Request&, const std::string&) { return "is in it"; }}),
      QuestionCommand({"finite", "Decide whether a language has finitely many words", false,
                       [](const Request& r) { return absl::StatusOr<Verdict>(IsFinite(r.a())); },
                       "finite",
                       [](const Request&, const std::string&) { return "passes by a loop"; }}),
      InfoCommand(),
  };
}

}  // namespace nerode::cli
