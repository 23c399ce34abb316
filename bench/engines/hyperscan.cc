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
#include "engines/engines.h"

namespace nerode::bench {
namespace {

using Database = Owned<hs_database_t, hs_free_database>;
using Scratch = Owned<hs_scratch_t, hs_free_scratch>;

class HyperscanSearcher final : public Searcher {
 public:
  HyperscanSearcher(Database database, Scratch scratch, Model model)
      : database_(std::move(database)), scratch_(std::move(scratch)), model_(model) {}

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

 private:
  size_t Scan(std::string_view text, match_event_handler on_match) {
    size_t sum = 0;
    const hs_error_t result =
        hs_scan(database_.get(), text.data(), text.size(), 0, scratch_.get(), on_match, &sum);
    return result == HS_SUCCESS || result == HS_SCAN_TERMINATED ? sum : kGaveUp;
  }

  Database database_;
  Scratch scratch_;
  Model model_;
};

unsigned FlagsFor(const Workload& workload) {
  unsigned flags = HS_FLAG_ALLOWEMPTY;
  if (workload.case_insensitive) flags |= HS_FLAG_CASELESS;
  if (workload.unicode) flags |= HS_FLAG_UTF8 | HS_FLAG_UCP;
  if (workload.model == Model::kCountSpans) flags |= HS_FLAG_SOM_LEFTMOST;
  if (workload.model == Model::kGrep) flags |= HS_FLAG_SINGLEMATCH;
  return flags;
}

}  // namespace

SearcherOr CompileHyperscan(const Workload& workload) {
  std::vector<const char*> patterns;
  patterns.reserve(workload.patterns.size());
  for (const std::string& pattern : workload.patterns) patterns.push_back(pattern.c_str());
  const std::vector<unsigned> flags(patterns.size(), FlagsFor(workload));
  std::vector<unsigned> ids(patterns.size());
  std::iota(ids.begin(), ids.end(), 0);

  hs_database_t* compiled = nullptr;
  hs_compile_error_t* error = nullptr;
  if (hs_compile_multi(patterns.data(), flags.data(), ids.data(), patterns.size(), HS_MODE_BLOCK,
                       nullptr, &compiled, &error) != HS_SUCCESS) {
    const Owned<hs_compile_error_t, hs_free_compile_error> owned(error);
    return absl::InvalidArgumentError(owned->message);
  }
  Database database(compiled);
  hs_scratch_t* scratch = nullptr;
  if (hs_alloc_scratch(compiled, &scratch) != HS_SUCCESS) {
    return absl::ResourceExhaustedError("no memory for scratch space");
  }
  return std::make_unique<HyperscanSearcher>(std::move(database), Scratch(scratch), workload.model);
}

}  // namespace nerode::bench
