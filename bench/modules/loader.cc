// Wraps a module's C functions as a contender.

#include "modules/loader.h"

#include <dlfcn.h>

#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "heap.h"
#include "modules/interface.h"

namespace nerode::bench {
namespace {

struct ModuleFunctions {
  decltype(&NerodeModuleVersion) version;
  decltype(&NerodeModuleCompile) compile;
  decltype(&NerodeModuleRun) run;
  decltype(&NerodeModuleFree) free;
};

class ModuleSearcher final : public Searcher {
 public:
  ModuleSearcher(const ModuleFunctions& module, void* searcher)
      : run_(module.run), searcher_(searcher, module.free) {}

  size_t Run(std::string_view text) override {
    return run_(searcher_.get(), {text.data(), text.size()});
  }

 private:
  decltype(ModuleFunctions::run) run_;
  std::unique_ptr<void, decltype(ModuleFunctions::free)> searcher_;
};

SearcherOr CompileInModule(const ModuleFunctions& module, const Workload& workload) {
  if (workload.chunk_bytes > 0) return absl::UnimplementedError("a module has no streams");
  std::vector<ModuleText> patterns;
  patterns.reserve(workload.patterns.size());
  for (const std::string& text : workload.patterns) patterns.push_back({text.data(), text.size()});
  const ModuleRow row = {.model = NameOf(workload.model),
                         .patterns = patterns.data(),
                         .pattern_count = patterns.size(),
                         .case_insensitive = workload.case_insensitive,
                         .unicode = workload.unicode,
                         .perl = workload.perl};
  std::array<char, 256> error = {};
  void* searcher = module.compile(&row, error.data(), error.size() - 1);
  if (searcher == nullptr) return absl::InvalidArgumentError(error.data());
  return std::make_unique<ModuleSearcher>(module, searcher);
}

absl::StatusOr<void*> OpenModule(const std::string& file, Libraries libraries) {
#ifdef __GLIBC__
  void* handle = libraries == Libraries::kSeparate ? dlmopen(LM_ID_NEWLM, file.c_str(), RTLD_NOW)
                                                   : dlopen(file.c_str(), RTLD_NOW);
#else
  if (libraries == Libraries::kSeparate) return absl::UnimplementedError(file + ": needs glibc");
  void* handle = dlopen(file.c_str(), RTLD_NOW);
#endif
  if (handle == nullptr) return absl::InvalidArgumentError(dlerror());
  return handle;
}

template <typename Function>
bool Bind(void* handle, const char* name, Function& function) {
  function = reinterpret_cast<Function>(dlsym(handle, name));
  return function != nullptr;
}

}  // namespace

absl::StatusOr<Contender> LoadModule(std::string_view name, const std::filesystem::path& file,
                                     Libraries libraries) {
  // A name without a slash would be looked for among the system's libraries.
  const absl::StatusOr<void*> handle = OpenModule(std::filesystem::path(".") / file, libraries);
  if (!handle.ok()) return handle.status();
  ModuleFunctions module = {};
  if (!Bind(*handle, "NerodeModuleVersion", module.version) ||
      !Bind(*handle, "NerodeModuleCompile", module.compile) ||
      !Bind(*handle, "NerodeModuleRun", module.run) ||
      !Bind(*handle, "NerodeModuleFree", module.free)) {
    return absl::InvalidArgumentError(file.string() + " is not a module of the benchmark");
  }
  Contender contender = {.name = name,
                         .compile = [module](auto& row) { return CompileInModule(module, row); },
                         .version = module.version()};
#ifdef __GLIBC__
  decltype(&mallinfo2) its_mallinfo = nullptr;
  if (libraries == Libraries::kSeparate && Bind(*handle, "mallinfo2", its_mallinfo)) {
    contender.heap_in_use = [its_mallinfo] { return BytesInUse(its_mallinfo()); };
  }
#endif
  return contender;
}

}  // namespace nerode::bench
