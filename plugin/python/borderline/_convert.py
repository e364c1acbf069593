"""From the numbers, containers and expressions of Python, NumPy and SymPy to the package's own."""

from __future__ import annotations

import io
import math
import numbers
import os
import re
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy

from . import _library, _sage
from ._values import Ball, Polynomial, Quotient
from ._wire import Packed

# A longer Decimal goes as a text, so that the library's limits apply before it is expanded.
_MOST_EXPONENT = 10000
_DEEPEST = 32


def home(value: Any) -> str:
    """The package that defines the value's type. It is asked so that none need be imported."""
    homes = [str(kind.__module__).partition(".")[0] for kind in type(value).__mro__]
    return next((name for name in homes if name in ("sage", "sympy", "pandas", "numpy")), homes[0])


def _decimal(value: Decimal) -> Fraction | str:
    """NaN and the infinities stay texts, which the library refuses with their place."""
    ordinary = value.is_finite() and abs(value.adjusted()) <= _MOST_EXPONENT
    return Fraction(value) if ordinary else str(value)


def _without_floats(expression: Any) -> Any:
    """A Float that is a double means what the double does, and any other what SymPy prints."""
    import sympy
    return expression.xreplace({
        item: sympy.Rational(repr(float(item)) if item._prec == 53 and
                             1e-300 < math.fabs(item) < 1e300 else str(item))
        for item in expression.atoms(sympy.Float)})


def sides(value: Any) -> list[Any]:
    """Those of a SymPy equation, or an expression and 0. A difference would cancel denominators."""
    import sympy
    parts = value.args if isinstance(value, sympy.Equality) else (value, sympy.S.Zero)
    if not all(isinstance(part, sympy.Expr) for part in parts):
        raise TypeError(f"{value} is neither an expression nor an equation")
    return [_without_floats(part) for part in parts]


def _sympy_polynomial(expression: Any, symbols: list[Any]) -> Polynomial:
    import sympy
    try:
        terms = sympy.Poly(expression, *symbols).terms()
    except sympy.PolynomialError:
        terms = None
    if terms is None or not all(coefficient.is_Rational for _, coefficient in terms):
        raise ValueError(f"{expression} is not a polynomial with rational coefficients")
    return Polynomial([str(symbol) for symbol in symbols],
                      {powers: Fraction(int(item.p), int(item.q)) for powers, item in terms})


def name_order(name: str) -> list[Any]:
    """x before y, and x2 before x10."""
    return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"(\d+)", name))]


