"""Prime fields, fat points and projective points, beside Singular, Macaulay2 and LAPACK.

Usage: conditions.py [JOB...]. BORDERLINE names the command. All times are processor seconds on one
thread. Ours are of the whole process, with its JSON; a peer is charged only its one call, and is
run once. Each later peer is stopped once it has lost.
"""

import os
import random
import re
import resource
import subprocess
import sys
from dataclasses import dataclass
from typing import Optional

from inputs import ROOT

START_UP_SECONDS = 4
MOST_SECONDS = 120
ONE_THREAD = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}


@dataclass(frozen=True)
class Job:
    count: int
    size: int
    prime: int = 0
    multiplicity: int = 1
    projective: bool = False

    def rows(self) -> list[list[int]]:
        draw = random.Random(self.count)
        low, high = (0, self.prime - 1) if self.prime else (-50, 50)
        return [[draw.randint(low, high) for _ in range(self.size)] for _ in range(self.count)]


JOBS = {"modular2000": Job(2000, 3, prime=32003), "double30": Job(30, 3, multiplicity=2),
        "projective100": Job(100, 4, projective=True), "modular10000": Job(10000, 3, prime=32003)}


def ours(job: Job) -> float:
    program = os.environ.get("BORDERLINE", str(ROOT / "build-bench/prefix/bin/borderline"))
    command = [program, "basis", "-", "--format", "json", "--threads", "1", "--characteristic",
               str(job.prime), "--multiplicity", str(job.multiplicity)]
    table = "".join(",".join(map(str, row)) + "\n" for row in job.rows())
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command + ["--projective"] * job.projective, input=table, text=True,
                   stdout=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def peer(command: list[str], script: str, limit: float) -> Optional[float]:
    """The seconds that it prints, or None if it was stopped."""
    most = int(limit) + 1 + START_UP_SECONDS
    done = subprocess.run(["prlimit", f"--cpu={most}", *command], input=script, text=True,
                          capture_output=True, env=ONE_THREAD, check=False)
    found = re.search(r"^seconds ([0-9.e+-]+)", done.stdout, re.MULTILINE)
    if found is None and done.returncode >= 0:
        sys.exit(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
    return float(found[1]) if found else None


def singular(job: Job, limit: float) -> Optional[float]:
    def ideal(row: list[int]) -> str:
        last = max(j for j, c in enumerate(row) if c != 0)
        scale, unit = (row[last], f"x({last + 1})") if job.projective else (1, "1")
        return "ideal(" + ",".join(f"({scale})*x({j + 1})-({c})*{unit}"
                                   for j, c in enumerate(row)) + ")"
    call = (f"std(intersect(points[1..{job.count}]))" if job.projective
            else f"interpolation(points, {job.multiplicity}:{job.count})")
    script = f"""system("--ticks-per-sec", 1000); ring r = {job.prime}, (x(1..{job.size})), dp;
        option(redSB); list points = {",".join(map(ideal, job.rows()))};
        int begin = timer; ideal answer = {call};
        "seconds " + string(timer - begin) + "e-3"; quit;\n"""
    return peer(["Singular", "-q"], script, limit)


def macaulay2(job: Job, limit: float) -> Optional[float]:
    rows = str(job.rows()).replace("[", "{").replace("]", "}")
    call = ("projectivePoints(M, R)" if job.projective else "affinePoints(M, R)"
            if job.multiplicity == 1
            else f"affineFatPoints(M, toList({job.count}:{job.multiplicity}), R)")
    script = f"""needsPackage "Points"; K = {f"ZZ/{job.prime}" if job.prime else "QQ"};
        R = K[x_1..x_{job.size}]; M = transpose matrix(K, {rows}); begin = cpuTime(); {call};
        print("seconds " | toString(cpuTime() - begin));\n"""
    return peer(["M2", "--script", "/dev/stdin"], script, limit)


def lapack_lu(job: Job, limit: float) -> Optional[float]:
    script = f"""import numpy, time; from scipy.linalg import lapack
matrix = numpy.random.default_rng(1).random(({job.count}, {job.count})).T
begin = time.process_time(); lapack.dgetrf(matrix, overwrite_a=True)
print("seconds", time.process_time() - begin)"""
    return peer(["/usr/bin/python3", "-"], script, limit)


def main() -> None:
    print("| job | Borderline | beside | its time | its time / ours |\n" + "| --- " * 5 + "|")
    for name in sys.argv[1:] or JOBS:
        job = JOBS[name]
        large = name == "modular10000"
        mine = min(ours(job) for _ in range(1 if large else 3))
        best = float(MOST_SECONDS)
        for label, run in ([("LAPACK's LU", lapack_lu)] if large else
                           [("Singular", singular), ("Macaulay2", macaulay2)]):
            seconds = run(job, best)
            over = "over " if seconds is None else ""
            seconds = best if seconds is None else seconds
            best = min(best, seconds)
            print(f"| `{name}` | {mine:.3g} s | {label} | {over}{seconds:.3g} s "
                  f"| {over}{seconds / mine:.3g} |", flush=True)


if __name__ == "__main__":
    main()
