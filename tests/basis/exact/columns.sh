#!/usr/bin/env bash
# Columns of multiplicities and values, together with the options that choose and name coordinates.
# shellcheck source=tests/support/command.sh
source "$SOURCE_DIR/tests/support/command.sh"

printf '%s\n' 'site,p,"order (k)",q,height' 'A,0,2,5,1' 'B,1,1,5,3' >table.csv
printf '%s\n' 0,2,5 1,1,5 >bare.csv

# gives TEXT ARGUMENT...
gives() {
    "$BORDERLINE" "${@:2}" >output 2>notes || fail "${*:2}: $(cat notes)"
    grep -qxF "  $1" output || fail "${*:2} does not give $1"
}

gives 'p^3 - p^2' basis table.csv --multiplicity 'order (k)' --columns p
gives 'p^3 - p^2' basis table.csv --multiplicity order --columns p,order,q
gives 'p^3 - p^2' basis table.csv --multiplicity order --columns p,q --variables q,p
gives 'u^3 - u^2' basis bare.csv --multiplicity y --variables u,v
gives 'y^2 - 10*y + 25' basis bare.csv --multiplicity y
gives '2*p + 1' interpolate table.csv --values height --columns 2

gives 'p^3 - p^2' basis table.csv --multiplicity order --columns p,q --plot column.svg
gives 'p^3 - p^2' basis table.csv --multiplicity 2,1 --columns p,q --plot list.svg
cmp column.svg list.svg || fail "a column of multiplicities changes the picture"
