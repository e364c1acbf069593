"""Arrays and data frames as points. Their columns are chosen and named as those of a file are."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy
from numpy.typing import NDArray

from . import _library, _wire
from ._convert import Converter, as_array, home

# The options that decide which columns are read, and what they are called.
_NAMING = ("columns", "variables", "multiplicity", "values", "limit")
_NUMERAL = re.compile(r"\s*[-+]?\.?\d")


@dataclass
class Table:
    """Points as the library takes them: a file's name or rows, or else an array of floats."""
    argument: Any = None
    array: NDArray[Any] | None = None
    variables: list[str] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    options: dict[str, Any] = field(default_factory=dict)  # with which to read the file


def _split(value: Any) -> tuple[list[Any], list[NDArray[Any]]] | None:
    """The labels and columns of a data frame, a series, a dictionary or a structured array."""
    if hasattr(value, "to_frame"):
        value = value.to_frame()
    if isinstance(value, (list, tuple)) and value and hasattr(value[0], "to_frame") and any(
            list(row.keys()) != list(value[0].keys()) for row in value if hasattr(row, "keys")):
        raise ValueError("the rows have different labels: make a data frame of them")
    if hasattr(value, "iloc"):
        return list(value.columns), [as_array(value.iloc[:, j]) for j in range(value.shape[1])]
    labels = list(value) if isinstance(value, Mapping) else getattr(
        getattr(value, "dtype", None), "names", None) or getattr(value, "columns", None)
    if labels is None or callable(labels):
        return None
    # A list keeps its entries as they are: NumPy would round an integer that stands beside a float.
    columns = [as_array(value[label]) if hasattr(value[label], "__array__")
               else numpy.array(value[label], object) for label in labels]
    if any(column.ndim != 1 or len(column) != len(columns[0]) for column in columns):
        raise ValueError("the columns must be lists of numbers, all of one length")
    return list(labels), columns


def _holds_numbers(column: NDArray[Any]) -> bool:
    """One number is enough, so that a stray text is an error, and does not hide its column."""
    if column.dtype.kind not in "OU":
        return column.dtype.kind in "iufc"
    return any(_NUMERAL.match(cell) if isinstance(cell, str) else
               hasattr(cell, "__float__") and cell == cell for cell in column)


def _read_header(titles: list[str], numeric: list[bool], options: Mapping[str, Any],
                 quiet: bool) -> tuple[list[str], list[int]]:
    """The variables, and the column of each: the library reads a row of the columns' numbers."""
    header = ",".join('"' + " ".join(title.replace('"', '""').split()) + '"' for title in titles)
    row = ",".join(str(j + 1) if holds else "text" for j, holds in enumerate(numeric))
    chosen = {name: options[name] for name in _NAMING if name in options}
    chosen.update(separator="comma", decimal="point", header="yes", encoding="utf-8")
    request = _wire.pack(["read-header", [f"{header}\n{row}\n", "the table", chosen]])
    _, (_, *names), *places = _wire.parse(_library.call(request, unsaid=("",) if quiet else ()))
    return names, [int(place[1], 16) - 1 for place in places]


def _fits_floats(array: NDArray[Any]) -> bool:
    if array.dtype.kind in "iu":
        return array.size > 0 and max(int(array.max()), -int(array.min())) <= 2 ** 53
    return array.size > 0 and array.dtype.kind == "f" and array.dtype.itemsize <= 8


def _as_doubles(array: NDArray[Any]) -> NDArray[Any]:
    """A narrow float goes by way of its decimal, which is then the double's shortest too."""
    narrow = array.dtype.kind == "f" and array.dtype.itemsize < 8
    return (array.astype(str) if narrow else array).astype(numpy.float64, copy=False)


def _from_columns(columns: list[NDArray[Any]], converter: Converter) -> Table:
    if not all(map(_fits_floats, columns)):
        return Table(_rows(zip(*columns), converter))
    single = all(column.dtype == numpy.float32 for column in columns)
    return Table(array=numpy.column_stack(columns if single else list(map(_as_doubles, columns))))


def _rows(rows: Any, converter: Converter) -> list[Any]:
    converted: list[Any] = []
    try:
        for row in rows:
            converted.append(converter.convert(row))
    except (TypeError, ValueError) as error:
        raise type(error)(f"point {len(converted) + 1}: {error}") from None
    return converted


def _from_frame(labels: list[Any], columns: list[NDArray[Any]], options: Mapping[str, Any],
                converter: Converter, wanted: Sequence[str] = ()) -> Table:
    if options.get("transpose"):
        raise ValueError("transpose cannot be used with named or chosen columns")
    if not columns or not len(columns[0]):
        raise ValueError("there are no points: the table is empty")
    titles = [str(label) for label in labels]
    numeric = list(map(_holds_numbers, columns))
    if not any(numeric):
        raise ValueError("there are no points: no column of the table holds numbers")
    # Pandas numbers the columns that nobody has named.
    named = not all(isinstance(label, (int, numpy.integer)) for label in labels)
    names, places = _read_header(titles, numeric, options, quiet=not named and all(numeric))
    if named and wanted and set(wanted) <= set(names):
        places = [place for place, name in zip(places, names) if name in wanted]
        names = [name for name in names if name in wanted]
    table = _from_columns([columns[j] for j in places], converter)
    if named:
        table.variables, table.titles = names, [titles[j] for j in places]
    return table


