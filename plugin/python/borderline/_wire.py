"""Values as the text of plugin/common/wire.h. Long numbers are in base 16, which is quick."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ._values import Ball, Polynomial, Quotient

_TEXT_OR_RATIONAL = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|(-?0(?:x[0-9a-f]+)?)/(0x[0-9a-f]+)')


@dataclass(frozen=True)
class Packed:
    """A value that is in this form already."""
    text: str


def parse(text: str) -> Any:
    """Nested lists, each with its tag first. A rational is ["rational", "0x1", "0x2"]."""
    def quote(match: re.Match[str]) -> str:
        return f'["rational","{match[1]}","{match[2]}"]' if match[1] else match[0]
    return json.loads(_TEXT_OR_RATIONAL.sub(quote, text), strict=False)


def tagged(tag: str, parts: Iterable[str]) -> str:
    return "[" + ",".join([f'"{tag}"', *parts]) + "]"


def _polynomial(value: Polynomial, symbols: Sequence[str]) -> str:
    parts = [str(len(symbols))]
    for exponents, coefficient in value.terms.items():
        powers = dict(zip(value.variables, exponents))
        parts.append(tagged("term", (str(powers.get(name, 0)) for name in symbols)))
        inner = coefficient.numerator.variables if isinstance(coefficient, Quotient) else ()
        parts.append(pack(coefficient, inner))
    return tagged("polynomial", parts)


def pack(value: Any, symbols: Sequence[str] = ()) -> str:
    """Polynomials are written in the `symbols`, which must include their variables."""
    if isinstance(value, Fraction):
        return f"{value.numerator:#x}/{value.denominator:#x}"
    if isinstance(value, (list, tuple)):
        return tagged("list", [pack(item, symbols) for item in value])
    if isinstance(value, str):
        if "\0" in value:
            raise ValueError("a text holds the character NUL")
        return '"' + value.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
    if value is None or isinstance(value, bool):
        return tagged({None: "null", True: "true", False: "false"}[value], [])
    if isinstance(value, int):
        return hex(value)
    if isinstance(value, dict):
        return tagged("record", [pack(part, symbols) for field in value.items() for part in field])
    if isinstance(value, Ball):
        return tagged("ball", [pack(value.mid), pack(value.rad)])
    if isinstance(value, Quotient):
        return tagged("quotient",
                      [pack(value.numerator, symbols), pack(value.denominator, symbols)])
    if isinstance(value, Polynomial):
        return _polynomial(value, symbols)
    assert isinstance(value, Packed)
    return value.text
