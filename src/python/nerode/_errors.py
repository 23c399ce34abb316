"""The exceptions of the package, and its way of warning."""

import re
import sys
import warnings
from types import FrameType


class error(re.error):
    """A pattern or a template that is refused. `except re.error` catches it too.

    `kind` is "malformed", "unsupported" for a feature that has no linear-time search, or
    "too large". `rule` is the pattern's number in a RuleSet, or None.
    """

    __module__ = "nerode"

    kind = "malformed"
    rule: int | None = None
    # The bytes at fault, as the engine saw the pattern.
    _span = (0, 0)


class LimitError(Exception):
    """A construction on automata, or a stream, needs more than its limit allows."""

    __module__ = "nerode"


def engine_error(message: str, kind: str, begin: int, end: int) -> error:
    """Returns what the extension raises for a pattern that does not compile."""
    made = error(message)
    made.kind = kind
    made._span = (begin, end)
    return made


def outer_frame() -> tuple[FrameType, int]:
    """Returns the nearest caller outside this package, and its `stacklevel` for ours."""
    frame, level = sys._getframe(1), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return frame, level


def warn(message: str, category: type[Warning]) -> None:
    warnings.warn(message, category, stacklevel=outer_frame()[1])
