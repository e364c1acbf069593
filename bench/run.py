"""Runs Borderline beside each peer, and prints a table of times, peak memory and ratios."""

import argparse
import functools
import os
import sys
from typing import Callable, Optional

import peers
from inputs import ROOT, path_of
from measure import Measurement, measure, measure_in_turn

EXACT_SETS = ["integer50x2", "integer100x3", "integer200x3", "grid6", "circle32", "circle64",
              "fine-circle64", "iris"]
LARGE_EXACT_SETS = ["fine-circle128", "fine-circle256", "integer400x4"]
ABM = "--eps 0.001 --max-degree 5"
BRANCHING = "--tol 0.174 --budget 10000 --terms 1,x,y,xy,y^2,xy^2,y^3,xy^3,y^4"
# Another build may be this much quicker before it counts as a loss of speed.
ALLOWED_SLOWING = 1.1


def circle_terms(count: int) -> str:
    half = count // 2
    return ",".join([f"y^{k}" for k in range(half + 1)] + [f"x*y^{k}" for k in range(half - 1)])


def command(operation: str, name: str, options: str) -> list[str]:
    """The whole process is timed, from reading the file to writing the JSON."""
    program = os.environ.get("BORDERLINE", str(ROOT / "build-bench/prefix/bin/borderline"))
    return [program, operation, path_of(name), "--format", "json", *options.split()]


@functools.cache
def ours(operation: str, name: str, options: str = "") -> Measurement:
    return measure(command(operation, name, options))


def cell(run: Measurement) -> str:
    if run.timed_out:
        return f"over {run.seconds:.0f} s"
    return f"{run.seconds:.3g} s, {run.megabytes:.0f} MB"


def row(job: str, mine: Measurement, name: str, other: Optional[Measurement]) -> None:
    if other is None:
        print(f"{job}: {name} is not available", file=sys.stderr)
        return
    ratio = other.seconds / mine.seconds
    shown = f"{'over ' if other.timed_out else ''}{ratio:.{0 if ratio >= 100 else 2}f}"
    print(f"| {job} | {cell(mine)} | {name} | {cell(other)} | {shown} |", flush=True)


def cocoa_points(name: str, limit: float) -> Optional[Measurement]:
    return peers.outside("COCOA_PEER", ["exact", path_of(name)], limit)


def exact_on(names: list[str], limit: float) -> None:
    """One row for each set, with its fastest peer. Each later peer is stopped once it has lost."""
    for name in names:
        job, mine = f"`exact`, `{name}`", ours("basis", name)
        label, best = "Singular", peers.singular_interpolation(name, limit)
        singular = best
        for other_label, peer in ("CoCoALib", cocoa_points), ("Macaulay2", peers.macaulay2_points):
            other = peer(name, best.seconds + 0.001)
            if other is None:
                print(f"{job}: {other_label} is not available", file=sys.stderr)
            elif not other.timed_out and other.seconds < best.seconds:
                label, best = other_label, other
        if name == "integer200x3" and best is not singular:
            row(job, mine, "Singular", singular)
        row(job, mine, "each peer" if best.timed_out else label, best)


def first_order(limit: float) -> None:
    for method, name in ("nbm", "circle64"), ("soi", "circle32"):
        mine = ours("basis", name, f"--method {method} --tol 0.01 --no-verify")
        peer = peers.outside("COCOA_PEER", [method, path_of(name), "0.01"], limit)
        row(f"`{method}`, `{name}`", mine, "CoCoALib", peer)


def growth(_: float) -> None:
    for method in "nbm", "soi":
        options = f"--method {method} --tol 1e-6 --no-verify"
        row(f"`{method}`, `fine-circle128`", ours("basis", "fine-circle128", options),
            "ours on `fine-circle256`", ours("basis", "fine-circle256", options))
    small, large = (ours("verify", f"fine-circle{count}",
                         f"--tol 1e-6 --terms {circle_terms(count)}") for count in (128, 256))
    row("`verify`, `fine-circle128`", small, "ours on `fine-circle256`", large)
    for name, tol in ("fine-circle128", "1e-6"), ("fine-circle256", "1e-6"), ("iris", "0.05"):
        row(f"`nbm`, `{name}`", ours("basis", name, f"--method nbm --tol {tol} --no-verify"),
            "our `certified`", ours("basis", name, f"--tol {tol}"))


