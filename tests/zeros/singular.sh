#!/usr/bin/env bash
# Singular confirms the dimensions of border basis varieties, and the multiplicities of zeros.
set -euo pipefail
command -v Singular >/dev/null || exit 77

expect() {
    [[ $2 == "$3" ]] || {
        echo "$1: Singular finds \"$2\", not \"$3\"" >&2
        exit 1
    }
}

variety_dimension() {
    {
        "$BORDERLINE" variety --terms "$1" --variables x,y --format singular
        echo 'dim(std(bl_polynomials)); quit;'
    } | Singular -q --no-rc
}

# In the plane, n points have 2n parameters.
expect 'the variety of {1, x, y, xy}' "$(variety_dimension 1,x,y,x*y)" 8
expect 'the variety of {1, x, y}' "$(variety_dimension 1,x,y)" 6

# The multiplicity of a zero is the dimension of its local ring.
for system in 'x^2*(x-1)^3-y^3, y^2*(y+x)' '(x^2+y^2)^2+3*x^2*y-y^3, (x^2+y^2)^3-4*x^2*y^2' \
    'x^3-y^2*(y-1), x*y*(x-2*y+2)^2'; do
    tested=0
    while read -r x y multiplicity; do
        found=$(Singular -q --no-rc <<<"ring r = 0, (x, y), ds; ideal i = $system;
            map shift = r, x + ($x), y + ($y); vdim(std(shift(i))); quit;")
        expect "the zero ($x, $y) of $system" "$found" "$multiplicity"
        tested=$((tested + 1))
    done < <("$BORDERLINE" zeros - --exact <<<"$system" |
        sed -nE 's|^  x = ([-0-9/]+), y = ([-0-9/]+)  \(multiplicity ([0-9]+)\)$|\1 \2 \3|p')
    ((tested > 0))
done
