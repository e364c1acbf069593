"""Plants laws in seeded tables, and counts how often each method finds them.

A method succeeds if it gives the planted terms, or an equation that passes within the tolerance and
is simpler: it has fewer terms and no higher degree, or a lower degree and no more terms. The two
other methods are told the planted degree, and may try every threshold."""

import argparse
import itertools
import json
import math
import os
import random
import subprocess
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Iterable, Iterator, Optional

import numpy as np

import exact_check
from exact_check import Term
from inputs import ROOT

Array = Any
THRESHOLDS = [10.0**(-k / 2) for k in range(1, 17)]


def degree_of(terms: Iterable[Term]) -> int:
    return max(sum(term) for term in terms)


@dataclass
class Planted:
    support: frozenset[Term]
    rows: list[list[str]]
    radii: list[str]

    @property
    def variables(self) -> list[str]:
        return list("xyzuv"[:len(self.radii)])

    @property
    def degree(self) -> int:
        return degree_of(self.support)


def terms_up_to(count: int, degree: int) -> list[Term]:
    return [t for t in itertools.product(range(degree + 1), repeat=count) if sum(t) <= degree]


def columns(terms: list[Term], points: Array) -> Array:
    return np.prod(points[:, None, :]**np.array(terms)[None], axis=2)


def gradients(terms: list[Term], numbers: Array, points: Array) -> Array:
    parts = []
    for v in range(points.shape[1]):
        lowered = [t[:v] + (max(t[v] - 1, 0),) + t[v + 1:] for t in terms]
        parts.append(columns(lowered, points) @ (numbers * [t[v] for t in terms]))
    return np.array(parts).T


def try_planting(source: random.Random, count: int, size: int, degree: int) -> Optional[Planted]:
    """Each column has its own scale, and lies up to 30 half-widths from 0. The points fill the part
    of the surface that lies in that box, so they cover an arc or a patch of it."""
    terms = source.sample(terms_up_to(count, degree), size)
    if degree_of(terms) < degree or any(min(t) > 0 or max(t) == 0 for t in zip(*terms)):
        return None
    widths = np.array([10**source.uniform(-2, 3) for _ in range(count)])
    offsets = [source.choice([source.uniform(0.2, 1), source.uniform(1, 4), source.uniform(4, 30)])
               for _ in range(count)]
    centre = widths * offsets * [source.choice([1, 1, -1]) for _ in range(count)]
    parts = [source.choice([-1, 1]) * source.uniform(0.5, 2) for _ in terms]
    parts[-1] -= sum(parts)
    numbers = np.array(parts) / columns(terms, centre[None])[0]
    wanted = source.choice([60, 120, 250])
    points = centre + widths * [[source.uniform(-1, 1) for _ in widths] for _ in range(3 * wanted)]
    with np.errstate(all="ignore"):
        for _ in range(40):
            slopes = gradients(terms, numbers, points) * widths
            steps = columns(terms, points) @ numbers / np.sum(slopes**2, axis=1)
            points = points - steps[:, None] * slopes * widths
        settled = np.abs(steps) * np.linalg.norm(slopes, axis=1) < 1e-10
        points = points[settled & np.all(np.abs(points - centre) <= widths, axis=1)][:wanted]
    if abs(parts[-1]) < 0.3 or len(points) < wanted:
        return None
    radii = [f"{r:.1g}" for r in widths * 10**source.uniform(-5, -2.5)]
    rows = []
    for point in points:
        noise = [source.gauss(0, 1) for _ in widths]
        length = 0.9 * source.random()**(1 / count) / math.hypot(*noise)
        rows.append([f"{x + float(r) * e * length:.{max(0, 2 - math.floor(math.log10(float(r))))}f}"
                     for x, r, e in zip(point, radii, noise)])
    return Planted(frozenset(terms), rows, radii)


def plant(seed: int) -> Planted:
    source = random.Random(seed)
    while True:
        count, size, degree = source.randint(2, 5), source.randint(2, 6), source.randint(1, 4)
        for _ in range(200 if size <= len(terms_up_to(count, degree)) else 0):
            planted = try_planting(source, count, size, degree)
            if planted is not None:
                return planted


def is_simpler(support: frozenset[Term], law: Planted) -> bool:
    ours, theirs = (degree_of(support), len(support)), (law.degree, len(law.support))
    return ours != theirs and ours[0] <= theirs[0] and ours[1] <= theirs[1]


