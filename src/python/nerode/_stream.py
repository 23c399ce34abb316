"""The classes Stream and StreamMatch."""

from typing import Any, AnyStr, Generic

from . import _core
from ._compile import lookup
from ._core import Pattern
from ._rules import RuleSet
from ._template import groups_called


class StreamMatch(Generic[AnyStr]):
    """A match in a stream. It is read as a Match is, and has the text of its groups alone."""

    __module__ = "nerode"
    __slots__ = ("re", "rule", "_groups")

    def __init__(self, pattern: Pattern[AnyStr], rule: int | None,
                 groups: list[tuple[int, int, AnyStr] | None]) -> None:
        self.re: Pattern[AnyStr] = pattern
        self.rule = rule
        self._groups: list[tuple[int, int, AnyStr] | None] = groups

    def _find(self, group: int | str) -> tuple[int, int, AnyStr] | None:
        numbers = groups_called(group, self.re._names) if isinstance(group, str) else (group,)
        if not numbers or numbers[0] not in range(len(self._groups)):
            raise IndexError("no such group")
        return next(filter(None, map(self._groups.__getitem__, numbers)), None)

    def _text(self, group: int | str, default: Any = None) -> Any:
        found = self._find(group)
        return default if found is None else found[2]

    def __getitem__(self, group: int | str) -> AnyStr | Any:
        return self._text(group)

    def group(self, *groups: int | str) -> Any:
        """Return the text of one group or a tuple of several, by number or name."""
        return tuple(map(self._text, groups)) if len(groups) > 1 else self._text(*groups or (0,))

    def groups(self, default: Any = None) -> tuple[AnyStr | Any, ...]:
        """Return the texts of all groups from 1 on."""
        return tuple(self._text(group, default) for group in range(1, len(self._groups)))

    def groupdict(self, default: Any = None) -> dict[str, AnyStr | Any]:
        """Return the text of each named group."""
        return {name: self._text(name, default) for name in self.re.groupindex}

    def span(self, group: int | str = 0) -> tuple[int, int]:
        """Return where a group begins and ends, counted from the start of the stream."""
        found = self._find(group)
        return (-1, -1) if found is None else (found[0], found[1])

    def start(self, group: int | str = 0) -> int:
        """Return where a group begins, or -1."""
        return self.span(group)[0]

    def end(self, group: int | str = 0) -> int:
        """Return where a group ends, or -1."""
        return self.span(group)[1]

    def __repr__(self) -> str:
        return f"<nerode.StreamMatch object; span={self.span()}, match={self[0]!r:.50}>"


class Stream(Generic[AnyStr]):
    """Finds the matches of a pattern or a RuleSet in text that arrives in pieces.

    They are those of finditer() on the whole text, wherever it is cut. If an undecided match needs
    over 64 MiB, the matches before it are returned, and every later call raises LimitError.
    """

    __module__ = "nerode"

    def __init__(self, pattern: AnyStr | Pattern[AnyStr] | RuleSet[AnyStr], flags: int = 0) -> None:
        self._source: Pattern[AnyStr] | RuleSet[AnyStr]
        if not isinstance(pattern, RuleSet):
            self._source = lookup(pattern, flags)
            self._core = _core.Stream.of_pattern(self._source)
        elif flags:
            raise ValueError("cannot process flags argument with a RuleSet")
        else:
            self._source = pattern
            self._core = _core.Stream.of_rules(pattern._core)

    def feed(self, chunk: Any) -> list[StreamMatch[AnyStr]]:
        """Take the next piece, and return the matches that no later text can change."""
        return self._wrap(self._core.feed(chunk))

    def finish(self) -> list[StreamMatch[AnyStr]]:
        """End the text, and return the remaining matches."""
        return self._wrap(self._core.finish())

    def _wrap(self, found: list[tuple[int, list[Any]]]) -> list[StreamMatch[AnyStr]]:
        if isinstance(self._source, RuleSet):
            return [StreamMatch(self._source[rule], rule, groups) for rule, groups in found]
        return [StreamMatch(self._source, None, groups) for _, groups in found]
