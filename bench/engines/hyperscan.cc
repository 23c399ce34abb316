// Hyperscan as its guide to performance advises: block mode for this processor, one scratch space
// for all calls, starts of matches only where the model needs them, and a single match for a line.

#include <hs.h>

#include <cstddef>
#include <memory>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "engines/engines.h"
#include "engines/rules.h"

namespace nerode::bench {
namespace {

using Database = Owned<hs_database_t, hs_free_database>;
using Scratch = Owned<hs_scratch_t, hs_free_scratch>;

class HyperscanSearcher final : public Searcher {
 public:
  HyperscanSearcher(Database database, Scratch scratch, const Workload& workload)
      : database_(std::move(database)),
        scratch_(std::move(scratch)),
        model_(workload.model),
        chunk_bytes_(workload.chunk_bytes) {}

  size_t Run(std::string_view text) override { return RunModel(*this, model_, text); }

  bool IsMatch(std::string_view text) {
    return Scan(text, [](unsigned, auto, auto, unsigned, void* sum) {
             ++*static_cast<size_t*>(sum);
             return 1;  // Ends the scan.
           }) != 0;
  }

  size_t Count(std::string_view text) {
    return Scan(text, [](unsigned, auto, auto, unsigned, void* sum) {
      ++*static_cast<size_t*>(sum);
      return 0;
    });
  }

  size_t CountSpans(std::string_view text) {
    return Scan(text, [](unsigned, auto begin, auto end, unsigned, void* sum) {
      *static_cast<size_t*>(sum) += end - begin;
      return 0;
    });
  }

  // Hyperscan has no groups.
  static size_t CountCaptures(std::string_view /*text*/) { return kGaveUp; }
  static size_t FirstCaptures(std::string_view /*text*/) { return kGaveUp; }

  // Adds the rules that may match.
  bool Propose(std::string_view text, std::vector<int>& rules) {
    const match_event_handler add = [](unsigned rule, auto, auto, unsigned, void* list) {
      static_cast<std::vector<int>*>(list)->push_back(static_cast<int>(rule));
      return 0;
    };
    return hs_scan(database_.get(), text.data(), text.size(), 0, scratch_.get(), add, &rules) ==
           HS_SUCCESS;
  }

 private:
  size_t Scan(std::string_view text, match_event_handler on_match) {
    if (chunk_bytes_ > 0) return ScanInChunks(text, on_match);
    size_t sum = 0;
    const hs_error_t result =
        hs_scan(database_.get(), text.data(), text.size(), 0, scratch_.get(), on_match, &sum);
    return result == HS_SUCCESS || result == HS_SCAN_TERMINATED ? sum : kGaveUp;
  }

  size_t ScanInChunks(std::string_view text, match_event_handler on_match) {
    size_t sum = 0;
    hs_stream_t* stream = nullptr;
    if (hs_open_stream(database_.get(), 0, &stream) != HS_SUCCESS) return kGaveUp;
    for (size_t at = 0; at < text.size(); at += chunk_bytes_) {
      const std::string_view chunk = text.substr(at, chunk_bytes_);
      hs_scan_stream(stream, chunk.data(), chunk.size(), 0, scratch_.get(), on_match, &sum);
    }
    return hs_close_stream(stream, scratch_.get(), on_match, &sum) == HS_SUCCESS ? sum : kGaveUp;
  }

  Database database_;
  Scratch scratch_;
  Model model_;
  size_t chunk_bytes_;
};

unsigned HyperscanFlags(const Workload& workload) {
  unsigned flags = HS_FLAG_ALLOWEMPTY;
  if (workload.case_insensitive) flags |= HS_FLAG_CASELESS;
  if (workload.unicode) flags |= HS_FLAG_UTF8 | HS_FLAG_UCP;
  if (workload.model == Model::kCountSpans) flags |= HS_FLAG_SOM_LEFTMOST;
  if (workload.model == Model::kGrep || workload.model == Model::kCountPatterns) {
    flags |= HS_FLAG_SINGLEMATCH;
  }
  if (HasRules(workload.model)) flags |= HS_FLAG_SINGLEMATCH | HS_FLAG_PREFILTER;
  return flags;
}

// A rule that Hyperscan refuses is left out and added to `refused_rules`. In other models that is
// an error.
absl::StatusOr<Database> CompileDatabase(const Workload& workload,
                                         std::vector<int>& refused_rules) {
  std::vector<const char*> patterns;
  patterns.reserve(workload.patterns.size());
  for (const std::string& pattern : workload.patterns) patterns.push_back(pattern.c_str());
  const std::vector<unsigned> flags(patterns.size(), HyperscanFlags(workload));
  std::vector<unsigned> ids(patterns.size());
  std::iota(ids.begin(), ids.end(), 0);

  hs_database_t* compiled = nullptr;
  hs_compile_error_t* error = nullptr;
  while (hs_compile_multi(patterns.data(), flags.data(), ids.data(), patterns.size(),
                          workload.chunk_bytes > 0 ? HS_MODE_STREAM : HS_MODE_BLOCK, nullptr,
                          &compiled, &error) != HS_SUCCESS) {
    const Owned<hs_compile_error_t, hs_free_compile_error> owned(error);
    const int culprit = owned->expression;
    if (!HasRules(workload.model) || culprit < 0) return absl::InvalidArgumentError(owned->message);
    refused_rules.push_back(static_cast<int>(ids[culprit]));
    patterns.erase(patterns.begin() + culprit);
    ids.erase(ids.begin() + culprit);
  }
  return Database(compiled);
}

}  // namespace

SearcherOr CompileHyperscan(const Workload& workload, const Compiler& compile_rule) {
  std::vector<int> refused_rules;
  absl::StatusOr<Database> database = CompileDatabase(workload, refused_rules);
  if (!database.ok()) return database.status();
  hs_scratch_t* scratch = nullptr;
  if (hs_alloc_scratch(database->get(), &scratch) != HS_SUCCESS) {
    return absl::ResourceExhaustedError("no memory for scratch space");
  }
  auto searcher =
      std::make_unique<HyperscanSearcher>(*std::move(database), Scratch(scratch), workload);
  if (!HasRules(workload.model)) return searcher;
  const auto propose = [set = std::shared_ptr(std::move(searcher)), refused_rules](auto text,
                                                                                   auto& rules) {
    rules = refused_rules;  // Any of them may match.
    return set->Propose(text, rules);
  };
  return RuleSearcher::Make(workload, propose, compile_rule);
}

}  // namespace nerode::bench
