#!/usr/bin/env bash
# Usage: check_includes_test.sh CHECKER
# Runs the lint step for includes on a small tree, with one more file each time.
set -euo pipefail

checker=$1
tree=$(mktemp -d)
trap 'rm -rf "$tree"' EXIT
mkdir -p "$tree"/include/nerode "$tree"/src/{cli/grep,re2,api,search,engine,base,misc}
touch "$tree"/include/nerode/a.h "$tree"/src/{cli,re2,api,search,engine,base}/a.h

# Usage: expect STATUS FILE INCLUDE [WORDS]
expect() {
  local status=0 output
  printf '// A source.\n#include %s\n' "$3" >"$tree/$2"
  output=$("$checker" --root "$tree" 2>&1) || status=$?
  rm "$tree/$2"
  if [[ $status != "$1" || $output != *"${4-}"* ]]; then
    echo "$2 with $3: expected status $1 and '${4-}', but got $status and '$output'" >&2
    exit 1
  fi
}

expect 0 src/search/b.cc '"engine/a.h"'
expect 0 src/search/b.cc '"search/a.h"'
expect 0 src/base/b.cc '"nerode/a.h"'
expect 0 src/base/b.cc '<re2/re2.h>'
expect 0 src/cli/grep/b.cc '"cli/a.h"'
expect 1 src/engine/b.cc '"search/a.h"' 'src/engine/b.cc:2: includes search/a.h'
expect 1 src/engine/b.h '<search/a.h>' 'only the layers below'
expect 1 src/engine/b.cc '"../search/a.h"' 'only the layers below'
expect 1 src/api/b.cc '"re2/a.h"' 'only the layers below'
expect 1 src/cli/grep/b.cc '"base/a.h"' 'only the public API'
expect 1 src/cli/b.cc '"re2/a.h"' 'only the public API'
expect 1 include/nerode/b.h '"base/a.h"' 'may not include src/'
expect 1 src/misc/b.cc '<vector>' 'src/misc is not in the table'