def abm(limit: float) -> None:
    row("`abm`, `torus4000`", ours("basis", "torus4000", ABM), "MAVI",
        peers.outside("MAVI_PEER", [path_of("torus4000"), "0.001", "5"], limit))
    million = ours("basis", "torus1000000", ABM)
    if '"corners": ["x^4"' not in million.start:
        sys.exit("a million points did not yield the torus")
    row("`abm`, 1,000,000 points", million, "LAPACK QR", peers.lapack_qr("torus1000000", 5, limit))
    row("`abm`, 100,000 points", ours("basis", "torus100000", ABM), "ours on 1,000,000", million)


def ideal(limit: float) -> None:
    for name in "katsura7", "katsura8":
        row(f"`ideal`, `{name}`", ours("ideal", name), "Singular",
            peers.singular_border_basis(name, limit))


def threads(_: float) -> None:
    for job, operation, name, options in (
            ("`exact`, `integer200x3`", "basis", "integer200x3", ""),
            ("`abm`, 1,000,000 points", "basis", "torus1000000", ABM),
            ("branch and bound, `circle16`", "verify", "circle16", BRANCHING)):
        two, one = measure_in_turn([command(operation, name, f"{options} --threads {count}")
                                    for count in (2, 1)])
        if one.digest != two.digest:
            sys.exit(f"{job}: the output depends on the threads")
        row(job, two, "ours on one thread", one)


def start_up(_: float) -> None:
    row("`certified`, `aligned4`", ours("basis", "aligned4", "--tol 0.15"),
        "our `--version`", ours("basis", "aligned4", "--version"))


Job = tuple[str, str, str]  # the operation, the input and the options
OWN_JOBS: list[Job] = [
    *(("basis", name, "") for name in EXACT_SETS),
    ("basis", "circle64", "--method nbm --tol 0.01 --no-verify"),
    ("basis", "circle32", "--method soi --tol 0.01 --no-verify"),
    ("basis", "iris", "--method nbm --tol 0.05 --no-verify"),
    *(("basis", f"fine-circle{count}", f"{method}--tol 1e-6{verdict}") for count in (128, 256)
      for method, verdict in (("--method nbm ", " --no-verify"), ("--method soi ", " --no-verify"),
                              ("", ""))),
    ("basis", "iris", "--tol 0.05"),
    ("basis", "aligned4", "--tol 0.15"),
    *(("verify", f"fine-circle{count}", f"--tol 1e-6 --terms {circle_terms(count)}")
      for count in (128, 256)),
    ("verify", "circle16", BRANCHING),
    *(("basis", f"torus{count}", ABM) for count in (4000, 100000, 1000000)),
    ("ideal", "katsura7", ""),
    ("ideal", "katsura8", ""),
]


def other_build(jobs: list[Job], _: float) -> None:
    """Our own jobs, in turn with the command that OTHER_BORDERLINE names, such as a release's."""
    program = os.environ.get("OTHER_BORDERLINE")
    if program is None:
        print("no other build: set OTHER_BORDERLINE to its command", file=sys.stderr)
        return
    for operation, name, options in jobs:
        call = command(operation, name, options)
        mine, other = measure_in_turn([call, [program, *call[1:]]])
        job = f"`{' '.join([operation, name, *options.split(' --terms')[0].split()])}`"
        slower = mine.seconds > ALLOWED_SLOWING * other.seconds
        row(job, mine, "the other build, which is quicker" if slower else "the other build", other)


GROUPS: dict[str, Callable[[float], None]] = {
    "exact": functools.partial(exact_on, EXACT_SETS),
    "exact-large": functools.partial(exact_on, LARGE_EXACT_SETS),
    "first-order": first_order, "growth": growth, "abm": abm, "ideal": ideal,
    "threads": threads, "start-up": start_up,
    "other-build": functools.partial(other_build, OWN_JOBS),
    "other-build-large": functools.partial(other_build,
                                           [("basis", name, "") for name in LARGE_EXACT_SETS]),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"of {', '.join(GROUPS)}; by default all")
    parser.add_argument("--limit", type=float, default=120, help="seconds for one run of a peer")
    arguments = parser.parse_args()
    for unknown in set(arguments.groups) - set(GROUPS):
        parser.error(f"there is no group {unknown}")
    print("| job | Borderline | beside | its cost | its time / ours |\n" + "| --- " * 5 + "|")
    for group in arguments.groups or GROUPS:
        GROUPS[group](arguments.limit)


if __name__ == "__main__":
    main()
