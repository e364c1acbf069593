"""Sage's matrices, rings, ideals and fields, in and out. Sage is imported only where it runs."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _library, _wire
from ._values import Polynomial, Quotient

if TYPE_CHECKING:
    from ._convert import Converter

_NAMED_ORDERS = ("degrevlex", "deglex", "lex")


def is_polynomial_ring(value: Any) -> bool:
    from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
    from sage.rings.polynomial.polynomial_ring import PolynomialRing_general
    return isinstance(value, (MPolynomialRing_base, PolynomialRing_general))


def _order_rows(order: Any, count: int) -> list[list[int]] | None:
    """A matrix that gives the ordering; None for a local or an unknown one."""
    if order.is_block_order():
        rows: list[list[int]] = []
        for block in order.blocks():
            inner = _order_rows(block, len(block))
            if inner is None:
                return None
            rows += [[0] * len(rows) + row + [0] * (count - len(rows) - len(row)) for row in inner]
        return rows
    if order.name() == "matrix":
        return [list(map(int, row)) for row in order.matrix().rows()]
    units = [[int(i == j) for j in range(count)] for i in range(count)]
    degree = [list(map(int, order.weights() or [1] * count))]
    reverse = [[-entry for entry in row] for row in units[:0:-1]]
    return {"lex": units, "invlex": units[::-1], "deglex": degree + units[:-1],
            "wdeglex": degree + units[:-1], "degrevlex": degree + reverse,
            "wdegrevlex": degree + reverse}.get(order.name())


def _order_of(ring: Any) -> str | None:
    """As the option spells it."""
    if not hasattr(ring, "term_order"):
        return _NAMED_ORDERS[0]
    order = ring.term_order()
    if order.name() in _NAMED_ORDERS and not order.is_weighted_degree_order():
        return str(order.name())
    rows = _order_rows(order, ring.ngens())
    return None if rows is None else "matrix:" + ";".join(",".join(map(str, row)) for row in rows)


def _adopt_field(field: Any, converter: Converter) -> None:
    import sage.all as sage
    from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
    from sage.rings.fraction_field import FractionField_generic
    from sage.rings.real_mpfr import RealField_class
    if field in (sage.ZZ, sage.QQ, sage.RDF) or isinstance(field, RealField_class):
        return
    inner = field.ring() if isinstance(field, FractionField_generic) else None
    if isinstance(field, IntegerModRing_generic) and field.order().is_prime():
        converter.settle("characteristic", int(field.order()))
    elif is_polynomial_ring(inner) and inner is not None and inner.ngens() == 1 and (
            inner.base_ring() in (sage.ZZ, sage.QQ)):
        converter.settle("parameter", inner.variable_names()[0])
    else:
        raise ValueError(f"{field} is not supported: use QQ, a prime field, or Frac(QQ['a'])")


def adopt_ring(ring: Any, converter: Converter) -> None:
    """The first ring of a call gives its variables and its ordering."""
    if not is_polynomial_ring(ring):
        raise TypeError(f"{ring} is not a commutative polynomial ring")
    if "Boolean" in type(ring).__name__:
        raise ValueError(f"{ring} is a quotient ring, which is not supported: use one over GF(2)")
    _adopt_field(ring.base_ring(), converter)
    converter.declare(ring.variable_names())
    if converter.sage_ring is None:
        converter.sage_ring = ring
        converter.ring.update(variables=list(ring.variable_names()), order=_order_of(ring))


def _polynomial(value: Any, converter: Converter) -> Polynomial:
    names = value.parent().variable_names()
    return Polynomial(names, {
        tuple(map(int, key)) if isinstance(key, Iterable) else (int(key),):
        _coefficient(item, converter) for key, item in value.dict().items()})


def _coefficient(value: Any, converter: Converter) -> Any:
    from sage.rings.fraction_field import FractionField_generic
    if isinstance(value.parent(), FractionField_generic):
        return Quotient(_polynomial(value.numerator(), converter),
                        _polynomial(value.denominator(), converter))
    return converter.convert(value)


def expressions(value: Any) -> Any:
    """A symbolic expression as SymPy's, and a sequence, a vector or a matrix as a list."""
    import sage.all as sage
    from sage.structure.element import Matrix, Vector
    if isinstance(value, (list, tuple, Matrix, Vector)):
        return list(value)
    return value._sympy_() if sage.parent(value) is sage.SR else value


