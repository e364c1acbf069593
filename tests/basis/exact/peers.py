"""Compares exact bases with the intersections that Singular or Macaulay2 compute.

Usage: peers.py singular|macaulay2 STEP [SEED]. There is a seeded case for each combination of
field, multiplicity, space, ordering and kind of set; every STEP-th one is run.
"""

import itertools
import json
import os
import random
import subprocess
import sys
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

NAMES = ["x", "y", "z", "w"]
LARGEST_PRIME = {"singular": 2**31 - 1, "macaulay2": 2**62 + 135}
ORDERINGS = ["degrevlex", "deglex", "lex", "weights", "blocks", "matrix"]
KINDS = ["generic", "crowded", "line", "conic", "fractions"]


@dataclass
class Case:
    prime: int
    projective: bool
    order: str
    rows: list[list[Fraction]]
    multiplicities: list[int]

    @property
    def names(self) -> list[str]:
        return NAMES[:len(self.rows[0])]


def draw_row(draw: random.Random, kind: str, size: int, prime: int) -> list[Fraction]:
    t = draw.randint(-4, 4)
    spread = max(prime, 9)
    return [Fraction({"generic": draw.randint(-spread, spread),
                      "crowded": draw.randint(-1, 1),
                      "line": (j + 1) * t + j * j,
                      "conic": t ** (j % 3),
                      "fractions": draw.randint(-5, 5)}[kind],
                     draw.choice([1, 5, 7]) if kind == "fractions" else 1) for j in range(size)]


def draw_order(draw: random.Random, kind: str, size: int) -> str:
    if kind == "weights":
        return "weights:" + ",".join(str(draw.randint(0, 3)) for _ in range(size))
    if kind == "blocks":
        first = draw.randint(1, size - 1)
        return f"blocks:{first},{size - first}"
    if kind != "matrix":
        return kind
    rows = [[draw.randint(1, 3) for _ in range(size)]]
    rows += [[draw.choice([-1, 1]) * (j == k) for j in range(size)]
             for k in draw.sample(range(size), size - 1)]
    return "matrix:" + ";".join(",".join(map(str, row)) for row in rows)


def draw_case(draw: random.Random, prime: int, fatness: str, projective: bool, order: str,
              kind: str) -> Case:
    size = draw.randint(2, 3) + (projective and fatness == "simple" and draw.random() < 0.5)
    count = draw.randint(1, 9 if fatness == "simple" else 4)
    rows: list[list[Fraction]] = []
    while len(rows) < count:
        row = draw_row(draw, kind, size, prime)
        if not projective or any(c.numerator % prime if prime else c for c in row):
            rows.append(row)
    if projective:
        rows.append([-c for c in rows[0]])
    powers = [{"simple": 1, "double": 2, "mixed": draw.randint(1, 3)}[fatness] for _ in rows]
    return Case(prime, projective, draw_order(draw, order, size), rows, powers)


