"""The manual's examples print what it shows."""

import pytest

from manual import replay


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_examples(page):
    replay(page)
