#include "search/capture_builder.h"

#include <optional>
#include <vector>

#include "nfa/class_reader.h"
#include "search/finder.h"

namespace nerode::internal {

const Captures* CaptureBuilder::GroupsOf(Workspace& workspace, const Text& text,
                                         const RawMatch& match) {
  const GroupNames& groups = *workspace.program().groups;
  const size_t begin = BeginOf(workspace, text, match);
  if (groups.Count(match.action.pattern()) > 1) return MatchAt(workspace, text, begin, match.end);
  captures_.offsets_.resize(2 * groups.max_count());
  return Present(workspace, text, begin, match.end, match.action.pattern());
}

const Captures* CaptureBuilder::MatchAt(Workspace& workspace, const Text& text, size_t begin,
                                        size_t end) {
  using Kind = GroupScan::Result::Kind;
  const Program& program = workspace.program();
  std::vector<ptrdiff_t>& slots = captures_.offsets_;
  slots.resize(2 * program.groups->max_count());
  if (program.options.engine != Engine::kNfa && program.options.optimizations.tagged_dfa) {
    const GroupScan::Result result =
        workspace.Groups().Run(ClassReader(program.alphabet, text), begin, end, slots);
    if (result.kind == Kind::kNoMatch) return nullptr;
    if (result.kind == Kind::kMatch)
      return Present(workspace, text, begin, result.end, result.pattern);
  }
  const std::optional<RawMatch> match = workspace.Simulator().FindGroups(text, begin, end, slots);
  return match ? Present(workspace, text, begin, match->end, match->action.pattern()) : nullptr;
}

const Captures* CaptureBuilder::Present(Workspace& workspace, const Text& text, size_t begin,
                                        size_t end, PatternId pattern) {
  if (captures_.names_ != workspace.group_names()) captures_.names_ = workspace.group_names();
  captures_.text_ = reinterpret_cast<const char*>(text.data());
  captures_.size_ = captures_.names_->Count(pattern);
  captures_.pattern_ = static_cast<int>(Index(pattern));
  captures_.offsets_[0] = static_cast<ptrdiff_t>(begin);
  captures_.offsets_[1] = static_cast<ptrdiff_t>(end);
  return &captures_;
}

}  // namespace nerode::internal
