"""Finite automata: conversion, closure operations, minimizing, and decisions with a witness.

    from nerode.automata import Automaton
    Automaton("(a|b)*").equivalent("a*|b*")  # Verdict(holds=False, witness='ab')

Wherever an automaton is an argument, a pattern will do. A construction that needs more than
`max_states` states raises nerode.LimitError.
"""

from __future__ import annotations

import dataclasses
import decimal
import operator
import os
import sys
from collections.abc import Hashable, Iterable
from pathlib import Path
from typing import Any, NamedTuple

from . import _compile, _core
from ._core import Pattern
from ._errors import LimitError, error, warn

__all__ = ["Automaton", "Transition", "Verdict", "MAX_STATES"]

MAX_STATES = 1_000_000


@dataclasses.dataclass(frozen=True)
class Verdict:
    """The answer of a decision. It is true if that holds; if not, `witness` is a shortest proof."""

    holds: bool
    witness: str | None = None

    def __bool__(self) -> bool:
        return self.holds


class Transition(NamedTuple):
    """A move on the characters of some ranges (first, last), or on None for an ε-move."""

    source: str
    symbols: tuple[tuple[str, str], ...] | None
    target: str


class Automaton:
    """An automaton over Unicode's characters, which may be nondeterministic. It never changes."""

    __slots__ = ("_nfa",)
    _nfa: _core.Nfa

    def __init__(self, pattern: str | Pattern[str], flags: int = 0, *,
                 syntax: str = "python") -> None:
        """Make the automaton of the words that `pattern` matches in full.

        `syntax` is one of nerode.compile's, or "textbook" for the notation of a course.
        """
        if not isinstance(pattern, str):
            compiled = _compile.lookup(pattern, flags)
            pattern, flags, syntax = compiled.pattern, compiled.flags, compiled.syntax
        if not isinstance(pattern, str):
            raise TypeError("an automaton reads characters, so its pattern must be a str")
        source, all_flags = _compile.prepare(pattern, flags, syntax)
        try:
            self._nfa = _core.Nfa.from_pattern(source, all_flags, syntax)
        except error as refusal:
            raise _compile.explain(refusal, pattern, source, flags, syntax) from None

    @staticmethod
    def from_words(words: Iterable[str]) -> Automaton:
        """Return the prefix tree of some words."""
        if isinstance(words, str):
            raise TypeError("expected a list of words, got a single one")
        return _wrap(_core.Nfa.from_words([str.encode(word) for word in words]))

    @staticmethod
    def from_transitions(transitions: Iterable[tuple[Hashable, str | None, Hashable]],
                         start: Hashable, accepting: Iterable[Hashable]) -> Automaton:
        """Return the automaton with moves (source, symbol, target), where "" or None is ε."""
        if isinstance(accepting, str):
            raise TypeError("expected a collection of accepting states, got a str")
        numbers = {start: 0}

        def number(state: Hashable) -> int:
            return numbers.setdefault(state, len(numbers))

        moves = [(number(source), None if symbol in ("", None) else _ranges([symbol]),
                  number(target))
                 for source, symbol, target in transitions]
        final = [number(state) for state in accepting]
        return _wrap(_core.Nfa.build([str(state) for state in numbers], final, moves, 0, []))

    @staticmethod
    def parse(text: str, *, course: bool = False) -> Automaton:
        """Read a table, a grammar, a list of transitions, CSV, AT&T text or DOT.

        With `course`, a sign that may be a symbol or a course's notation is taken for notation.
        """
        return _parse(str.encode(text), "text", course)

    @staticmethod
    def load(path: str | os.PathLike[str], *, course: bool = False) -> Automaton:
        """Read a file in UTF-8 as parse() does."""
        return _parse(Path(path).read_bytes(), Path(path).name, course)

    # Conversions and closure operations

    def determinize(self, *, max_states: int = MAX_STATES) -> Automaton:
        """Return the result of the subset construction."""
        return _wrap(self._nfa.determinize(max_states))

    def minimize(self, *, max_states: int = MAX_STATES) -> Automaton:
        """Return the smallest DFA, with no dead state."""
        return _wrap(self._nfa.minimize(max_states))

    def remove_epsilon(self, *, max_states: int = MAX_STATES) -> Automaton:
        """Return an automaton with the same states and no ε-move."""
        return _wrap(self._nfa.remove_epsilon(max_states))

    def with_alphabet(self, alphabet: Iterable[str]) -> Automaton:
        """Return it over exactly these symbols. Moves on others are dropped."""
        return _wrap(self._nfa.with_alphabet(_ranges(alphabet)))

    def complement(self, alphabet: Iterable[str] | None = None, *,
                   max_states: int = MAX_STATES) -> Automaton:
        """Accept the other words over `alphabet`, or over its own."""
        own = self if alphabet is None else self.with_alphabet(alphabet)
        return _wrap(own._nfa.complement(max_states))

    def reverse(self) -> Automaton:
        """Accept each word written backward."""
        return _wrap(self._nfa.reverse())

    def star(self) -> Automaton:
        """Accept any number of words in a row."""
        return _wrap(self._nfa.star())

    def union(self, other: Language) -> Automaton:
        """Accept the words of either. Also `a | b`."""
        return _wrap(self._nfa.union(_nfa_of(other)))

    def concatenate(self, other: Language) -> Automaton:
        """Accept a word of this, and then one of the other. Also `a + b`."""
        return _wrap(self._nfa.concatenate(_nfa_of(other)))

    def intersection(self, other: Language, *, max_states: int = MAX_STATES) -> Automaton:
        """Accept the words of both. Also `a & b`."""
        return _wrap(self._nfa.intersection(_nfa_of(other), max_states))

    def difference(self, other: Language, *, max_states: int = MAX_STATES) -> Automaton:
        """Accept the words that the other rejects. Also `a - b`."""
        return _wrap(self._nfa.difference(_nfa_of(other), max_states))

    def symmetric_difference(self, other: Language, *, max_states: int = MAX_STATES) -> Automaton:
        """Accept the words of just one. Also `a ^ b`."""
        return _wrap(self._nfa.symmetric_difference(_nfa_of(other), max_states))

    __or__, __add__, __invert__ = union, concatenate, complement
    __and__, __sub__, __xor__ = intersection, difference, symmetric_difference
    __ror__, __rand__, __rxor__ = union, intersection, symmetric_difference

    def __radd__(self, other: str | Pattern[str]) -> Automaton:
        return Automaton(other) + self

    def __rsub__(self, other: str | Pattern[str]) -> Automaton:
        return Automaton(other) - self

    # Decisions

    def accepts(self, word: str) -> bool:
        """Return whether `word` is in the language. Also `word in a`."""
        if not isinstance(word, str):
            raise TypeError(f"a word is a str, not '{type(word).__name__}'")
        return self._nfa.accepts(word)

    __contains__ = accepts

    def equivalent(self, other: Language, *, max_states: int = MAX_STATES) -> Verdict:
        """Decide whether the languages are the same. The witness is a word of just one."""
        return _unless(self._nfa.word_of_one(_nfa_of(other), max_states))

    def is_subset(self, other: Language, *, max_states: int = MAX_STATES) -> Verdict:
        """Decide whether the other has all its words. The witness is one that it lacks."""
        return _unless(self._nfa.word_beyond(_nfa_of(other), max_states))

    def is_disjoint(self, other: Language, *, max_states: int = MAX_STATES) -> Verdict:
        """Decide whether they share no word. The witness is a word of both."""
        return _unless(self._nfa.word_of_both(_nfa_of(other), max_states))

    def is_empty(self) -> Verdict:
        """Decide whether there is no word. The witness is the first."""
        return _unless(self._nfa.shortest_word())

    def is_finite(self) -> bool:
        """Return whether there are only finitely many words."""
        return self._nfa.is_finite()

    def count_words(self, *, max_states: int = MAX_STATES) -> int | None:
        """Return the number of words, or None if there are infinitely many."""
        digits = self._nfa.count_words(max_states)
        # int() itself refuses more than 4,300 digits.
        return None if digits is None else int(decimal.Decimal(digits))

    def words(self, count: int = 100, max_length: int = sys.maxsize) -> list[str]:
        """Return the first words, by length and then by code point."""
        if min(operator.index(count), operator.index(max_length)) < 0:
            raise ValueError("count and max_length cannot be negative")
        return self._nfa.words(count, max_length)

    # Its parts

    @property
    def is_deterministic(self) -> bool:
        return self._nfa.is_deterministic()

    @property
    def state_count(self) -> int:
        return self._nfa.state_count()

    @property
    def states(self) -> list[str]:
        return self._nfa.describe()[0]

    @property
    def start(self) -> str:
        names, _, _, start, _ = self._nfa.describe()
        return names[start]

    @property
    def accepting(self) -> list[str]:
        names, accepting, *_ = self._nfa.describe()
        return [names[state] for state in accepting]

    @property
    def transitions(self) -> list[Transition]:
        names, _, moves, *_ = self._nfa.describe()
        return [Transition(names[source],
                           None if ranges is None else tuple((chr(a), chr(b)) for a, b in ranges),
                           names[target])
                for source, ranges, target in moves]

    # Other forms

    def to_pattern(self, syntax: str = "python", *, max_states: int = MAX_STATES) -> str:
        """Return a pattern that matches exactly its words in full."""
        return self._nfa.to_pattern(syntax, max_states)

    def to_grammar(self, *, left_linear: bool = False) -> str:
        """Return a linear grammar, which parse() reads."""
        return self._nfa.to_grammar(left_linear)

    def to_table(self) -> str:
        """Return the transition table, which parse() reads."""
        return self._nfa.to_table()

    def to_csv(self) -> str:
        """Return the transition table as CSV."""
        return self._nfa.to_csv()

    def to_att(self) -> str:
        """Return the AT&T text of foma and OpenFst."""
        return self._nfa.to_att()

    def to_dot(self) -> str:
        """Return a state diagram in Graphviz's language."""
        return self._nfa.to_dot()

    def to_tikz(self) -> str:
        """Return a state diagram for LaTeX."""
        return self._nfa.to_tikz()

    def to_svg(self) -> str:
        """Return the diagram as a picture. It needs Graphviz's `dot` on the PATH."""
        return self._nfa.to_svg()

    def _repr_svg_(self) -> str | None:
        """A notebook shows this or, if there is none, the repr."""
        try:
            return self.to_svg()
        except (LimitError, ValueError) as cause:
            warn(f"the automaton is not drawn: {cause}", UserWarning)
            return None

    def __repr__(self) -> str:
        most_states_shown = 40
        kind = "DFA" if self.is_deterministic else "NFA"
        title = f"<{kind} with {self.state_count} state{'' if self.state_count == 1 else 's'}>"
        if self.state_count > most_states_shown:
            return title
        return f"{title}\n{self.to_table().rstrip()}"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, self._nfa.describe()


