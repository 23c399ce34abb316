// Compiles patterns at and past the limits, and patterns of two sizes.

#include "extremes.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "confined.h"
#include "format.h"
#include "nerode/regex.h"
#include "re2/re2.h"
#include "text.h"

namespace nerode::bench {
namespace {

constexpr const char* kMatched = "matched";
constexpr const char* kCompiled = "compiled";

// A pattern with a text that it matches, or with the option that refuses it.
struct Extreme {
  std::string name;
  std::string pattern;
  std::string text;
  std::string expected = kMatched;
  bool beside_re2 = false;
};

std::string Nested(size_t depth) { return Repeat("(", depth) + 'a' + Repeat(")", depth); }

std::vector<Extreme> Extremes(const std::vector<std::string>& words) {
  const auto escape = [](std::string* out, const std::string& word) {
    *out += Regex::Escape(word);
  };
  return {
      {"million-nested-groups", Nested(1'000'000), "", "max_nesting"},
      {"nested-counts", "(((a{1000}){1000}){1000}){1000}", "", "max_nfa_states"},
      {"overflowing-count", "a{99999999999999999999}", "", "max_nfa_states"},
      {"500-nested-groups", Nested(500), "a"},
      {"unicode-word-2000", R"((?u)\w{2000})", Repeat("aéж語", 500)},
      {"huge-dfa", "[ab]*a[ab]{60}c", Repeat("ab", 1000) + Repeat("a", 61) + 'c'},
      {"word-list", absl::StrJoin(words, "|", escape), words.back(), kMatched, /*beside_re2=*/true},
  };
}

// Returns kMatched, or the option that an error names.
std::string CompileAndSearch(const Extreme& extreme, const Options& options) {
  const absl::StatusOr<Regex> regex = Regex::Compile(extreme.pattern, options);
  if (regex.ok()) return regex->Capture(extreme.text).has_value() ? kMatched : "did not match";
  const std::string error = regex.status().ToString();
  std::string option;
  return RE2::PartialMatch(error, R"(^RESOURCE_EXHAUSTED.*(max_\w+))", &option) ? option : error;
}

std::string CompileAndSearchWithRe2(const Extreme& extreme) {
  RE2::Options options(RE2::Quiet);
  options.set_max_mem(int64_t{1} << 30);
  const RE2 regex(extreme.pattern, options);
  re2::StringPiece match;
  const bool found = regex.Match(extreme.text, 0, extreme.text.size(), RE2::UNANCHORED, &match, 1);
  return found ? kMatched : "did not match";
}

std::string RandomLetters(size_t count, std::mt19937& random) {
  std::string letters(count, 'a');
  for (char& letter : letters) letter = static_cast<char>('a' + random() % 26);
  return letters;
}

// A character that touches none with another number.
std::string LoneChar(size_t number) { return absl::StrFormat("\\x{%X}", 0x10000 + 2 * number); }

// A pattern that is `opening`, `pieces` pieces or ten times as many, and `closing`.
struct Family {
  const char* name;
  size_t pieces;
  std::string (*piece)(size_t number, std::mt19937& random);
  const char* opening = "";
  const char* closing = "";
};

constexpr auto kFamilies = std::to_array<Family>({
    {"literal", 30'000, [](size_t, std::mt19937& random) { return RandomLetters(10, random); }},
    {"alternation", 20'000,
     [](size_t, std::mt19937& random) { return '|' + RandomLetters(8, random); }, "first"},
    {"groups", 50'000,
     [](size_t, std::mt19937& random) { return '(' + RandomLetters(1, random) + ')'; }},
    {"named-groups", 50'000,
     [](size_t number, std::mt19937&) { return absl::StrCat("(?<g", number, ">a)"); }},
    {"large-class", 50'000, [](size_t number, std::mt19937&) { return LoneChar(number); }, "[",
     "]"},
    {"distinct-classes", 20'000,
     [](size_t number, std::mt19937&) { return "[^" + LoneChar(number) + ']'; }},
    {"folded-classes", 100'000, [](size_t, std::mt19937&) { return std::string(R"(\PL[\pL\d])"); },
     "(?i)"},
});

std::string PatternOf(const Family& family, size_t pieces) {
  std::mt19937 random;
  std::string pattern = family.opening;
  for (size_t number = 0; number < pieces; ++number) pattern += family.piece(number, random);
  return pattern + family.closing;
}

class Tables {
 public:
  Tables(const Options& options, const Timing& timing) : options_(options), timing_(timing) {}

  void PrintExtremes(const std::vector<Extreme>& extremes) {
    absl::PrintF("\n%-32s %-16s %11s %14s %11s\n", "row", "outcome", "time", "peak", "RE2");
    for (const Extreme& extreme : extremes) {
      const std::string name = "limits/" + extreme.name;
      const ConfinedRun ours =
          Median(name, extreme.expected, [&] { return CompileAndSearch(extreme, options_); });
      std::optional<double> re2_seconds;
      if (extreme.beside_re2 && timing_.enabled) {
        const auto search = [&] { return CompileAndSearchWithRe2(extreme); };
        re2_seconds = Median(name + " on RE2", kMatched, search).seconds;
      }
      absl::PrintF("%-32s %-16s %11s %14s %11s\n", name, ours.outcome, FormatTime(Shown(ours)),
                   FormatBytes(ours.peak_bytes), FormatTime(re2_seconds));
    }
  }

  void PrintGrowth(const std::vector<Family>& families) {
    absl::PrintF("\n%-24s %11s %11s %7s %14s %14s %7s\n", "row", "time", "ten times", "growth",
                 "peak", "ten times", "growth");
    for (const Family& family : families) {
      const std::string name = absl::StrCat("growth/", family.name);
      const ConfinedRun small = Compile(name, PatternOf(family, family.pieces));
      const ConfinedRun large = Compile(name, PatternOf(family, 10 * family.pieces));
      const double memory_growth =
          static_cast<double>(large.peak_bytes) / static_cast<double>(small.peak_bytes);
      absl::PrintF("%-24s %11s %11s %7s %14s %14s %7s\n", name, FormatTime(Shown(small)),
                   FormatTime(Shown(large)),
                   timing_.enabled ? FormatRatio(large.seconds / small.seconds) : "-",
                   FormatBytes(small.peak_bytes), FormatBytes(large.peak_bytes),
                   FormatRatio(memory_growth));
    }
  }

  bool right() const { return right_; }

 private:
  std::optional<double> Shown(const ConfinedRun& run) const {
    return timing_.enabled ? std::optional(run.seconds) : std::nullopt;
  }

  ConfinedRun Compile(const std::string& name, const std::string& pattern) {
    return Median(name, kCompiled, [&] {
      const absl::Status status = Regex::Compile(pattern, options_).status();
      return status.ok() ? kCompiled : status.ToString();
    });
  }

  ConfinedRun Median(const std::string& name, const std::string& expected,
                     absl::FunctionRef<std::string()> work) {
    std::vector<ConfinedRun> runs(timing_.enabled ? static_cast<size_t>(timing_.repetitions) : 1);
    for (ConfinedRun& run : runs) {
      run = RunConfined(work);
      if (run.outcome == expected) continue;
      absl::FPrintF(stderr, "FAILED %s: expected %s, but: %s\n", name, expected, run.outcome);
      right_ = false;
      return run;
    }
    std::ranges::sort(runs, {}, &ConfinedRun::seconds);
    return runs[runs.size() / 2];
  }

  const Options& options_;
  const Timing& timing_;
  bool right_ = true;
};

}  // namespace

absl::StatusOr<bool> RunLimits(const std::string& words_file, const RowFilter& wanted,
                               const Options& options, const Timing& timing) {
  std::vector<std::string> words;
  std::ifstream file(words_file);
  for (std::string word; file >> word;) words.push_back(word);
  if (words.empty()) return absl::NotFoundError("no words in " + words_file);

  std::vector<Extreme> extremes = Extremes(words);
  std::erase_if(extremes, [&](const Extreme& row) { return !wanted("limits/" + row.name); });
  std::vector<Family> families(kFamilies.begin(), kFamilies.end());
  std::erase_if(families,
                [&](const Family& row) { return !wanted(absl::StrCat("growth/", row.name)); });
  if (extremes.empty() && families.empty()) return absl::NotFoundError("no row is selected");

  Tables tables(options, timing);
  if (!extremes.empty()) tables.PrintExtremes(extremes);
  if (!families.empty()) tables.PrintGrowth(families);
  return tables.right();
}

}  // namespace nerode::bench
