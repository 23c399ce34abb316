// Compiles a pattern, searches a text, and compares every answer with plain NFA simulation's.
//
// An input is two bytes of options, then patterns and a text with a byte 0x01 after each pattern.

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "nerode/regex.h"
#include "nerode/stream.h"
#include "search/answers.h"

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

std::vector<std::string> Streamed(const Regex& regex, std::string_view text, size_t chunk_size) {
  std::vector<std::string> shown;
  const auto show = [&](const Captures& captures) { shown.push_back(test::Show(captures)); };
  Stream stream(regex);
  for (size_t at = 0; at < text.size(); at += chunk_size) {
    stream.FeedCaptures(text.substr(at, chunk_size), show).IgnoreError();
  }
  // A failure stays, so it shows here.
  if (!stream.FinishCaptures(show).ok()) shown.emplace_back("a failure");
  return shown;
}

void ExpectSame(const std::vector<std::string>& expected, const std::vector<std::string>& actual,
                const Regex& regex) {
  const std::string difference = test::FirstDifference(expected, actual);
  if (difference.empty()) return;
  std::fprintf(stderr, "%s\n%s", difference.c_str(), regex.Explain().c_str());
  std::abort();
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
  ExpectSame(test::ShowEach(plain.CaptureAll(padded)),
             Streamed(*fast, padded, 1 + 2 * size_t{input_bits}), *fast);
}

}  // namespace
}  // namespace nerode

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size < 2) return 0;
  std::string_view rest(reinterpret_cast<const char*>(data) + 2, size - 2);
  std::vector<std::string> patterns;
  for (size_t end = rest.find('\x01'); end != std::string_view::npos; end = rest.find('\x01')) {
    patterns.emplace_back(rest.substr(0, end));
    rest.remove_prefix(end + 1);
  }
  nerode::Compare(patterns, nerode::OptionsOf(data[0]), rest, data[1]);
  return 0;
}
