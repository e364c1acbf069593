"""The types of arguments and options, for editors and type checkers."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, SupportsFloat, Union

from ._results import Result
from ._values import Polynomial


class Expression(Protocol):
    """One of SymPy or Sage."""

    def subs(self, *arguments: Any) -> Any: ...


File = Union[str, "os.PathLike[str]"]
Number = Union[SupportsFloat, str]
Numbers = Union[Number, Iterable[Number], Mapping[str, Number]]
Name = Union[str, Expression]
Names = Union[Name, int, Iterable[Union[Name, int]], Mapping[str, int]]
Points = Union[File, Iterable[Any]]
Polynomials = Union[File, Polynomial, Expression, Iterable[Any]]
System = Union[Result, Polynomials]
Saved = Union[Result, File]