def take_points(value: Any, options: Mapping[str, Any], converter: Converter,
                wanted: Sequence[str]) -> Table:
    """The options are converted already. A frame that has the `wanted` variables gives no more."""
    parts = _split(value)
    if parts is not None:
        return _from_frame(*parts, options, converter, wanted)
    if hasattr(value, "__array__") and home(value) not in ("sage", "sympy"):
        value = as_array(value)
        value = value[:, None] if value.ndim == 1 else value
        if value.ndim != 2:
            raise ValueError(f"the points need an array with 2 axes, and this has {value.ndim}")
        if "columns" not in options and _fits_floats(value):
            value = value.T if options.get("transpose") else value
            return Table(array=value if value.dtype == numpy.float32 else _as_doubles(value))
    if isinstance(value, (list, tuple)) or ("columns" not in options and home(value) == "numpy"):
        value = _rows(value, converter)
    elif home(value) != "numpy":
        value = converter.convert(value)
        if not isinstance(value, (str, list)):
            raise TypeError("the points must be an array, a data frame, a list of rows or the "
                            "name of a file")
    if "columns" not in options or isinstance(value, str):
        return Table(value)
    cells = numpy.array(value, object) if isinstance(value, list) else value
    if cells.ndim != 2:
        raise ValueError("the points must be rows of one length")
    return _from_frame(list(range(1, cells.shape[1] + 1)), list(cells.T), options, converter)


def _match(labels: list[Any], points: Table) -> list[int] | None:
    """Where each of the points' columns is among the labels; None if none of them is."""
    titles = [str(label) for label in labels]
    if isinstance(points.argument, str):
        raise TypeError("named tolerances need the points as a data frame; with a file, list them")
    wanted = [title if title in titles else name
              for title, name in zip(points.titles or points.variables, points.variables)]
    missing = [name for name in wanted if name not in titles]
    if missing and len(missing) < len(wanted):
        raise ValueError(f"there is no tolerance for {missing[0]}")
    return None if missing or not wanted else [titles.index(name) for name in wanted]


def align_tolerances(value: Any, points: Table, each_point: bool) -> Any:
    """Tolerances that carry the names of columns go with those columns, in any order."""
    if each_point:
        parts = _split(value)
    elif hasattr(value, "keys"):
        labels = list(value.keys())
        parts = labels, [value[label] for label in labels]
    else:
        return value
    if parts is None:
        return value
    labels, entries = parts
    places = _match(labels, points) if any(isinstance(label, str) for label in labels) else None
    if places is None and isinstance(value, Mapping):
        raise ValueError(f"the tolerances name no column of the points: {labels}")
    entries = entries if places is None else [entries[j] for j in places]
    return zip(*entries) if each_point else entries


def _labelled(value: Any, count: int) -> tuple[list[Any], list[Any]] | None:
    """As _split, but a dictionary may be one point, and so is a series of several variables."""
    is_series = hasattr(value, "to_frame") and hasattr(value, "keys")
    if isinstance(value, Mapping) or (is_series and count > 1):
        return list(value.keys()), [entry for _, entry in value.items()]
    return None if hasattr(value, "to_frame") else _split(value)


def coordinates(arguments: Sequence[Any], variables: Sequence[str],
                exactly: bool) -> list[NDArray[Any]]:
    """A polynomial's arguments as an array for each variable, of doubles or else of Fractions."""
    parts = _labelled(arguments[0], len(variables)) if len(arguments) == 1 else None
    if parts is not None and any(isinstance(label, str) for label in parts[0]):
        labels = [str(label) for label in parts[0]]
        places = _read_header(labels, [True] * len(labels), {"columns": list(variables)}, True)[1]
        arguments = [parts[1][j] for j in places]
    arrays = [as_array(item) if hasattr(item, "__array__") else numpy.array(item, object)
              for item in arguments]
    if len(arrays) == 1 and (len(variables) > 1 or arrays[0].shape[1:] == (1,)) and arrays[0].ndim:
        arrays = [arrays[0][..., j] for j in range(arrays[0].shape[-1])]
    if len(arrays) != len(variables):
        raise ValueError(f"the polynomial has {len(variables)} variables, but {len(arrays)} "
                         "coordinates were given")
    if exactly or all(array.dtype == object and all(isinstance(cell, (int, Fraction))
                                                    for cell in array.flat) for array in arrays):
        arrays = [numpy.array(Converter().convert(array), object) for array in arrays]
    else:
        arrays = [array.astype(complex) if array.dtype.kind == "c" else _as_doubles(array)
                  for array in arrays]
    return list(numpy.broadcast_arrays(*arrays))
