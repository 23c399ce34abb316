// Builds a pattern with Perl's operators from the input, and compares every engine that runs it
// with a naive backtracker, on short texts and under tiny thresholds.

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <string>
#include <string_view>

#include "search/generator.h"
#include "search/hot_paths.h"
#include "search/small_patterns.h"

namespace nerode::test {
namespace {

constexpr auto kAtoms =
    std::to_array<Operator>({{"a"}, {"é"}, {"."}, {""}, {"^"}, {"$"}, {"\\b"}, {"\\K"}, {"\\G"}});
constexpr auto kOperators = std::to_array<Operator>({{"", Kind::kConcat},
                                                     {"", Kind::kConcat},
                                                     {"|", Kind::kChoice},
                                                     {"", Kind::kGroup},
                                                     {"*", Kind::kRepeat, 0, kNoMax},
                                                     {"+?", Kind::kRepeat, 1, kNoMax, false},
                                                     {"?", Kind::kRepeat, 0, 1},
                                                     {"{1,2}", Kind::kRepeat, 1, 2},
                                                     {"?=", Kind::kAhead},
                                                     {"?!", Kind::kAhead},
                                                     {"?<=", Kind::kBehind},
                                                     {"?<!", Kind::kBehind},
                                                     {"?>", Kind::kAtomic}});

const Node& Grow(Generator& generator, int depth, std::deque<Node>& nodes) {
  if (depth == 0 || generator.OneIn(6))
    return nodes.emplace_back(Node{kAtoms[generator.Below(kAtoms.size())]});
  const Operator& op = kOperators[generator.Below(kOperators.size())];
  const Node& left = Grow(generator, depth - 1, nodes);
  const Node& right = op.kind >= Kind::kConcat ? Grow(generator, depth - 1, nodes) : left;
  return nodes.emplace_back(Apply(op, left, right));
}

void Compare(Generator& generator) {
  std::deque<Node> nodes;
  const Node& root = Grow(generator, 5, nodes);
  const bool is_perl = !root.is_perlish || generator.OneIn(2);
  const bool longest = !is_perl && generator.OneIn(4);
  const Tuning tuning = TinyTuning(generator);
  const absl::StatusOr<Regex> regex = CompileTuned(
      {root.pattern},
      {.syntax = is_perl ? Syntax::kPerl : Syntax::kRe2,
       .match_kind = longest ? MatchKind::kLeftmostLongest : MatchKind::kLeftmostFirst},
      tuning);
  // Only Perl has \K and \G, and not within every lookaround.
  if (!regex.ok() && root.pattern.find_first_of("KG") != std::string::npos) return;
  for (int turn = 0; turn < 4; ++turn) {
    std::string text;
    for (size_t left = generator.Below(8); left > 0; --left)
      text += std::array{"a", "a", "é", "\n"}[generator.Below(4)];
    Backtracker backtracker(root, text, is_perl ? Syntax::kPerl : Syntax::kRe2);
    const bool is_full_match = backtracker.IsFullMatch();
    const auto expected = backtracker.AllMatches(longest);
    if (backtracker.has_given_up()) return;
    if (regex.ok() && Agrees(*regex, text, expected, is_full_match, 2 * (root.groups + 1)))
      continue;
    std::fprintf(stderr, "%s on \"%s\"%s%s\n", root.pattern.c_str(), text.c_str(),
                 is_perl ? ", as Perl" : "", longest ? ", longest" : "");
    std::abort();
  }
}

}  // namespace
}  // namespace nerode::test

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  nerode::test::Generator generator(static_cast<uint32_t>(size), nerode::test::Dialect::kNerode,
                                    {reinterpret_cast<const char*>(data), size});
  nerode::test::Compare(generator);
  return 0;
}