def borderline(law: Planted) -> tuple[str, int]:
    """The verdict, and how many printed equations fail the exact check."""
    program = os.environ.get("BORDERLINE", str(ROOT / "build-bench/prefix/bin/borderline"))
    table = "\n".join(",".join(row) for row in [law.variables, *law.rows])
    command = [program, "fit", "-", "--tol", ",".join(law.radii), "--format", "json"]
    result = json.loads(subprocess.run(command, input=table, text=True, capture_output=True).stdout)
    laws = [e for first in result["equations"] for e in [first, *first["ties"]]]
    printed = laws + [e["closest"] for e in laws if "closest" in e]
    rows = [[Fraction(x) for x in row] for row in law.rows]
    wrong = sum(Fraction(e["distance"]) > 1
                or not exact_check.holds(e, law.variables, rows, [Fraction(r) for r in law.radii])
                for e in printed)
    supports = [frozenset(exact_check.read_polynomial(e, law.variables)) for e in laws]
    if law.support in supports:
        return "planted", wrong
    return "simpler" if any(is_simpler(s, law) for s in supports) else "missed", wrong


def centred_svd(law: Planted, points: Array) -> Iterator[dict[Term, float]]:
    """The least singular vector in standardised columns, expanded, with small terms dropped."""
    terms = terms_up_to(points.shape[1], law.degree)
    centre, spread = points.mean(axis=0), points.std(axis=0)
    vector = np.linalg.svd(columns(terms, (points - centre) / spread))[2][-1]
    expanded = np.array([sum(number * math.prod(math.comb(e, f) * (-c)**(e - f) / s**e
                                                for e, f, c, s in zip(high, low, centre, spread))
                             for high, number in zip(terms, vector)
                             if all(e >= f for e, f in zip(high, low))) for low in terms])
    sizes = np.abs(expanded) * np.linalg.norm(columns(terms, points), axis=0)
    for threshold in THRESHOLDS:
        yield {t: n for t, n, s in zip(terms, expanded, sizes) if s >= threshold * sizes.max()}


def thresholded(law: Planted, points: Array) -> Iterator[dict[Term, float]]:
    """Sequentially thresholded least squares, with each planted term in turn as the left side."""
    terms = terms_up_to(points.shape[1], law.degree)
    matrix = columns(terms, points)
    norms = np.linalg.norm(matrix, axis=0)
    matrix = matrix / norms
    for left in (terms.index(t) for t in sorted(law.support)):
        others = np.delete(np.arange(len(terms)), left)
        first = np.linalg.lstsq(matrix[:, others], matrix[:, left], rcond=None)[0]
        for threshold in THRESHOLDS[:8]:
            kept, numbers = others, first
            while len(kept) > 0 and np.abs(numbers).min() < threshold:
                kept = kept[np.abs(numbers) >= threshold]
                numbers = np.linalg.lstsq(matrix[:, kept], matrix[:, left], rcond=None)[0]
            yield {terms[left]: -1 / norms[left],
                   **{terms[j]: n / norms[j] for j, n in zip(kept, numbers)}}


def judge(law: Planted, points: Array, fits: Iterator[dict[Term, float]]) -> str:
    verdict = "missed"
    for fit in fits:
        if frozenset(fit) == law.support:
            return "planted"
        if is_simpler(frozenset(fit), law):
            numbers = np.array(list(fit.values()))
            slopes = gradients(list(fit), numbers, points) * [float(r) for r in law.radii]
            values = columns(list(fit), points) @ numbers
            if np.all(np.abs(values) <= np.linalg.norm(slopes, axis=1)):
                verdict = "simpler"
    return verdict


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=300, help="how many laws to plant")
    parser.add_argument("--alone", action="store_true", help="leave out the other methods")
    arguments = parser.parse_args()
    peers = {} if arguments.alone else {"centred SVD": centred_svd,
                                        "thresholded least squares": thresholded}
    tallies: dict[str, Counter[str]] = {name: Counter() for name in ["borderline fit", *peers]}
    failures = 0
    for seed in range(arguments.first, arguments.first + arguments.count):
        law = plant(seed)
        verdict, wrong = borderline(law)
        tallies["borderline fit"][verdict] += 1
        failures += wrong
        if verdict == "missed" or wrong:
            print(f"seed {seed}: {verdict}; {wrong} equations fail the exact check", flush=True)
        points = np.array(law.rows, dtype=float)
        for name, method in peers.items():
            tallies[name][judge(law, points, method(law, points))] += 1
    print("| method | planted terms | a simpler law | found |\n| --- | --- | --- | --- |")
    for name, tally in tallies.items():
        rate = (tally["planted"] + tally["simpler"]) / arguments.count
        print(f"| {name} | {tally['planted']} | {tally['simpler']} | {rate:.1%} |")
    print(f"\n{failures} printed equations fail the exact check.")
    return 1 if failures else 0


if __name__ == "__main__":
    raise SystemExit(main())
