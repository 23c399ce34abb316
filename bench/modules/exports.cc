// Makes a module of the engine whose Compile function is named by NERODE_MODULE_COMPILE.

#include <cstddef>
#include <optional>
#include <string>

#include "absl/status/status.h"
#include "engines/engines.h"
#include "modules/interface.h"

namespace nerode::bench {
namespace {

SearcherOr CompileRow(const ModuleRow& row) {
  const std::optional<Model> model = ParseModel(row.model);
  if (!model) return absl::UnimplementedError("does not run this model");
  // It is reused so that a compile row is not charged for allocating it.
  static Workload workload;
  workload.model = *model;
  workload.patterns.resize(row.pattern_count);
  for (size_t i = 0; i < row.pattern_count; ++i) {
    workload.patterns[i].assign(row.patterns[i].data, row.patterns[i].size);
  }
  workload.case_insensitive = row.case_insensitive;
  workload.unicode = row.unicode;
  workload.perl = row.perl;
  return NERODE_MODULE_COMPILE(workload);
}

}  // namespace

const char* NerodeModuleVersion() { return NERODE_MODULE_VERSION; }

void* NerodeModuleCompile(const ModuleRow* row, char* error, size_t room) {
  SearcherOr searcher = CompileRow(*row);
  if (searcher.ok()) return searcher->release();
  std::string(searcher.status().message()).copy(error, room);
  return nullptr;
}

size_t NerodeModuleRun(void* searcher, ModuleText text) {
  return static_cast<Searcher*>(searcher)->Run({text.data, text.size});
}

void NerodeModuleFree(void* searcher) { delete static_cast<Searcher*>(searcher); }

}  // namespace nerode::bench
