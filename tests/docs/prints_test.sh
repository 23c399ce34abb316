#!/usr/bin/env bash
# Usage: prints_test.sh PROGRAM CLAIMS
# The program must succeed and print the words of the file, however they are spaced.
set -euo pipefail

printed=$("$1")
[[ -s $2 ]]
diff <(tr -s ' ' '\n' <"$2") <(tr -s ' ' '\n' <<<"$printed")
