#include "cli/toolkit/output.h"

#include <iostream>
#include <utility>

#include "absl/strings/str_split.h"
#include "cli/toolkit/jflap.h"

namespace nerode::cli {
namespace {

// Refuses options that would have no effect.
absl::Status Validate(const Output& output) {
  using enum OutputForm;
  const OutputForm to = output.target;
  const bool is_dfa = to == kDfa || to == kMin;
  const bool is_automaton = is_dfa || to == kEnfa || to == kNfa;
  const std::pair<bool, const char*> conflicts[] = {
      {std::holds_alternative<MinimizeMethod>(output.method) && to != kMin,
       "that --method needs --to min"},
      {std::holds_alternative<PatternMethod>(output.method) && to != kRegex,
       "that --method needs --to regex"},
      {output.format && !is_automaton, "--format needs --to enfa, nfa, dfa or min"},
      {output.trim && !is_automaton, "--trim needs --to enfa, nfa, dfa or min"},
      {output.format == Format::kC && !is_dfa, "--format c needs --to dfa or min"},
      {output.complete && !is_dfa, "--complete needs --to dfa or min"},
      {output.simple && to != kRightGrammar && to != kLeftGrammar,
       "--simple needs --to right-grammar or left-grammar"},
      {output.function_name && output.format != Format::kC, "--name needs --format c"},
  };
  for (const auto& [found, message] : conflicts) {
    if (found) return absl::InvalidArgumentError(message);
  }
  return absl::OkStatus();
}

// The automaton that the working starts from, unless the user wrote it.
std::string Introduction(const Language& language) {
  switch (language.source) {
    case Language::Source::kPattern:
      return "Thompson's construction:\n" + ToTable(language.nfa) + '\n';
    case Language::Source::kTable:
      return "";
    default:
      return "As an automaton:\n" + ToTable(language.nfa) + '\n';
  }
}

class Converter {
 public:
  Converter(const Language& language, const Request& request, const Output& output,
            std::string* steps)
      : language_(language),
        output_(output),
        syntax_(request.syntax),
        budget_{request.budget.max_states, output.max_pattern_length},
        steps_(steps) {}

  absl::StatusOr<std::string> Text() const {
    const Nfa& nfa = language_.nfa;
    switch (output_.target) {
      case OutputForm::kEnfa:
        return NfaText(nfa);
      case OutputForm::kNfa:
        return NfaText(RemoveEpsilonMoves(nfa, budget_, steps_));
      case OutputForm::kDfa:
        return DfaText(Determinize(nfa, budget_, steps_));
      case OutputForm::kMin:
        return DfaText(Minimize(nfa, MethodOr(MinimizeMethod::kHopcroft), budget_, steps_));
      case OutputForm::kRegex:
        return PatternText();
      case OutputForm::kRightGrammar:
        return GrammarText(Linearity::kRight);
      case OutputForm::kLeftGrammar:
        break;
    }
    return GrammarText(Linearity::kLeft);
  }

 private:
  template <typename Method>
  Method MethodOr(Method usual) const {
    const Method* const chosen = std::get_if<Method>(&output_.method);
    return chosen == nullptr ? usual : *chosen;
  }

  absl::StatusOr<std::string> Draw(const Nfa& nfa) const {
    switch (output_.format.value_or(Format::kTable)) {
      case Format::kDot:
        return ToDot(nfa);
      case Format::kSvg:
        return ToSvg(nfa);
      case Format::kCsv:
        return ToCsv(nfa);
      case Format::kAtt:
        return ToAtt(nfa);
      case Format::kAttSymbols:
        return ToAttSymbols(nfa);
      case Format::kJflap:
        return ToJflap(nfa);
      case Format::kTikz:
        return ToTikz(nfa);
      default:
        return ToTable(nfa);
    }
  }

  absl::StatusOr<std::string> NfaText(const absl::StatusOr<Nfa>& nfa) const {
    if (!nfa.ok()) return nfa.status();
    return Draw(output_.trim ? RemoveUselessStates(*nfa) : *nfa);
  }

  absl::StatusOr<std::string> DfaText(absl::StatusOr<Dfa> dfa) const {
    if (!dfa.ok()) return dfa.status();
    if (output_.trim) dfa = RemoveUselessStates(*dfa);
    if (output_.complete) dfa = Complete(*dfa);
    if (output_.format != Format::kC) return Draw(*dfa);
    return output_.function_name ? ToCFunction(*dfa, *output_.function_name) : ToCFunction(*dfa);
  }

  absl::StatusOr<std::string> PatternText() const {
    absl::StatusOr<std::string> pattern =
        ToPattern(language_.nfa, syntax_, MethodOr(PatternMethod::kElimination), budget_, steps_);
    if (pattern.ok()) *pattern += '\n';
    return pattern;
  }

  std::string GrammarText(Linearity linearity) const {
    const Grammar grammar = language_.grammar ? ToGrammar(*language_.grammar, linearity)
                                              : ToGrammar(AutomatonForGrammar(), linearity);
    return (output_.simple ? SimpleForm(grammar) : grammar).ToString();
  }

