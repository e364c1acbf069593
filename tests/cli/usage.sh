#!/usr/bin/env bash
# Exit statuses, and the errors of the command line.
# shellcheck source=tests/support/command.sh
source "$SOURCE_DIR/tests/support/command.sh"
points=data/papers/aligned4.csv

expect 0 'borderline 0.' --version
expect 0 'reproduce' --help
expect 0 '--tol T' basis --help
expect 2 'Usage'
expect 2 'no command "bases"' bases
expect 2 'needs POINTS' basis
expect 2 'cannot read nowhere.csv' basis nowhere.csv
expect 2 'Is a directory' basis data
expect 2 '--frobnicate is not an option' basis $points --frobnicate
expect 2 '--tol needs a value' basis $points --tol
expect 2 'one argument too many' basis $points --tol 0.1 0.2
expect 2 'option tol: entry 2: -0.1 is negative' basis $points --tol 0.1,-0.1
expect 2 '3 numbers for points with 2' basis $points --tol 1,2,3
expect 2 'not one of certified|exact' basis $points --method best
expect 2 'a tolerance is needed' basis $points --method nbm
expect 2 'the option tol needs' basis $points --method exact --tol 0.1
expect 2 'verify has no option --eps' verify $points --eps 0.1
expect 2 'x*y (term 3) is there, but its divisor x is not' verify $points --tol 1 --terms 1,y,xy
expect 2 'has a decimal comma' basis $points --tol 0,02
expect 0 'read as two numbers' basis $points --tol 0,5
expect 2 '--tolerance is not an option' basis $points --tolerance 0.1
expect 2 'names both a and b' ideal data/equations/conics.txt --parameter a --parameter b
expect 0 'note: --order lex replaces the earlier --order deglex' basis $points --order deglex --order lex
expect 2 'option digits' basis $points --digits 0
expect 2 'option limit' basis $points --limit size=3

expect 0 '1, y, x, y^2' basis - <$points
expect 0 '"verdict": "stable"' verify $points --tol 0.15 --terms 1,y,y^2,y^3 --format json
expect 1 '"verdict": "unstable"' verify $points --tol 0.15 --terms 1,y,x,y^2 --format json
expect 1 'No border basis on these terms' basis $points --terms 1,y
expect 1 'Each quotient basis holds one of' basis data/papers/hyperbola5.csv --tol 0.25 --complete
expect 4 'time limit' basis data/bench/integer400x4.csv --time-limit 0.01
expect 4 'time limit' basis data/bench/integer400x4.csv --time-limit 1e-400

# The headline is the simplest equation that passes, also after a search for other terms.
headline() {
    "$BORDERLINE" basis data/papers/hyperbola5.csv "$@" | sed -n 2p
}
[[ $(headline --tol 0.2) == '  x*y - 6 = 0' ]] || fail "the hyperbola is not the headline"
[[ $(headline --tol 0.2 --complete) == '  x*y - 6 = 0' ]] || fail "the search lost the headline"

# A second table follows the names of its columns: only y matters to these terms.
printf 'y,x\n0.1,9\n0.1,9\n0.1,9\n0.1,9\n' >tolerances.csv
expect 0 '"stable"' verify $points --tolerances tolerances.csv --terms 1,y,y^2 --format json

expect 0 'column 5 (Species)' basis data/real/iris.csv --max-degree 1
grep -q 'merged 1 repeated point' err || fail "no note on the repeated point"
if grep -q 'note' out; then fail "a note went to standard output"; fi
