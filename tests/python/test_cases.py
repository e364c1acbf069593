"""The shells' shared cases, once with SymPy's values and once with NumPy's and texts."""
import inspect
import pickle
import re
import subprocess
from fractions import Fraction

import numpy
import pytest
import sympy

import borderline
from borderline import Ball, Polynomial, Quotient, Record, Term
from shared import CASES, PROGRAM, SOURCES, expected_json, reference, run_case, saved_json


class WithSympy:
    number = staticmethod(sympy.Rational)

    def __init__(self, case):
        self.case = case

    def table(self, rows):
        return sympy.Matrix([list(map(sympy.Rational, row)) for row in rows])

    def polynomials(self, items):
        return [sympy.sympify(item) for item in items]

    def ring_options(self):
        case = self.case
        return dict(variables=case.variables, order=case.order,
                    **({"parameter": case.parameter} if case.parameter else {}),
                    **({"characteristic": case.characteristic} if case.characteristic else {}))


class WithNumpy(WithSympy):
    def number(self, text):
        return float(text) if "." in text else Fraction(text)

    def table(self, rows):
        if any("/" in cell or len(cell) > 15 for row in rows for cell in row):
            return [list(map(Fraction, row)) for row in rows]
        return numpy.array(rows, float)

    def polynomials(self, items):
        return list(items)


def assert_same(value, expected, meaning):
    """`meaning` evaluates the JSON's numbers, terms and quotients at a point."""
    if isinstance(value, Record):
        assert set(value) == set(expected)
        pairs = [(getattr(value, key), expected[key]) for key in expected]
    elif isinstance(value, list):
        pairs = zip(value, expected, strict=True)
    elif isinstance(value, Ball):
        pairs = [(value.mid, expected["mid"]), (value.rad, expected["rad"])]
    elif isinstance(value, Polynomial) and not isinstance(value, Term):
        assert (value.lead and str(value.lead)) == expected["lead"]
        terms = {str(Term(value.variables, key)): item for key, item in value.terms.items()}
        pairs = [(Record(terms), expected["terms"])]
    else:
        if isinstance(value, Quotient):
            at = meaning.values[value.numerator.variables[0]]
            value = value.numerator(at) / value.denominator(at)
        if isinstance(value, Fraction):
            expected = meaning.evaluate(expected, "mid")
        assert (str(value) if isinstance(value, Term) else value) == expected
        pairs = []
    for pair in pairs:
        assert_same(*pair, meaning)


@pytest.fixture(scope="module")
def answers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cases")
    return {case.name: expected_json(case, folder) for case in CASES}


@pytest.mark.filterwarnings("ignore::borderline.BorderlineWarning")
@pytest.mark.parametrize("host", [WithSympy, WithNumpy])
def test_the_shared_cases_agree_with_the_command(host, answers):
    results = {}
    for case in CASES:
        print(case.name)
        result = pickle.loads(pickle.dumps(run_case(case, results, host(case))))
        assert saved_json(result) == answers[case.name]
        assert_same(result, answers[case.name], reference.Comparison(answers[case.name]))
        assert not re.search(r" --[a-z]", str(result))
        assert "<pre>" in result._repr_html_()


def test_each_operation_and_option_of_the_command_is_offered():
    def help_of(*words):
        return subprocess.run([PROGRAM, *words, "--help"], capture_output=True, text=True).stdout

    operations = set(re.findall(r"^  ([a-z]+)  ", help_of(), re.M)) - {"reproduce", "help"}
    assert "basis" in operations
    for operation in operations:
        function = getattr(borderline, operation)
        flags = set(re.findall(r"^  --([a-z-]+)", help_of(operation), re.M))
        assert flags
        for flag in flags - {"format", "all", "output", "plot", "help", "quiet", "version"}:
            name = flag.replace("-", "_")
            assert inspect.signature(function).parameters[name].annotation
            assert f"\n    {name}\n" in inspect.cleandoc(function.__doc__).replace("\n", "\n    ")


def test_each_header_lists_its_results_keys(answers):
    headers = [path.read_text() for path in (SOURCES / "include/borderline").glob("*.h")]
    for case in CASES:
        header, = (text for text in headers if f" bl_{case.operation}(" in text)
        own = set(answers[case.name]) - {"format_version", "operation", "outcome", "variables"}
        assert [key for key in own if f'"{key}"' not in header] == [], case.name
