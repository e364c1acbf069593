"""Equations as an argument. Only the library's reader knows square roots and denominators, so a
system that has any goes through it as a text, and reaches the operation as the reader left it."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from typing import Any

from . import _library, _sage, _wire
from ._convert import Converter, home, sides
from ._results import Builder
from ._values import Polynomial


def _spells_equations(text: str) -> bool:
    """Any other text names a file, so that a missing file is reported as that."""
    return bool(set("=^*+") & set(text)) and not os.path.exists(text)


def _items(value: Any, converter: Converter) -> list[Any]:
    """The single equations in a list, a matrix or the like."""
    if home(value) == "sage":
        value = _sage.expressions(value)
    if home(value) == "sympy":
        value = converter.unwrap_sympy(value)
    if isinstance(value, Set):
        value = sorted(value, key=str)
    if isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping)) and (
            home(value) != "sage"):
        return [item for part in value for item in _items(part, converter)]
    return [value]


def _needs_reader(item: Any, parameter: str | None) -> bool:
    """Is it a SymPy expression with a root, the imaginary unit or a variable in a denominator?"""
    if home(item) != "sympy":
        return False
    import sympy
    return any(side.has(sympy.I) or any(
        not power.exp.is_Integer or (
            power.exp < 0 and bool(set(map(str, power.base.free_symbols)) - {parameter}))
        for power in side.atoms(sympy.Pow)) for side in sides(item))


def _spell_expression(part: Any) -> str:
    import sympy
    if part.is_Symbol or part.is_Rational:
        return f"({part})"
    if part is sympy.I:
        return "sqrt(-1)"
    if part.is_Add or part.is_Mul:
        return "(" + (" + " if part.is_Add else "*").join(map(_spell_expression, part.args)) + ")"
    if part.is_Pow and part.exp.is_Rational and (
            part.exp.q == 1 or (part.exp.q == 2 and part.base.is_Rational)):
        base = _spell_expression(part.base) if part.exp.q == 1 else f"sqrt({part.base})"
        return f"({'1/' if part.exp < 0 else ''}{base}^{abs(part.exp.p)})"
    raise ValueError(f"{part} is not a polynomial, a quotient or the square root of a rational")


def _spell(item: Any, converter: Converter) -> str:
    if home(item) == "sympy":
        converter.note_symbols(item)
        return " = ".join(map(_spell_expression, sides(item)))
    value = converter.convert(item)
    numbers = value.terms.values() if isinstance(value, Polynomial) else [value]
    if not all(isinstance(number, (int, Fraction)) for number in numbers):
        raise ValueError(f"{item} is not a polynomial with rational coefficients")
    return f"{value} = 0"


def _read(texts: list[str], options: Mapping[str, Any], listed: bool) -> tuple[str, dict[str, Any]]:
    """The reader's record, both packed and as fields."""
    request = ["read-equations", [",\n".join(texts), "the equations", dict(options)]]
    packed = _library.call(_wire.pack(request))
    fields = Builder().fields(_wire.parse(packed))
    if listed and len(fields["polynomials"]) != len(texts):
        raise ValueError("each text in the list must hold just one polynomial or equation")
    return packed, fields


def take_equations(value: Any, options: Mapping[str, Any], converter: Converter) -> Any:
    """A file's name, a list of polynomials or a packed record. The options are the reader's."""
    if isinstance(value, os.PathLike) or (isinstance(value, str) and not _spells_equations(value)):
        return converter.convert(value)
    items = _items(value, converter)
    texts = [item for item in items if isinstance(item, str)]
    packed, read = _read(texts, options, not isinstance(value, str)) if texts else ("", {})
    parameter = options.get("parameter")
    if not read.keys() & {"constants", "denominators"} and not any(
            _needs_reader(item, parameter) for item in items):
        polynomials = read.get("polynomials", [])
        return converter.convert(polynomials if isinstance(value, str) else [
            polynomials.pop(0) if isinstance(item, str) else item for item in items])
    if len(texts) < len(items):
        converter.declare(read.get("variables", ()))
        texts = [item if isinstance(item, str) else _spell(item, converter) for item in items]
        variables = [name for name in converter.symbols() if name != parameter]
        known = options.get("variables", variables)
        # The reader would take a stray symbol xy for a product, and I for the imaginary unit.
        stray = [name for name in variables if name not in known]
        if stray:
            raise ValueError(f"{stray[0]} is not one of the variables")
        packed, _ = _read(texts, {**options, "variables": known}, listed=True)
    return _wire.Packed(packed)