  // The user's own states, or else as few as can be found cheaply.
  Nfa AutomatonForGrammar() const {
    const Nfa& nfa = language_.nfa;
    if (language_.source == Language::Source::kTable) return nfa;
    constexpr size_t kMostGrowth = 16;
    const absl::StatusOr<Dfa> minimal =
        Minimize(nfa, MinimizeMethod::kHopcroft, {.max_states = kMostGrowth * nfa.StateCount()});
    if (!minimal.ok()) return nfa;
    if (steps_ != nullptr) *steps_ += "The minimal DFA:\n" + ToTable(*minimal) + '\n';
    return *minimal;
  }

  const Language& language_;
  const Output& output_;
  const Syntax syntax_;
  const Budget budget_;
  std::string* const steps_;
};

// What begins a comment, in the formats that have them.
const char* CommentMarker(Format format) {
  if (format == Format::kC || format == Format::kDot) return "//";
  if (format == Format::kTikz) return "%";
  return format == Format::kTable ? "#" : nullptr;
}

// The working goes into comments, so that what follows it still reads back.
void PrintSteps(std::string steps, Format format) {
  const char* const marker = CommentMarker(format);
  if (marker == nullptr) {
    std::cerr << steps;
  } else if (!steps.empty()) {
    steps.pop_back();
    // Graphviz and TeX read no line above a certain length, and a name may hold a carriage return.
    constexpr size_t kLongestLine = 2000;
    const bool is_folded = format == Format::kDot || format == Format::kTikz;
    for (const auto line : absl::StrSplit(steps, absl::ByAnyChar("\r\n"))) {
      std::cout << marker << (line.empty() ? "" : " ");
      size_t count = 0;
      for (const char byte : line) {
        const bool begins_character = (byte & 0xC0) != 0x80;
        if (is_folded && begins_character && ++count % kLongestLine == 0) {
          std::cout << '\n' << marker << ' ';
        }
        std::cout << byte;
      }
      std::cout << '\n';
    }
  }
}

}  // namespace

std::vector<Option> Output::Options() {
  using Method = decltype(method);
  return {
      {"--to", "FORM", "enfa, nfa, dfa, min (default), regex, right-grammar or left-grammar",
       Choose<OutputForm>(target, {{"enfa", OutputForm::kEnfa},
                                   {"nfa", OutputForm::kNfa},
                                   {"dfa", OutputForm::kDfa},
                                   {"min", OutputForm::kMin},
                                   {"regex", OutputForm::kRegex},
                                   {"right-grammar", OutputForm::kRightGrammar},
                                   {"left-grammar", OutputForm::kLeftGrammar}})},
      {"--method", "NAME",
       "For min: hopcroft (default), table-filling or brzozowski\n"
       "For regex: elimination (default) or kleene",
       Choose<Method>(method, {{"hopcroft", MinimizeMethod::kHopcroft},
                               {"table-filling", MinimizeMethod::kTableFilling},
                               {"brzozowski", MinimizeMethod::kBrzozowski},
                               {"elimination", PatternMethod::kElimination},
                               {"kleene", PatternMethod::kKleene}})},
      {"--format", "NAME",
       "For an automaton: table (default), dot, svg, tikz, c, csv, jff, att or att-symbols",
       Choose<Format>(format, {{"table", Format::kTable},
                               {"dot", Format::kDot},
                               {"svg", Format::kSvg},
                               {"tikz", Format::kTikz},
                               {"c", Format::kC},
                               {"csv", Format::kCsv},
                               {"jff", Format::kJflap},
                               {"att", Format::kAtt},
                               {"att-symbols", Format::kAttSymbols}})},
      {"--steps", "", "Show the working", Set(steps)},
      {"--trim", "", "Remove the states that are on no accepting path", Set(trim)},
      {"--complete", "", "Send a DFA's missing moves to a dead state", Set(complete)},
      {"--simple", "", "Give each rule of a grammar one terminal at most", Set(simple)},
      {"--name", "NAME", "The name of the C function (default accepts)", Store(function_name)},
      {"--max-pattern-length", "N",
       "The most bytes of a regex (default " + std::to_string(max_pattern_length) + ")",
       Store(max_pattern_length)},
  };
}

absl::StatusOr<ExitStatus> Print(const Language& language, const Request& request,
                                 const Output& output) {
  if (absl::Status status = Validate(output); !status.ok()) return status;
  // The working for a pattern has an introduction of its own.
  const bool introduce = output.target != OutputForm::kEnfa && output.target != OutputForm::kRegex;
  std::string steps = output.steps && introduce ? Introduction(language) : "";
  const absl::StatusOr<std::string> text =
      Converter(language, request, output, output.steps ? &steps : nullptr).Text();
  if (!text.ok()) return text.status();
  PrintSteps(std::move(steps), output.format.value_or(Format::kTable));
  std::cout << *text;
  return ExitStatus::kYes;
}

}  // namespace nerode::cli
