"""The class Scanner, which `re` has without documenting it."""

from collections.abc import Iterable
from typing import Any, AnyStr, Generic

from ._compile import lookup
from ._core import Match, Pattern


class Scanner(Generic[AnyStr]):
    """Cuts a text into tokens, by the first of some patterns that matches at each place.

    `lexicon` pairs each pattern with a token, with None to skip the text, or with a function of
    the scanner and the text that returns one of those.
    """

    def __init__(self, lexicon: Iterable[tuple[AnyStr, Any]], flags: int = 0) -> None:
        self.lexicon: list[tuple[AnyStr, Any]] = list(lexicon)
        self.match: Match[AnyStr] | None = None
        self._patterns: list[Pattern[AnyStr]] = [lookup(text, flags) for text, _ in self.lexicon]
        # In `re` this is the alternation of them all.
        self.scanner: Pattern[AnyStr] | None = next(iter(self._patterns), None)

    def scan(self, string: AnyStr) -> tuple[list[Any], AnyStr]:
        """Return the tokens, and the rest of the text from the first place where none begins."""
        tokens = []
        at = 0
        while (found := self._first_at(string, at)) and found[0].end() > at:
            self.match, token = found
            at = self.match.end()
            if callable(token):
                token = token(self, self.match.group())
            if token is not None:
                tokens.append(token)
        return tokens, string[at:]

    def _first_at(self, string: AnyStr, at: int) -> tuple[Match[AnyStr], Any] | None:
        for pattern, (_, token) in zip(self._patterns, self.lexicon):
            if match := pattern.match(string, at):
                return match, token
        return None
