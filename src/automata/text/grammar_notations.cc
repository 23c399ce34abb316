// Chooses between the plain reading of a grammar and a course's, and says where they differ.

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/access.h"
#include "automata/text/declarations.h"
#include "automata/text/grammar_reader.h"
#include "automata/text/labels.h"
#include "automata/text/readers.h"
#include "automata/text/symbol_text.h"
#include "nerode/automata.h"

namespace nerode::internal {
namespace {

void AddToVocabulary(const Declaration& declaration, Vocabulary& vocabulary, Reading& reading) {
  using enum Declaration::Kind;
  if (declaration.kind == kStart) {
    // A placeholder goes first, so that any other overrides it.
    auto& starts = vocabulary.starts;
    starts.insert(declaration.may_be_a_placeholder ? starts.begin() : starts.end(), declaration);
  } else if (declaration.kind == kNonterminals || declaration.kind == kStates) {
    vocabulary.nonterminals.insert(vocabulary.nonterminals.end(), declaration.values.begin(),
                                   declaration.values.end());
  } else if (const auto members = ReadLabel(declaration.text);
             declaration.kind == kAlphabet && members.ok()) {
    vocabulary.terminals = members->symbols;
    vocabulary.terminals_line = declaration.line;
  } else if (declaration.kind != kHeading) {
    reading.Warn(declaration.line, kTakenAsTitle);
  }
}

// Returns the lines that declare nothing.
std::vector<Line> TakeVocabulary(const std::vector<Line>& lines, Vocabulary& vocabulary,
                                 Reading& reading) {
  const bool has_arrows = std::ranges::any_of(
      lines, [](const Line& line) { return SplitAtAnyArrow(line.text).has_value(); });
  std::vector<Line> others;
  for (const Line& line : lines) {
    const std::vector<Declaration> found = ReadDeclarations(line);
    // `S = aA` may be a rule, and "Variables of a program" is a title.
    const bool is_other =
        found.empty() || (found[0].form == Declaration::Form::kLetter && !has_arrows) ||
        (found[0].form == Declaration::Form::kBare && found[0].kind != Declaration::Kind::kStart);
    if (is_other) {
      others.push_back(line);
      continue;
    }
    for (const Declaration& declaration : found) AddToVocabulary(declaration, vocabulary, reading);
  }
  // Some books list the terminals in V too.
  std::erase_if(vocabulary.nonterminals, [&](const std::string& name) {
    const absl::StatusOr<MoveLabel> symbol = ReadLabel(name);
    return symbol.ok() && vocabulary.terminals && symbol->symbols.Intersects(*vocabulary.terminals);
  });
  return others;
}

// The terminals of `grammar` that were not declared, if any were.
CharSet Undeclared(const Grammar& grammar, const Vocabulary& vocabulary) {
  if (!vocabulary.terminals) return {};
  return ToCharSet(ToNfa(grammar).Alphabet()) - *vocabulary.terminals;
}

ParsedLanguage WithTerminals(const Grammar& grammar, const Vocabulary& vocabulary,
                             Reading& reading) {
  const Nfa nfa = ToNfa(grammar);
  if (!vocabulary.terminals) return {nfa, grammar};
  const CharSet undeclared = Undeclared(grammar, vocabulary);
  if (!undeclared.empty()) {
    reading.Warn(vocabulary.terminals_line,
                 "the rules also have the terminal " + Quoted(SymbolText(undeclared)));
  }
  return {WithAlphabet(nfa, ToSymbolSet(*vocabulary.terminals | undeclared)), grammar};
}

std::string WaysOut(const CourseNote& note) {
  return "course_notation reads it as " + std::string(note.meaning) +
         ", and in quotes it is always text";
}

void WarnOfNotes(const std::vector<CourseNote>& notes, bool were_followed, Reading& reading) {
  std::set<std::string_view> seen;
  for (const CourseNote& note : notes) {
    if (!seen.insert(note.sign).second) continue;
    if (!were_followed) {
      reading.Warn(note.line, Quoted(note.sign) + " is read as plain text; " + WaysOut(note));
    } else if (note.meaning == kNonterminalWithNoRule) {
      reading.Warn(note.line, Quoted(note.sign) + " has no rule, so it derives nothing");
    }
  }
}

}  // namespace

absl::StatusOr<ParsedLanguage> ReadGrammar(const std::vector<Line>& lines, Reading& reading) {
  Vocabulary vocabulary;
  const std::vector<Line> rules = TakeVocabulary(lines, vocabulary, reading);
  Reading plain_reading = reading;
  const absl::StatusOr<Grammar> plain = ReadPlainGrammar(rules, vocabulary, plain_reading);
  Reading course_reading = reading;
  std::vector<CourseNote> notes;
  const absl::StatusOr<std::vector<Line>> rewritten =
      RewriteCourseGrammar(rules, vocabulary, reading, notes);
  absl::StatusOr<Grammar> course = plain;
  if (!rewritten.ok()) {
    if (!notes.empty()) course = rewritten.status();
  } else if (!notes.empty() || !plain.ok()) {
    course = ReadPlainGrammar(*rewritten, vocabulary, course_reading);
  }

  const auto doubt = std::ranges::find(notes, false, &CourseNote::is_sure);
  const auto fits = [&](const absl::StatusOr<Grammar>& grammar) {
    return grammar.ok() && Undeclared(*grammar, vocabulary).empty();
  };
  const bool prefers_course =
      !notes.empty() && (reading.course_notation || (!fits(plain) && fits(course)));
  if (plain.ok() && !prefers_course) {
    reading = std::move(plain_reading);
    WarnOfNotes(notes, /*were_followed=*/false, reading);
    return WithTerminals(*plain, vocabulary, reading);
  }
  if (!course.ok()) {
    // The plain reader quotes a rule as it was typed.
    const bool has_plain_arrow = !rules.empty() && LooksLikeGrammar(rules.back().text);
    return notes.empty() && has_plain_arrow ? plain.status() : course.status();
  }
  // Declared terminals leave no doubt about what is not one.
  if (doubt != notes.end() && !reading.course_notation && !vocabulary.terminals) {
    return reading.Error(doubt->line,
                         doubt->meaning == kNonterminalWithNoRule
                             ? "the nonterminal " + Quoted(doubt->sign) +
                                   " has no rule; with course_notation it derives nothing, and in "
                                   "quotes it is text"
                             : Quoted(doubt->sign) + " has two readings; " + WaysOut(*doubt));
  }
  reading = std::move(course_reading);
  WarnOfNotes(notes, /*were_followed=*/true, reading);
  return WithTerminals(*course, vocabulary, reading);
}

}  // namespace nerode::internal
