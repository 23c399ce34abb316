// What the copies of a Regex share.

#ifndef NERODE_SEARCH_SHARED_PATTERN_H_
#define NERODE_SEARCH_SHARED_PATTERN_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "base/per_thread.h"
#include "base/published_parts.h"
#include "base/tuning.h"
#include "compile/compiled_pattern.h"
#include "nerode/options.h"
#include "search/thread_caches.h"

namespace nerode::internal {

class SharedPattern : public std::enable_shared_from_this<SharedPattern> {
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
  const std::string& source(PatternId pattern) const { return sources_[pattern]; }
  const PublishedParts& parts() const { return parts_; }

  // The calling thread's.
  ThreadCaches& caches() const { return caches_.GetOrMake(&compiled_, &parts_); }
  ThreadCaches* caches_if_any() const { return caches_.get(); }

  // Another owner, whose count of references no other thread's searches write to. The caller holds
  // what Make returned.
  const std::shared_ptr<const SharedPattern>& Lease() const {
    return leases_->GetOrMake(this).owner;
  }

  size_t SharedBytes() const;

 private:
  struct ThreadLease {
    explicit ThreadLease(const SharedPattern* pattern)
        : owner(OwnCount(pattern->shared_from_this())) {}

    std::shared_ptr<const SharedPattern> owner;
  };

  CompiledPattern compiled_;
  IdVector<PatternId, std::string> sources_;
  mutable PublishedParts parts_;
  PerThread<ThreadCaches> caches_;
  // These own the pattern that owns them, so they go with the last copy of what Make returned.
  std::optional<PerThread<ThreadLease>> leases_{std::in_place};
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_SHARED_PATTERN_H_