Language = Automaton | str | Pattern[str]


def _wrap(nfa: _core.Nfa) -> Automaton:
    automaton = object.__new__(Automaton)
    automaton._nfa = nfa
    return automaton


def _unpickle(*parts: Any) -> Automaton:
    return _wrap(_core.Nfa.build(*parts))


def _nfa_of(language: Language) -> _core.Nfa:
    return (language if isinstance(language, Automaton) else Automaton(language))._nfa


def _parse(text: bytes, name: str, course: bool) -> Automaton:
    if b"<structure" in text[:1000] and b"</structure>" in text:
        raise ValueError(f"{name}: this is a file of JFLAP; `nerode convert` makes it a table")
    nfa, doubts = _core.Nfa.parse(text, name, course)
    for doubt in doubts:
        warn(doubt, UserWarning)
    return _wrap(nfa)


def _code_of(symbol: object) -> int:
    if not isinstance(symbol, str) or len(symbol) != 1 or "\ud800" <= symbol <= "\udfff":
        raise ValueError(f"a symbol is one character, not {symbol!r}")
    return ord(symbol)


def _ranges(symbols: Iterable[object]) -> list[tuple[int, int]]:
    return [(code, code) for code in map(_code_of, symbols)]


def _unless(witness: str | None) -> Verdict:
    return Verdict(witness is None, witness)
