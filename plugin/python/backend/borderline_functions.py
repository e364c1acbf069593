"""Writes the package's functions, with their types and docstrings, from the library's tables."""

from __future__ import annotations

import ctypes
import itertools
import textwrap
from pathlib import Path
from typing import Any, NamedTuple


class Parameter(NamedTuple):
    name: str
    type: str
    summary: str


_TABLE = "an array or a data frame with a point in each row, a list of rows, or a file's name"
_POLYNOMIALS = "a list of texts, polynomials or expressions of SymPy or Sage, or a file's name"
# By bl_argument_kind, from 1.
ARGUMENTS = [
    Parameter("points", "Points", _TABLE),
    Parameter("values", "Points | None", "a number for each point, or a list of it and its "
              "derivatives; a file's name; or the names of the points' columns that hold them"),
    Parameter("equations", "System", _POLYNOMIALS),
    Parameter("system", "System", f"a result with a border basis, or equations: {_POLYNOMIALS}"),
    Parameter("polynomials", "Polynomials", _POLYNOMIALS),
    Parameter("result", "Saved", "an earlier result, or the name of its JSON file"),
    Parameter("certificate", "Saved", "its text, its file's name, or the result that holds it"),
]
# By bl_option_kind; None for a choice among words.
OPTION_TYPES = ["bool", None, "int", "Number", "Numbers", "Names", "Polynomials", "Name", "Points"]
RING = Parameter("ring", "Any", "in Sage, the polynomial ring to work in")
OUTPUT = Parameter("output", "File", "write to this file instead, and return None")
POINTS = Parameter("points", "Points", "the points to draw, if not those that the result keeps")
# An operation gives a result, and only `write` gives its text.
WRITING = ("format", "all")

HEADER = '''"""The operations. Each build writes this file from the library's tables."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, Literal

from ._call import call
from ._results import Result
from ._types import File, Name, Names, Number, Numbers, Points, Polynomials, Saved, System

__all__ = {names}
'''


class Tables:
    def __init__(self, module: Path) -> None:
        self.library = ctypes.CDLL(str(module))

    def ask(self, function: str, kind: Any, *arguments: Any) -> Any:
        call = self.library[function]
        call.restype = kind
        return call(*arguments)

    def text(self, function: str, row: Any) -> str:
        return str((self.ask(function, ctypes.c_char_p, row) or b"").decode())

    def rows(self, function: str) -> list[Any]:
        found = (self.ask(function, ctypes.c_void_p, ctypes.c_size_t(index))
                 for index in itertools.count())
        return [ctypes.c_void_p(row) for row in itertools.takewhile(bool, found)]

    def arguments(self, operation: Any) -> list[Parameter]:
        kinds = (self.ask("bl_operation_argument", ctypes.c_int, operation, ctypes.c_size_t(index))
                 for index in itertools.count())
        return [ARGUMENTS[kind - 1] for kind in itertools.takewhile(bool, kinds)]

    def options(self, command: str) -> list[Parameter]:
        """Its own first, and then those that all commands have."""
        own: list[Parameter] = []
        common: list[Parameter] = []
        for row in self.rows("bl_option_at"):
            name, default = self.text("bl_option_name", row), self.text("bl_option_default", row)
            kind = OPTION_TYPES[self.ask("bl_option_kind_of", ctypes.c_int, row)]
            option = Parameter(
                name.replace("-", "_"),
                kind or f"Literal{self.text('bl_option_argument', row).split('|')}",
                self.text("bl_option_summary", row) + (f" (default: {default})" if default else ""))
            if self.ask("bl_option_applies", ctypes.c_bool, row, command.encode()) and (
                    command == "write" or name not in WRITING):
                is_common = self.ask("bl_option_applies", ctypes.c_bool, row, b"*")
                (common if is_common else own).append(option)
        return own + common


def _function(name: str, summary: str, arguments: list[Parameter], options: list[Parameter],
              returns: str) -> str:
    options = [option for option in options if option.name not in {item.name for item in arguments}]
    lines = [f"def {name}("]
    lines += [f"    {item.name}: {item.type}{' = None' if item.type.endswith('None') else ''},"
              for item in arguments]
    lines += ["    *,", *(f"    {item.name}: {item.type} | None = None," for item in options)]
    lines += [f") -> {returns}:", f'    r"""{summary[0].upper()}{summary[1:]}.', "",
              "    Parameters", "    ----------"]
    for item in arguments + options:
        lines += [f"    {item.name}", *textwrap.wrap(item.summary, 96, initial_indent=" " * 8,
                                                     subsequent_indent=" " * 8)]
    given = [", ".join(f'"{item.name}": {item.name}' for item in part)
             for part in (arguments, options)]
    lines += ['    """', f'    answer: {returns} = call("{name}", {{{given[0]}}}, {{{given[1]}}})',
              "    return answer"]
    return "\n".join(lines) + "\n"


def write_functions(module: Path) -> str:
    tables = Tables(module)
    functions = {}
    for row in tables.rows("bl_operation_at"):
        name = tables.text("bl_operation_name", row)
        functions[name] = _function(name, tables.text("bl_operation_summary", row),
                                    tables.arguments(row), [*tables.options(name), RING], "Result")
    saved = [item for item in ARGUMENTS if item.name == "result"]
    functions["read"] = _function("read", "read a table of numbers exactly",
                                  [Parameter("file", "File", "the table's file")],
                                  tables.options("read"), "list[list[Fraction]]")
    functions["write"] = _function("write", "give a result as text, JSON or a script", saved,
                                   [OUTPUT, *tables.options("write")], "Any")
    functions["plot"] = _function("plot", "draw a result as an SVG picture", saved,
                                  [POINTS, OUTPUT, *tables.options("plot")], "Any")
    return "\n\n".join([HEADER.format(names=sorted(functions)), *functions.values()])
