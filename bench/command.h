// Gives the benchmark's programs one rule for errors and for their exit status.

#ifndef NERODE_BENCH_COMMAND_H_
#define NERODE_BENCH_COMMAND_H_

#include <CLI/CLI.hpp>
#include <cstdio>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_format.h"

namespace nerode::bench {

// Parses the arguments and calls `run`. Returns 0 if that gives true, 1 if false, 2 for an error.
inline int RunCommand(CLI::App& app, int argc, char** argv,
                      absl::FunctionRef<absl::StatusOr<bool>()> run) {
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  const absl::StatusOr<bool> right = run();
  if (right.ok()) return *right ? 0 : 1;
  absl::FPrintF(stderr, "%s: %s\n", app.get_name(), right.status().message());
  return 2;
}

}  // namespace nerode::bench

#endif  // NERODE_BENCH_COMMAND_H_
