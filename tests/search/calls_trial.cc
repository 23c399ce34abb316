// Makes a sequence of calls on one Regex whose thresholds are tiny.

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "nerode/stream.h"
#include "search/hot_paths.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

enum class Call {
  kCount,
  kFindAll,
  kCaptureAll,
  kFind,
  kCapture,
  kIsMatch,
  kIsFullMatch,
  kMatchingPatterns,
  kPostIncrement,
  kStream,
  kStreamCaptures
};

constexpr size_t kCallCount = 11;

// An answer as numbers, which are quicker to make than text.
class Answer {
 public:
  void Add(size_t number) { numbers_.push_back(number); }
  void Add(const Match& match) {
    numbers_.insert(numbers_.end(), {match.begin, match.end, static_cast<size_t>(match.pattern)});
  }
  void Add(const Captures& captures) {
    for (size_t group = 0; group < captures.size(); ++group) Add(captures[group]);
  }
  template <typename Value>
  void Add(const std::optional<Value>& value) {
    value ? Add(*value) : Add(kUnset);
  }
  template <typename Range>
  void AddEach(const Range& range) {
    for (const auto& value : range) Add(value);
  }

  std::string Show() const { return absl::StrJoin(numbers_, " "); }
  friend bool operator==(const Answer&, const Answer&) = default;

 private:
  static constexpr size_t kUnset = 9999;

  std::vector<size_t> numbers_;
};

// Chunks have exactly their size, so that sanitizers notice a read past the end.
void AddStreamed(const Regex& regex, std::string_view text, size_t longest, bool with_groups,
                 Answer& answer) {
  const auto add = [&](const auto& value) { answer.Add(value); };
  Stream stream(regex);
  for (size_t at = 0, turn = 0; at < text.size(); ++turn) {
    const std::string_view piece = text.substr(at, turn % 3 == 1 ? 1 + longest / 7 : longest);
    const std::vector<char> bytes(piece.begin(), piece.end());
    const std::string_view chunk(bytes.data(), bytes.size());
    (with_groups ? stream.FeedCaptures(chunk, add) : stream.Feed(chunk, add)).IgnoreError();
    at += chunk.size();
  }
  // A failure stays, so it shows here.
  if (!(with_groups ? stream.FinishCaptures(add) : stream.Finish(add)).ok()) answer.Add(0);
}

// The reference takes the plainest way to each answer.
Answer AnswerOf(const Regex& regex, Call call, const Input& input, size_t chunk) {
  const bool is_reference = regex.options().engine == Engine::kNfa;
  Answer answer;
  switch (call) {
    case Call::kCount:
      answer.Add(regex.Count(input));
      break;
    case Call::kFindAll:
      answer.AddEach(regex.FindAll(input));
      break;
    case Call::kCaptureAll:
      answer.AddEach(regex.CaptureAll(input));
      break;
    case Call::kFind:
      answer.Add(regex.Find(input));
      break;
    case Call::kCapture:
      answer.Add(regex.Capture(input));
      break;
    case Call::kIsMatch:
      answer.Add(regex.IsMatch(input));
      break;
    case Call::kIsFullMatch:
      answer.Add(regex.IsFullMatch(input));
      break;
    case Call::kMatchingPatterns:
      answer.AddEach(regex.MatchingPatterns(input));
      break;
    case Call::kPostIncrement: {
      // Each step goes on from a copy, after a search of another kind on the same Regex.
      const auto range = regex.CaptureAll(input);
      for (auto it = range.begin(); it != range.end(); ++it) {
        answer.Add(*it);
        if (is_reference) continue;
        regex.IsMatch((*it)[0]->text);
        it = chunk % 2 == 0 ? it++ : decltype(it)(it);
      }
      break;
    }
    case Call::kStream:
      is_reference ? answer.AddEach(regex.FindAll(input.text()))
                   : AddStreamed(regex, input.text(), chunk, false, answer);
      break;
    case Call::kStreamCaptures:
      is_reference ? answer.AddEach(regex.CaptureAll(input.text()))
                   : AddStreamed(regex, input.text(), chunk, true, answer);
      break;
  }
  return answer;
}

}  // namespace

