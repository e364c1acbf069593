"""What the functions take, and what they refuse."""
import io
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest
import sympy

import borderline
from borderline import BorderlineWarning
from shared import SOURCES

ROWS = [["0.1", "2"], ["-3.7", "0.25"], ["5", "1e-3"]]
EXACT = [list(map(Fraction, row)) for row in ROWS]
FRAME = pandas.DataFrame(numpy.array(ROWS, float), columns=["u", "v"])
x, y = sympy.symbols("x y")


def points_read(table, **options):
    return borderline.thin(table, tol=0, **options).points


@pytest.mark.parametrize("table", [
    ROWS, EXACT, [list(map(Decimal, row)) for row in ROWS], numpy.array(ROWS, float).tolist(),
    numpy.array(ROWS), numpy.array(EXACT), numpy.array(ROWS, float, order="F"),
    numpy.array(ROWS, ">f8"), numpy.array(ROWS, "f4"), numpy.array(ROWS, "f2"),
    list(numpy.array(ROWS, "f4")), numpy.array(ROWS, numpy.longdouble), FRAME,
    FRAME.astype({"u": "f4"}), FRAME.astype("Float32"), FRAME.to_dict("list"),
    FRAME.to_records(index=False), pandas.DataFrame(ROWS), iter(EXACT),
    sympy.Matrix(numpy.array(ROWS, float))], ids=lambda table: type(table).__name__)
def test_each_kind_of_table_gives_the_typed_numbers(table):
    assert points_read(table) == EXACT


def test_a_double_means_what_python_prints():
    bits = numpy.random.default_rng(1).integers(0, 0x7ff0 << 48, 300).view(float)
    numbers = [*bits.tolist(), 0.1 + 0.2, 5e-324, 1e23, 2.0 ** -44, 2.0 ** 70]
    values = borderline.evaluate(borderline.basis([[0]]), numpy.array(numbers), exact=True).values
    assert values == [[Fraction(repr(number))] for number in numbers]


def test_large_integers_are_not_rounded():
    large = 2 ** 53 + 1
    for table in (pandas.DataFrame({"a": [large], "b": [0.5]}), [[large, 0.5]],
                  {"a": [large], "b": [0.5]}):
        assert points_read(table) == [[large, Fraction(1, 2)]]
    assert points_read(numpy.array([[2 ** 64 - 1]], "u8")) == [[2 ** 64 - 1]]
    assert str(borderline.basis([[10 ** 5000]]).polynomials[0]) == "x - 1" + "0" * 5000


def test_a_frame_is_read_as_its_file_is():
    path = SOURCES / "data/real/iris.csv"
    with pytest.warns(BorderlineWarning) as notes:
        results = [borderline.basis(table, method="abm", eps=0.1, max_degree=2)
                   for table in (path, pandas.read_csv(path))]
    assert results[0] == results[1]
    assert sum("holds no numbers" in str(note.message) for note in notes) == 2
    assert {note.filename for note in notes} == {__file__}


def test_columns_go_by_name():
    swapped = [row[::-1] for row in EXACT]
    assert points_read(FRAME.assign(w=numpy.nan), columns=["v", "u"]) == swapped
    assert points_read(FRAME.to_numpy(), columns=[2, 1]) == swapped
    assert points_read(EXACT, columns=[2, 1]) == swapped
    assert points_read(FRAME.to_numpy().T, transpose=True) == EXACT
    with pytest.warns(BorderlineWarning, match="order of the variables"):
        assert points_read(FRAME, variables="v, u") == swapped
    with pytest.warns(BorderlineWarning, match="is the variable mass"):
        named = FRAME.set_axis(['mass (kg, "dry")', "t"], axis=1)
        assert borderline.basis(named).variables == ["mass", "t"]
    result = borderline.basis(FRAME)
    other = FRAME[["v", "u"]].assign(w=numpy.nan)
    assert not numpy.any(borderline.evaluate(result, other).values)
    assert abs(result.polynomials[0](other)).max() < 1e-12
    assert borderline.interpolate(FRAME, values="v").polynomial(Fraction(5)) == Fraction(1, 1000)
    with pytest.warns(BorderlineWarning, match="is the variable m"):
        fat = borderline.basis(FRAME.assign(**{"m (n)": [1, 2, 1]}), multiplicity="m (n)")
    assert len(fat.order_ideal) == 5


