"""Run by Sage's own Python: the shells' shared cases on its rings, and what else it brings."""
import pickle
import warnings
from dataclasses import replace
from fractions import Fraction

import numpy
import pytest
import sage.all as sage
from sage.all import GF, QQ, PolynomialRing, TermOrder, matrix
from sage.repl.preparse import preparse

import borderline
from shared import CASES, SOURCES, expected_json, reference, run_case, saved_json

ORDERS = {"blocks:1,2": TermOrder("degrevlex", 1) + TermOrder("degrevlex", 2),
          "matrix:3,1,2;0,0,-1;0,-1,0": TermOrder("wdegrevlex", (3, 1, 2)),
          "matrix:1,0,0;0,1,3;0,1,0": TermOrder("lex", 1) + TermOrder("wdeglex", (1, 3)),
          "matrix:0,0,1;0,1,0;1,0,0": "invlex",
          "weights:1,4,2": TermOrder(matrix([[1, 4, 2], [1, 1, 1], [0, 0, -1]])),
          "matrix:1,1,0;0,-1,2;0,0,1": TermOrder(matrix([[1, 1, 0], [0, -1, 2], [0, 0, 1]]))}


class InSage:
    def __init__(self, case):
        self.numbers = GF(case.characteristic) if case.characteristic else QQ
        field = QQ[case.parameter].fraction_field() if case.parameter else self.numbers
        self.ring = PolynomialRing(field, len(case.variables), case.variables,
                                   order=ORDERS.get(case.order, case.order))

    def number(self, text):
        return sage.sage_eval(text)

    def table(self, rows):
        return matrix(self.numbers, [[QQ(str(Fraction(cell))) for cell in row] for row in rows])

    def polynomials(self, items):
        names = self.ring.gens_dict_recursive()
        return self.ring.ideal([self.ring(sage.sage_eval(item, names)) for item in items])

    def ring_options(self):
        return {"ring": self.ring}


def show(value, ring, point):
    """As reference.read_shown gives it. Only Sage's own numbers and polynomials pass."""
    if isinstance(value, borderline.Record):
        return {key: show(value[key], ring, point) for key in value}
    if isinstance(value, (list, sage.sage.structure.element.Matrix)):
        return [show(item, ring, point)
                for item in (value if isinstance(value, list) else map(list, value.rows()))]
    if value is None or isinstance(value, (bool, str)):
        return value
    field = ring.base_ring()
    if value.parent() is ring:
        at = [(field if field.characteristic() else QQ)(item) for item in point[:ring.ngens()]]
        value = field(sum(item * sage.prod(map(pow, at, powers))
                          for powers, item in value.dict().items()))
    if value.parent() is field and not field.is_prime_field():
        value = value(point[-1])
    return Fraction(str(value))


def test_the_shared_cases_agree_with_the_command(tmp_path):
    results = {}
    warnings.simplefilter("ignore", borderline.BorderlineWarning)
    for case in CASES:
        print(case.name)
        host = InSage(case)
        result = pickle.loads(pickle.dumps(run_case(case, results, host)))
        expected, saved = expected_json(case, tmp_path), saved_json(result)
        if ":" in expected.get("order", ""):
            # A ring gives it as a matrix; the bases show that it is the same.
            expected["order"] = saved["order"]
        assert saved == expected
        if case.operation == "basis" and reference.holds(expected.get("border_basis"),
                                                         reference.is_ball):
            exact = replace(case, name="exactly", options={**case.options, "exact": True})
            expected["border_basis"] = expected_json(exact, tmp_path)["border_basis"]
        if expected["variables"] == list(case.variables):
            assert result.ring() == host.ring
        point = [QQ(str(item))
                 for item in reference.sample_point(len(reference.symbols_of(expected)))]
        reference.Comparison(expected).records(show(result, result.ring(), point), expected,
                                               case.name)


