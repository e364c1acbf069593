"""One call of an operation: its arguments go to the library as those of a shell do."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from . import _library, _sage, _wire
from ._convert import Converter, home
from ._equations import take_equations
from ._results import Builder, Result, SageResult
from ._tables import Table, align_tolerances, take_points

_POLYNOMIAL_KINDS = ("equations", "system", "polynomials")
# The options that decide how equations are read from a text.
_READING = ("variables", "parameter", "imaginary", "decimal", "limit", "time_limit")
# Those with which a picture reads a file of points again.
_FILE_OPTIONS = ("variables", "columns", "separator", "decimal", "header", "skip", "transpose",
                 "encoding")
# A result keeps its points for its picture, unless they would weigh it down.
_MOST_KEPT_ENTRIES = 100000


def _processors() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _names(value: Any) -> list[str]:
    """From "x, y", a symbol, or a list of texts and symbols."""
    if isinstance(value, str):
        return re.findall(r"[^,\s]+", value)
    is_list = isinstance(value, Iterable) and not hasattr(value, "degree")
    return [str(item) for item in value] if is_list else [str(value)]


def _names_columns(values: Any) -> bool:
    """For interpolate, `values` is an argument, and also the option that names their columns."""
    if isinstance(values, str):
        return not os.path.isfile(values) and not re.search(r"/|\.(csv|tsv|txt)$", values)
    return isinstance(values, (list, tuple)) and len(values) > 0 and all(
        isinstance(item, str) and item[:1].isalpha() for item in values)


def _wants_sage(first: Any) -> bool:
    """In Sage a result is Sage's, unless the first argument is of NumPy, SymPy or the like."""
    if isinstance(first, Result):
        return isinstance(first, SageResult)
    if isinstance(first, (list, tuple)) and first and first[0] is not first:
        first = first[0]
    is_pythons = home(first) in ("numpy", "pandas", "sympy", __package__)
    return "sage.all" in sys.modules and not is_pythons


class _Call:
    def __init__(self, options: Mapping[str, Any]) -> None:
        self.converter = Converter()
        self.table = Table()
        self.earlier: Result | None = None
        self.options: dict[str, Any] = {}
        self.given = {name: value for name, value in options.items() if value is not None}

    def take_options(self, names: Iterable[str]) -> None:
        for name in names:
            value = self.given.pop(name)
            try:
                if name == "variables":
                    self._note_ring(value)
                    value = _names(value)
                elif name == "parameter":
                    value = str(value)
                elif name == "limit" and isinstance(value, Mapping):
                    value = [f"{key}={amount}" for key, amount in value.items()]
                elif name in ("tol", "tolerances"):
                    named = replace(self.table, variables=self.table.variables
                                    or self.options.get("variables", []))
                    value = align_tolerances(value, named, each_point=name == "tolerances")
                self.options[name] = self.converter.convert(value)
            except (TypeError, ValueError) as error:
                raise type(error)(f"option {name}: {error}") from None

    def _note_ring(self, variables: Any) -> None:
        """The generators of a Sage ring bring that ring along."""
        if isinstance(variables, (list, tuple)) and variables and home(variables[0]) == "sage":
            self.converter.convert(variables)

    def take_argument(self, kind: str, value: Any) -> Any:
        if isinstance(value, Result):
            if kind in ("points", "values", "polynomials"):
                raise TypeError(f"the {kind} cannot be a whole result: give one of its attributes")
            self.earlier = value
            return _wire.Packed(value._packed)
        if kind == "points":
            wanted = self.earlier.variables if self.earlier else []
            self.table = take_points(value, self.options, self.converter, wanted)
            self._rename_columns()
            return self.table.argument
        if kind in _POLYNOMIAL_KINDS:
            return self._take_equations(value, is_system=kind != "polynomials")
        return self.converter.convert(value)

    def _rename_columns(self) -> None:
        """These options may name columns by their titles, which the library is not told."""
        names = dict(zip(self.table.titles, self.table.variables))
        for option in self.options.keys() & {"multiplicity", "values"}:
            given = self.options[option]
            self.options[option] = ([names.get(item, item) if isinstance(item, str) else item
                                     for item in given] if isinstance(given, list)
                                    else names.get(given, given))

    def _take_equations(self, value: Any, is_system: bool) -> Any:
        options = {name: self.options[name] for name in _READING if name in self.options}
        ring = self.converter.ring
        options = {"parameter": ring["parameter"], **options} if "parameter" in ring else options
        known = ring.get("variables")
        if self.earlier is not None:
            header = self.earlier._fields
            known = header["variables"]
            options.update({"parameter": header["parameter"]} if header.get("parameter") else {})
        options.update({"variables": known} if known else {})
        equations = take_equations(value, options, self.converter)
        if isinstance(equations, _wire.Packed) and "characteristic" in ring and is_system:
            # The library takes a record to have its field settled, and does not ask the ring.
            prime = self.options.setdefault("characteristic", ring["characteristic"])
            self.converter.settle("characteristic", prime)
        if is_system:
            self.converter.warn_of_assumptions()
        return equations

    def ring(self) -> tuple[dict[str, Any], list[str]]:
        """The record that bl_shell_call takes, and the symbols in which to write polynomials."""
        symbols = self.converter.symbols()
        if self.converter.ring.get("parameter") in symbols:
            raise ValueError("the parameter is a coefficient in one argument, and a variable in "
                             "another")
        names = symbols
        if isinstance(self.earlier, SageResult) and symbols:
            own = self.earlier.variables
            renamed = dict(zip(_sage.identifiers(own), own))
            names = [renamed.get(symbol, symbol) for symbol in symbols]
        return {**self.converter.ring, "symbols": names}, symbols

    def kept_points(self) -> Table | None:
        array, rows = self.table.array, self.table.argument
        variables = self.table.variables or self.options.get("variables", [])
        if array is not None and array.size <= _MOST_KEPT_ENTRIES:
            return Table(array=array.copy(), variables=variables)
        if isinstance(rows, str) and os.path.isfile(rows):
            reading = {name: self.options[name] for name in _FILE_OPTIONS if name in self.options}
            return Table(os.path.abspath(rows), options=reading)
        if isinstance(rows, list) and len(rows) * len(rows[0]) <= _MOST_KEPT_ENTRIES:
            rows = list(zip(*rows)) if self.options.get("transpose") else rows
            return Table(_wire.Packed(_wire.pack(rows)), variables=variables)
        return None