def test_tolerances_go_by_name():
    plain = borderline.basis(FRAME, tol=[0.1, 0.002])
    assert plain != borderline.basis(FRAME, tol=[0.002, 0.1])
    assert borderline.basis(FRAME, tol={"v": 0.002, "u": 0.1}) == plain
    assert borderline.basis(FRAME, tol=pandas.Series({"v": 0.002, "u": 0.1})) == plain
    each = pandas.DataFrame({"v": [0.002, 0.001, 0], "u": 0.1})
    assert (borderline.basis(FRAME, tolerances=each)
            == borderline.basis(FRAME, tolerances=each[["u", "v"]].to_numpy()))
    fitted = borderline.fit(FRAME, model="line")
    distances = [borderline.evaluate(fitted, table, distances=True, tol=tol).distances
                 for table, tol in [(FRAME, [1, 0.01]), (FRAME[["v", "u"]], {"v": 0.01, "u": 1}),
                                    (FRAME[["v", "u"]], [0.01, 1])]]
    assert distances[0] == distances[1] == distances[2]


def test_equations_of_each_kind():
    expected = borderline.ideal(["x^2 + y^2 = 5", "x*y - 0.1"])
    for equations in ([sympy.Eq(x ** 2 + y ** 2, 5), x * y - 0.1],
                      [sympy.Poly(x ** 2 + y ** 2 - 5), "x*y - 1/10"], expected.border_basis,
                      "x^2 + y^2 = 5, 10*x*y = 1"):
        assert borderline.ideal(equations).border_basis == expected.border_basis
    assert borderline.reduce(expected, ["y*x"]).remainders[0].to_sympy() == sympy.Rational(1, 10)
    halves = borderline.ideal(["x - 0,5", "y - 1", "2*z - 3"], decimal="comma")
    assert halves.polynomials == borderline.ideal(["x - 1/2", "y - 1", "2*z - 3"]).polynomials
    assert borderline.ideal([sympy.Poly(x ** 2 + 8, modulus=7)]).characteristic == 7


def test_a_frame_of_values_keeps_the_type_of_each_column():
    values = pandas.DataFrame({"w": numpy.float32([0.1, 0.4]), "slope": [2 ** 53 + 1, 2]})
    expected = borderline.interpolate([[1], [2]], [["0.1", 2 ** 53 + 1], ["0.4", 2]])
    assert borderline.interpolate([[1], [2]], values) == expected


@pytest.mark.parametrize("equations, expected", [
    (["x - sqrt(2)"], [[2 ** 0.5]]), ([x - sympy.sqrt(8) / 3], [[8 ** 0.5 / 3]]),
    ("x^2 + y^2 = 4, y = sqrt(3)*x", [[-1, -3 ** 0.5], [1, 3 ** 0.5]]),
    (["x = sqrt(3)", y - x / 2 - 0.1], [[3 ** 0.5, 3 ** 0.5 / 2 + 0.1]]),
    ([borderline.basis([["-1/3"]]).polynomials[0], x * y - sympy.I], [[-1 / 3, -3j]]),
    (["x = 2*%i"], [[2j]]), ([sympy.Symbol("I") - sympy.I], [[1j]]),
    (["(x^2 - 1)/(x - 1)"], [[-1]]), ({(x ** 2 - 1) / (x - 1)}, [[-1]]),
    (sympy.Eq(x * (x - 1) + 1 / x, 1 / x), [[1]]), (sympy.Matrix([x ** -2 - 4]), [[-0.5], [0.5]]),
], ids=str)
def test_roots_and_denominators_are_kept(equations, expected):
    found = [[complex(float(part.re), float(part.im)) for part in zero.point]
             for zero in borderline.zeros(equations, digits=12).zeros]
    numpy.testing.assert_allclose(found, expected, rtol=1e-10)
    for refused in (lambda: borderline.ideal(equations),
                    lambda: borderline.zeros(equations, characteristic=7),
                    lambda: borderline.reduce(borderline.basis([[1, 2]]), equations)):
        with pytest.raises(ValueError, match='only "zeros"|not one of the variables'):
            refused()