def unwrap(value: Any, converter: Converter) -> Any:
    """One step towards Python's own values."""
    import sage.all as sage
    from sage.rings.ideal import Ideal_generic
    from sage.rings.real_mpfr import RealNumber
    from sage.structure.element import Element, Matrix, Vector
    if isinstance(value, Ideal_generic):
        adopt_ring(value.ring(), converter)
        return list(value.gens())
    if isinstance(value, (Matrix, Vector)) or (
            isinstance(value, Iterable) and not isinstance(value, Element)):
        return list(value)
    if not isinstance(value, Element):
        raise TypeError(f"{value} is no number, polynomial, ideal or matrix")
    parent = value.parent()
    if parent is sage.ZZ or parent is sage.QQ:
        return Fraction(int(value.numerator()), int(value.denominator()))
    if parent is sage.RDF or (isinstance(value, RealNumber) and not -sage.oo < value < sage.oo):
        return float(value)
    if isinstance(value, RealNumber):
        parts = [converter.convert(value.exact_rational()), int(value.prec())]
        return _wire.Packed(_wire.tagged("float", map(_wire.pack, parts)))
    if parent is sage.SR:
        return value._sympy_()
    if is_polynomial_ring(parent):
        adopt_ring(parent, converter)
        return _polynomial(value, converter)
    if isinstance(value, Iterable) and hasattr(value, "scheme"):
        return list(value)
    _adopt_field(parent, converter)
    if not parent.characteristic():
        raise ValueError(f"{value} is no number, and belongs to no polynomial ring")
    return int(value)


def identifiers(names: list[str]) -> list[str]:
    """Names that Sage can take: Sepal.Length becomes Sepal_Length."""
    safe: list[str] = []
    for name in names:
        new = re.sub(r"\W+", "_", name).strip("_") if not name.isidentifier() else name
        new = new if new[:1].isalpha() else "x" + new
        while new != name and new in names + safe:
            new += "_"
        safe.append(new)
    return safe


def result_ring(header: dict[str, Any], weights: Any, given: Any) -> Any:
    """The user's own ring, if it has the result's variables and field."""
    import sage.all as sage
    own = header["variables"] or ["x"]
    names = identifiers(own + ([header["parameter"]] if header["parameter"] else []))
    field = sage.GF(int(header["characteristic"])) if header["characteristic"] else sage.QQ
    if header["parameter"]:
        field = sage.PolynomialRing(field, names.pop()).fraction_field()
    if given is not None and list(given.variable_names()) == names:
        base = given.base_ring()
        same = base.characteristic() == field.characteristic() and base.is_field() and (
            base.is_exact() and (not header["parameter"] or base.variable_names()
                                 == field.variable_names() and base is not sage.QQ))
        return given if same else given.change_ring(field)
    for old, new in zip(own, names):
        if old != new:
            _library.warn(f"{old} cannot name a variable here, and is called {new}")
    order = header["order"] if header["order"] in _NAMED_ORDERS else _NAMED_ORDERS[0]
    return sage.PolynomialRing(field, len(names), names,
                               order=sage.TermOrder(sage.matrix(weights)) if weights else order)


def table(rows: Any) -> Any:
    import sage.all as sage
    return build(rows, sage.QQ["x"], dict)


def build(view: Any, ring: Any, record: Callable[[dict[str, Any]], Any]) -> Any:
    """From _wire.parse of a shell's view, which has no balls, to Sage's values."""
    import sage.all as sage
    field = ring.base_ring()
    numbers = field if field.characteristic() else sage.QQ

    def polynomial(home: Any, terms: Iterable[tuple[Any, Any]]) -> Any:
        several = hasattr(home, "term_order")
        return home({tuple(term[1:]) if several else term[1]: home.base_ring()(convert(item))
                     for term, item in terms})

    def convert(node: Any) -> Any:
        if not isinstance(node, list):
            return sage.ZZ(node) if type(node) is int else node
        tag, *parts = node
        if tag == "rational":
            return numbers(sage.QQ((sage.ZZ(parts[0], 0), sage.ZZ(parts[1], 0))))
        if tag == "list":
            return [convert(part) for part in parts]
        if tag == "matrix":
            return sage.matrix([convert(row) for row in parts])
        if tag == "term":
            return polynomial(ring, [(node, 1)])
        if tag == "polynomial":
            return polynomial(ring, zip(parts[1::2], parts[2::2]))
        if tag == "quotient":
            above, below = (polynomial(field.ring().change_ring(sage.QQ),
                                       zip(part[2::2], part[3::2])) for part in parts)
            return field(above / below)
        if tag == "record":
            return record({key: convert(part) for key, part in zip(parts[::2], parts[1::2])})
        return {"null": None, "true": True, "false": False}[tag]

    return convert(view)
