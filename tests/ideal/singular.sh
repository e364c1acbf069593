#!/usr/bin/env bash
# On seeded systems over Q and prime fields, each algorithm in each ordering must give what Singular's std gives: the same
# reduced Groebner basis and a border basis of the same ideal, or else the same dimension.
set -euo pipefail
command -v Singular >/dev/null || exit 77
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
count=${SYSTEMS:-18}
orders=(degrevlex deglex lex 'weights:3,1,2' 'blocks:1,2' 'matrix:0,1,1;1,0,2;0,0,-1')
singular_orders=(dp Dp lp '(a(3, 1, 2), dp)' '(dp(1), dp(2))' 'M(0, 1, 1, 1, 0, 2, 0, 0, -1)')
algorithms=(improved bba mourrain)
# Singular's own prime fields end at 2^31.
primes=(2 3 7 32003 2147483647)

Singular -q --no-rc >generated.log <<EOF
ring r = 0, (x, y, z), dp;
short = 0;
int seed = ${SEED:-1};
proc draw(int bound) { seed = (75 * seed + 74) % 65537; return(seed % bound); }
proc sparse(int top, int terms) {
  poly f; ideal m; int i;
  for (i = 1; i <= terms; i++) {
    m = maxideal(top - (i > 1) * draw(top + 1));
    f = f + (2 * draw(9) - 9) * m[1 + draw(ncols(m))] / (1 + 4 * draw(2));
  }
  return(f);
}
int k; ideal I; poly a; poly b;
for (k = 0; k < $count; k++) {
  a = sparse(1, 3); b = sparse(1, 3);
  if (k % 6 == 0) { I = sparse(2, 8), sparse(2, 8), sparse(3, 9); }
  // Not radical.
  if (k % 6 == 1) { I = a^2 * b, (sparse(2, 5) + z2)^2, sparse(2, 6) + y2; }
  // Solutions at infinity: the forms of top degree share a factor.
  if (k % 6 == 2) { I = a * sparse(1, 3) + sparse(1, 3), a * sparse(2, 4) + sparse(2, 3), a * b + sparse(1, 4); }
  // More equations than variables, with a multiple point.
  if (k % 6 == 3) { I = ideal(sparse(2, 5), sparse(2, 5), a) * ideal((x - 1)^2, y + x, z^2); }
  // Few terms: degrees fall, and the dimension may be anything.
  if (k % 6 == 4) { I = sparse(4, 2), sparse(3, 3), sparse(4, 3); }
  if (k % 6 == 5) { I = a * sparse(2, 3), a * b + draw(2), sparse(2, 4), a * sparse(1, 2); }
  write(":w system" + string(k) + ".txt", string(I));
}
quit;
EOF
[[ ! -s generated.log ]] || { cat generated.log; exit 1; }

# The indented lines under a heading of the text form, between commas; 1 for the unit ideal.
section() {
    awk -v heading="$1" '/^[^ ]/ { inside = index($0, heading) == 1; next }
        inside && NF { printf "%s%s", found++ ? "," : "", $0 } END { if (!found) print 1 }' result.txt
}

{
    cat <<'EOF'
option(redSB);
proc compare(string name, ideal S, ideal G, ideal B) {
  intvec ascending = sortvec(S);
  int same = size(G) == size(S) && size(reduce(B, S)) == 0;
  for (int i = 1; same && i <= size(G); i++) { same = G[i] == simplify(S[ascending[i]], 1); }
  ideal O = kbase(S);
  ideal border = simplify(O * maxideal(1), 6);
  int expected = (vdim(S) == 0);
  for (i = 1; i <= size(border); i++) { expected = expected + (reduce(border[i], lead(S), 4) == 0); }
  if (same && size(B) == expected) { "agrees"; } else { "DIFFERS " + name; }
}
EOF
    for ((run = 0; run < 2 * count; run++)); do
        k=$((run % count))
        p=$((run < count ? 0 : primes[k % 5]))
        for o in "${!orders[@]}"; do
            echo "ring start$run$o = $p, (x, y, z), dp; ideal S = $(<"system$k.txt"); S = std(S);"
            echo "if (dim(S) <= 0) { int plain = dim(S) < 0;"
            echo "ring r$run$o = $p, (x, y, z), ${singular_orders[o]}; ideal S = 1; if (!plain) {"
            # Singular's fglm gave another ideal where x > y > z fails, so those use std alone.
            echo "if (x > y && y > z) { S = fglm(start$run$o, S); } else { S = imap(start$run$o, S); }"
            echo "} S = std(S); kill plain; }"
            # The other orderings only transform what the algorithm finds for degrevlex.
            for algorithm in "${algorithms[@]:0:o < 2 ? 3 : 1}"; do
                name="system $k, characteristic $p, $algorithm, ${orders[o]}"
                if "$BORDERLINE" ideal "system$k.txt" --variables x,y,z --algorithm "$algorithm" \
                    --order "${orders[o]}" --characteristic "$p" --decimal point \
                    >result.txt 2>error.txt; then
                    echo "compare(\"$name\", S, ideal($(section Reduced)), ideal($(section Border)));"
                elif grep -q 'has positive dimension' error.txt; then
                    echo "if (dim(S) == $(grep -Po 'have dimension \K[0-9]+' error.txt)) { \"agrees\"; } else { \"DIFFERS $name\"; }"
                else
                    echo "\"FAILS $name\";"
                    cat error.txt >&2
                fi
            done
        done
    done
    echo 'quit;'
} >compare.sing

Singular -q --no-rc --no-warn <compare.sing >verdicts.txt
grep -v '^agrees$' verdicts.txt || true
echo "$(grep -c '^compare(' compare.sing) bases and $(grep -c '^if (dim(S) == ' compare.sing) refusals"
[[ $(grep -c '^agrees$' verdicts.txt) == $((20 * count)) && $(wc -l <verdicts.txt) == $((20 * count)) ]]