def test_what_sympy_knows_is_not_lost():
    positive = sympy.Symbol("x", positive=True)
    with pytest.warns(BorderlineWarning, match="assumptions on x"):
        found = borderline.ideal([positive ** 2 - 4]).polynomials[0]
    assert found.to_sympy(positive) == positive ** 2 - 4
    for equations in (sympy.groebner([x ** 2 + 1], x, modulus=5),
                      [sympy.ring("x", sympy.GF(5))[1] ** 2 + 1]):
        assert [zero.point for zero in borderline.zeros(equations).zeros] == [[2], [3]]
    assert borderline.ideal([x - 1 / y], parameter=y).polynomials[0].to_sympy() == x - 1 / y
    for equations, words in [([positive - 4, y - x], "same name"),
                             ([sympy.IndexedBase("a")[1] - 4], "plain"),
                             ([x - sympy.cbrt(2)], "square root of a rational"),
                             ([sympy.sqrt(x) - 2], "square root of a rational"),
                             ([sympy.Poly(x - 2, modulus=5), x * y - sympy.I], 'only "zeros"')]:
        with pytest.raises(ValueError, match=words):
            borderline.zeros(equations)


@pytest.mark.parametrize("points, options, error, words", [
    (numpy.array([[1, 2], [3, numpy.nan]]), {}, ValueError, "point 2, coordinate 2"),
    ([[1, 2], [float("inf"), 4]], {}, ValueError, "point 2, coordinate 1"),
    ([[1, 2], [3, "zebra"]], {}, ValueError, "point 2.*zebra"),
    ([[1, 2], [3]], {}, ValueError, "point 2"),
    ([[1, 2], [3, 1j]], {}, TypeError, "point 2.*complex"),
    ([[Decimal("1e999999999")]], {}, borderline.LimitError, "exponent"),
    ([[sympy.sqrt(2)]], {}, ValueError, "not a rational"),
    (numpy.ones((2, 2), complex), {}, TypeError, "complex"),
    (numpy.ones((2, 2), "m8[s]"), {}, TypeError, "timedelta"),
    (numpy.ones((2, 2, 2)), {}, ValueError, "2 axes"),
    (numpy.ones((0, 2)), {}, ValueError, "no points"),
    (numpy.ma.masked_equal([[1, 2]], 2), {}, ValueError, "masked"),
    (pandas.DataFrame({"a": ["n/a", 2], "b": [1, 2]}), {}, ValueError, "n/a"),
    (pandas.DataFrame({"a": [1, None]}, dtype="Int64"), {}, (TypeError, ValueError), "point 2"),
    (pandas.DataFrame({"a": ["u"]}), {}, ValueError, "no column"),
    ([FRAME.iloc[0], FRAME.iloc[1, ::-1]], {}, ValueError, "different labels"),
    (io.StringIO("1,2"), {}, TypeError, "give its name"),
    (FRAME, {"skip": 1}, ValueError, "no file"),
    (None, {}, TypeError, "points"),
    ("no such file.csv", {}, ValueError, "cannot read"),
    (FRAME, {"columns": ["w"]}, ValueError, "no column"),
    (FRAME, {"tol": {"u": 1}}, ValueError, "no tolerance for v"),
    (FRAME, {"tol": -1}, ValueError, "negative"),
    (FRAME, {"tol": object()}, TypeError, "option tol"),
    (FRAME, {"toll": 1}, TypeError, "toll"),
    (FRAME, {"terms": [sympy.sin(x)]}, ValueError, "not a polynomial"),
    (FRAME, {"limit": {"points": 2}}, borderline.LimitError, "limit"),
])
def test_bad_input_is_named(points, options, error, words):
    with pytest.raises(error, match=words):
        borderline.basis(points, **options)
