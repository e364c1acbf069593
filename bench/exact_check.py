"""Checks an equation of Borderline's JSON in Python's fractions, with none of Borderline's code."""

import math
import re
from fractions import Fraction
from typing import Any, Sequence

Term = tuple[int, ...]
Polynomial = dict[Term, Fraction]
Point = Sequence[Fraction]


def read_term(text: str, variables: list[str]) -> Term:
    powers = [0] * len(variables)
    for factor in [] if text == "1" else text.split("*"):
        name, _, power = factor.partition("^")
        powers[variables.index(name)] += int(power or 1)
    return tuple(powers)


def read_polynomial(equation: dict[str, Any], variables: list[str]) -> Polynomial:
    terms = equation["polynomial"]["terms"]
    return {read_term(term, variables): Fraction(number) for term, number in terms.items()}


def value(polynomial: Polynomial, point: Point) -> Fraction:
    total = Fraction(0)
    for term, number in polynomial.items():
        for x, power in zip(point, term):
            number = number * x**power if power else number
        total += number
    return total


def derivative(polynomial: Polynomial, v: int) -> Polynomial:
    return {term[:v] + (term[v] - 1,) + term[v + 1:]: number * term[v]
            for term, number in polynomial.items() if term[v]}


def text_value(text: str, variables: list[str], point: Point) -> Fraction:
    """Evaluates a sum of products of numbers, variables and shifted variables."""
    tokens = re.findall(r"\d+(?:/\d+|\.?\d*(?:e-?\d+)?)|[^\W\d][\w.]*|\S", text)[::-1]

    def factor() -> Fraction:
        token = tokens.pop()
        if token == "(":
            base = total()
            tokens.pop()
        else:
            base = point[variables.index(token)] if token in variables else Fraction(token)
        if tokens and tokens[-1] == "^":
            tokens.pop()
            base **= int(tokens.pop())
        return base

    def total() -> Fraction:
        result = Fraction(0)
        while tokens and tokens[-1] != ")":
            sign = tokens.pop() if tokens[-1] in "+-" else "+"
            product = factor()
            while tokens and tokens[-1] == "*":
                tokens.pop()
                product *= factor()
            result += product if sign == "+" else -product
        return result

    return total()


def has_zero_near(polynomial: Polynomial, point: Point, radii: Point) -> bool:
    """Looks for a change of sign in the ellipsoid, on rays that turn towards the nearest zero."""
    start = value(polynomial, point)
    slopes = [derivative(polynomial, v) for v in range(len(point))]
    place = list(point)
    move = [0.0] * len(point)
    for turn in range(60):
        gradient = [value(slope, place) * r for slope, r in zip(slopes, radii)]
        largest = max(abs(part) for part in gradient)
        if start == 0 or largest == 0:
            return start == 0
        downhill = [float(part / largest) * (-1 if start > 0 else 1) for part in gradient]
        move = [d / math.hypot(*downhill) + m * (turn > 0) for d, m in zip(downhill, move)]
        move = [m / (math.hypot(*move) or 1) for m in move]
        exact = [Fraction(int(m * 2**40), 2**40) for m in move]
        size = sum(m * m for m in exact)
        for part in (Fraction(1, 2), Fraction(1, 16), Fraction(1)) if turn else (Fraction(1),):
            place = [x + r * m * part / max(1, size) for x, r, m in zip(point, radii, exact)]
            if value(polynomial, place) * start <= 0:
                return True
    return False


def holds(equation: dict[str, Any], variables: list[str], rows: Sequence[Point],
          radii: Point) -> bool:
    """Is the text the polynomial, with a zero within its distance of each row but the outliers?"""
    polynomial = read_polynomial(equation, variables)
    probes = [[Fraction(3 + 7 * i + 11 * v * v, 13 + v + i) for v in range(len(variables))]
              for i in range(3)]
    reach = [Fraction(equation["distance"]) * r for r in radii]
    return (any(polynomial.values())
            and all(text_value(equation["text"], variables, p) == value(polynomial, p)
                    for p in probes)
            and all(has_zero_near(polynomial, row, reach)
                    for number, row in enumerate(rows, 1) if number not in equation["outliers"]))
