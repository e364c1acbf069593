"""Numbers and polynomials as text and as LaTeX. Nothing is rounded."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any


def number(value: Fraction, latex: bool = False) -> str:
    """A decimal where that is exact, else a fraction. Decimal prints integers of any length."""
    places = value.denominator.bit_length()
    scaled, rest = divmod(abs(value.numerator) * 10 ** places, value.denominator)
    sign = "-" if value < 0 else ""
    if rest:
        above, below = Decimal(abs(value.numerator)), Decimal(value.denominator)
        return sign + (rf"\frac{{{above}}}{{{below}}}" if latex else f"{above}/{below}")
    digits = str(Decimal(scaled)).rjust(places + 1, "0")
    return sign + f"{digits[:-places]}.{digits[-places:]}".rstrip("0").rstrip(".")


def _latex_name(name: str) -> str:
    indexed = re.fullmatch(r"([A-Za-z])_?(\d*)", name)
    if indexed:
        return f"{indexed[1]}_{{{indexed[2]}}}" if indexed[2] else indexed[1]
    return r"\mathit{" + name.replace("_", r"\_") + "}"


def polynomial(variables: Sequence[str], terms: Mapping[tuple[int, ...], Any], latex: bool) -> str:
    names = [_latex_name(name) if latex else name for name in variables]
    text = ""
    for exponents, coefficient in terms.items():
        factors = [name if power == 1 else f"{name}^{{{power}}}" if latex else f"{name}^{power}"
                   for name, power in zip(names, exponents) if power]
        negative = isinstance(coefficient, Fraction) and coefficient < 0
        if not isinstance(coefficient, Fraction):
            factors.insert(0, coefficient._latex() if latex else repr(coefficient))
        elif abs(coefficient) != 1 or not factors:
            factors.insert(0, number(abs(coefficient), latex))
        text += (" - " if negative else " + ") if text else "-" if negative else ""
        text += (r"\," if latex else "*").join(factors)
    return text or "0"
