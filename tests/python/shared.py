"""Runs the shells' shared cases in Python, and compares the values with the command's JSON."""
import json
import os
import sys
from pathlib import Path

import borderline

SOURCES = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(SOURCES / "tests/plugin"))

import reference  # noqa: E402
from cases import CASES, ORDERINGS, Earlier, Numbers, Polynomials, Table  # noqa: E402, F401

PROGRAM = os.environ["BORDERLINE"]


def run_case(case, results, host):
    """`host` spells tables, numbers and polynomials, and says how the ring is given."""
    def spell(value):
        if isinstance(value, Earlier):
            return results[value.case].certificate if value.certificate else results[value.case]
        if isinstance(value, Table):
            return host.table(value.rows)
        if isinstance(value, Numbers):
            numbers = list(map(host.number, value.items))
            return numbers if numbers[1:] else numbers[0]
        return host.polynomials(value.items) if isinstance(value, Polynomials) else value

    options = {name.replace("-", "_"): spell(value) for name, value in case.options.items()}
    if not (case.arguments and isinstance(case.arguments[0], Earlier)):
        options.update(host.ring_options())
    results[case.name] = getattr(borderline, case.operation)(*map(spell, case.arguments), **options)
    return results[case.name]


def expected_json(case, folder):
    expected = reference.answer(PROGRAM, case, folder)
    if "certificate" in case.options:
        expected["certificate"] = (folder / f"{case.name}.certificate").read_text()
    return expected


def saved_json(result):
    return json.loads(borderline.write(result, format="json"))
