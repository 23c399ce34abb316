// Sets what a Regex says that it holds beside its limit, and beside what the allocator says.

#include "footprint.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdio>
#include <random>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/str_format.h"
#include "format.h"
#include "heap.h"
#include "nerode/regex.h"

namespace nerode::bench {
namespace {

struct Footprint {
  size_t held;  // What the limit applies to.
  size_t limit;
  size_t heap;  // The growth of the whole heap; 0 if the allocator does not tell.
};

size_t HeapGrowthSince(size_t before) { return std::max(HeapInUse(), before) - before; }

absl::StatusOr<Footprint> BeforeFirstSearch(const Options& options) {
  // The allocator's own caches blur a single measurement.
  constexpr size_t kCopies = 256;
  std::vector<Regex> copies;
  copies.reserve(kCopies);
  const size_t before = HeapInUse();
  while (copies.size() < kCopies) {
    absl::StatusOr<Regex> regex = Regex::Compile(R"((\w+)@(\w+)\.(com|org))", options);
    if (!regex.ok()) return regex.status();
    copies.push_back(*regex);
  }
  const size_t heap = HeapGrowthSince(before) / kCopies;
  const MemoryUsage memory = copies.front().Memory();
  return Footprint{memory.shared + memory.cache + memory.scratch, size_t{16} << 10, heap};
}

// Searches 10 MB of random letters with a pattern whose DFA has two million states.
absl::StatusOr<Footprint> StateExplosion(Options options, bool ends_in_match) {
  std::string text;
  std::mt19937 random;
  while (text.size() < 10'000'000) text += "ab"[random() % 2];
  if (ends_in_match) text += std::string(21, 'a') + 'c';

  const size_t before = HeapInUse();
  // Left to itself, the planner would take an engine that makes no states.
  if (options.engine == Engine::kAuto) options.engine = Engine::kLazyDfa;
  const absl::StatusOr<Regex> regex = Regex::Compile("[ab]*a[ab]{20}c", options);
  if (!regex.ok()) return regex.status();
  size_t matched = 0;
  for (const Match& match : regex->FindAll(text)) matched += match.text.size();
  if (matched != (ends_in_match ? text.size() : 0)) return absl::InternalError("wrong match");
  return Footprint{regex->Memory().cache, options.max_cache_bytes, HeapGrowthSince(before)};
}

struct MemoryRow {
  const char* name;
  absl::StatusOr<Footprint> (*measure)(const Options&);
};

// A filter can dismiss the text that has no `c`, so the last row is the harder test of the cache.
constexpr auto kRows = std::to_array<MemoryRow>({
    {"memory/before-first-search", BeforeFirstSearch},
    {"memory/cache-without-match", [](const Options& o) { return StateExplosion(o, false); }},
    {"memory/cache-with-match", [](const Options& o) { return StateExplosion(o, true); }},
});

bool PrintRow(const MemoryRow& row, const Options& options) {
  const absl::StatusOr<Footprint> result = row.measure(options);
  if (!result.ok()) {
    absl::FPrintF(stderr, "FAILED %s: %s\n", row.name, result.status().message());
    return false;
  }
  const bool within = result->held <= result->limit;
  absl::PrintF("%-28s %12s %12s %12s%s\n", row.name, FormatBytes(result->held),
               FormatBytes(result->limit), result->heap == 0 ? "-" : FormatBytes(result->heap),
               within ? "" : "  FAILED");
  return within;
}

}  // namespace

bool AnyMemoryRow(const RowFilter& wanted) {
  return std::ranges::any_of(kRows, [&](const MemoryRow& row) { return wanted(row.name); });
}

bool RunMemory(const RowFilter& wanted, const Options& options) {
  if (!AnyMemoryRow(wanted)) return true;
  absl::PrintF("\n%-28s %12s %12s %12s\n", "row", "held", "limit", "whole heap");
  bool right = true;
  for (const MemoryRow& row : kRows) {
    if (wanted(row.name)) right &= PrintRow(row, options);
  }
  return right;
}

}  // namespace nerode::bench
