// What the copies of a Regex share.

#ifndef NERODE_SEARCH_SHARED_PATTERN_H_
#define NERODE_SEARCH_SHARED_PATTERN_H_

#include <cstddef>
#include <memory>
#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "base/per_thread.h"
#include "base/published_parts.h"
#include "base/tuning.h"
#include "compile/compiled_pattern.h"
#include "nerode/options.h"
#include "search/thread_caches.h"

namespace nerode::internal {

class SharedPattern : public Leasable<SharedPattern> {
 public:
  // `patterns` were parsed into `pool`. If there are several, `sources` has the text of each.
  // `tuning` outlives the result.
  static absl::StatusOr<std::shared_ptr<const SharedPattern>> Make(
      ExprPool pool, std::span<const ParsedPattern> patterns, const Options& options,
      std::span<const std::string> sources = {}, const Tuning& tuning = kDefaultTuning);

  // For Make.
  SharedPattern(ExprPool pool, std::span<const ParsedPattern> patterns, const Options& options,
                std::span<const std::string> sources, const Tuning& tuning);

  const CompiledPattern& compiled() const { return compiled_; }
  PublishedParts& parts() const { return parts_; }

  // The calling thread's.
  ThreadCaches& caches() const { return caches_.GetOrMake(&compiled_, &parts_); }
  ThreadCaches* caches_if_any() const { return caches_.get(); }

  size_t SharedBytes() const;

 private:
  CompiledPattern compiled_;
  mutable PublishedParts parts_;
  PerThread<ThreadCaches> caches_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_SHARED_PATTERN_H_