Options SomeOptions(Generator& generator) {
  constexpr std::array kEngines = {Engine::kAuto, Engine::kAuto, Engine::kLazyDfa,
                                   Engine::kMinimizedDfa};
  Options options = {.max_nfa_states = 600,
                     .max_dfa_states = 60,
                     .engine = kEngines[generator.Below(kEngines.size())]};
  if (generator.OneIn(4)) options.match_kind = MatchKind::kLeftmostLongest;
  if (generator.OneIn(8)) options.encoding = Encoding::kLatin1;
  if (generator.OneIn(8)) options.syntax = generator.OneIn(2) ? Syntax::kPerl : Syntax::kOniguruma;
  options.unicode_classes = generator.OneIn(16);
  options.whole_words = generator.OneIn(16);
  if (generator.OneIn(4)) options.max_cache_bytes = 30 * generator.Below(256);
  options.optimizations.max_vector_bits = 64 << generator.Below(4);
  if (generator.OneIn(4)) options.optimizations.factor_filter = false;
  if (generator.OneIn(2))
    options.optimizations.*kSwitches[generator.Below(kSwitches.size())] = false;
  return options;
}

Trial CompareCalls(Generator& generator, const std::vector<std::string>& patterns, Options options,
                   size_t call_count, const std::function<std::string()>& next_text) {
  const Tuning tuning = TinyTuning(generator);
  const absl::StatusOr<Regex> fast = CompileTuned(patterns, options, tuning);
  if (!fast.ok()) return {};
  options.engine = Engine::kNfa;
  const Regex plain = Regex::CompileMany(patterns, options).value();
  for (size_t turn = 0; turn < call_count; ++turn) {
    const auto call = static_cast<Call>(generator.Below(kCallCount));
    const std::string text = next_text();
    const std::vector<char> bytes(text.begin(), text.end());
    Input input = std::string_view(bytes.data(), bytes.size());
    if (generator.OneIn(4)) {
      const size_t begin = generator.Below(6);
      input = input.Range(begin, bytes.size() - generator.Below(4));
    }
    if (generator.OneIn(8)) input = input.Anchored();
    const size_t chunk = 1 + generator.Below(text.size() + 1);
    const Answer expected = AnswerOf(plain, call, input, chunk);
    const Answer actual = AnswerOf(*fast, call, input, chunk);
    if (expected == actual && fast->Memory().cache <= options.max_cache_bytes) continue;
    return {absl::StrCat(absl::CEscape(absl::StrJoin(patterns, "  ")), "\ncall ", turn, " of kind ",
                         static_cast<int>(call), " on range ", input.begin(), "-", input.end(),
                         input.anchored() ? ", anchored," : "", " of ", absl::CEscape(text),
                         "\nexpected ", expected.Show(), "\ngot      ", actual.Show()),
            fast->Explain()};
  }
  return {.paths = PathCounts(*fast)};
}

Trial CompareGeneratedCalls(Generator& generator, Shape shape, const Options& options,
                            size_t call_count) {
  Specimen specimen = generator.Pattern(shape);
  std::vector<std::string> patterns = {specimen.pattern};
  for (size_t more = generator.OneIn(5) ? 1 + generator.Below(2) : 0; more > 0; --more) {
    const Specimen other = generator.Pattern(shape);
    specimen.words[more] = other.words[0];
    patterns.push_back(other.pattern);
  }
  return CompareCalls(generator, patterns, options, call_count, [&] {
    constexpr size_t kLongest = 140;
    const size_t size = generator.Below(kLongest);
    return generator.Text(specimen, size, generator.Below(12)).substr(0, kLongest + 60);
  });
}

}  // namespace nerode::test
