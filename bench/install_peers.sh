#!/usr/bin/env bash
# Usage: bench/install_peers.sh [rust] [re2] [pcre2]
# Builds modules of the current releases of these peers, or of all three, in build/peers or in the
# folder that NERODE_PEERS names. Rust's regex needs cargo; the others need micromamba.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/../scripts/common.sh"

peers=$(realpath -m "${NERODE_PEERS:-$root/build/peers}")
conda=$peers/conda

install_rust() {
  mkdir -p "$peers/rust"
  cp -r "$root/bench/modules/rust/." "$peers/rust"
  local manifest=(--quiet --manifest-path "$peers/rust/Cargo.toml") package
  cargo update "${manifest[@]}"
  package=$(cargo pkgid "${manifest[@]}" regex)
  NERODE_MODULE_VERSION=${package##*[@:]} \
    cargo build "${manifest[@]}" --release --target-dir "$peers/rust/target"
  install "$peers/rust/target/release/libnerode_bench_rust.so" "$peers/rust.so"
}

# Usage: install_from_conda PEER COMPILE-FUNCTION LIBRARY
# The searcher is compiled with the Abseil that the current RE2 uses, not with the system's.
install_from_conda() {
  local action=create version
  [[ ! -d $conda/conda-meta ]] || action=update
  micromamba "$action" --quiet --yes --prefix "$conda" --override-channels -c conda-forge re2 pcre2
  version=$(micromamba list --prefix "$conda" | awk -v peer="$1" '$1 == peer { print $2 }')
  "${CXX:-c++}" -std=c++20 -O3 -DNDEBUG -shared -fPIC -fvisibility=hidden \
    -I "$root/bench" -I "$root/include" -isystem "$conda/include" \
    -DNERODE_MODULE_COMPILE="$2" -DNERODE_MODULE_VERSION="\"$version\"" \
    "$root/bench/modules/exports.cc" "$root/bench/engines/$1.cc" -o "$peers/$1.so" \
    -L "$conda/lib" -Wl,-rpath,"$conda/lib",--as-needed,--no-undefined \
    -l"$3" -labsl_statusor -labsl_status -labsl_raw_logging_internal
}

# Usage: have TOOL PEER
have() {
  command -v "$1" >/dev/null && return
  echo "Left out $2, which needs $1." >&2
  status=2
  return 1
}

(($# > 0)) || set -- rust re2 pcre2
status=0
for peer in "$@"; do
  case $peer in
    rust)
      have cargo rust || continue
      install_rust
      ;;
    re2)
      have micromamba re2 || continue
      install_from_conda re2 CompileRe2 re2
      ;;
    pcre2)
      have micromamba pcre2 || continue
      install_from_conda pcre2 CompilePcre2 pcre2-8
      ;;
    *)
      echo "No peer is called '$peer'; choose from: rust re2 pcre2" >&2
      exit 2
      ;;
  esac
  echo "Installed $peers/$peer.so"
done
exit "$status"
