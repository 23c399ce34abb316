// Makes a sequence of calls on one Regex, and compares every answer with plain NFA simulation's.
//
// The input chooses the options, the thresholds, which are all tiny, and the calls. Pieces of it
// that end in the byte 0x01 are patterns, and those that end in 0x02 are texts; the choices are
// what is left. If there is no pattern, they steer the generator of patterns and texts too.

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "nerode/regex.h"
#include "search/generator.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

// Removes the pieces that end in `mark` from the front of `rest`.
std::vector<std::string> TakePieces(std::string_view& rest, char mark) {
  constexpr size_t kMaxPieces = 4;
  constexpr size_t kMaxSize = 200;
  std::vector<std::string> pieces;
  for (size_t end = rest.find(mark); end <= kMaxSize && pieces.size() < kMaxPieces;
       end = rest.find(mark)) {
    pieces.emplace_back(rest.substr(0, end));
    rest.remove_prefix(end + 1);
  }
  return pieces;
}

Trial Compare(std::string_view input) {
  constexpr std::array kSyntaxes = {Syntax::kRe2,      Syntax::kRe2,  Syntax::kExtended,
                                    Syntax::kPosix,    Syntax::kPerl, Syntax::kPython,
                                    Syntax::kOniguruma};
  const auto seed = static_cast<uint32_t>(std::hash<std::string_view>()(input));
  const std::vector<std::string> patterns = TakePieces(input, '\x01');
  const std::vector<std::string> texts = patterns.empty() ? patterns : TakePieces(input, '\x02');
  Generator generator(seed, Dialect::kNerode, input);
  Options options = SomeOptions(generator);
  const size_t call_count = 2 + generator.Below(3);
  if (texts.empty()) {
    const Shape shape = generator.SomeShape();
    return CompareGeneratedCalls(generator, shape == Shape::kManyWords ? Shape::kLiterals : shape,
                                 options, call_count);
  }
  options.syntax = kSyntaxes[generator.Below(kSyntaxes.size())];
  options.case_insensitive = generator.OneIn(8);
  options.max_nfa_states = 150;
  return CompareCalls(generator, patterns, options, call_count, [&] {
    // A short text is repeated, so that it reaches the seams.
    const std::string& piece = texts[generator.Below(texts.size())];
    std::string text = piece;
    for (const size_t size = generator.Below(140); !piece.empty() && text.size() < size;)
      text += piece;
    return text;
  });
}

}  // namespace
}  // namespace nerode::test

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const nerode::test::Trial trial =
      nerode::test::Compare({reinterpret_cast<const char*>(data), size});
  if (trial.difference.empty()) return 0;
  std::fprintf(stderr, "%s\n%s", trial.difference.c_str(), trial.plan.c_str());
  std::abort();
}