@pytest.mark.parametrize("field", [QQ, GF(101)])
def test_sage_confirms_the_ideal_of_points(field):
    ring = PolynomialRing(field, "a, b", order="lex")
    points = matrix(field, [[1, 2], [3, 5], [-1, 7]])
    parts = [ring.ideal(ring.gen(0) - a, ring.gen(1) - b) for a, b in points]
    result = borderline.basis(points, ring=ring)
    assert result.ideal() == parts[0].intersection(*parts[1:])
    assert sage.Sequence(result.polynomials).is_groebner()
    assert borderline.basis(points).ring().base_ring() is field
    a, b = borderline.matrices(result.ideal()).matrices
    assert a.base_ring() is field and set(a.eigenvalues()) == set(points.column(0))


def test_only_exact_results_give_an_ideal():
    lines = borderline.basis(matrix(QQ, [[1, 2], [2, 1]]), projective=True)
    x, y = lines.ring().gens()
    assert lines.ideal() == sage.ideal((2 * x - y) * (x - 2 * y))
    near = borderline.ideal(["x^2 + y^2 - 2.001", "x*y - 0.999", "x - y + 0.001"], eps=0.01)
    with pytest.raises(ValueError, match="do not commute"):
        near.ideal()


def test_what_is_typed_at_the_prompt():
    scope = {**vars(sage), "borderline": borderline, "x": sage.var("x")}
    page = (SOURCES / "docs/python.md").read_text().split("```sage\n")[1].split("```")[0]
    for line in page.splitlines():
        code, _, shown = line.partition("  # ")
        if shown:
            assert str(eval(preparse(code), scope)) == shown
        else:
            exec(preparse(code), scope)
    for code in ["borderline.thin(matrix(RR, [[0.1, 1/4]]), tol=0).points == matrix([[1/10, 1/4]])",
                 "borderline.thin(matrix(RDF, [[0.1]]), tol=0).points[0, 0] == 1/10",
                 "borderline.zeros([var('t')^2 == 2]).real_count == 2",
                 "borderline.zeros([var('t') == I*sqrt(2)]).real_count == 0",
                 "borderline.zeros([(var('t')^2 - 1)/(var('t') - 1)]).zero_count == 1",
                 "borderline.ideal(['t - 1/a'], ring=Frac(QQ['a'])['t']).solution_count == 1",
                 "borderline.ideal(QQ['t']([1, 0, 1])).ring() is QQ['t']",
                 "borderline.ideal(ZZ['s, t'].gens()).ring() is QQ['s, t']",
                 "borderline.zeros(QQ['s, t'].change_ring(order='ds').gens()).zero_count == 1"]:
        assert eval(preparse(code), scope), code
    assert borderline.read(SOURCES / "data/papers/aligned4.csv").base_ring() is QQ
    assert isinstance(borderline.basis(numpy.eye(2)).polynomials[0], borderline.Polynomial)


def test_names_that_sage_cannot_take(tmp_path):
    (tmp_path / "table.csv").write_text("a.b,a_b\n1,2\n")
    result = borderline.basis(tmp_path / "table.csv")
    with pytest.warns(borderline.BorderlineWarning, match="a.b .* a_b_"):
        first, second = result.ring().gens()
    assert borderline.reduce(result, [first, second]).remainders == [1, 2]


@pytest.mark.parametrize("ring", [GF(9)["x, y"], sage.Zmod(6)["x, y"], sage.QQbar["x, y"],
                                  sage.BooleanPolynomialRing(2, "x"),
                                  PolynomialRing(QQ, "x, y", order="ds"),
                                  QQ["x, y"].quotient(QQ["x, y"].gen() ** 2)], ids=str)
def test_other_rings_are_refused(ring):
    with pytest.raises((TypeError, ValueError), match="not supported|global|not a commutative"):
        borderline.basis([[1, 2]], ring=ring)


def test_an_alarm_stops_a_call():
    points = numpy.random.default_rng(1).integers(0, 10 ** 6, (900, 4))
    with pytest.raises(sage.AlarmInterrupt) as caught:
        sage.alarm(0.3)
        borderline.basis(points, time_limit=60)
    assert caught.value.__context__ is None
