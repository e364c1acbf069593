"""What can be done with results and their polynomials."""
import pickle
import re
import subprocess
from fractions import Fraction
from xml.etree import ElementTree

import numpy
import pandas
import pytest
import sympy

import borderline
from shared import PROGRAM, SOURCES

ELLIPSE = SOURCES / "data/papers/ellipse10.csv"


def test_a_result_prints_as_the_report():
    report = subprocess.run([PROGRAM, "zeros", SOURCES / "data/equations/conics.txt"], text=True,
                            capture_output=True).stdout
    assert str(borderline.zeros(SOURCES / "data/equations/conics.txt")) + "\n" == report


@pytest.mark.parametrize("points", [ELLIPSE, borderline.read(ELLIPSE),
                                    numpy.array(borderline.read(ELLIPSE), float)])
def test_a_result_shows_as_mathematics_and_a_picture(points, tmp_path):
    result = pickle.loads(pickle.dumps(borderline.basis(points, tol=0.1)))
    assert result.stability.verdict == "stable" and "corners" in dir(result)
    assert re.search(r"x\^\{2\}.* = 0", result._repr_latex_())
    subprocess.run([PROGRAM, "basis", ELLIPSE, "--tol", "0.1", "--plot", tmp_path / "plot.svg"],
                   capture_output=True, check=True)
    assert result._repr_svg_() == borderline.plot(result) == (tmp_path / "plot.svg").read_text()
    assert len(ElementTree.fromstring(f"<p>{result._repr_html_()}</p>")) == 3
    with pytest.raises(AttributeError, match="order_ideal"):
        result.order_idea


def test_a_polynomial_agrees_with_sympy_and_with_its_text():
    equation = borderline.fit(ELLIPSE, tol=0.1).equations[0]
    polynomial, expression = equation.polynomial, equation.polynomial.to_sympy()
    for text in (equation.text, str(polynomial)):
        assert sympy.expand(sympy.sympify(text, rational=True)) == expression
    grid = numpy.random.default_rng(1).normal(size=(3, 4, 2))
    expected = sympy.lambdify("x, y", expression)(grid[..., 0], grid[..., 1])
    numpy.testing.assert_allclose(polynomial(grid), expected)
    numpy.testing.assert_allclose(polynomial(grid[..., 0], grid[..., 1]), expected)
    exact = expression.subs({"x": sympy.Rational(1, 3), "y": 2})
    assert polynomial(Fraction(1, 3), 2) == polynomial([[Fraction(1, 3), 2]])[0] == exact
    with pytest.raises(ValueError, match="2 variables"):
        polynomial(numpy.ones((2, 3)))


def test_a_polynomial_keeps_its_digits_far_from_the_origin():
    points = (numpy.random.default_rng(1).normal(size=(8, 2)) * 5 + [458074, 5429380]).round(3)
    polynomial = borderline.basis(points).polynomials[0]
    assert polynomial.degree == 3 and abs(polynomial(points)).max() < 1e-4
    exact = polynomial(458070, 5429390)
    assert polynomial(458070.0, 5429390.0) == pytest.approx(float(exact))


def test_one_labelled_point_goes_by_name():
    polynomial = borderline.basis({"u": [0.1], "v": [2]}).polynomials[0]
    for point in ({"v": 2, "u": 0.1}, pandas.Series({"v": 2, "u": 0.1}), numpy.float32([0.1, 2])):
        assert polynomial(point) == 0


def test_enclosures_and_residues():
    root = borderline.zeros(["x^2 - 2"], digits=30).zeros[1].point[0].re
    assert (root.mid - root.rad) ** 2 < 2 < (root.mid + root.rad) ** 2 and float(root) == 2 ** 0.5
    assert 0.1 in borderline.Ball(Fraction(0), Fraction(1, 10))
    rounded = borderline.basis(ELLIPSE, method="abm", eps=0.1).polynomials[0]
    assert not rounded.is_exact and rounded.to_sympy().atoms(sympy.Float)
    modular = borderline.basis([[1], [2]], characteristic=7).polynomials[0]
    assert list(modular(numpy.array([1, 9, 3, 0.5]))) == [0, 0, 2, 6]


@pytest.mark.parametrize("prime", [2, 7, 2 ** 61 - 1])
def test_a_modulus_goes_to_sympy_and_back(prime):
    points = [[1, 2], [3, 5], [4, 6], [6, 3]]
    result = borderline.basis(points, characteristic=prime)
    converted = [polynomial.to_sympy() for polynomial in result.polynomials]
    for polynomial, poly in zip(result.polynomials, converted):
        assert poly.get_modulus() == prime and sympy.sympify(polynomial) == poly
        assert all(poly(*point) == 0 and polynomial(*point) == 0 for point in points)
        assert rf"\pmod{{{prime}}}" in polynomial._repr_latex_()
    assert rf"\pmod{{{prime}}}" in result._repr_latex_()
    again = borderline.ideal(converted)
    assert (again.characteristic, again.solution_count) == (prime, len(points))
    zero = borderline.reduce(result, converted).remainders[0].to_sympy()
    assert zero.is_zero and zero.get_modulus() == prime


def test_a_modulus_is_kept_with_own_symbols_and_fractions():
    x = sympy.Symbol("x", positive=True)
    half = borderline.Polynomial(["x"], {(1,): Fraction(1, 2)}, 7)
    assert half.to_sympy(x) == sympy.Poly(4 * x, x, modulus=7)
    with pytest.raises(ValueError, match="modulus"):
        borderline.Quotient(half, half).to_sympy()


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual_runs(page, monkeypatch):
    monkeypatch.chdir(SOURCES)
    blocks = re.findall(r"^```python\n(.*?)^```", (SOURCES / page).read_text(), re.M | re.S)
    assert blocks
    printed, scope = [], {}
    scope["print"] = lambda value: printed.append(str(value))
    exec("".join(blocks), scope)
    assert printed == re.findall(r"^print\(.*?  # (.*)", "".join(blocks), re.M)
