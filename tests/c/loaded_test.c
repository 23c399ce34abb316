// Loads the library as another language would, and lets malloc itself fail.
//
// Usage: loaded_test LIBRARY
// The C++ runtime then has no memory for an exception either, or for a thread's record of them.

#include <dlfcn.h>
#include <nerode/nerode.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

typedef nerode_status (*CompileFunction)(const char*, size_t, const nerode_options*, nerode_regex**,
                                         nerode_error**);
typedef void (*FreeFunction)(nerode_regex*);

static bool is_exhausted = false;

// NOLINTBEGIN(readability-identifier-naming): the names are glibc's.
void* __libc_malloc(size_t size);
void* malloc(size_t size) { return is_exhausted ? NULL : __libc_malloc(size); }
// NOLINTEND(readability-identifier-naming)

// C99 has no cast from the pointer that dlsym returns to a function's.
static bool Bind(void* library, const char* name, void* function) {
  void* const address = dlsym(library, name);
  memcpy(function, (const void*)&address, sizeof address);
  return address != NULL;
}

int main(int argc, char** argv) {
  void* const library = argc == 2 ? dlopen(argv[1], RTLD_NOW) : NULL;
  CompileFunction compile;
  FreeFunction free_regex;
  if (library == NULL || !Bind(library, "nerode_compile", (void*)&compile) ||
      !Bind(library, "nerode_regex_free", (void*)&free_regex)) {
    fprintf(stderr, "%s\n", argc == 2 ? dlerror() : "Usage: loaded_test LIBRARY");
    return 2;
  }
  for (int round = 0; round < 3; ++round) {
    nerode_regex* regex;
    is_exhausted = round == 1;
    const nerode_status status = compile("a+b", 3, NULL, &regex, NULL);
    is_exhausted = false;
    free_regex(regex);
    if (status != (round == 1 ? NERODE_ERROR_MEMORY : NERODE_OK)) {
      fprintf(stderr, "Round %d gave status %d.\n", round, status);
      return 1;
    }
  }
  return dlclose(library);
}
