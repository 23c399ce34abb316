#include "search/capture_builder.h"

#include <optional>

namespace nerode::internal {

// The simulation does not tell how far it read, so it is taken to have read everything.
GroupScan::Result CaptureBuilder::Simulate(Workspace& workspace, const Text& text, size_t begin,
                                           size_t end) {
  using Kind = GroupScan::Result::Kind;
  const std::optional<RawMatch> match = workspace.Simulator().FindGroups(
      text, begin, end, {captures_.offsets_.data(), captures_.offsets_.size()});
  if (!match) return {.kind = Kind::kNoMatch, .read_to = end};
  return {Kind::kMatch, match->action.pattern(), match->end, end};
}

}  // namespace nerode::internal
