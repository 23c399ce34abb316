#!/usr/bin/env bash
# Usage: curated_test.sh NERODE_BENCH REBAR
# Checks Nerode's counts on the curated rows, but for those that search the two large haystacks,
# which the shared folder does not hold.
set -euo pipefail

if [[ ! -d $2 ]]; then
  echo "Skipped: no folder $2"
  exit 77
fi
large='(03-date|04-ruff-noqa|09-aws-keys|10-bounded-repeat|13-noseyparker)'
large+='/(ascii|unicode|real|tweaked|full|quick|context|capitals|single|multi)$'
exec "$1" "$2" --check --engines nerode --filter '^curated/' --exclude "$large"
