#!/usr/bin/env bash
# Usage: examples_test.sh FOLDER
# Runs the example programs in the folder.
set -euo pipefail

diff <("$1/lexer" 'if iffy == 3.5') - <<'END'
keyword if
name iffy
symbol ==
number 3.5
END
diff <("$1/lexer" 'a ? b' 2>&1 >/dev/null) - <<<'no token at offset 2'

# The key lies across the end of the first chunk, and the text ends with the password.
secrets() { printf '%65530s%s\nPassword = "hunter2"' '' AKIAAAAABBBBCCCCDDDD; }
diff <(secrets | "$1/scan_secrets") - <<'END'
access key at 65530: AKIA...
password at 65563: hunt...
END
