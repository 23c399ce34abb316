#!/usr/bin/env bash
# Usage: bench/build_baseline.sh REVISION [MODULE]
# Builds a git revision of Nerode as a module for `nerode_bench --baseline`, and prints its path.
# MODULE is build/peers/nerode-COMMIT.so unless it is given or NERODE_PEERS names another folder.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/../scripts/common.sh"

if (($# < 1 || $# > 2)); then
  echo "Usage: bench/build_baseline.sh REVISION [MODULE]" >&2
  exit 2
fi
commit=$(git -C "$root" rev-parse --short --verify --end-of-options "$1^{commit}")
module=${2:-${NERODE_PEERS:-$root/build/peers}/nerode-$commit.so}
work=$root/build/baseline/$commit

mkdir -p "$work/source"
git -C "$root" archive "$commit" | tar -x -C "$work/source"
cmake -S "$root/bench/modules/baseline" -B "$work/build" -G Ninja --log-level=WARNING \
  -DCMAKE_BUILD_TYPE=Release -DREVISION="$commit" -DREVISION_DIR="$work/source" >/dev/null
cmake --build "$work/build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$cores}" --target baseline >&2
install -D "$work/build/libbaseline.so" "$module"
echo "$module"
