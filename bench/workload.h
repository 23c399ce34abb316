// One row of the benchmark: patterns, a text, what to do with them, and the right answers.

#ifndef NERODE_BENCH_WORKLOAD_H_
#define NERODE_BENCH_WORKLOAD_H_

#include <array>
#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace nerode::bench {

// The engines, as rebar spells them.
inline constexpr std::string_view kNerode = "nerode";
inline constexpr std::string_view kNerodeAvx2 = "nerode/avx2";
inline constexpr std::string_view kRe2 = "re2";
inline constexpr std::string_view kPcre2 = "pcre2/jit";
inline constexpr std::string_view kHyperscan = "hyperscan";
inline constexpr std::array kPeers = {kRe2, kPcre2, kHyperscan};

// What is timed, and what it counts.
enum class Model {
  kCompile,        // Compiling; the matches of a first search.
  kCount,          // Matches.
  kCountSpans,     // The sum of the matches' lengths.
  kCountCaptures,  // Groups that are set, group 0 included.
  kGrep,           // Lines that match, each searched on its own.
  kGrepCaptures,   // Groups that are set, each line searched on its own.
  kCountPatterns,  // Patterns that match somewhere.
};

inline std::optional<Model> ParseModel(std::string_view name) {
  if (name == "compile") return Model::kCompile;
  if (name == "count") return Model::kCount;
  if (name == "count-spans") return Model::kCountSpans;
  if (name == "count-captures") return Model::kCountCaptures;
  if (name == "grep") return Model::kGrep;
  if (name == "grep-captures") return Model::kGrepCaptures;
  return std::nullopt;
}

template <typename Value>
using ByEngine = std::map<std::string_view, Value>;

struct Workload {
  std::string name;  // Such as "curated/01-literal/sherlock-en". The first part is the suite.
  Model model = Model::kCount;
  std::vector<std::string> patterns;
  bool case_insensitive = false;
  bool unicode = false;  // UTF-8 with Unicode classes; otherwise Latin-1.
  std::shared_ptr<const std::string> text;
  size_t chunk_bytes = 0;   // If set, kCount feeds the text to a stream in pieces of this size.
  ByEngine<size_t> counts;  // The right answer for each engine that takes part.
};

// Says whether the row of this name is wanted.
using RowFilter = std::function<bool(const std::string&)>;

}  // namespace nerode::bench

#endif  // NERODE_BENCH_WORKLOAD_H_
