"""Elections from Python's own collections: a ballot, or a row of 0s and 1s, for each voter."""
from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

from ._election import Election, Roster, unweighted
from ._errors import InputError
from ._numbers import as_index, is_flag

#: The server's limit, which here keeps a stray index from filling the memory with names.
MOST_CANDIDATES = 1_000_000


def listed(values: Any, what: str) -> list[Any]:
    """The items of something that has an order."""
    if isinstance(values, (str, bytes, Set, Mapping)) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a list, not {values!r:.60}")
    # A pandas column would give its float32s as doubles, which print otherwise.
    if getattr(getattr(values, "dtype", None), "kind", "") == "f" and hasattr(values, "to_numpy"):
        values = values.to_numpy()
    return list(values)


def labels_of(candidates: Any) -> list[Any]:
    """The option `candidates`: their number, or their labels."""
    count = as_index(candidates)
    if count is None:
        return listed(candidates, "candidates")
    if not 0 <= count <= MOST_CANDIDATES:
        raise InputError(f"the number of candidates must be from 0 to {MOST_CANDIDATES:,}")
    return list(range(count))


def from_rows(rows: Iterable[Any], shape: str | None, candidates: Any) -> Election:
    rows = list(rows)
    for v, row in enumerate(rows):
        if isinstance(row, (str, bytes, Mapping)) or not isinstance(row, Iterable):
            raise InputError(f"voter {v}: a ballot must be a set or a list of candidates, not {row!r:.60}")
    has_sets = any(isinstance(row, Set) for row in rows)
    cells = [list(row) for row in rows]
    if shape == "matrix" and has_sets:
        raise InputError('a set is a ballot, and no row of a matrix: leave out shape="matrix"')
    if shape is None and not has_sets and _could_be_matrix(cells):
        if not all(is_flag(cell) for row in cells for cell in row):
            raise InputError(
                'these lists could be ballots or the rows of a 0/1 matrix: say shape="ballots" or shape="matrix"'
            )
        shape = "matrix"
    if shape != "matrix":
        return _from_ballots(cells, candidates)
    labels = column_labels(candidates, len(cells[0]) if cells else None)
    return unweighted(approvals_in(cells, labels), labels)


def _could_be_matrix(rows: list[list[Any]]) -> bool:
    width = len(rows[0]) if rows else 0
    return width > 0 and all(len(row) == width and None not in map(_mark, row) for row in rows)


def _mark(cell: Any) -> bool | None:
    """Whether a cell of a matrix approves, or None if it is neither 0 nor 1."""
    try:
        return True if cell == 1 else False if cell == 0 else None
    except (TypeError, ValueError, ArithmeticError):
        return None


def column_labels(candidates: Any, width: int | None) -> list[Any]:
    labels = labels_of((width or 0) if candidates is None else candidates)
    if width is not None and len(labels) != width:
        raise InputError(f"the matrix has {width} columns, but there are {len(labels)} candidates")
    return labels


def approvals_in(rows: Iterable[Sequence[Any]], labels: Sequence[Any]) -> list[list[int]]:
    ballots = []
    for v, row in enumerate(rows):
        if len(row) != len(labels):
            raise InputError(f"voter {v}: the row has {len(row)} cells, and not {len(labels)}")
        marks = [_mark(cell) for cell in row]
        if None in marks:
            c = marks.index(None)
            raise bad_cell(v, labels[c], row[c])
        ballots.append([c for c, mark in enumerate(marks) if mark])
    return ballots


def bad_cell(voter: int, label: object, cell: object) -> InputError:
    text = repr(cell) if isinstance(cell, str) else str(cell)
    return InputError(f"voter {voter}, column {label!r:.60}: a cell of a matrix must be 0 or 1, not {text:.60}")


def _from_ballots(ballots: list[list[Any]], candidates: Any) -> Election:
    labels = _labels_in(ballots) if candidates is None else labels_of(candidates)
    roster = Roster("candidate", labels)
    found = []
    for v, ballot in enumerate(ballots):
        try:
            indices = [roster.find(item) for item in ballot]
        except InputError as error:
            raise InputError(f"voter {v}: {error}") from None
        if len(set(indices)) < len(indices):
            raise InputError(f'voter {v}: the ballot lists a candidate twice (a 0/1 matrix needs shape="matrix")')
        found.append(indices)
    return unweighted(found, labels)


def _labels_in(ballots: list[list[Any]]) -> list[Any]:
    """Integers are indices. Other labels are sorted, since a set's order differs from one run of Python to the next."""
    try:
        items = {item for ballot in ballots for item in ballot}
    except TypeError as error:
        raise InputError(f"a ballot holds something that cannot be a candidate: {error}") from None
    for item in items:
        if item is None or is_flag(item) or (as_index(item) is None and _is_number(item)):
            raise InputError(f"{item!r} is no candidate: a ballot holds indices or names")
    indices = [index for index in map(as_index, items) if index is not None]
    if not indices:
        return sorted(items, key=lambda item: (str(item), type(item).__name__))
    if len(indices) < len(items):
        raise InputError("the ballots mix indices and names: list all the candidates as candidates=[...]")
    if min(indices) < 0 or max(indices) >= MOST_CANDIDATES:
        raise InputError(
            f"indices run from 0 to at most {MOST_CANDIDATES - 1:,}: list numbers that are labels as candidates=[...]"
        )
    return list(range(max(indices) + 1))


def _is_number(item: object) -> bool:
    return hasattr(item, "__float__") and not isinstance(item, str)
