"""The examples of the manual and of the package's own docstring run as they are printed."""
import doctest
import re
import sys

import pytest

import ballotline
import stand_ins
from conftest import ROOT


def test_the_manual(folder, monkeypatch):
    pytest.importorskip("pandas")
    for module in "", ".preferences", ".abcrules", ".scores":
        monkeypatch.setitem(sys.modules, f"abcvoting{module}", stand_ins)
    blocks = re.findall(r"^```pycon\n(.*?)^```$", (ROOT / "docs/python.md").read_text("utf-8"), re.M | re.S)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert failed == 0 < attempted


def test_the_docstring():
    failed, attempted = doctest.testmod(ballotline)
    assert failed == 0 < attempted