class Converter:
    """Converts the arguments of one call, and gathers what they say about their ring."""

    def __init__(self) -> None:
        self.ring: dict[str, Any] = {"shell": "python"}
        self.sage_ring: Any = None
        self._ordered: dict[str, None] = {}
        self._unordered: dict[str, Any] = {}  # SymPy's symbols, by name

    def symbols(self) -> list[str]:
        """Those of rings and results in their order, and then those of expressions by name."""
        return [*self._ordered, *sorted(self._unordered.keys() - self._ordered, key=name_order)]

    def declare(self, names: Iterable[str]) -> None:
        self._ordered.update(dict.fromkeys(names))

    def settle(self, key: str, value: Any) -> None:
        if self.ring.setdefault(key, value) != value:
            raise ValueError(f"the arguments differ in their {key}: {self.ring[key]} and {value}")

    def convert(self, value: Any, depth: int = 0) -> Any:
        """A value that _wire.pack takes."""
        if value is None or isinstance(value, (bool, str, Fraction, Ball, Packed)):
            return value
        if isinstance(value, float):
            return _decimal(Decimal(float.__repr__(value)))
        if isinstance(value, int):
            return int(value)
        if isinstance(value, Decimal):
            return _decimal(value)
        if isinstance(value, Polynomial):
            return self._adopt(value)
        if isinstance(value, os.PathLike):
            return os.fsdecode(value)
        if depth > _DEEPEST:
            raise ValueError("an argument is nested too deeply")
        origin = home(value)
        if origin == "sage":
            return self.convert(_sage.unwrap(value, self), depth + 1)
        if origin == "sympy":
            return self._from_sympy(value, depth)
        if isinstance(value, numpy.floating):
            return _decimal(Decimal(numpy.format_float_scientific(value, unique=True)))
        if isinstance(value, numpy.bool_):
            return bool(value)
        if isinstance(value, numbers.Rational) and not isinstance(value, numpy.timedelta64):
            return Fraction(int(value.numerator), int(value.denominator))
        if isinstance(value, io.IOBase):
            raise TypeError("an open file cannot be read: give its name")
        if hasattr(value, "toarray"):
            raise TypeError("a sparse matrix cannot be read: give its toarray()")
        if hasattr(value, "__array__") and not isinstance(value, numpy.generic):
            if hasattr(value, "iloc") and value.ndim == 2:
                # One array for all the columns would round them to one type.
                columns = [as_array(value.iloc[:, j]) for j in range(value.shape[1])]
                return self.convert(zip(*columns), depth + 1)
            array = as_array(value)
            return self.convert(list(array) if array.ndim else array[()], depth + 1)
        if isinstance(value, Iterable) and not isinstance(value, (bytes, Mapping, Set)):
            return [self.convert(item, depth + 1) for item in value]
        raise TypeError(f"{value!r:.60} is of the type {type(value).__name__}, but a real number, "
                        "a text, a polynomial or a list of them is needed")

    def _adopt(self, polynomial: Polynomial) -> Polynomial:
        self.declare(polynomial.variables)
        if polynomial.characteristic:
            self.settle("characteristic", polynomial.characteristic)
        for coefficient in polynomial.terms.values():
            if isinstance(coefficient, Quotient):
                self.settle("parameter", coefficient.numerator.variables[0])
        return polynomial

    def note_symbols(self, expression: Any) -> None:
        """The library knows a symbol only by its name."""
        for symbol in expression.free_symbols:
            if type(symbol).__name__ == "Indexed" or not symbol.is_commutative:
                raise ValueError(f"{symbol} cannot be a variable: use a plain, commutative Symbol")
            if self._unordered.setdefault(str(symbol), symbol) != symbol:
                raise ValueError(f"two different symbols have the same name, {symbol}")

    def warn_of_assumptions(self) -> None:
        for name, symbol in self._unordered.items():
            if symbol.assumptions0.keys() - {"commutative", "complex", "finite", "infinite"}:
                _library.warn(f"the assumptions on {name} are ignored: it may take any value")

    def unwrap_sympy(self, value: Any) -> Any:
        """An expression, or a list. What knows its variables and its field passes them on."""
        import sympy
        if isinstance(value, sympy.MatrixBase):
            return value.tolist()
        if isinstance(value, sympy.GroebnerBasis):
            return list(value.polys)
        if isinstance(value, sympy.polys.rings.PolyElement):
            value = sympy.Poly.from_dict(dict(value), *value.ring.symbols, domain=value.ring.domain)
        if isinstance(value, sympy.Poly):
            self.declare(str(symbol) for symbol in value.gens if symbol.is_Symbol)
            field = value.domain
            while field.is_Composite:
                field = field.domain
            if field.is_FiniteField:
                self.settle("characteristic", int(field.characteristic()))
            return value.as_expr()
        return list(value) if isinstance(value, Iterable) else value

    def _from_sympy(self, value: Any, depth: int) -> Any:
        value = self.unwrap_sympy(value)
        if isinstance(value, list):
            return self.convert(value, depth + 1)
        left, right = sides(value)
        value = left - right
        self.note_symbols(value)
        symbols = sorted(value.free_symbols, key=lambda symbol: name_order(str(symbol)))
        if not symbols:
            if not value.doit().is_Rational:
                raise ValueError(f"{value} is not a rational number")
            return Fraction(int(value.doit().p), int(value.doit().q))
        if value.is_polynomial(*symbols):
            return _sympy_polynomial(value, symbols)
        return Quotient(*(_sympy_polynomial(part, symbols) for part in value.as_numer_denom()))


def as_array(value: Any) -> Any:
    """Refuses what numpy.asarray would silently change."""
    if isinstance(value, numpy.ma.MaskedArray) and any(numpy.asarray(value.mask).tobytes()):
        raise ValueError("some entries of the array are masked: leave out their rows")
    narrow = getattr(getattr(value, "dtype", None), "numpy_dtype", None)
    if narrow is not None and not value.isna().any():
        return value.to_numpy(narrow)
    return numpy.asarray(value)
