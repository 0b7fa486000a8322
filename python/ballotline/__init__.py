"""Structure recognition and exact Thiele committees for approval elections, with a certificate for every answer.

>>> import ballotline
>>> ballots = [{0, 1}, {1, 2}, {2}]
>>> solution = ballotline.solve(ballots, k=2, rule="pav")
>>> solution.committee, solution.score
([1, 2], Fraction(7, 2))
>>> ballotline.verify(ballots, solution.document).ok
True

This is a client of `ballotline serve`, which it starts on first use. `read` tells what can stand for an election.
"""
from ._client import close
from ._committee import Committee
from ._documents import Verification, report, verify
from ._election import Election
from ._errors import InputError, InputWarning, NodeNotFoundError, ProcessError
from ._files import generate, inspect, read, request, write
from ._questions import Progress, analyze, axis, nearest, recognize, solve
from ._report import Report
from ._results import Analysis, Axis, Comparison, Nearest, Recognition, Result, Solution, Verdict

__all__ = [
    "analyze", "axis", "close", "generate", "inspect", "nearest", "read", "recognize", "report", "request", "solve",
    "verify", "write",
    "Analysis", "Axis", "Committee", "Comparison", "Election", "Nearest", "Progress", "Recognition", "Report", "Result",
    "Solution", "Verdict", "Verification",
    "InputError", "InputWarning", "NodeNotFoundError", "ProcessError",
]
