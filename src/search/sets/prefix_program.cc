#include "search/sets/prefix_program.h"

#include <vector>

#include "nfa/thompson.h"

namespace nerode::internal {
namespace {

// Sets `prefix` to the plain characters with which `root` begins, passing over assertions and into
// groups. Returns whether the pattern reads anything after them.
bool FindPrefix(const ExprPool& pool, ExprId root, std::vector<ExprId>& prefix) {
  constexpr size_t kMaxLength = 255;
  constexpr size_t kMaxVariants = 4;
  prefix.clear();
  std::vector<ExprId> ahead = {root};
  while (!ahead.empty()) {
    const ExprId id = ahead.back();
    ahead.pop_back();
    const ExprKind kind = pool[id].kind;
    if (kind == ExprKind::kConcat || kind == ExprKind::kCapture) {
      ahead.insert(ahead.end(), pool.Children(id).rbegin(), pool.Children(id).rend());
    } else if (kind == ExprKind::kChars && prefix.size() < kMaxLength &&
               pool.SetOf(id).size() <= kMaxVariants) {
      prefix.push_back(id);
    } else if (kind != ExprKind::kLook && kind != ExprKind::kEmpty) {
      return true;
    }
  }
  return false;
}

}  // namespace

PrefixProgram::PrefixProgram(const Program& program) {
  // A few patterns do not multiply enough to repay a second pass.
  constexpr size_t kMinPatterns = 16;
  if (program.roots.size() < kMinPatterns || !program.options.optimizations.factor_filter) return;
  ExprPool pool = program.pool;
  std::vector<ExprId> roots;
  std::vector<ExprId> prefix;
  for (const ExprId root : program.roots) {
    const bool is_cut = FindPrefix(pool, root, prefix) && !prefix.empty();
    roots.push_back(is_cut ? pool.Concat(prefix) : root);
    prefix_lengths.push_back(is_cut ? static_cast<uint8_t>(prefix.size()) : 0);
  }
  if (roots != program.roots) nfa = BuildThompsonNfa(pool, roots, /*share_prefixes=*/true);
}

}  // namespace nerode::internal
