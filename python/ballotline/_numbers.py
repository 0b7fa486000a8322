"""Exact numbers, from whatever type holds them to the text that crosses the pipe, and back.

Digits go through `Decimal`, since `int` refuses to read or write more than 4,300 of them.
"""
from __future__ import annotations

import operator
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, Union

from ._errors import InputError

#: NumPy's, gmpy2's and SymPy's numbers serve as well.
Number = Union[int, float, str, Fraction, Decimal]

#: Beyond the server's own limit, and still cheap to write out.
LARGEST_EXPONENT = 10_000


def is_flag(value: object) -> bool:
    # The second name is NumPy's, before and since version 2.
    return isinstance(value, bool) or type(value).__name__ in ("bool_", "bool")


def as_index(value: Any) -> int | None:
    """An integer of any library as an `int`. A boolean is none."""
    if type(value) is int:
        return value
    try:
        return None if is_flag(value) else operator.index(value)
    except TypeError:
        return None


def exact(value: Any, what: str) -> Fraction:
    """A number as a fraction. A float means the decimal that it prints as. `what` names it in an error."""
    try:
        if not is_flag(value):
            # Even a Fraction may be made of another library's integers.
            if hasattr(value, "denominator"):
                return Fraction(operator.index(value.numerator), operator.index(value.denominator))
            if isinstance(value, str) and "/" in value:
                return Fraction(value)
            decimal = Decimal(str(value))
            if abs(decimal.adjusted()) <= LARGEST_EXPONENT:
                return Fraction(decimal)
    except (ArithmeticError, TypeError, ValueError):
        pass
    raise InputError(f"{what} must be a finite number, not {value!r:.60}")


def spell(value: Fraction) -> str:
    numerator = str(Decimal(value.numerator))
    return numerator if value.denominator == 1 else f"{numerator}/{Decimal(value.denominator)}"


def parse(text: str) -> Fraction:
    """A number as the server spells it."""
    numerator, _, denominator = text.partition("/")
    return Fraction(Decimal(numerator)) / int(Decimal(denominator or 1))


def parse_optional(text: str | None) -> Fraction | None:
    return None if text is None else parse(text)


def exact_weights(weights: Iterable[Any]) -> list[Fraction]:
    return [exact(weight, f"the weight of voter {v}") for v, weight in enumerate(weights)]
