"""The types of the module's functions, each of which goes with a str or with any buffer."""

import re
from collections.abc import Callable, Iterator
from re import (A as A, ASCII as ASCII, DEBUG as DEBUG, DOTALL as DOTALL, I as I,
                IGNORECASE as IGNORECASE, L as L, LOCALE as LOCALE, M as M, MULTILINE as MULTILINE,
                NOFLAG as NOFLAG, RegexFlag as RegexFlag, S as S, U as U, UNICODE as UNICODE,
                VERBOSE as VERBOSE, X as X, escape as escape)
from typing import Any, AnyStr, TypeAlias, overload

from _typeshed import ReadableBuffer

from . import arrow as arrow, automata as automata, duckdb as duckdb, spark as spark
from ._core import Match as Match, Pattern as Pattern
from ._errors import LimitError as LimitError, error as error
from ._lexer import Scanner as Scanner
from ._rules import RuleSet as RuleSet
from ._stream import Stream as Stream, StreamMatch as StreamMatch

_Source: TypeAlias = AnyStr | Pattern[AnyStr] | re.Pattern[AnyStr]

__version__: str
PatternError = error
T: RegexFlag
TEMPLATE: RegexFlag


def compile(pattern: _Source[AnyStr], flags: int = 0, *,
            syntax: str = "python") -> Pattern[AnyStr]: ...


def template(pattern: AnyStr, flags: int = 0) -> Pattern[AnyStr]: ...
def purge() -> None: ...


@overload
def match(pattern: _Source[str], string: str, flags: int = 0) -> Match[str] | None: ...


@overload
def match(pattern: _Source[bytes], string: ReadableBuffer,
          flags: int = 0) -> Match[bytes] | None: ...


@overload
def fullmatch(pattern: _Source[str], string: str, flags: int = 0) -> Match[str] | None: ...


@overload
def fullmatch(pattern: _Source[bytes], string: ReadableBuffer,
              flags: int = 0) -> Match[bytes] | None: ...


@overload
def search(pattern: _Source[str], string: str, flags: int = 0) -> Match[str] | None: ...


@overload
def search(pattern: _Source[bytes], string: ReadableBuffer,
           flags: int = 0) -> Match[bytes] | None: ...


@overload
def findall(pattern: _Source[str], string: str, flags: int = 0) -> list[Any]: ...


@overload
def findall(pattern: _Source[bytes], string: ReadableBuffer, flags: int = 0) -> list[Any]: ...


@overload
def finditer(pattern: _Source[str], string: str, flags: int = 0) -> Iterator[Match[str]]: ...


@overload
def finditer(pattern: _Source[bytes], string: ReadableBuffer,
             flags: int = 0) -> Iterator[Match[bytes]]: ...


@overload
def split(pattern: _Source[str], string: str, maxsplit: int = 0,
          flags: int = 0) -> list[str | Any]: ...


@overload
def split(pattern: _Source[bytes], string: ReadableBuffer, maxsplit: int = 0,
          flags: int = 0) -> list[bytes | Any]: ...


@overload
def sub(pattern: _Source[str], repl: str | Callable[[Match[str]], str], string: str, count: int = 0,
        flags: int = 0) -> str: ...


@overload
def sub(pattern: _Source[bytes], repl: ReadableBuffer | Callable[[Match[bytes]], ReadableBuffer],
        string: ReadableBuffer, count: int = 0, flags: int = 0) -> bytes: ...


@overload
def subn(pattern: _Source[str], repl: str | Callable[[Match[str]], str], string: str,
         count: int = 0, flags: int = 0) -> tuple[str, int]: ...


@overload
def subn(pattern: _Source[bytes], repl: ReadableBuffer | Callable[[Match[bytes]], ReadableBuffer],
         string: ReadableBuffer, count: int = 0, flags: int = 0) -> tuple[bytes, int]: ...
