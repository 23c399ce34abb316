// Gives a file to the readers of all formats, which must refuse it with its name, or make an
// automaton that each writer writes so that it reads back.
//
// The first byte's low bit chooses a course's notation, and the next one a pattern in place of a
// file. The rest of the input is the text.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "cli/toolkit/jflap.h"
#include "languages.h"
#include "nerode/automata.h"

namespace nerode::fuzz {
namespace {

absl::StatusOr<ParsedLanguage> ReadAnyFormat(std::string_view text, bool course) {
  const ReadOptions options = {.file_name = "FILE", .course_notation = course};
  return LooksLikeJflap(text) ? cli::ParseJflap(text, options) : ParseLanguage(text, options);
}

void RequireWrittenReadsBack(const absl::StatusOr<std::string>& text, const Nfa& nfa, bool course) {
  if (!text.ok()) return;
  const absl::StatusOr<ParsedLanguage> read = ReadAnyFormat(*text, course);
  Require(read.ok(), "what is written is well formed", *text + read.status().ToString());
  RequireSame(nfa, read->nfa, "what is written keeps the language");
}

// Spelling out a large class would take most of the time.
bool HasFewSymbols(const Nfa& nfa) {
  constexpr size_t kMostSymbols = 300;
  size_t count = 0;
  const SymbolSet alphabet = nfa.Alphabet();
  for (const auto [first, last] : alphabet.ranges()) count += last - first + 1;
  return count <= kMostSymbols;
}

void RequireAllReadBack(const Nfa& nfa, bool course) {
  if (nfa.StateCount() > kBudget.max_states) return;
  RequireWrittenReadsBack(ToTable(nfa), nfa, course);
  RequireWrittenReadsBack(ToGrammar(nfa).ToString(), nfa, course);
  RequireWrittenReadsBack(ToCsv(nfa), nfa, course);
  RequireWrittenReadsBack(ToDot(nfa), nfa, course);
  Require(ToTikz(nfa).ok(), "a small automaton can be drawn");
  if (!HasFewSymbols(nfa)) return;
  RequireWrittenReadsBack(ToAtt(nfa), nfa, course);
  RequireWrittenReadsBack(cli::ToJflap(nfa), nfa, /*course=*/false);
}

void ReadCoursePattern(std::string_view text) {
  Options options = OptionsOf(Syntax::kTextbook, 0);
  options.course_notation = true;
  const absl::StatusOr<Nfa> nfa = Nfa::FromPattern(text, options);
  if (nfa.ok()) RequireAllReadBack(*nfa, /*course=*/true);
  Require(!ParseAlphabet(text).Contains(0xD800), "an alphabet has only characters");
}

void ReadFile(std::string_view text, bool course) {
  const absl::StatusOr<ParsedLanguage> read = ReadAnyFormat(text, course);
  if (!read.ok()) {
    const std::string error = read.status().ToString();
    return Require(error.find("FILE") != std::string::npos, "an error gives its place", error);
  }
  if (read->grammar) RequireWrittenReadsBack(read->grammar->ToString(), read->nfa, course);
  RequireAllReadBack(read->nfa, course);
  if (course || !read->warnings.empty()) return;
  const absl::StatusOr<ParsedLanguage> other = ReadAnyFormat(text, /*course=*/true);
  Require(other.ok(), "with no warning, a course's reading succeeds", other.status().ToString());
  RequireSame(read->nfa, other->nfa, "with no warning, both readings agree");
}

}  // namespace
}  // namespace nerode::fuzz

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size == 0) return 0;
  const std::string_view text(reinterpret_cast<const char*>(data) + 1, size - 1);
  if ((data[0] & 2) != 0) {
    nerode::fuzz::ReadCoursePattern(text);
  } else {
    nerode::fuzz::ReadFile(text, (data[0] & 1) != 0);
  }
  return 0;
}
