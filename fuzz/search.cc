// Compiles a pattern, searches a text, and compares every answer with plain NFA simulation's.
//
// An input is two bytes of options, then patterns and a text with a byte 0x01 after each pattern.
// An input with no such byte steers the generator of patterns and texts instead.

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "nerode/regex.h"
#include "search/answers.h"
#include "search/generator.h"
#include "search/trial.h"

namespace nerode {
namespace {

Options OptionsOf(uint8_t bits) {
  constexpr std::array kSyntaxes = {Syntax::kRe2, Syntax::kRe2, Syntax::kExtended, Syntax::kPosix};
  constexpr std::array<size_t, 4> kCacheSizes = {1 << 20, 1 << 20, 4000, 0};
  return {.syntax = kSyntaxes[bits & 3],
          .encoding = (bits & 4) != 0 ? Encoding::kLatin1 : Encoding::kUtf8,
          .match_kind = (bits & 8) != 0 ? MatchKind::kLeftmostLongest : MatchKind::kLeftmostFirst,
          .case_insensitive = (bits & 16) != 0,
          .max_nfa_states = 400,
          .max_dfa_states = 200,
          .max_cache_bytes = kCacheSizes[bits >> 5 & 3],
          .engine = (bits & 128) != 0 ? Engine::kMinimizedDfa : Engine::kAuto,
          .optimizations = {.deferred_planning = false}};
}

void ExpectNo(const std::string& difference, const std::string& plan) {
  if (difference.empty()) return;
  std::fprintf(stderr, "%s\n%s", difference.c_str(), plan.c_str());
  std::abort();
}

void ExpectSame(const std::vector<std::string>& expected, const std::vector<std::string>& actual,
                const Regex& regex) {
  if (expected != actual) ExpectNo(test::FirstDifference(expected, actual), regex.Explain());
}

// Any engine and any plan, on a pattern that the bytes draw from the grammar.
void CompareGenerated(std::string_view script) {
  constexpr std::array kEngines = {Engine::kAuto, Engine::kLazyDfa, Engine::kMinimizedDfa};
  test::Generator generator(0, test::Dialect::kNerode, script);
  Options options = {.max_dfa_states = 300, .engine = kEngines[generator.Below(kEngines.size())]};
  if (generator.OneIn(4)) options.max_cache_bytes = 100 * generator.Below(256);
  options.optimizations.max_vector_bits = 64 << generator.Below(4);
  options.optimizations.factor_filter = !generator.OneIn(4);
  options.optimizations.start_filter = !generator.OneIn(4);
  options.optimizations.*test::kSwitches[generator.Below(test::kSwitches.size())] = false;
  const test::Shape shape = generator.SomeShape();
  const test::Trial trial = CompareWithSimulation(generator, shape, options);
  ExpectNo(trial.difference, trial.plan);
}

void Compare(const std::vector<std::string>& patterns, Options options, std::string_view piece,
             uint8_t input_bits) {
  const absl::StatusOr<Regex> fast = Regex::CompileMany(patterns, options);
  if (!fast.ok()) return;
  options.engine = Engine::kNfa;
  const Regex plain = Regex::CompileMany(patterns, options).value();

  // Filters are chosen only for what is rare, and some only for long texts.
  std::string padded(input_bits & 63, '~');
  padded.append(piece).append(300, '~').append(piece);
  const std::vector<char> exact(padded.begin(), padded.end());
  for (Input input : {Input(std::string_view(exact.data(), exact.size())), Input(piece)}) {
    if ((input_bits & 64) != 0) input = input.Range(input_bits & 63, input.end() - 1);
    if ((input_bits & 128) != 0) input = input.Anchored();
    ExpectSame(test::AnswersOf(plain, input), test::AnswersOf(*fast, input), *fast);
  }
  test::Generator cuts(input_bits);
  ExpectSame(test::ShowEach(plain.CaptureAll(padded)),
             Streamed(*fast, padded, 1 + 2 * size_t{input_bits}, cuts), *fast);
}

}  // namespace
}  // namespace nerode

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size < 2) return 0;
  std::string_view rest(reinterpret_cast<const char*>(data) + 2, size - 2);
  if (rest.find('\x01') == std::string_view::npos) {
    nerode::CompareGenerated({reinterpret_cast<const char*>(data), size});
    return 0;
  }
  std::vector<std::string> patterns;
  for (size_t end = rest.find('\x01'); end != std::string_view::npos; end = rest.find('\x01')) {
    patterns.emplace_back(rest.substr(0, end));
    rest.remove_prefix(end + 1);
  }
  nerode::Compare(patterns, nerode::OptionsOf(data[0]), rest, data[1]);
  return 0;
}
