#!/usr/bin/env bash
# A long run that is stopped writes what it has proved, and a terminal sees its equations early.
# shellcheck source=tests/support/command.sh
source "$SOURCE_DIR/tests/support/command.sh"

# The circle is found at once, and the border basis to so many digits takes minutes.
slow=(basis data/bench/fine-circle256.csv --tol 1e-6 --digits 20000 --threads 1)
circle='x^2 + y^2 - 1'

# Ctrl-C comes once the terminal has shown the equation.
python3 - "$circle" "$BORDERLINE" "${slow[@]}" --format json --output part.json <<'PYTHON' ||
import os, pty, signal, sys
child, terminal = pty.fork()
if child == 0:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.execv(sys.argv[2], sys.argv[2:])
seen = b""
while f"found {sys.argv[1]} = 0".encode() not in seen:
    seen += os.read(terminal, 4096)
os.kill(child, signal.SIGINT)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) != -signal.SIGINT)
PYTHON
    fail "no early equation, or Ctrl-C did not end the command as usual"
grep -q '"outcome": "limit"' part.json || fail "Ctrl-C left no partial result"
grep -qF "\"text\": \"$circle\"" part.json || fail "the partial result lacks the equation"
expect 0 'g1' evaluate part.json data/bench/circle8.csv --distances

expect 4 'Stopped early' "${slow[@]}" --time-limit 1.5 --plot part.svg
grep -q 'time limit' err || fail "the cause of the stop is not named"
grep -q '</svg>' part.svg || fail "a partial result has no picture"
