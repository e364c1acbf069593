"""The numbers and polynomials that results hold."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Union

import numpy

from . import _printing


@dataclass(frozen=True, repr=False)
class Ball:
    """An enclosure: the true value is proved to lie within `rad` of `mid`."""
    mid: Fraction
    rad: Fraction

    def __float__(self) -> float:
        return float(self.mid)

    def __contains__(self, number: float | Fraction | Decimal) -> bool:
        if isinstance(number, float) and math.isfinite(number):
            number = Fraction(float.__repr__(number))
        return self.mid - self.rad <= number <= self.mid + self.rad

    def __repr__(self) -> str:
        return f"({_printing.number(self.mid)} +/- {_printing.number(self.rad)})"

    def _latex(self) -> str:
        return rf"({_printing.number(self.mid, True)} \pm {_printing.number(self.rad, True)})"


@dataclass(frozen=True, repr=False)
class Quotient:
    """A rational function of a result's parameter."""
    numerator: Polynomial
    denominator: Polynomial

    def to_sympy(self, *symbols: Any) -> Any:
        if self.numerator.characteristic or self.denominator.characteristic:
            raise ValueError("a SymPy quotient cannot carry a modulus: convert its two parts")
        return self.numerator.to_sympy(*symbols) / self.denominator.to_sympy(*symbols)

    def __repr__(self) -> str:
        below = str(self.denominator)
        return f"({self.numerator})" + ("" if below == "1" else f"/({below})")

    def _latex(self) -> str:
        return rf"\frac{{{self.numerator._latex()}}}{{{self.denominator._latex()}}}"


Coefficient = Union[Fraction, Ball, Quotient]


def _residue(number: Any, prime: int) -> int:
    """Of an integer or a fraction."""
    return int(number.numerator * pow(number.denominator, -1, prime) % prime)


def _far_centre(column: Any) -> float:
    """A middle one of doubles that lie close together, as seen from the origin; or else 0."""
    values = column[numpy.isfinite(column)] if column.dtype == float else ()
    if not len(values):
        return 0.0
    centre = float(numpy.partition(values, len(values) // 2)[len(values) // 2])
    # Differences from it are then exact, and no point's terms grow much by the shift.
    return centre if float(values.max()) - float(values.min()) <= abs(centre) / 8 else 0.0


def _shifted(terms: Mapping[tuple[int, ...], Fraction], index: int,
             centre: Fraction) -> dict[tuple[int, ...], Fraction]:
    """The same polynomial in powers of (x - centre), for the variable x at the index."""
    moved: dict[tuple[int, ...], Fraction] = {}
    for exponents, coefficient in terms.items():
        degree = exponents[index]
        for power in range(degree + 1):
            term = (*exponents[:index], power, *exponents[index + 1:])
            share = math.comb(degree, power) * centre ** (degree - power)
            moved[term] = moved.get(term, Fraction(0)) + coefficient * share
    return moved


class Polynomial:
    """`terms` maps exponents, one for each of the `variables`, to coefficients.

    The first term is the marked one: in a border basis, the border term. If the `characteristic`
    is a prime, the coefficients are residues modulo it.
    """

    def __init__(self, variables: Sequence[str], terms: Mapping[tuple[int, ...], Coefficient],
                 characteristic: int = 0) -> None:
        self.variables = tuple(variables)
        self.terms = dict(terms)
        self.characteristic = characteristic

    @property
    def lead(self) -> Term | None:
        """The marked term; None for the zero polynomial."""
        return next((Term(self.variables, exponents) for exponents in self.terms), None)

    @property
    def degree(self) -> int:
        """The total degree; -1 for the zero polynomial."""
        return max((sum(exponents) for exponents in self.terms), default=-1)

    @property
    def is_exact(self) -> bool:
        """False if a coefficient is an enclosure."""
        return not any(isinstance(item, Ball) for item in self.terms.values())

    def __call__(self, *arguments: Any) -> Any:
        """The values at points: p(table) with a point in each row, or p(x, y, ...).

        A data frame's columns are matched by name. Lists of integers and fractions give exact
        values. Floats and arrays give doubles, which prove nothing: see `borderline.evaluate`.
        Of a coefficient that is an enclosure, the midpoint is taken.
        """
        from ._tables import coordinates  # which needs this module
        if any(isinstance(item, Quotient) for item in self.terms.values()):
            raise ValueError("the coefficients hold a parameter: substitute into to_sympy()")
        columns = coordinates(arguments, self.variables, exactly=self.characteristic != 0)
        exact = columns[0].dtype == object
        terms: dict[tuple[int, ...], Any] = {
            exponents: item.mid if isinstance(item, Ball) else item
            for exponents, item in self.terms.items()}
        for j, column in enumerate(columns):
            centre = _far_centre(column)
            if centre:
                terms, columns[j] = _shifted(terms, j, Fraction(repr(centre))), column - centre
        total: Any = numpy.zeros(columns[0].shape, columns[0].dtype)
        for exponents, factor in terms.items():
            powers = (column ** power for column, power in zip(columns, exponents) if power)
            total = total + math.prod(powers, start=factor if exact else float(factor))
        if self.characteristic:
            total = numpy.frompyfunc(_residue, 2, 1)(total, self.characteristic)
        return numpy.asarray(total)[()]

    def to_sympy(self, *symbols: Any) -> Any:
        """A SymPy expression. An exact coefficient is a Rational, and an enclosure a Float.

        A variable becomes the one of `symbols` that has its name, or else a plain Symbol.
        Over a prime field it is a `Poly` with that modulus, which an expression cannot carry.
        """
        import sympy

        def convert(value: Coefficient) -> Any:
            if isinstance(value, Ball):
                digits = len(Decimal(value.mid.numerator).as_tuple().digits)
                return sympy.Float(convert(value.mid), max(15, digits + 2))
            return value.to_sympy(*symbols) if isinstance(value, Quotient) else sympy.Rational(
                value.numerator, value.denominator)

        given = {str(symbol): symbol for symbol in symbols}
        bases = [given.get(name, sympy.Symbol(name)) for name in self.variables]
        if self.characteristic:
            residues = {exponents: _residue(coefficient, self.characteristic)
                        for exponents, coefficient in self.terms.items()}
            return sympy.Poly.from_dict(residues, *bases, modulus=self.characteristic)
        return sympy.Add(*(sympy.Mul(convert(coefficient), *map(pow, bases, exponents))
                           for exponents, coefficient in self.terms.items()))

    _sympy_ = to_sympy

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polynomial):
            return NotImplemented
        return ((self.variables, self.terms, self.characteristic)
                == (other.variables, other.terms, other.characteristic))

    def __hash__(self) -> int:
        return hash((self.variables, frozenset(self.terms.items())))

    def __repr__(self) -> str:
        return _printing.polynomial(self.variables, self.terms, latex=False)

    def _latex(self) -> str:
        modulus = rf" \pmod{{{self.characteristic}}}" if self.characteristic else ""
        return _printing.polynomial(self.variables, self.terms, latex=True) + modulus

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"


class Term(Polynomial):
    """A product of powers of the variables."""

    def __init__(self, variables: Sequence[str], exponents: Sequence[int]) -> None:
        self.exponents = tuple(exponents)
        super().__init__(variables, {self.exponents: Fraction(1)})
