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

# may_use USER HOME CODE: would that code in the one folder pass, with no include of the other?
may_use() {
    rm -rf tree
    mkdir -p "tree/src/$1" "tree/src/$2"
    cp "$SOURCE_DIR/Makefile.am" tree
    printf '%b\n' "$3" >"tree/src/$1/user.c"
    printf 'const int bl_datum = 1;\nvoid bl_callee(void)\n{\n}\n' >"tree/src/$2/home.c"
    "$check" tree >/dev/null
}

for code in 'void bl_caller(void)\n{\n    bl_callee();\n}' 'void bl_caller(void) { bl_callee(); }' \
    '#define CALL bl_callee()' 'static const int *const address = &bl_datum;'; do
    may_use ideal quotient "$code" || fail "a use of an earlier folder is refused: $code"
    ! may_use quotient ideal "$code" || fail "a use of a later folder passes: $code"
done
