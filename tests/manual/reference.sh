#!/usr/bin/env bash
# The reference pages agree with --help and with the headers, and the README with docs/.
# shellcheck source=tests/support/command.sh
source "$SOURCE_DIR/tests/support/command.sh"
export LC_ALL=C BORDERLINE_DATA=$SOURCE_DIR/data
docs=$SOURCE_DIR/docs

# same WHAT FILE: standard input has the lines of the file, in any order.
same() {
    diff <(sort -u "$2") <(sort -u) || fail "$1 (< is missing, > is too much)"
}

"$BORDERLINE" --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p' >commands
grep -qx basis commands || fail "--help lists no commands"
while read -r command; do
    "$BORDERLINE" "$command" --help
done <commands >usage
{
    sed -n 's/^  \(--[a-z-]*\).*/\1/p' usage
    printf '%s\n' --help --version
} >options

# Only an entry counts, not a passing mention: a table's first cell, or the tag of a paragraph.
sed -n 's/^| .borderline \([a-z]*\).*/\1/p' "$docs/command.md" | same "command.md" commands
sed -n 's/^| .\(--[a-z][a-z-]*\).*/\1/p' "$docs/command.md" | same "command.md" options
sed 's/\\-/-/g' "$docs/borderline.1" | sed -n '/^\.TP/{n;s/^\.BI* "*//;s/[" ].*//;p;}' >tags
grep '^[a-z]' tags | same "the man page" commands
grep '^--' tags | same "the man page" options

grep -ohE '\bbl_[a-z_]+\(' "$SOURCE_DIR"/include/borderline/*.h | tr -d '(' >functions
while read -r function; do
    grep -qw "$function" "$docs/c-api.md" || fail "c-api.md does not name $function"
done <functions

# Each line of C that the page shows is a line of an example, and so is compiled.
sed 's/^ *//' "$SOURCE_DIR"/examples/c/*.c >compiled
fence='```'
sed -n "/^${fence}c\$/,/^$fence/{/^$fence/!s/^ *//p;}" "$docs/c-api.md" >shown
[[ -s shown ]] || fail "c-api.md shows no C"
! grep -vxFf compiled shown || fail "those lines of c-api.md are in no example"

(cd "$SOURCE_DIR" && printf '%s\n' docs/*.md) >pages
sed -n 's/^| \[[^]]*\](\(docs[^)]*\)).*/\1/p' "$SOURCE_DIR/README.md" |
    same "the README's table of pages" pages

# The names by which a page's headings can be linked.
anchors() {
    sed -n 's/^##* //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -cd 'a-z0-9_\n-'
}

for page in "$SOURCE_DIR/README.md" "$docs"/*.md; do
    while IFS='#' read -r path anchor; do
        target=$page
        [[ -z $path ]] || target=$(dirname "$page")/$path
        [[ -e $target ]] || fail "$page links to $path, which is not there"
        [[ -z $anchor ]] || grep -qxF -- "$anchor" <(anchors "$target") ||
            fail "$page links to the heading $anchor, which $target does not have"
    done < <(grep -oE '\]\([A-Za-z0-9_./#-]+\)' "$page" | tr -d ']()')
done
