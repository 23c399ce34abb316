#!/usr/bin/env bash
# Usage: console_test.sh PROGRAM-FOLDER PAGE...
# Runs the `$ ` lines of the pages' `console` blocks, which must print the lines shown after them.
set -euo pipefail
PATH=$1:$PATH

# shellcheck disable=SC2016  # The backquotes are Markdown's.
shown=$(sed -n '/^```console$/,/^```$/{/^```/!p}' "${@:2}")
[[ -n $shown ]]

replay() {
  local line
  while IFS= read -r line; do
    [[ $line == '$ '* ]] || continue
    echo "$line"
    bash -c "${line#'$ '}" </dev/null 2>&1 || true
  done <<<"$shown"
}

diff <(echo "$shown") <(replay)
