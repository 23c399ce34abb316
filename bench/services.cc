#include "services.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <cstdio>
#include <fstream>
#include <memory>
#include <random>
#include <sstream>
#include <string>
#include <string_view>
#include <thread>
#include <unordered_set>
#include <vector>

#include "absl/strings/str_format.h"
#include "confined.h"
#include "format.h"
#include "nerode/stream.h"
#include "re2/re2.h"

namespace nerode::bench {
namespace {

template <typename Work>
double WallSeconds(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

absl::StatusOr<std::string> ReadFile(const std::filesystem::path& path) {
  std::ostringstream contents;
  contents << std::ifstream(path, std::ios::binary).rdbuf();
  if (!contents) return absl::NotFoundError("cannot read " + path.string());
  return std::move(contents).str();
}

std::vector<std::string> LinesOf(std::string_view text) {
  std::vector<std::string> lines;
  SumOverLines(text, [&](std::string_view line) { return lines.emplace_back(line).size(); });
  return lines;
}

class Services {
 public:
  Services(std::string text, std::vector<std::string> words, const Options& options,
           const Timing& timing)
      : text_(std::make_shared<const std::string>(std::move(text))),
        words_(std::move(words)),
        contenders_(AvailableContenders(options)),
        options_(options),
        timing_(timing) {
    std::erase_if(contenders_, [](const Contender& contender) {
      return contender.name != kNerode && contender.name != kNerodeAvx2 && contender.name != kRe2 &&
             contender.name != kHyperscan;
    });
  }

  bool Run(const RowFilter& wanted) {
    if (wanted("sets/words")) TimeSet("sets/words", words_.size(), /*with_tails=*/false);
    if (wanted("sets/rules")) TimeSet("sets/rules", 10'000, /*with_tails=*/true);
    if (wanted("streams/literal")) TimeStream("streams/literal", "Sherlock Holmes");
    if (wanted("streams/words")) TimeStream("streams/words", R"(\b(?:money|police|doctor)\b)");
    if (wanted("streams/classes")) TimeStream("streams/classes", R"(\b[a-z]+ing\b)");
    if (wanted("streams/crowded")) TimeStream("streams/crowded", R"(\b\w+\b)");
    if (wanted("streams/long")) TimeLongStream();
    if (wanted("threads/lines")) TimeThreads();
    return right_;
  }

 private:
  // Each pattern is a word, alone or with a gap and a tail.
  Workload MakeSet(const std::string& name, size_t size, bool with_tails) const {
    constexpr std::array kGaps = {".{0,20}", R"([^\n]{0,12})", R"(\s+)", "[a-z ]{1,8}", R"(\W*)"};
    constexpr std::array kTails = {R"(\d{2,4})", "[A-Z]{2}", "[!?]", "ing"};
    const size_t longest = std::ranges::max(words_, {}, &std::string::size).size();
    std::unordered_set<std::string_view> absent(words_.begin(), words_.end());
    for (size_t at = 0; at < text_->size(); ++at) {
      for (size_t n = 1; n <= longest; ++n) absent.erase(std::string_view(*text_).substr(at, n));
    }
    Workload set = {.name = name, .model = Model::kCountPatterns, .text = text_};
    std::mt19937 random;
    size_t count = 0;
    for (size_t i = 0; i < size; ++i) {
      const std::string& word = words_[i * words_.size() / size];
      std::string& pattern = set.patterns.emplace_back(Regex::Escape(word));
      if (with_tails) pattern += kGaps[random() % kGaps.size()];
      if (with_tails) pattern += kTails[random() % kTails.size()];
      if (absent.contains(word)) continue;
      if (!with_tails || RE2::PartialMatch(*text_, RE2(pattern, RE2::Latin1))) ++count;
    }
    for (const Contender& contender : contenders_) set.counts[contender.name] = count;
    return set;
  }

  // Compiling is too slow in the peers to repeat, so it is timed once, with a first short search.
  void TimeSet(const std::string& name, size_t size, bool with_tails) {
    const Workload set = MakeSet(name, size, with_tails);
    const ConfinedRun alone = RunConfined([&] {
      const SearcherOr searcher = contenders_.front().compile(set);
      if (searcher.ok()) (*searcher)->Run(*text_);
      return searcher.status().ToString();
    });
    std::vector<double> compile_seconds(contenders_.size());
    std::vector<Contender> timed = contenders_;
    std::vector<Entry> entries;
    for (size_t i = 0; i < timed.size(); ++i) {
      timed[i].compile = [&, i](const Workload& row) {
        SearcherOr searcher;
        compile_seconds[i] = WallSeconds([&] {
          searcher = contenders_[i].compile(row);
          if (searcher.ok()) (*searcher)->Run(std::string_view(*text_).substr(0, 100));
        });
        return searcher;
      };
      entries.push_back({set, timed[i]});
    }
    const std::vector<Outcome> outcomes = Measure(entries, timing_);
    absl::PrintF("\n%s: %d patterns, of which %d match; Nerode holds %s, and %s at its peak\n",
                 name, size, set.counts.at(kNerode), FormatBytes(outcomes[0].memory),
                 FormatBytes(alone.peak_bytes));
    for (size_t i = 0; i < timed.size(); ++i) {
      absl::PrintF("  %-10s compiles in %11s, searches in %11s\n", std::string(timed[i].name),
                   FormatTime(compile_seconds[i]), FormatTime(outcomes[i].seconds));
    }
    right_ = right_ && outcomes[0].error.empty() && alone.outcome == "OK";
  }

  // Hyperscan reports every end of a match, so each pattern here can end in only one place.
  void TimeStream(const std::string& name, const std::string& pattern) {
    Workload whole = {.name = name, .patterns = {pattern}, .text = text_};
    const size_t count = (*CompileRe2(whole))->Run(*text_);
    for (const Contender& contender : contenders_) whole.counts[contender.name] = count;
    Workload large = whole;
    large.chunk_bytes = 64 << 10;
    Workload small = whole;
    small.chunk_bytes = 1500;
    // A stream gives the bounds of each match, so the whole text is searched for those too.
    whole.model = Model::kCountSpans;
    whole.counts[kNerode] = (*CompileRe2(whole))->Run(*text_);

    const Contender& nerode = contenders_.front();
    std::vector<Entry> entries = {{whole, nerode}, {large, nerode}, {small, nerode}};
    if (contenders_.back().name == kHyperscan) entries.push_back({small, contenders_.back()});
    std::vector<Outcome> outcomes = Measure(entries, timing_);
    outcomes.resize(4);
    absl::PrintF("\n%s: %s\n  whole %s; 64 KiB chunks %s; 1,500-byte chunks %s, in Hyperscan %s\n",
                 name, pattern, FormatTime(outcomes[0].seconds), FormatTime(outcomes[1].seconds),
                 FormatTime(outcomes[2].seconds), FormatTime(outcomes[3].seconds));
    right_ = right_ && std::ranges::all_of(outcomes, &std::string::empty, &Outcome::error);
  }

  // Feeds the text over and over, with a mark after each copy.
  void TimeLongStream() {
    const std::string chunk = *text_ + "<mark 12345>";
    const size_t copies = 10'000'000'000 / chunk.size() + 1;
    Stream stream(*Regex::Compile(R"(<mark \d+>)", options_));
    size_t marks = 0;
    size_t most_held = 0;
    const auto check = [&](const Match& match) { right_ &= match.end == ++marks * chunk.size(); };
    const double seconds = WallSeconds([&] {
      for (size_t i = 0; i < copies; ++i) {
        right_ &= stream.Feed(chunk, check).ok();
        most_held = std::max(most_held, stream.Memory());
      }
    });
    right_ = right_ && stream.Finish(check).ok() && marks == copies;
    absl::PrintF("\nstreams/long: %d bytes in %s, with at most %d bytes held between chunks\n",
                 copies * chunk.size(), FormatTime(seconds), most_held);
  }

  void TimeThreads() {
    const std::string pattern = R"([A-Z][a-z]+ing\b|\d+)";
    const std::vector<std::string> lines = LinesOf(*text_);
    const Regex regex = *Regex::Compile(pattern, options_);
    const RE2 re2(pattern);
    const auto shared = [&](const std::string& line) { return regex.IsMatch(line); };
    // This shows what the machine allows.
    const auto apart = [&](const std::string& line) {
      thread_local const Regex own = *Regex::Compile(pattern, options_);
      return own.IsMatch(line);
    };
    const auto in_re2 = [&](const std::string& line) { return RE2::PartialMatch(line, re2); };
    absl::PrintF("\nthreads/lines: two threads do this many times the work of one\n");
    absl::PrintF("  one Regex %.2f; a Regex each %.2f; one RE2 %.2f\n", Speedup(lines, 400, shared),
                 Speedup(lines, 400, apart), Speedup(lines, 20, in_re2));
  }

  // The median over the repetitions, by the clock on the wall.
  template <typename Test>
  double Speedup(const std::vector<std::string>& lines, int passes, Test is_match) const {
    const auto seconds_with = [&](size_t thread_count) {
      return WallSeconds([&] {
        std::vector<std::jthread> threads(thread_count);
        for (std::jthread& thread : threads) {
          thread = std::jthread([&] {
            for (int i = 0; i < passes; ++i) {
              benchmark::DoNotOptimize(std::ranges::count_if(lines, is_match));
            }
          });
        }
      });
    };
    std::vector<double> ratios(timing_.repetitions);
    for (double& ratio : ratios) ratio = 2 * seconds_with(1) / seconds_with(2);
    std::ranges::sort(ratios);
    return ratios[ratios.size() / 2];
  }

  std::shared_ptr<const std::string> text_;
  std::vector<std::string> words_;
  std::vector<Contender> contenders_;
  Options options_;
  Timing timing_;
  bool right_ = true;
};

}  // namespace

absl::StatusOr<bool> RunServices(const std::filesystem::path& text_file,
                                 const std::filesystem::path& word_file, const RowFilter& wanted,
                                 const Options& options, const Timing& timing) {
  absl::StatusOr<std::string> text = ReadFile(text_file);
  if (!text.ok()) return text.status();
  const absl::StatusOr<std::string> words = ReadFile(word_file);
  if (!words.ok()) return words.status();
  return Services(*std::move(text), LinesOf(*words), options, timing).Run(wanted);
}

}  // namespace nerode::bench
