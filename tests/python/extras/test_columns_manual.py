"""The manual's examples on columns print what it shows."""

from manual import replay


def test_examples():
    replay("docs/columns.md")
