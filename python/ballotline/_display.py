"""How results print: on one line, however large they are."""
from __future__ import annotations

from decimal import Context
from fractions import Fraction

from ._numbers import spell

MOST_ITEMS = 20
LONGEST_FRACTION = 30


def shown(value: object) -> str:
    if isinstance(value, Fraction):
        text = spell(value)
        return text if len(text) <= LONGEST_FRACTION else f"~{Context(12).divide(value.numerator, value.denominator)}"
    if isinstance(value, list):
        more = [f"... {len(value) - MOST_ITEMS} more"] if len(value) > MOST_ITEMS else []
        return f"[{', '.join([*map(shown, value[:MOST_ITEMS]), *more])}]"
    return repr(value)


def described(owner: object, **fields: object) -> str:
    """Such as `Solution(score=7/2)`. A field that is None is left out."""
    listed = ", ".join(f"{name}={shown(value)}" for name, value in fields.items() if value is not None)
    return f"{type(owner).__name__}({listed})"
