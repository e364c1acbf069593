"""Calls into the C library, through module.c. Its notes become warnings, its failures errors."""

from __future__ import annotations

import ctypes
import sys
import threading
import warnings
from pathlib import Path
from typing import Any

import numpy
from numpy.typing import NDArray

from . import _wire


class BorderlineWarning(UserWarning):
    """A remark that is no error, such as that repeated points were merged."""


class LimitError(ValueError):
    """The input is past a limit on size, which the option `limit` can raise."""


class _Table(ctypes.Structure):
    _fields_ = [("variables", ctypes.c_void_p), ("doubles", ctypes.c_void_p),
                ("floats", ctypes.c_void_p), ("rows", ctypes.c_size_t),
                ("columns", ctypes.c_size_t)]


class _Exchange(ctypes.Structure):
    _fields_ = [("release_lock", ctypes.c_void_p), ("take_lock", ctypes.c_void_p),
                ("run_signal_handlers", ctypes.c_void_p), ("on_main_thread", ctypes.c_bool),
                ("table", _Table), ("head", ctypes.c_char_p), ("value", ctypes.c_char_p)]


# A PyDLL is entered with the interpreter's lock, and raises what a signal's handler left pending.
_module = ctypes.PyDLL(str(Path(__file__).with_name("libborderline-python.so")))
_module.bl_python_call.restype = _module.bl_python_clear.restype = None
_module.bl_version.restype = ctypes.c_char_p
_INTERPRETER = [ctypes.cast(ctypes.pythonapi[name], ctypes.c_void_p).value
                for name in ("PyEval_SaveThread", "PyEval_RestoreThread", "PyErr_CheckSignals")]
# By bl_status.
_ERRORS = {1: ValueError, 2: LimitError, 3: TimeoutError}


def version() -> str:
    return str(_module.bl_version().decode())


def warn(note: str) -> None:
    """The warning points at the first caller outside the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(note, BorderlineWarning, stacklevel=level)


def call(request: str, array: NDArray[Any] | None = None, unsaid: tuple[str, ...] = ()) -> str:
    """Gives the packed value. Notes that begin like one of `unsaid` are dropped."""
    exchange = _Exchange(*_INTERPRETER, threading.current_thread() is threading.main_thread())
    if array is not None:
        single = array.dtype == numpy.float32
        array = numpy.require(array, numpy.float32 if single else numpy.float64, ["C", "A"])
        setattr(exchange.table, "floats" if single else "doubles", array.ctypes.data)
        exchange.table.rows, exchange.table.columns = array.shape
    try:
        _module.bl_python_call(ctypes.byref(exchange), request.encode(errors="surrogateescape"))
        head, value = exchange.head, exchange.value
    finally:
        _module.bl_python_clear(ctypes.byref(exchange))
    if head is None or value is None:
        raise MemoryError("there is no room for the result")
    _, status, message, (_, *notes) = _wire.parse(head.decode(errors="replace"))
    for note in notes:
        if not note.startswith(unsaid):
            warn(note)
    if status != 0:
        raise _ERRORS.get(status, RuntimeError)(message)
    return str(value.decode(errors="surrogateescape"))
