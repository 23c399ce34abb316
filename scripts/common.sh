# What the scripts share. NERODE_PRESET picks a preset of CMakePresets.json.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
preset=${NERODE_PRESET:-release}
build_dir=$root/build/$preset
cores=$(getconf _NPROCESSORS_ONLN)

# Usage: configure [CMAKE-ARGUMENT...]
# Installs what is missing and configures the preset. Only problems are shown.
# shellcheck disable=SC2120
configure() {
  local groups=(build test)
  case $preset in asan | tsan | fuzz | coverage) groups+=(fuzz) ;; esac
  "$root/scripts/setup" "${groups[@]}" &&
    cmake -S "$root" --preset "$preset" --log-level=WARNING "$@" >/dev/null
}

# Builds the given targets, or everything. It leaves stdin and stdout to the caller.
build() {
  configure </dev/null &&
    cmake --build "$build_dir" --parallel "$cores" --target "${@:-all}" </dev/null >&2
}
