#!/usr/bin/env bash
# The reduced Groebner basis of seeded point sets is the one from Singular's `interpolation`.
set -euo pipefail

command -v Singular >/dev/null || exit 77
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

names=(x y z w)
declare -A orderings=([degrevlex]=dp [deglex]=Dp [lex]=lp)
state=1

# Sets `drawn` to 0 .. $1 - 1, the same with every Bash.
draw() {
    state=$(((state * 1103515245 + 12345) % 2147483648))
    drawn=$((state / 65536 % $1))
}

# Kinds: generic integers, a crowded cube, fractions, and a curve.
write_points() {
    local kind=$1 count=$2 nvars=$3 i j row first
    for ((i = 0; i < count; i++)); do
        row=()
        for ((j = 0; j < nvars; j++)); do
            draw $((kind == 1 ? 3 : 41))
            ((j > 0)) || first=$((drawn - 20))
            case $kind in
            2) row+=("$((drawn - 20))/$((j + 2))") ;;
            3) row+=("$((first ** (j + 1)))") ;;
            *) row+=("$((drawn - (kind == 1 ? 1 : 20)))") ;;
            esac
        done
        (IFS=, && echo "${row[*]}")
    done | sort -u
}

write_case() {
    local number=$1 order=$2 variables=$3 separator='' point j
    echo "ring r$number = 0, ($variables), ${orderings[$order]}; list points ="
    while IFS=, read -ra point; do
        for j in "${!point[@]}"; do
            point[j]="${names[j]} - (${point[j]})"
        done
        (IFS=, && echo "$separator ideal(${point[*]})")
        separator=,
    done <"$work/points.csv"
    echo "; ideal ours ="
    "$BORDERLINE" basis "$work/points.csv" --variables "$variables" --order "$order" --all |
        sed -n '/^Reduced Groebner basis/,/^$/s/^  //p' | paste -sd,
    echo "; compare($number, ours, interpolation(points, 1:size(points)));"
}

cat >"$work/session" <<'END'
proc compare(int number_of_case, ideal ours, ideal theirs)
{
    theirs = simplify(theirs, 3);
    int i, j, matches;
    for (i = 1; i <= ncols(ours); i++) {
        for (j = 1; j <= ncols(theirs); j++) { matches = matches + (ours[i] == theirs[j]); }
    }
    if (matches == ncols(ours) && matches == ncols(theirs)) { "same"; }
    else { "case", number_of_case, "differs"; }
}
END

cases=0
for order in degrevlex deglex lex; do
    for ((round = 0; round < 8; round++)); do
        draw 3
        nvars=$((drawn + 2))
        draw 25
        write_points $((round % 4)) $((drawn + 3)) "$nvars" >"$work/points.csv"
        write_case $((++cases)) "$order" "$(IFS=, && echo "${names[*]:0:nvars}")" >>"$work/session"
    done
done
echo 'quit;' >>"$work/session"

Singular -q --no-rc "$work/session" </dev/null | tee "$work/answers"
[[ $(grep -cx same "$work/answers") == "$cases" && $(wc -l <"$work/answers") == "$cases" ]]
