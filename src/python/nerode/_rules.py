"""The class RuleSet."""

from collections.abc import Iterable, Iterator
from typing import Any, AnyStr, Generic

from . import _compile, _core
from ._core import Match, Pattern
from ._errors import error


class _Patterns(dict[int, Pattern[Any]]):
    """Each rule as a Pattern of its own, made when it is first asked for."""

    def __init__(self, rules: tuple[Any, ...], flags: int, syntax: str) -> None:
        super().__init__()
        self._rules, self._flags, self._syntax = rules, flags, syntax

    def __missing__(self, rule: int) -> Pattern[Any]:
        try:
            pattern = _compile.build(self._rules[rule], self._flags, self._syntax)
        except error as refusal:
            refusal.rule = rule
            raise
        return self.setdefault(rule, pattern)


class RuleSet(Generic[AnyStr]):
    """Thousands of patterns that are searched for at once. None hides another's match.

    A rule's number is its place in `rules`, and is the `rule` of its matches. A rule that does not
    compile raises `error`; with `skip_invalid` it is listed in `errors`, and never matches.
    """

    __module__ = "nerode"

    def __init__(self, rules: Iterable[AnyStr], flags: int = 0, *, syntax: str = "python",
                 skip_invalid: bool = False) -> None:
        if isinstance(rules, (str, bytes)):
            raise TypeError("expected a list of patterns, got a single one")
        self.rules: tuple[AnyStr, ...] = tuple(rules)
        self.flags = int(flags)
        self.syntax = syntax
        self._patterns = _Patterns(self.rules, self.flags, syntax)
        self._core, suspects = self._compile()
        self.errors: list[error] = [fault for rule in suspects if (fault := self._fault_of(rule))]
        if self.errors and not skip_invalid:
            for fault in self.errors:
                self.errors[0].add_note(f"rule {fault.rule}: {fault}")
            raise self.errors[0]

    def _compile(self) -> tuple[_core.Rules, list[int]]:
        """Returns the engine's set, and the rules that are not in it."""
        is_str = not self.rules or isinstance(self.rules[0], str)
        sources = []
        for number, rule in enumerate(self.rules):
            if not isinstance(rule, str if is_str else bytes):
                raise TypeError(f"rules must be all str or all bytes, not compiled; "
                                f"rule {number} is '{type(rule).__name__}'")
            try:
                sources.append(_compile.prepare(rule, self.flags, self.syntax)[0])
            except error:
                sources.append("\\" if is_str else b"\\")  # The engine skips it too.
        flags = _compile.prepare("" if is_str else b"", self.flags, self.syntax)[1]
        core = _core.Rules(sources, flags, self.syntax, is_str)
        return core, core.skipped()

    def _fault_of(self, rule: int) -> error | None:
        try:
            self._patterns[rule]
        except error as refusal:
            return refusal
        return None

    def is_match(self, string: Any) -> bool:
        """Return whether any rule has a match."""
        return self._core.is_match(string)

    def matching(self, string: Any) -> list[int]:
        """Return the number of every rule that has a match, ascending."""
        return self._core.matching(string)

    def first(self, string: Any) -> Match[AnyStr] | None:
        """Return the leftmost match of the lowest rule that has one, or None."""
        return self._core.first(string, self._patterns)

    def each(self, string: Any) -> list[Match[AnyStr]]:
        """Return the leftmost match of each rule that has one, in the order of the rules."""
        return self._core.each(string, self._patterns)

    def finditer(self, string: Any) -> Iterator[Match[AnyStr]]:
        """Return the matches of all rules, by where they begin and then by rule."""
        return self._core.finditer(string, self._patterns)

    def explain(self) -> str:
        """Describe how the rules are found in ASCII text. The wording may change."""
        return self._core.explain()

    def __len__(self) -> int:
        return len(self.rules)

    def __getitem__(self, rule: int) -> Pattern[AnyStr]:
        """Return a rule as a Pattern."""
        return self._patterns[range(len(self.rules))[rule]]

    def __repr__(self) -> str:
        return f"<nerode.RuleSet of {len(self.rules)} rules>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self.rules, self.flags, self.syntax)


def _unpickle(rules: tuple[AnyStr, ...], flags: int, syntax: str) -> RuleSet[AnyStr]:
    return RuleSet(rules, flags, syntax=syntax, skip_invalid=True)
