#!/usr/bin/env bash
# The commands in docs/plots.md make pictures that a renderer accepts.
set -euo pipefail
command -v rsvg-convert >/dev/null || exit 77
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
ln -s "$SOURCE_DIR/data" "$work/data"
cd "$work"

while read -ra words; do
    # An unstable verdict has the exit status 1.
    "$BORDERLINE" "${words[@]}" >/dev/null || (($? == 1))
done < <(sed -n 's/^borderline \(.* --plot .*\)/\1/p' "$SOURCE_DIR/docs/plots.md")

for picture in "$SOURCE_DIR"/docs/pictures/{planets,ellipse10,hyperbola5-witness,sweep}.svg; do
    rsvg-convert "$picture" >/dev/null
    rsvg-convert "$(basename "$picture")" >/dev/null
done
