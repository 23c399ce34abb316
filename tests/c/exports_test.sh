#!/usr/bin/env bash
# Usage: exports_test.sh NM LIBRARY HEADER
# Checks that the library exports the functions of the header, with a version, and nothing else.
set -euo pipefail

declared=$(grep -v '^ *//' "$3" | grep -oE '\bnerode_[a-z_]+\(' | sed 's/($/@@NERODE_0/' | sort)
exported=$("$1" --dynamic --defined-only "$2" | awk '$2 != "A" { print $3 }' | sort)
diff <(echo "$declared") <(echo "$exported")
