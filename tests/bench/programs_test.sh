#!/usr/bin/env bash
# Usage: programs_test.sh NERODE_BENCH NERODE_REBAR NERODE_CLIFFS
# Checks what the benchmark, the runner for rebar and the cliff finder print, and their exit status.
set -euo pipefail
# shellcheck source=tests/bench/expect.sh
source "$(dirname "$0")/expect.sh"
bench=$1
runner=$2
cliffs=$3

# Usage: run_row COUNT [FLAG...]
run_row() {
  "$bench" --iterations 1 "${@:2}" --suite /dev/stdin <<<"[[bench]]
    name = 'row'
    model = 'count'
    regex = 'a*'
    haystack = 'baab'
    count = $1
    engines = ['nerode', 're2']"
}

# Usage: request MODEL PATTERN HAYSTACK
request() {
  printf '%s:%d:%s\n' model "${#1}" "$1" pattern "${#2}" "$2" haystack "${#3}" "$3" \
    max-iters 1 2 max-time 11 60000000000 | "$runner"
}

expect 0 'speed over RE2.*2 of 2 counts are right' run_row 3
expect 0 $'row\tkind\ttext_bytes\tnerode_ns\tre2_ns\t.*stdin/row\tsearch\t4\t' \
  run_row 3 --engines nerode,re2 --tsv /dev/stdout
expect 1 'FAILED stdin/row on nerode: counted 3, expected 4' run_row 4
expect 2 'no row is selected' run_row 3 --filter other
expect 0 '2 of 2 counts are right' run_row 4 --text <(echo banana)
expect 2 'cannot read absent' run_row 3 --text absent
expect 0 'Engines: nerode [0-9.]+, re2 [0-9].*pcre2/jit 10.*vector instructions: [A-Zn]' run_row 3

expect 0 'after/english-then-russian/literal +[0-9.]+ .s +[0-9.]+ .s.*% of its fresh speed' \
  "$bench" --repetitions 1 --filter 'after/english-then-russian/literal$'

report=$("$cliffs" --count 2 --family lazy --top 1 --ms 0.1)
expect 0 'Furthest behind the best peer.*all +[1-6] rows.*Of 6 rows, [1-6] agree.* 0 failed' echo "$report"
row=$(grep -m 1 -o '^lazy/[0-9]*/[a-z]*' <<<"$report")
expect 0 'nerode +[0-9.]+ MB/s, counts [0-9]' "$cliffs" --row "$row" --engines nerode
expect 2 'this seed has no row lazy/0/ab' "$cliffs" --row lazy/0/ab
expect 2 'no folder absent' "$cliffs" absent

expect 0 $'^[0-9]+,5\n[0-9]+,5$' request count-spans 'a+' $'aa:\naaa'
expect 0 $'^[0-9]+,2\n[0-9]+,2$' request compile 'a+' 'aa aaa'
expect 0 $'^[0-9]+,5\n' request grep-captures '^(a)(b)?$' $'ab\r\nc\na'
expect 2 "record 'model'" request other a a
expect 2 'no key:length:value record at byte 0' "$runner" <<<'haystack:99:short'
