#!/usr/bin/env bash
# Usage: jobs_test.sh NERODE_BENCH MODULE
# Checks the rows under jobs/, the models of rules, and the loading of peers and of a baseline.
set -euo pipefail
# shellcheck source=tests/bench/expect.sh
source "$(dirname "$0")/expect.sh"
bench=$1
module=$2
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
mkdir -p "$folder"/{definitions/jobs,peers}
export NERODE_PEERS=$folder/peers

# Usage: row SUITE NAME MODEL REGEX HAYSTACK COUNT ENGINES [LINE]
row() {
  printf "[[bench]]\nname = '%s'\nmodel = '%s'\nregex = %s\nhaystack = %s\ncount = %s\n" "${@:2:5}"
  printf "engines = ['nerode', %s]\n%s\n" "$7" "${8:-}"
} >>"$folder/definitions/$1.toml"

# Usage: run ROW [FLAG...]
run() { "$bench" "$folder" --filter "^$1\$" "${@:2}"; }

# The lines give 0 + 2, 1 + 2, 2 + 1 and nothing.
row jobs/rules first first-rule "['(z)', '(a)(x)?', 'b']" '"baz\nba\nb\nc"' 8 "'re2/set', 'hyperscan'"
expect 0 'right +- +right' run jobs/rules/first --check
# The first piece ends inside the second `ab`, which leaves 2 for one rule and 3 for the other.
row jobs/rules all all-rules "['ab', 'b+']" \
  "{ contents = '.', repeat = 16381, prepend = 'ab', append = 'abb' }" 5 "'re2/set', 'hyperscan'"
expect 0 'right +- +right' run jobs/rules/all --check

# Hyperscan refuses the second rule, whose anchor is not at its start.
row jobs/rules anchor first-rule "['z', ' ?(?:^|;)a']" '"a\nba"' 2 "'re2/set', 'hyperscan'"
expect 0 'right +- +right' run jobs/rules/anchor --check

row jobs/rules uap-ua first-rule "['(z)', 'a']" '"az"' 2 "'go'"
expect 0 'nerode +re2 +RE2/Nerode.*memory/used-rule/all-lines( +([0-9.]+ KiB|-)){2}' run memory/used-rule

back_reference=(count "'(a)\\1'" "'aaa'" 1 "'go'" "syntax = 'perl'")
row jobs/perl refused "${back_reference[@]}"
expect 0 'no compile.*not compiled by Nerode +1 rows' run jobs/perl/refused
row other refused "${back_reference[@]}"
expect 1 'FAILED other/refused on nerode' run other/refused

row jobs/gaps wrong count "'a'" "'aa'" 3 "'go'"
expect 1 'counted 2, expected 3' run jobs/gaps/wrong
row jobs/gaps endless count "'[ab]{5000}c'" "{ contents = 'ab', repeat = 2000000 }" 0 "'go'"
expect 0 '> 0.05 s.*stopped at the time limit +1 rows' \
  run jobs/gaps/endless --automaton nfa --job-seconds 0.05

row jobs/gaps ends count "'a'" "'aa'" 2 "'hyperscan'"
expect 0 $'jobs/gaps/ends\tsearch\t[^\n]*\t-\t-\t-\t[0-9]+\t-' \
  run jobs/gaps/ends --iterations 1 --tsv /dev/stdout

row jobs/fields pairs grep-captures "'(a)(b)?'" '"ab\na"' 5 "'pcre2/jit', 'rust/regex'"
expect 0 'Not installed: rust/regex.*2 of 2 counts' run jobs/fields/pairs --check
expect 2 'none of those engines is installed' run jobs/fields/pairs --engines rust/regex
expect 0 'baseline in-a-module.*over base.*jobs/fields search, speed over the baseline +1 rows' \
  run jobs/fields/pairs --iterations 1 --baseline "$module"
expect 2 'absent.so' run jobs/fields/pairs --baseline absent.so
cp "$module" "$NERODE_PEERS/pcre2.so"
echo 'no module' >"$NERODE_PEERS/rust.so"
expect 0 'Cannot load rust/regex.*pcre2/jit in-a-module.*2 of 2 counts' \
  run jobs/fields/pairs --check
