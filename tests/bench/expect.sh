# What the tests of the benchmark's programs share.
# shellcheck shell=bash

# Usage: expect STATUS REGEX COMMAND...
expect() {
  local status=0 output
  output=$("${@:3}" 2>&1) || status=$?
  if [[ $status != "$1" || ! $output =~ $2 ]]; then
    printf 'Expected status %s and /%s/, but got %s and:\n%s\n' "$1" "$2" "$status" "$output"
    exit 1
  fi
}