def ours(case: Case) -> Any:
    command = [os.environ["BORDERLINE"], "basis", "-", "--format", "json", "--order", case.order,
               "--characteristic", str(case.prime)] + ["--projective"] * case.projective
    titles, rows = case.names, [[str(c) for c in row] for row in case.rows]
    if len(set(case.multiplicities)) > 1:
        titles, rows = ["m", *titles], [[str(m), *row] for m, row in zip(case.multiplicities, rows)]
        command += ["--multiplicity", "m"]
    elif case.multiplicities[0] > 1:
        command += ["--multiplicity", str(case.multiplicities[0])]
    table = "".join(",".join(row) + "\n" for row in [titles, *rows])
    done = subprocess.run(command, input=table, text=True, capture_output=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{case}: {done.stderr}")
    result = json.loads(done.stdout)
    assert result["characteristic"] == case.prime
    for polynomial in result["polynomials"] if case.prime else []:
        assert all(0 < int(c) < case.prime for c in polynomial["terms"].values())
    return result


def point_ideals(case: Case, field: str) -> str:
    """`field` turns a whole number into one of the ring."""
    ideals = []
    for row, power in zip(case.rows, case.multiplicities):
        pairs = [(x, f"({field.format(c.numerator)}/{field.format(c.denominator)})")
                 for x, c in zip(case.names, row)]
        forms = ([f"{b}*{x}-{a}*{y}" for (x, a), (y, b) in itertools.combinations(pairs, 2)]
                 if case.projective else [f"{x}-{a}" for x, a in pairs])
        ideals.append(f"(ideal({','.join(forms)}))^{power}")
    return ",".join(ideals)


def generators(result: Any) -> str:
    return ",".join("+".join(f"({c})*{term}" for term, c in polynomial["terms"].items())
                    for polynomial in result["polynomials"])


def singular_case(number: int, case: Case, result: Any) -> str:
    kind, _, numbers = case.order.partition(":")
    order = {"degrevlex": "dp", "deglex": "Dp", "lex": "lp", "weights": f"(a({numbers}),dp)",
             "blocks": f"(dp({numbers.replace(',', '),dp(')}))",
             "matrix": f"M({numbers.replace(';', ',')})"}[kind]
    ring = f"{case.prime}, ({','.join(case.names)})"
    return f"""ring g{number} = {ring}, dp;
        ideal I = std(intersect({point_ideals(case, "number({})")}));
        agrees = has_hilbert(I, intvec({str(result["hilbert_function"])[1:-1]}),
                           {int(case.projective)}, {result["condition_count"]});
        ring r{number} = {ring}, {order};
        report({number}, agrees, ideal({generators(result)}), std(imap(g{number}, I)));\n"""


def macaulay2_case(number: int, case: Case, result: Any) -> str:
    kind, _, numbers = case.order.partition(":")
    weights = "{Weights=>{" + numbers.replace(";", "},Weights=>{") + "}}"
    order = {"degrevlex": "GRevLex", "deglex": "GLex", "lex": "Lex", "weights": weights,
             "blocks": "{" + numbers + "}", "matrix": weights}[kind]
    names = ",".join("symbol " + name for name in case.names)
    return f"""K = {f"ZZ/{case.prime}" if case.prime else "QQ"}; G = K[{names}];
        I = intersect{{{point_ideals(case, "({}*1_K)")}}};
        agrees = hasHilbert(I, {{{str(result["hilbert_function"])[1:-1]}}},
                          {str(case.projective).lower()}, {result["condition_count"]});
        R = K[{names}, MonomialOrder => {order}];
        report({number}, agrees, {{{generators(result)}}}, sub(I, R));\n"""


SINGULAR = """option(redSB); option(redTail); int agrees;
proc has_hilbert(ideal I, intvec values, int projective, int count)
{
    int d, total;
    for (d = 0; d < size(values); d++) {
        total = total * (1 - projective) + size(kbase(I, d));
        if (total != values[d + 1] || (total == mult(I)) != (d == size(values) - 1)) { return(0); }
    }
    return(total == count);
}
proc report(int case_number, int same_hilbert, ideal ours, ideal theirs)
{
    theirs = simplify(theirs, 3);
    int i, j, matches;
    for (i = 1; i <= ncols(ours); i++) {
        for (j = 1; j <= ncols(theirs); j++) { matches = matches + (ours[i] == theirs[j]); }
    }
    case_number, same_hilbert && matches == ncols(ours) && matches == ncols(theirs);
}
"""

MACAULAY2 = """hasHilbert = (I, given, projective, count) -> (
    L := ideal leadTerm I;
    h := apply(#given, d -> hilbertFunction(d, L));
    h = if projective then h else apply(#h, d -> sum take(h, d + 1));
    h == given and count == degree L and position(h, v -> v == count) === #h - 1);
report = (n, agrees, ours, I) -> (
    theirs := apply(flatten entries gens gb I, f -> (1 / leadCoefficient f) * f);
    print(n | " " | (if agrees and sort ours == sort theirs then 1 else 0)));
"""


def main() -> None:
    peer, step = sys.argv[1], int(sys.argv[2])
    draw = random.Random(int(sys.argv[3]) if len(sys.argv) > 3 else 1)
    combinations = itertools.product([0, 2, 3, 32003, LARGEST_PRIME[peer]],
                                     ["simple", "double", "mixed"], [False, True], ORDERINGS, KINDS)
    cases = [draw_case(draw, *combination) for combination in list(combinations)[::step]]
    start, write, end, command = {
        "singular": (SINGULAR, singular_case, "quit;\n", ["Singular", "-q", "--no-rc"]),
        "macaulay2": (MACAULAY2, macaulay2_case, "", ["M2", "--script", "/dev/stdin"])}[peer]
    script = start + "".join(write(i, case, ours(case)) for i, case in enumerate(cases)) + end
    answers = subprocess.run(command, input=script, text=True, stdout=subprocess.PIPE,
                             check=True).stdout.splitlines()
    failed = [case for i, case in enumerate(cases) if f"{i} 1" not in answers]
    if failed or len(answers) != len(cases):
        others = [line for line in answers if not line.endswith(" 1")]
        sys.exit("\n".join([*others[:20], *map(str, failed[:5]), f"{len(failed)} cases differ"]))
    print(f"{len(cases)} cases agree with {peer}")


main()
