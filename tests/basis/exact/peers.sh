#!/usr/bin/env bash
# A sample of the comparisons in peers.py. The steps share no factor with the numbers of choices.
set -euo pipefail

command -v python3 >/dev/null && command -v Singular >/dev/null || exit 77
python3 "$SOURCE_DIR/tests/basis/exact/peers.py" singular 7
if command -v M2 >/dev/null; then
    python3 "$SOURCE_DIR/tests/basis/exact/peers.py" macaulay2 47
fi
