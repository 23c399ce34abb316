// What the copies of a Regex share.

#ifndef NERODE_SEARCH_MATCHER_H_
#define NERODE_SEARCH_MATCHER_H_

#include <cstddef>
#include <memory>
#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "base/per_thread.h"
#include "nerode/options.h"
#include "search/program.h"
#include "search/workspace.h"

namespace nerode::internal {

class Matcher {
 public:
  // `patterns` were parsed into `pool`. If there are several, `sources` has the text of each.
  static absl::StatusOr<std::shared_ptr<const Matcher>> Make(
      ExprPool pool, std::span<const ParsedPattern> patterns, const Options& options,
      std::span<const std::string> sources = {});

  // For Make.
  Matcher(ExprPool pool, std::span<const ParsedPattern> patterns, const Options& options,
          std::span<const std::string> sources);

  const Program& program() const { return program_; }
  const std::string& source(PatternId pattern) const { return sources_[pattern]; }
  const Prepared& prepared() const { return prepared_; }

  // The calling thread's. No user code runs while it is in use, so searches may nest.
  Workspace& workspace() const { return workspaces_.GetOrMake(&program_, &prepared_); }
  const Workspace* workspace_if_any() const { return workspaces_.get(); }

  size_t SharedBytes() const;

 private:
  Program program_;
  IdVector<PatternId, std::string> sources_;
  mutable Prepared prepared_;
  PerThread<Workspace> workspaces_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_MATCHER_H_