def call(command: str, arguments: Mapping[str, Any], options: Mapping[str, Any]) -> Any:
    """`arguments` maps the kind of each to its value. An option that is None is not given."""
    this = _Call(options)
    arguments = dict(arguments)
    if _names_columns(arguments.get("values")):
        this.given["values"] = arguments.pop("values")
    elif arguments.get("values", ()) is None:
        raise TypeError("interpolate needs the values, or the names of their columns")
    ring = this.given.pop("ring", None)
    if ring is not None:
        if home(ring) != "sage":
            raise TypeError("option ring: a polynomial ring of Sage is needed")
        _sage.adopt_ring(ring, this.converter)
        this.given.setdefault("variables", list(ring.variable_names()))
    drawn = this.given.pop("points", None)
    # Tolerances wait for the names of the columns, and polynomials for the arguments' ring.
    this.take_options([name for name in this.given
                       if name not in ("tol", "tolerances", "terms", "support", "derivatives")])
    values = [this.take_argument(kind, value) for kind, value in arguments.items()]
    this.take_options(list(this.given))
    if drawn is not None:
        this.options["points"] = this.take_argument("points", drawn)
    elif command == "plot" and this.earlier is not None and this.earlier._points is not None:
        this.table = this.earlier._points
        this.options = {**this.table.options, **this.options, "points": this.table.argument}

    files = [*values, this.options.get("tolerances"), this.options.get("points")]
    if this.options.get("skip") and not any(isinstance(value, str) for value in files):
        raise ValueError("option skip: it passes over lines of a file, and there is no file here")

    first = next(iter(arguments.values()), None)
    in_sage = this.converter.sage_ring is not None or _wants_sage(first)
    if in_sage and command == "basis":
        # The name of any shell makes the result bring the exact ideal of the points along.
        this.options["format"] = "singular"
    # The library declines threads where the host manages GMP's memory, as Sage does.
    unsaid = () if "threads" in this.options else ("one thread is used",)
    this.options.setdefault("threads", _processors())
    record, symbols = this.ring()
    values += [part for option in this.options.items() for part in option]
    request = _wire.pack([command, values, record, this.table.variables], symbols)
    packed = _library.call(request, this.table.array, unsaid)

    if not packed.startswith('["record"'):
        value = _wire.parse(packed)
        return _sage.table(value) if in_sage and command == "read" else Builder().build(value)
    if not in_sage:
        return Result(packed, this.kept_points())
    inherited = this.earlier.ring() if isinstance(this.earlier, SageResult) else None
    return SageResult(packed, this.kept_points(), inherited or this.converter.sage_ring)
