#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "nerode/stream.h"
#include "search/answers.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

std::string CompareOnText(const Regex& plain, const Regex& fast, const std::string& spelt,
                          Generator& generator) {
  // Exactly its size, so that sanitizers notice a read past the end.
  const std::vector<char> bytes(spelt.begin(), spelt.end());
  Input input = std::string_view(bytes.data(), bytes.size());
  if (generator.OneIn(4)) {
    const size_t begin = generator.Below(6);
    input = input.Range(begin, bytes.size() - generator.Below(4));
  }
  if (generator.OneIn(spelt.size() < 3000 ? 6 : 20)) input = input.Anchored();
  std::string difference = FirstDifference(AnswersOf(plain, input), AnswersOf(fast, input));
  if (!difference.empty()) {
    return absl::StrCat(difference, " in range ", input.begin(), "-", input.end(),
                        input.anchored() ? ", anchored" : "");
  }
  if (fast.Memory().cache > fast.options().max_cache_bytes) return "the cache is over its limit";
  if (!generator.OneIn(4)) return "";
  const size_t longest = 1 + generator.Below(spelt.size() + 1);
  difference =
      FirstDifference(ShowEach(plain.CaptureAll(spelt)), Streamed(fast, spelt, longest, generator));
  return difference.empty() ? "" : absl::StrCat(difference, " in chunks up to ", longest);
}

}  // namespace

uint32_t FirstSeed() {
  const char* seed = std::getenv("NERODE_SEED");
  return seed == nullptr ? 0 : std::stoul(seed) * 100'000;
}

Trial CompareWithSimulation(Generator& generator, Shape shape, Options options) {
  Specimen specimen = generator.Pattern(shape);
  std::vector<std::string> patterns = {specimen.pattern};
  // Large sets are searched in a way of their own.
  const size_t count = !generator.OneIn(5)                               ? 1
                       : shape <= Shape::kLiterals && generator.OneIn(8) ? 17
                                                                         : 2;
  while (patterns.size() < count) {
    const Specimen other = generator.Pattern(shape);
    specimen.words[patterns.size() % 3] = other.words[0];
    patterns.push_back(other.pattern);
  }
  if (generator.OneIn(4)) options.match_kind = MatchKind::kLeftmostLongest;
  if (generator.OneIn(8)) options.encoding = Encoding::kLatin1;
  options.unicode_classes = generator.OneIn(8);
  options.whole_words = generator.OneIn(10);
  options.optimizations.deferred_planning = generator.OneIn(8);
  const auto fast = Regex::CompileMany(patterns, options);
  options.engine = Engine::kNfa;
  const auto plain = Regex::CompileMany(patterns, options);
  // Latin-1 reads the bytes of some classes as a range that runs backward, and a full DFA may be
  // too large.
  if (!fast.ok()) {
    const bool is_expected = !plain.ok() || absl::IsResourceExhausted(fast.status());
    return {.difference = is_expected ? "" : fast.status().ToString()};
  }

  // The plan suits the first text, where the words are rare. In later ones they crowd.
  const std::array<std::pair<size_t, size_t>, 6> sizes_and_gaps = {
      {{3000, 400}, {0, 0}, {8, 0}, {70, 20}, {300, 4}, {generator.OneIn(6) ? 9000 : 1200, 2}}};
  for (const auto& [size, gap] : sizes_and_gaps) {
    const std::string text = generator.Text(specimen, size, gap);
    const std::string difference = CompareOnText(*plain, *fast, text, generator);
    if (difference.empty()) continue;
    return {absl::StrCat(absl::StrJoin(patterns, "  "), "\n", difference, " of ",
                         absl::CEscape(text.substr(0, 400))),
            fast->Explain()};
  }
  return {.plan = fast->Explain(), .paths = PathCounts(*fast)};
}

std::vector<std::string> Streamed(const Regex& regex, std::string_view text, size_t longest,
                                  Generator& generator) {
  std::vector<std::string> shown;
  const auto show = [&](const Captures& captures) {
    const Match match = *captures[0];
    const bool is_right = match.text == text.substr(match.begin, match.end - match.begin);
    shown.push_back(is_right ? Show(captures) : "the wrong text");
  };
  Stream stream(regex);
  for (size_t at = 0; at < text.size();) {
    const std::string_view piece = text.substr(at, generator.Below(longest + 1));
    const std::vector<char> chunk(piece.begin(), piece.end());
    stream.FeedCaptures({chunk.data(), chunk.size()}, show).IgnoreError();
    at += chunk.size();
  }
  // A failure stays, so it shows here.
  if (!stream.FinishCaptures(show).ok()) shown.emplace_back("a failure");
  return shown;
}

}  // namespace nerode::test
