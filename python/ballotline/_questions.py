"""The questions whose answers come with a proof.

Each function takes what `read` takes, with its options. `time_limit` is in seconds. When it ends, or `stop` is set, the
answer holds what has been proved so far. `on_progress` is called about ten times a second, on the calling thread.
"""
from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Set
from fractions import Fraction
from threading import Event
from typing import Any, NamedTuple, Optional, Union

from ._errors import InputError
from ._numbers import Number, exact, is_flag, parse_optional
from ._results import Analysis, Axis, Nearest, Recognition, Solution
from ._sources import Source, question_of, source_of


class Progress(NamedTuple):
    """A report on long work. `best` is the best score or cost so far, and `bound` the bound on it."""

    stage: str
    seconds: float
    done: int | None
    total: int | None
    best: Fraction | None
    bound: Fraction | None


OnProgress = Optional[Callable[[Progress], object]]
#: A name such as "pav", "cc" or "seqpav", or the weights of a voter's first, second, ... winner.
Rule = Union[str, Iterable[Number], None]
#: Indices, names or labels.
Candidates = Optional[Iterable[Any]]
Domains = Union[str, Iterable[str], None]

#: In seconds. JSON has no infinity.
FOREVER = 1e9


def _answer(
    source: Source, name: str, time_limit: float | None, on_progress: OnProgress, stop: Event | None, **params: object
) -> dict[str, Any]:
    def relay(news: dict[str, Any]) -> None:
        if on_progress is not None:
            best, bound = (parse_optional(news.get(key)) for key in ("best", "bound"))
            on_progress(Progress(news["stage"], news["seconds"], news.get("done"), news.get("total"), best, bound))

    if on_progress is not None and not callable(on_progress):
        raise InputError("on_progress must be a function")
    if stop is not None and not hasattr(stop, "is_set"):
        raise InputError("stop must be a threading.Event")
    if time_limit is not None:
        params["timeLimit"] = FOREVER if time_limit == math.inf else float(exact(time_limit, "time_limit"))
    answer = source.ask(name, params, on_progress=relay, stop=stop)
    # An election that was read earlier is sent as it is, but its file can be read again only with these options.
    if source.reading:
        answer["result"]["election"]["reading"] = dict(source.reading)
    return answer


def _domains(domains: Domains) -> object:
    if isinstance(domains, str):
        return domains.split(",")
    return list(domains) if isinstance(domains, Iterable) else domains


def solve(
    election: object,
    k: int | None = None,
    rule: Rule = "pav",
    *,
    budget: Number | bool | None = None,
    method: str | None = None,
    all: bool = False,
    max_committees: int | None = None,
    tie_break: str | None = None,
    include: Candidates = None,
    exclude: Candidates = None,
    committee: Candidates = None,
    compare: bool = False,
    time_limit: float | None = None,
    on_progress: OnProgress = None,
    stop: Event | None = None,
    **reading: Any,
) -> Solution:
    """The best committee of `k` candidates, or the best set within a `budget` (True for the election's own).

    `method` is "auto", "paper", "sequential" or "reverse". `all` lists the optimal committees, up to `max_committees`,
    and `tie_break="lex"` gives the first. `include` and `exclude` force candidates in or out. `committee` is scored
    against the optimum, and `compare` sets other outcomes beside the winner.
    """
    source = source_of(election, reading)
    answer = _answer(
        source, "solve", time_limit, on_progress, stop,
        k=k, method=method, all=all, maxCommittees=max_committees, tieBreak=tie_break, compare=compare,
        **question_of(source, budget, rule, include=include, exclude=exclude, committee=committee),
    )
    return Solution(answer, source)


def recognize(
    election: object,
    domains: Domains = None,
    *,
    time_limit: float | None = None,
    on_progress: OnProgress = None,
    stop: Event | None = None,
    **reading: Any,
) -> Recognition:
    """Which domains the election is in: by default of ci, vi, vci, lc and vcci, and with "all" of every one."""
    source = source_of(election, reading)
    return Recognition(_answer(source, "recognize", time_limit, on_progress, stop, domains=_domains(domains)), source)


def nearest(
    election: object,
    domain: str,
    delete: str = "voters",
    *,
    time_limit: float | None = None,
    on_progress: OnProgress = None,
    stop: Event | None = None,
    **reading: Any,
) -> Nearest:
    """The least weight of "voters", or the fewest "candidates", to delete to enter a domain. It has 10 s by default."""
    source = source_of(election, reading)
    return Nearest(_answer(source, "nearest", time_limit, on_progress, stop, domain=domain, delete=delete), source)


def axis(
    election: object,
    measure: str = "triples",
    *,
    order: Candidates = None,
    time_limit: float | None = None,
    on_progress: OnProgress = None,
    stop: Event | None = None,
    **reading: Any,
) -> Axis:
    """The order of the candidates with the fewest "triples", "holes", "swaps" or "flips". It has 10 s by default.

    `order` is an axis of your own, to score beside the best.
    """
    if isinstance(order, Set):
        raise InputError("order must be a list: a set has no order")
    source = source_of(election, reading)
    answer = _answer(source, "axis", time_limit, on_progress, stop, measure=measure, order=source.candidates(order))
    return Axis(answer, source)


def analyze(
    election: object,
    k: int | None = None,
    rule: Rule = None,
    *,
    domains: Domains = None,
    budget: Number | bool | None = None,
    method: str | None = None,
    all: bool = False,
    max_committees: int | None = None,
    tie_break: str | None = None,
    include: Candidates = None,
    exclude: Candidates = None,
    committee: Candidates = None,
    compare: bool = False,
    nearest: str | None = None,
    delete: str = "voters",
    axis: bool | str = False,
    time_limit: float | None = None,
    on_progress: OnProgress = None,
    stop: Event | None = None,
    **reading: Any,
) -> Analysis:
    """`recognize` and, given `k` or a `budget`, `solve`, in one document and within one time limit.

    `nearest` names a domain to add the least deletion for. `axis` is True, or a measure, to add the best axis.
    """
    source = source_of(election, reading)
    answer = _answer(
        source, "analyze", time_limit, on_progress, stop,
        domains=_domains(domains),
        k=k, method=method, all=all, maxCommittees=max_committees, tieBreak=tie_break, compare=compare,
        nearest=None if nearest is None else {"domain": nearest, "delete": delete},
        axis={"measure": None if is_flag(axis) else axis} if axis else None,
        **question_of(source, budget, rule, include=include, exclude=exclude, committee=committee),
    )
    return Analysis(answer, source)
