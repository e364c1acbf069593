"""Times `borderline zeros` beside msolve and beside `ideal`, in processor time on one thread.

msolve is not packaged: name its program in MSOLVE_PEER. BORDERLINE names ours. Each job runs once.
"""

import argparse
import json
import math
import os
import resource
import statistics
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

from inputs import ROOT, path_of

SYSTEMS = ["cyclic5", "cyclic6", "katsura6", "katsura7", "katsura8"]

Polynomial = dict[str, Fraction]


def timed(command: list[str]) -> tuple[float, str]:
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    return spent() - before, output


def ours(*arguments: str) -> tuple[float, str]:
    program = os.environ.get("BORDERLINE", str(ROOT / "build-bench/prefix/bin/borderline"))
    return timed([program, *arguments, "--threads", "1", "--format", "json"])


def read_equations(path: str, variables: list[str]) -> list[Polynomial]:
    """`reduce` hands back its dividends, as our reader understood them."""
    with tempfile.NamedTemporaryFile("w") as origin:
        origin.write(",\n".join(f"{name} - 1" for name in variables) + "\n")
        origin.flush()
        result = ours("reduce", origin.name, path, "--variables", ",".join(variables))[1]
    return [{term: Fraction(number) for term, number in polynomial["terms"].items()}
            for polynomial in json.loads(result)["polynomials"]]


def with_integers(polynomial: Polynomial) -> str:
    scale = math.lcm(*(number.denominator for number in polynomial.values()))
    return "".join(f"{int(number * scale):+d}" + ("" if term == "1" else f"*{term}")
                   for term, number in polynomial.items()).lstrip("+")


def msolve(program: str, path: str, variables: list[str]) -> tuple[float, int]:
    """Its time, and the number of real zeros that it isolates."""
    equations = ",\n".join(map(with_integers, read_equations(path, variables)))
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(f"{','.join(variables)}\n0\n{equations}\n")
        file.flush()
        seconds, output = timed([program, "-t", "1", "-f", file.name])
    # Three brackets surround the points, and each point has one, and one for each coordinate.
    return seconds, (output.count("[") - 3) // (len(variables) + 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", help=f"of equations; by default {', '.join(SYSTEMS)}")
    peer = os.environ.get("MSOLVE_PEER")
    ratios = []
    print("| system | zeros | real | `ideal` | `zeros` | `zeros --real` | msolve | ours / its |")
    print("| --- " * 8 + "|")
    for path in parser.parse_args().files or map(path_of, SYSTEMS):
        seconds, output = ours("zeros", path, "--real")
        result = json.loads(output)
        times = ours("ideal", path)[0], ours("zeros", path)[0], seconds
        cells = [f"{time:.2f}" for time in times]
        if peer:
            theirs, real_count = msolve(peer, path, result["variables"])
            if real_count != result["real_count"]:
                sys.exit(f"{path}: msolve finds {real_count} real zeros")
            ratios.append(seconds / theirs)
        cells += [f"{theirs:.2f}", f"{ratios[-1]:.2f}"] if peer else ["", ""]
        print(f"| `{Path(path).stem}` | {result['zero_count']} | {result['real_count']} |",
              " | ".join(cells), "|", flush=True)
    if ratios:
        print(f"\nThe geometric mean of the ratios is {statistics.geometric_mean(ratios):.2f}.")
    else:
        print("msolve is not available: set MSOLVE_PEER", file=sys.stderr)


if __name__ == "__main__":
    main()
