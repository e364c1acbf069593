"""Results: records whose keys are attributes, and which print as the report."""

from __future__ import annotations

import html
from collections.abc import Iterator, KeysView
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain
from typing import Any

from . import _library, _sage, _wire
from ._tables import Table
from ._values import Ball, Polynomial, Quotient, Term

# More than this is no longer read as mathematics, and takes a browser long to set.
_MOST_FORMULAS = 10
_LONGEST_FORMULA = 2000


class Record:
    """Named fields, each reached as `record.key` or `record["key"]`."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self._fields = fields

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_"):
            raise AttributeError(key)
        if key not in self._fields:
            raise AttributeError(f"there is no key {key!r}; the keys are {', '.join(self)}")
        return self._fields[key]

    def __getitem__(self, key: str) -> Any:
        return self._fields[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def keys(self) -> KeysView[str]:
        return self._fields.keys()

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._fields == other._fields

    def __repr__(self) -> str:
        return f"Record({', '.join(f'{key}={self[key]!r}' for key in self)})"


@dataclass(frozen=True)
class Builder:
    """From _wire.parse to Python's values."""
    variables: tuple[str, ...] = ()
    parameter: str = ""
    characteristic: int = 0

    def build(self, node: Any) -> Any:
        if not isinstance(node, list):
            return node
        tag, *parts = node
        if tag == "rational":
            return Fraction(int(parts[0], 16), int(parts[1], 16))
        if tag in ("list", "matrix"):
            return [self.build(part) for part in parts]
        if tag == "ball":
            return Ball(*map(self.build, parts))
        if tag == "term":
            return Term(self.variables, parts)
        if tag == "polynomial":
            terms = {tuple(term[1:]): Fraction(item) if isinstance(item, int) else self.build(item)
                     for term, item in zip(parts[1::2], parts[2::2])}
            return Polynomial(self.variables, terms, self.characteristic)
        if tag == "quotient":
            return Quotient(*map(replace(self, variables=(self.parameter,)).build, parts))
        if tag == "record":
            return Record(self.fields(node))
        return {"null": None, "true": True, "false": False}[tag]

    def fields(self, node: Any) -> dict[str, Any]:
        given = dict(zip(node[1::2], node[2::2]))
        inner = self if "variables" not in given else Builder(
            tuple(given["variables"][1:]), self.build(given.get("parameter")) or "",
            int(self.build(given.get("characteristic", 0))))
        return {key: inner.build(part) for key, part in given.items()}


class Result(Record):
    """What an operation found. Its attributes are the keys of its JSON, which `keys()` lists.

    An exact number is a Fraction, and an enclosure a Ball. A result can be an argument again;
    the library then gets it as it was made, whatever has been done to its attributes.
    """

    def __init__(self, packed: str, points: Table | None = None) -> None:
        self._packed = packed
        self._points = points

    @cached_property
    def _fields(self) -> dict[str, Any]:  # type: ignore[override]
        return self._plain_fields()

    def _plain_fields(self) -> dict[str, Any]:
        return Builder().fields(_wire.parse(self._packed))

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (self._packed, self._points)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and self._packed == other._packed

    def __hash__(self) -> int:
        return hash(self._packed)

    def _render(self, command: str, points: Table | None = None) -> str:
        table = points or Table()
        options = {**table.options, "points": table.argument} if points else {}
        arguments = [_wire.Packed(self._packed), *chain(*options.items())]
        request = [command, arguments, {"shell": "python"}, table.variables]
        return str(_wire.parse(_library.call(_wire.pack(request), table.array, unsaid=("",))))

    def __repr__(self) -> str:
        return self._render("write").rstrip("\n")

    def _repr_svg_(self) -> str | None:
        """None if the operation has no picture."""
        try:
            return self._render("plot", self._points)
        except ValueError:
            return None

    def _repr_latex_(self) -> str | None:
        """The proved equations, or else the polynomials; None if there are none, or too many."""
        fields = self._plain_fields()
        proved = fields.get("equations") if fields["operation"] in ("basis", "fit") else None
        if proved:
            lines = [equation.polynomial._latex() + " = 0" for equation in proved]
        else:
            shown = next((fields[key] for key in ("polynomials", "separators", "remainders")
                          if key in fields), [fields.get("polynomial")])
            lines = [item._latex() for item in shown[:_MOST_FORMULAS + 1]
                     if isinstance(item, Polynomial)]
        if not lines or len(lines) > _MOST_FORMULAS or max(map(len, lines)) > _LONGEST_FORMULA:
            return None
        return r"$$\begin{array}{l}" + r" \\ ".join(lines) + r"\end{array}$$"

    def _repr_html_(self) -> str:
        picture = self._repr_svg_() or ""
        return (f"<div>{html.escape(self._repr_latex_() or '')}</div>"
                f"<pre>{html.escape(repr(self))}</pre>{picture[max(picture.find('<svg'), 0):]}")


class SageResult(Result):
    """A result with Sage's values. As in the shells, KEY holds midpoints and KEY_rad radii."""

    def __init__(self, packed: str, points: Table | None = None, ring: Any = None) -> None:
        super().__init__(packed, points)
        self._given_ring = ring

    def __reduce__(self) -> tuple[Any, ...]:
        return SageResult, (self._packed, self._points, self._given_ring)

    @cached_property
    def _view(self) -> tuple[dict[str, Any], Any]:
        request = _wire.pack(["view", [_wire.Packed(self._packed)]])
        _, view, weights = _wire.parse(_library.call(request))
        given = dict(zip(view[1::2], view[2::2]))
        header = {key: Builder().build(given.get(key))
                  for key in ("variables", "parameter", "characteristic", "order")}
        ring = _sage.result_ring(header, Builder().build(weights), self._given_ring)
        return _sage.build(view, ring, Record)._fields, ring

    @property
    def _fields(self) -> dict[str, Any]:  # type: ignore[override]
        return self._view[0]

    def ring(self) -> Any:
        """The ring of the result's polynomials."""
        return self._view[1]

    def ideal(self) -> Any:
        """The ideal of the exact border basis, of a fit's equations or of projective points."""
        if self.operation == "fit" and "equations" in self:
            return self.ring().ideal([equation.polynomial for equation in self.equations])
        if self._fields.get("projective") and self.outcome == "done" and not self.truncated:
            return self.ring().ideal(self.polynomials)
        if self._fields.get("commutes") is False:
            raise ValueError("this result has no exact border basis: its matrices do not commute")
        if not self._fields.get("border_basis") or any(self._fields.get("border_basis_rad", ())):
            raise ValueError("this result has no exact border basis")
        return self.ring().ideal(self.border_basis)
