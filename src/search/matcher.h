// What the copies of a Regex share.

#ifndef NERODE_SEARCH_MATCHER_H_
#define NERODE_SEARCH_MATCHER_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "base/per_thread.h"
#include "nerode/options.h"
#include "search/program.h"
#include "search/workspace.h"

namespace nerode::internal {

class SharedPattern : public std::enable_shared_from_this<SharedPattern> {
 public:
  // `patterns` were parsed into `pool`. If there are several, `sources` has the text of each.
  static absl::StatusOr<std::shared_ptr<const SharedPattern>> Make(
      ExprPool pool, std::span<const ParsedPattern> patterns, const Options& options,
      std::span<const std::string> sources = {});

  // For Make.
  SharedPattern(ExprPool pool, std::span<const ParsedPattern> patterns, const Options& options,
                std::span<const std::string> sources);

  const Program& program() const { return program_; }
  const std::string& source(PatternId pattern) const { return sources_[pattern]; }
  const Prepared& prepared() const { return prepared_; }

  // The calling thread's. No user code runs while it is in use, so searches may nest.
  Workspace& workspace() const { return workspaces_.GetOrMake(&program_, &prepared_); }
  const Workspace* workspace_if_any() const { return workspaces_.get(); }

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

  Program program_;
  IdVector<PatternId, std::string> sources_;
  mutable Prepared prepared_;
  PerThread<Workspace> workspaces_;
  // These own the pattern that owns them, so they go with the last copy of what Make returned.
  std::optional<PerThread<ThreadLease>> leases_{std::in_place};
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_MATCHER_H_
