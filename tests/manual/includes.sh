#!/usr/bin/env bash
# The source keeps the order of folders, and an include against it is caught.
# shellcheck source=tests/support/command.sh
source "$SOURCE_DIR/tests/support/command.sh"
check=$SOURCE_DIR/scripts/check-includes

"$check"

# passes FILE INCLUDE: would a tree with just that include pass?
passes() {
    rm -rf tree
    mkdir -p "tree/src/$(dirname "$1")"
    cp "$SOURCE_DIR/Makefile.am" tree
    echo "#include $2" >"tree/src/$1"
    "$check" tree >/dev/null
}

passes ideal/new.c '"quotient/prebasis.h"' || fail "an earlier folder is refused"
! passes quotient/new.c '"ideal/row.h"' || fail "a later folder passes"
! passes quotient/new.h '<ideal/row.h>' || fail "a later folder passes in angle brackets"
! passes quotient/new.c '"../ideal/row.h"' || fail "a relative path passes"
! passes io/new.c '"common/shell.h"' || fail "the library may use the plugins"
! passes cli/new.c '"core/context.h"' || fail "the command may use the library's insides"
! passes unplaced/new.c '<stdio.h>' || fail "a folder with no place passes"
