"""python_array.py COMMAND: abm on an array of a million points, beside the command on a file.

Run it with a Python that has the package. Each time is the least of three runs, taken in turns.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable

import numpy

import borderline


def measure(job: Callable[[], object]) -> tuple[float, float]:
    """Seconds on the clock, and on the processors."""
    start, used = time.perf_counter(), sum(os.times()[:4])
    job()
    return time.perf_counter() - start, sum(os.times()[:4]) - used


random = numpy.random.default_rng(1)
sphere = random.normal(size=(10 ** 6, 3))
sphere /= numpy.linalg.norm(sphere, axis=1, keepdims=True)
sphere += random.normal(scale=0.001, size=sphere.shape)
for title, points in [("6 places", sphere.round(6)), ("all digits", sphere)]:
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as file:
        file.writelines(f"{x!r},{y!r},{z!r}\n" for x, y, z in points.tolist())
        file.flush()
        command = [sys.argv[1], "basis", file.name, "--method", "abm", "--eps", "0.01",
                   "--max-degree", "2"]
        runs = [(measure(lambda: borderline.basis(points, method="abm", eps=0.01, max_degree=2)),
                 measure(lambda: subprocess.run(command, check=True, capture_output=True)))
                for _ in range(3)]
    array, table = numpy.min(runs, axis=0)
    print(f"{title}: array {array[0]:.2f} s ({array[1]:.2f} s of processor), "
          f"file {table[0]:.2f} s ({table[1]:.2f} s), ratio {array[0] / table[0]:.2f}")
