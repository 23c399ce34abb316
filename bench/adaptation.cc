// Times a pattern just after its first megabyte of a text, with and without another text before.

#include "adaptation.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdio>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "confined.h"
#include "corpus.h"
#include "format.h"
#include "text.h"

namespace nerode::bench {
namespace {

struct TextChange {
  const char* name;
  const char* pattern;
  const char* earlier;  // Names in the corpus.
  const char* later;
  Model model = Model::kCount;
};

constexpr auto kTextChanges = std::to_array<TextChange>({
    {"literal", "Шерлок Холмс", "english", "russian"},
    {"literal-by-line", "Шерлок Холмс", "english", "russian", Model::kGrep},
    {"any-case", "(?i)шерлок холмс", "code", "russian"},
    {"names", "Шерлок|Ватсон|Ирен Адлер|Лестрейд|Мориарти", "english", "russian"},
    {"literal", "夏洛克", "english", "chinese"},
    {"names", "夏洛克|华生|艾琳|雷斯垂德|莫里亚蒂", "russian", "chinese"},
    {"literal", "Sherlock Holmes", "russian", "english"},
    {"suffix", "[a-z]+ing [a-z]+ly", "chinese", "english"},
    {"gap", "a.{20}bb", "ab", "english"},
    {"version", R"([0-9]+\.[0-9]+\.[0-9]+)", "logs", "english"},
    {"call", R"(self\.[a-z_]+\()", "logs", "code"},
    {"literal", "abbabaabbaababba", "english", "ab"},
});

std::string RowName(const TextChange& change) {
  return absl::StrCat("after/", change.earlier, "-then-", change.later, "/", change.name);
}

// The three texts of a row, cut from the corpus, whose texts are repeated where they are short.
struct ChangeTexts {
  std::string earlier;
  std::string settling;  // A megabyte of the later text,
  std::string timed;     // and the 256 KiB that follow.
};

ChangeTexts TextsOf(const TextChange& change, const std::vector<CorpusText>& corpus) {
  constexpr size_t kBytes = 2'000'000;
  const auto lengthened = [&](std::string_view name) {
    const std::string& text = std::ranges::find(corpus, name, &CorpusText::name)->text;
    return std::string(WholeCharacters(Repeat(text, kBytes / (text.size() + 1) + 1), kBytes));
  };
  const std::string later = lengthened(change.later);
  const std::string_view settling = WholeCharacters(later, 1'000'000);
  const std::string_view rest = std::string_view(later).substr(settling.size());
  return {lengthened(change.earlier), std::string(settling),
          std::string(WholeCharacters(rest, 256 << 10))};
}

// Only one run is timed, since a second would give the pattern more text to adapt to.
std::optional<double> TimeAfter(std::string_view earlier, const ChangeTexts& texts,
                                const Workload& row, const Contender& nerode) {
  const SearcherOr searcher = nerode.compile(row);
  if (!searcher.ok()) return std::nullopt;
  if (!earlier.empty()) (*searcher)->Run(earlier);
  (*searcher)->Run(texts.settling);
  // Copying the text puts it in the processor's cache for both sides alike.
  const std::string timed(texts.timed.data(), texts.timed.size());
  const double start = ProcessorSeconds();
  const size_t count = (*searcher)->Run(timed);
  const double seconds = ProcessorSeconds() - start;
  return count == row.counts.at(kNerode) ? std::optional(seconds) : std::nullopt;
}

struct ChangeTimes {
  double fresh;
  double after;
};

// Returns the medians, or nothing if a count was wrong.
std::optional<ChangeTimes> TimeChange(const TextChange& change, const ChangeTexts& texts,
                                      const Contender& nerode, int repetitions) {
  Workload row = {.model = change.model, .patterns = {change.pattern}, .unicode = true};
  row.counts[kNerode] = (*CompileRe2(row))->Run(texts.timed);
  std::vector<std::optional<double>> fresh;
  std::vector<std::optional<double>> after;
  for (int i = 0; i < repetitions; ++i) {
    fresh.push_back(TimeAfter("", texts, row, nerode));
    after.push_back(TimeAfter(texts.earlier, texts, row, nerode));
    if (!fresh.back() || !after.back()) return std::nullopt;
  }
  std::ranges::sort(fresh);
  std::ranges::sort(after);
  return ChangeTimes{*fresh[repetitions / 2], *after[repetitions / 2]};
}

}  // namespace

bool AnyAfterRow(const RowFilter& wanted) {
  return std::ranges::any_of(kTextChanges, wanted, RowName);
}

absl::StatusOr<bool> RunAfter(const std::filesystem::path& rebar_folder, const RowFilter& wanted,
                              const Contender& nerode, const Timing& timing) {
  if (!AnyAfterRow(wanted)) return true;
  const absl::StatusOr<std::vector<CorpusText>> corpus = LoadCorpus(rebar_folder);
  if (!corpus.ok()) return corpus.status();
  absl::PrintF("\n%-44s %11s %11s %11s\n", "row", "fresh", "after", "speed kept");
  bool right = true;
  std::optional<double> lowest;
  for (const TextChange& change : kTextChanges) {
    const std::string name = RowName(change);
    if (!wanted(name)) continue;
    const std::optional<ChangeTimes> times = TimeChange(change, TextsOf(change, *corpus), nerode,
                                                        timing.enabled ? timing.repetitions : 1);
    right = right && times;
    if (!times || !timing.enabled) {
      absl::PrintF("%-44s %11s\n", name, times ? "right" : "FAILED");
      continue;
    }
    const double kept = times->fresh / times->after;
    lowest = std::min(lowest.value_or(kept), kept);
    absl::PrintF("%-44s %11s %11s %11s\n", name, FormatTime(times->fresh), FormatTime(times->after),
                 FormatRatio(kept));
    std::fflush(stdout);
  }
  if (lowest)
    absl::PrintF(
        "A megabyte after another text, a pattern has at least %.0f%% of its fresh speed.\n",
        100 * *lowest);
  return right;
}

}  // namespace nerode::bench
