#include "recast.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "definitions.h"
#include "text.h"

namespace nerode::bench {
namespace {

std::optional<size_t> CountBy(std::string_view engine, const std::vector<Contender>& all,
                              const Workload& row) {
  const auto contender = std::ranges::find(all, engine, &Contender::name);
  if (contender == all.end()) return std::nullopt;
  const SearcherOr searcher = contender->compile(row);
  if (!searcher.ok()) return std::nullopt;
  return (*searcher)->Run(*row.text);
}

// Makes the row count matches, without Hyperscan. Returns false if it cannot be.
bool CountMatches(const std::vector<Contender>& all, Workload& row) {
  if (row.model != Model::kCount && row.model != Model::kCountSpans &&
      row.model != Model::kCountCaptures)
    return false;
  row.model = Model::kCount;
  row.counts.erase(kHyperscan);
  for (const std::string_view peer : {kRust, kPcre2, kRe2}) {
    const std::optional<size_t> expected =
        row.counts.contains(peer) ? CountBy(peer, all, row) : std::nullopt;
    if (!expected) continue;
    for (auto& [engine, count] : row.counts) count = *expected;
    return true;
  }
  return false;
}

template <typename Recast>
void RecastEach(std::vector<Workload>& rows, Recast recast) {
  std::vector<Workload> kept;
  for (Workload& row : rows) {
    if (recast(row)) kept.push_back(std::move(row));
  }
  rows = std::move(kept);
}

}  // namespace

absl::Status ReplaceTexts(const std::string& file, std::vector<Workload>& rows) {
  const absl::StatusOr<std::string> contents = LoadText(file);
  if (!contents.ok()) return contents.status();
  const auto text = std::make_shared<const std::string>(RepairUtf8(*contents));
  for (Workload& row : rows) {
    const SearcherOr re2 = CompileRe2(row);
    if (!re2.ok()) return absl::InvalidArgumentError("--text: RE2 cannot count " + row.name);
    row.text = text;
    row.counts.erase(kHyperscan);  // Its counts are its own.
    const size_t expected = (*re2)->Run(*text);
    for (auto& [engine, count] : row.counts) count = expected;
  }
  return absl::OkStatus();
}

void RecastAsStreams(size_t bytes, const std::vector<Contender>& all, std::vector<Workload>& rows) {
  RecastEach(rows, [&](Workload& row) {
    if (!CountMatches(all, row)) return false;
    std::erase_if(row.counts, [](const auto& entry) { return IsPeer(entry.first); });
    row.chunk_bytes = bytes;
    if (const std::optional<size_t> ends = CountBy(kHyperscan, all, row))
      row.counts[kHyperscan] = *ends;
    return true;
  });
}

// Hyperscan is left out, as it takes longer to compile than the others do for all.
void RecastAsOneShots(size_t bytes, const std::vector<Contender>& all,
                      std::vector<Workload>& rows) {
  RecastEach(rows, [&](Workload& row) {
    std::string text;
    while (text.size() < bytes && !row.text->empty())
      text.append(*row.text, 0, bytes - text.size());
    row.text = std::make_shared<const std::string>(row.unicode ? RepairUtf8(text) : text);
    if (!CountMatches(all, row)) return false;
    row.model = Model::kCompile;
    return true;
  });
}

}  // namespace nerode::bench
