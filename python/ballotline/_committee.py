from __future__ import annotations

from collections.abc import Iterable, Set


class Committee(list[int]):
    """Candidates' indices in rising order.

    It is a list, so it indexes arrays and goes into JSON. abcvoting's committees are sets, so it also equals the set
    of its members, and has a set's operators, which give sets.
    """

    def __eq__(self, other: object) -> bool:
        return set(self) == other if isinstance(other, Set) else super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __le__(self, other: list[int] | Set[int]) -> bool:
        return set(self) <= other if isinstance(other, Set) else super().__le__(other)

    def __ge__(self, other: list[int] | Set[int]) -> bool:
        return set(self) >= other if isinstance(other, Set) else super().__ge__(other)

    def __and__(self, other: Iterable[int]) -> set[int]:
        return set(self).intersection(other)

    def __or__(self, other: Iterable[int]) -> set[int]:
        return set(self).union(other)

    def __xor__(self, other: Iterable[int]) -> set[int]:
        return set(self).symmetric_difference(other)

    def __sub__(self, other: Iterable[int]) -> set[int]:
        return set(self).difference(other)

    def __rsub__(self, other: Iterable[int]) -> set[int]:
        return set(other).difference(self)

    __rand__ = __and__
    __ror__ = __or__
    __rxor__ = __xor__
