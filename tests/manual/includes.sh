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

# may_call CALLER CALLEE: would a call from the one folder to the other pass, with no include?
may_call() {
    rm -rf tree
    mkdir -p "tree/src/$1" "tree/src/$2"
    cp "$SOURCE_DIR/Makefile.am" tree
    printf 'void bl_caller(void)\n{\n    bl_callee();\n}\n' >"tree/src/$1/caller.c"
    printf 'void bl_callee(void)\n{\n}\n' >"tree/src/$2/callee.c"
    "$check" tree >/dev/null
}

may_call ideal quotient || fail "a call to an earlier folder is refused"
! may_call quotient ideal || fail "a call to a later folder passes"
