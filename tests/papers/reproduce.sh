#!/usr/bin/env bash
# shellcheck source=tests/support/command.sh
source "$SOURCE_DIR/tests/support/command.sh"

expect 0 'Every difference is a documented one' reproduce
for source in 'section 3' 'aligned points' ellipse 'Table 1' hyperbola \
    'Example '{1.1,6.1,6.2,6.3,6.4,4.4,4.5,5.9} 'two conics' 'perturbed equations' Q5 'Basis Algorithm'; do
    grep -qF "$source" out || fail "nothing on $source"
done
[[ $(grep -c '^  \[claim refuted\]' out) == 3 ]] || fail "not three refuted claims"
expect 0 '"status": "misprint"' reproduce kera-4.5 --format json
expect 0 kera-table-2 reproduce --help
expect 2 'no example nothing' reproduce nothing

# altered EXAMPLE SED: the change is noticed.
altered() {
    sed "$2" "data/reproduce/$1.json" >altered.json
    if cmp -s altered.json "data/reproduce/$1.json"; then fail "$2 changed nothing"; fi
    expect 1 '[DIFFERS]' reproduce altered.json
}
altered aft-2-aligned 's/0\.3328y/0.3330y/'
altered aft-2-aligned 's/ + 0\.0012y^2//'
altered aft-2-aligned 's|121/30|121/31|'
altered aft-2-aligned 's/(2, 4\.1)/(2, 4.2)/'
altered aft-4-circles 's/xy^7, y^9/xy^8, y^8/'
altered aft-3-ellipse '0,/1\.371xy/s//1.372xy/'
altered aft-3-ellipse 's/0\.980xy/0.990xy/'
altered aft-5-hyperbola 's/"printed": "stable"/"printed": "unstable"/'
altered fassino-6.4 's/-0\.898/-0.896/'
altered kr-1-conics 's|5/(4\*eps)|5/(3*eps)|'
altered kr-3-variety 's/"printed": "8"/"printed": "9"/'

head -c 300 data/reproduce/kera-5.9.json >cut.json
expect 2 cut.json reproduce cut.json

# The script that docs/papers.md gives its readers.
awk '/^```python/ { on = 1; next } /^```/ { on = 0 } on' "$SOURCE_DIR/docs/papers.md" >witnesses.py
[[ $(python3 witnesses.py) == $'True\nTrue\nTrue' ]] || fail "a witness in docs/papers.md is wrong"
