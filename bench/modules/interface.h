// The C interface of a module: a shared object that holds one engine, with whatever versions of
// Abseil and of the C++ library that engine needs. rust/src/lib.rs mirrors it.

#ifndef NERODE_BENCH_MODULES_INTERFACE_H_
#define NERODE_BENCH_MODULES_INTERFACE_H_

#include <cstddef>

namespace nerode::bench {

struct ModuleText {
  const char* data;
  size_t size;
};

// The parts of a Workload that compiling needs.
struct ModuleRow {
  const char* model;  // As in kModelNames.
  const ModuleText* patterns;
  size_t pattern_count;
  bool case_insensitive;
  bool unicode;
  bool perl;
};

#pragma GCC visibility push(default)
extern "C" {

const char* NerodeModuleVersion();

// Returns a searcher. Or returns null, and writes up to `room` bytes of the cause, with no end
// mark.
void* NerodeModuleCompile(const ModuleRow* row, char* error, size_t room);

// As Searcher::Run.
size_t NerodeModuleRun(void* searcher, ModuleText text);

void NerodeModuleFree(void* searcher);
}
#pragma GCC visibility pop

}  // namespace nerode::bench

#endif  // NERODE_BENCH_MODULES_INTERFACE_H_
