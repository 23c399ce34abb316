"""Reads the templates of `sub` and `expand`, with the escapes and the errors of `re`."""

import functools
import sys

from ._errors import error, warn

Text = str | bytes
# Groups of which the first that took part is meant. There are several only if they share a name.
Namesakes = tuple[int, ...]

_CONTROLS = {"a": "\a", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v",
             "\\": "\\"}
_OCTAL_DIGITS = frozenset("01234567")
_DIGITS = frozenset("0123456789")


def groups_called(name: str, names: tuple[str | None, ...]) -> Namesakes:
    return tuple(group for group, own in enumerate(names) if own == name)


@functools.lru_cache(maxsize=512, typed=True)
def parse(names: tuple[str | None, ...], template: Text) -> tuple[Text | Namesakes, ...]:
    """Returns the pieces of a template, for a pattern whose groups have `names`, from 0 on."""
    pieces: list[str | Namesakes] = []
    for piece in _Reader(names, template).read():
        if isinstance(piece, str) and pieces and isinstance(pieces[-1], str):
            pieces[-1] += piece
        elif piece:
            pieces.append(piece)
    if isinstance(template, str):
        return tuple(pieces)
    return tuple(piece.encode("latin-1") if isinstance(piece, str) else piece for piece in pieces)


class _Reader:
    def __init__(self, names: tuple[str | None, ...], template: Text) -> None:
        self._names = names
        self._template = template
        self._text = template if isinstance(template, str) else template.decode("latin-1")
        self._at = 0

    def read(self) -> list[str | Namesakes]:
        backslashes_at_end = len(self._text) - len(self._text.rstrip("\\"))
        if backslashes_at_end % 2 == 1:
            raise self._error("bad escape (end of pattern)", len(self._text) - 1)
        pieces: list[str | Namesakes] = []
        while (backslash := self._text.find("\\", self._at)) >= 0:
            pieces.append(self._text[self._at:backslash])
            self._at = backslash + 2
            pieces.append(self._read_escape(backslash))
        return [*pieces, self._text[self._at:]]

    def _read_escape(self, backslash: int) -> str | Namesakes:
        letter = self._text[backslash + 1]
        if letter == "g":
            return self._read_named()
        if letter in _DIGITS:
            return self._read_digits(backslash)
        if letter in _CONTROLS:
            return _CONTROLS[letter]
        if letter.isascii() and letter.isalpha():
            raise self._error(f"bad escape \\{letter}", backslash)
        return "\\" + letter

    def _read_digits(self, backslash: int) -> str | Namesakes:
        """It is a character if it begins with 0 or has three octal digits, and else a group."""
        first = backslash + 1
        octal = self._run(first, _OCTAL_DIGITS, 3)
        is_character = octal.startswith("0") or len(octal) == 3
        digits = octal if is_character else self._run(first, _DIGITS, 2)
        self._at = first + len(digits)
        if not is_character:
            return self._numbered(int(digits), first)
        if int(digits, 8) > 0o377:
            raise self._error(f"octal escape value \\{digits} outside of range 0-0o377", backslash)
        return chr(int(digits, 8))

    def _read_named(self) -> Namesakes:
        if not self._text.startswith("<", self._at):
            raise self._error("missing <", self._at)
        first = self._at + 1
        name, closer, _ = self._text[first:].partition(">")
        if not name:
            raise self._error("missing group name", first)
        if not closer:
            raise self._error("missing >, unterminated name", first)
        self._at = first + len(name) + 1
        if name.isidentifier():
            if isinstance(self._template, bytes) and not name.isascii():
                self._deprecate(name, first)
            if name not in self._names:
                raise IndexError(f"unknown group name {name!r}")
            return groups_called(name, self._names)
        try:
            number = int(name)
        except ValueError:
            number = -1
        if number < 0:
            raise self._bad_name(name, first)
        if not set(name) <= _DIGITS:
            self._deprecate(name, first)
        return self._numbered(number, first)

    def _numbered(self, number: int, place: int) -> Namesakes:
        if number >= len(self._names):
            raise self._error(f"invalid group reference {number}", place)
        return (number,)

    def _run(self, first: int, allowed: frozenset[str], most: int) -> str:
        run = self._text[first:first + most]
        return run[:next((i for i, char in enumerate(run) if char not in allowed), most)]

    def _deprecate(self, name: str, place: int) -> None:
        refusal = self._bad_name(name, place)
        if sys.version_info >= (3, 12):
            raise refusal
        warn(f"{refusal.msg} at position {place}", DeprecationWarning)

    def _bad_name(self, name: str, place: int) -> error:
        shown = repr(name) if isinstance(self._template, str) else ascii(name)
        return self._error(f"bad character in group name {shown}", place)

    def _error(self, message: str, place: int) -> error:
        return error(message, self._template, place)
