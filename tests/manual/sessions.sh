#!/usr/bin/env bash
# The manual's sessions give the output that it shows, and a false session is caught.
# shellcheck source=tests/support/command.sh
source "$SOURCE_DIR/tests/support/command.sh"

sessions() {
    python3 -B "$SOURCE_DIR/tests/manual/sessions.py" console "$@"
}

# parallel.sh runs parallel.md, where GNU parallel is installed.
mapfile -t pages < <(grep -l --exclude=parallel.md '^```console' "$SOURCE_DIR"/{README,docs/*}.md)
sessions "${pages[@]}"

page_passes() {
    printf '%s\n' '```console' "$@" '```' >page.md
    sessions page.md >/dev/null
}

page_passes '$ seq 9 13' 9 ... '1...3' '$ false' '$ echo $?' 1 || fail "a true session is refused"
! page_passes '$ seq 2' 1 3 || fail "a wrong line passes"
! page_passes '$ seq 2' 1 || fail "a line too many passes"
! page_passes '$ seq 2' '1...2' || fail "dots within a line match two lines"
! page_passes '$ false' || fail "a failing command passes"
! page_passes '$ exit' || fail "a session that ends early passes"
! page_passes || fail "a page with no session passes"
