"""Replays the `pycon` blocks of a page of the manual."""

import doctest
import re
from pathlib import Path


def replay(page):
    path = Path(__file__).parents[2] / page
    blocks = re.findall(r"(?ms)^```pycon\n(.*?)^```", path.read_text(encoding="utf-8"))
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, str(path), 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted > 0 and failed == 0
