"""Borderline finds the polynomial equations behind measured points, and proves what it says.

    >>> import borderline
    >>> print(borderline.fit([[0, 1.02], [1, 2.99], [2, 5.01], [3, 6.98]], tol=0.05))

Each operation is a function, with its options as keywords. A float means its shortest decimal,
so 0.1 is exactly 1/10. A result prints as a report, and has the keys of its JSON as attributes.
"""

from . import _operations
from ._library import BorderlineWarning, LimitError, version
from ._operations import *  # noqa: F401,F403 (written from the library's tables by each build)
from ._results import Record, Result
from ._values import Ball, Polynomial, Quotient, Term

__version__ = version()
__all__ = ["Ball", "BorderlineWarning", "LimitError", "Polynomial", "Quotient", "Record", "Result",
           "Term"]
__all__ += _operations.__all__
