// One row of the benchmark: patterns, a text, what to do with them, and the right answers.

#ifndef NERODE_BENCH_WORKLOAD_H_
#define NERODE_BENCH_WORKLOAD_H_

#include <algorithm>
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
inline constexpr std::string_view kBaseline = "baseline";  // Another revision of Nerode.
inline constexpr std::string_view kRe2 = "re2";
inline constexpr std::string_view kRe2Set = "re2/set";
inline constexpr std::string_view kPcre2 = "pcre2/jit";
inline constexpr std::string_view kRust = "rust/regex";
inline constexpr std::string_view kHyperscan = "hyperscan";
// Hyperscan proposes rules to RE2, and not to PCRE2.
inline constexpr std::string_view kHyperscanRe2 = "hyperscan/re2";
inline constexpr std::array kNerodes = {kNerode, kNerodeAvx2, kBaseline};
inline constexpr std::array kPeers = {kRe2, kRe2Set, kPcre2, kRust, kHyperscan, kHyperscanRe2};

inline bool IsPeer(std::string_view engine) { return std::ranges::count(kPeers, engine) > 0; }

inline bool IsForRules(std::string_view peer) { return peer == kRe2Set || peer == kHyperscanRe2; }

// What is timed, and what it counts.
enum class Model {
  kCompile,        // Compiling; the matches of a first search.
  kCount,          // Matches.
  kCountSpans,     // The sum of the matches' lengths.
  kCountCaptures,  // Groups that are set, group 0 included.
  kGrep,           // Lines that match, each searched on its own.
  kGrepCaptures,   // Groups that are set, each line searched on its own.
  kCountPatterns,  // Patterns that match somewhere.
  kFirstCaptures,  // Groups that are set in the first match.
  kFirstRule,      // For each line, the number of the lowest rule that matches, plus its groups.
  kAllRules,       // For each piece of 16 KiB, the lengths of all matches of every rule.
};

// In the order of the enumerators.
inline constexpr std::array kModelNames = {
    "compile",       "count",          "count-spans",    "count-captures", "grep",
    "grep-captures", "count-patterns", "first-captures", "first-rule",     "all-rules"};

inline const char* NameOf(Model model) { return kModelNames[static_cast<size_t>(model)]; }

inline std::optional<Model> ParseModel(std::string_view name) {
  const auto found = std::ranges::find(kModelNames, name);
  if (found == kModelNames.end()) return std::nullopt;
  return static_cast<Model>(found - kModelNames.begin());
}

inline bool HasRules(Model model) {
  return model == Model::kFirstRule || model == Model::kAllRules;
}

template <typename Value>
using ByEngine = std::map<std::string_view, Value>;

struct Workload {
  std::string name;  // Such as "curated/01-literal/sherlock-en".
  Model model = Model::kCount;
  std::vector<std::string> patterns;
  bool case_insensitive = false;
  bool unicode = false;  // UTF-8 with Unicode classes; otherwise Latin-1.
  bool perl = false;     // The patterns are in Perl's syntax; otherwise in RE2's.
  std::shared_ptr<const std::string> text;
  size_t chunk_bytes = 0;   // If set, kCount feeds the text to a stream in pieces of this size.
  ByEngine<size_t> counts;  // The right answer for each engine that takes part.
};

// A job is a goal rather than a promise: Nerode may refuse its patterns, or run out of time.
inline bool IsJob(const Workload& row) { return row.name.starts_with("jobs/"); }

// The first part of the row's name, or the first two of a job's.
inline std::string SuiteOf(const Workload& row) {
  const size_t slash = row.name.find('/');
  return row.name.substr(0, IsJob(row) ? row.name.find('/', slash + 1) : slash);
}

// Says whether the row of this name is wanted.
using RowFilter = std::function<bool(const std::string&)>;

}  // namespace nerode::bench

#endif  // NERODE_BENCH_WORKLOAD_H_
