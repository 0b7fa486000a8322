"""Elections from NumPy's arrays, SciPy's sparse matrices and data frames, by their own methods: nothing is imported."""
from __future__ import annotations

from dataclasses import replace
from typing import Any

from ._ballots import approvals_in, bad_cell, column_labels, listed
from ._election import Election, Roster, unweighted
from ._errors import InputError
from ._numbers import exact_weights

NUMERIC_KINDS = "biuf"


def from_array(array: Any, candidates: Any) -> Election:
    if array.ndim != 2:
        raise InputError(f"a matrix has a row for each voter and a column for each candidate, not {array.ndim} axes")
    labels = column_labels(candidates, array.shape[1])
    read = _sparse_ballots if hasattr(array, "tocsr") else _dense_ballots
    return unweighted(read(array, labels), labels)


def _dense_ballots(array: Any, labels: list[Any]) -> list[list[int]]:
    # A masked array's missing cells come out of `tolist` as None.
    if getattr(array.dtype, "kind", "O") not in NUMERIC_KINDS or hasattr(array, "mask"):
        return approvals_in(array.tolist(), labels)
    array = array.__array__()
    rows, columns = array.nonzero()
    return _ballots(array.shape[0], rows, columns, array[rows, columns], labels)


def _sparse_ballots(matrix: Any, labels: list[Any]) -> list[list[int]]:
    compressed = matrix.tocsr(copy=True)
    compressed.sum_duplicates()
    compressed.eliminate_zeros()
    cells = compressed.tocoo()
    return _ballots(matrix.shape[0], cells.row, cells.col, cells.data, labels)


def _ballots(voters: int, rows: Any, columns: Any, values: Any, labels: list[Any]) -> list[list[int]]:
    """From the cells that are not zero, row by row."""
    for i in (values != 1).nonzero()[0]:
        raise bad_cell(int(rows[i]), labels[columns[i]], values[i])
    starts = rows.searchsorted(range(voters + 1)).tolist()
    approved = columns.tolist()
    return [approved[start:end] for start, end in zip(starts, starts[1:])]


def from_frame(frame: Any, weight_column: Any) -> Election:
    """Every column is a candidate but that of the weights. The index names the voters."""
    labels = list(frame.columns)
    weights = None
    if weight_column is not None:
        at = Roster("column", labels).find(weight_column)
        column = listed(frame[labels[at]], "the weights")
        weights = exact_weights(column)
        frame = frame.drop(columns=[labels.pop(at)]) if hasattr(frame, "index") else frame.drop(labels.pop(at))
    try:
        election = from_array(frame.to_numpy(), labels)
    except InputError as error:
        advice = "every column counts as a candidate, unless it is the index or is named by weight_column="
        raise InputError(f"{error} ({advice})") from None
    return replace(election, weights=weights or election.weights, voter_ids=voter_ids_of(frame))


def voter_ids_of(table: Any) -> list[Any] | None:
    """The index of a pandas frame or series, unless it only counts the rows."""
    index = getattr(table, "index", None)
    if not hasattr(index, "tolist"):
        return None
    ids = listed(index, "the index")
    return None if ids == list(range(len(ids))) else ids
