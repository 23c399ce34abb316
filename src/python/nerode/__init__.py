"""Regular expressions in linear time, with the interface of `re`.

    import nerode as re
    re.findall(r"(\\w+)@([\\w.]+)", "ann@example.org, bo@example.net")

Beside that there are RuleSet and Stream, and the modules automata, arrow, duckdb and spark.
"""

import copyreg
import gc
import importlib
import re
from collections.abc import Callable, Iterator
from re import (A, ASCII, DEBUG, DOTALL, I, IGNORECASE, L, LOCALE, M, MULTILINE, NOFLAG, RegexFlag,
                S, U, UNICODE, VERBOSE, X, escape)
from types import ModuleType
from typing import Any

from . import _compile, _core, _template
from ._compile import lookup as _lookup
from ._core import Match, Pattern
from ._errors import LimitError, error, warn as _warn
from ._lexer import Scanner
from ._rules import RuleSet
from ._stream import Stream, StreamMatch

__all__ = [
    "match", "fullmatch", "search", "sub", "subn", "split", "findall", "finditer", "compile",
    "purge", "escape", "error", "PatternError", "Pattern", "Match", "RegexFlag", "Scanner",
    "A", "I", "L", "M", "S", "X", "U", "ASCII", "IGNORECASE", "LOCALE", "MULTILINE", "DOTALL",
    "VERBOSE", "UNICODE", "NOFLAG", "DEBUG", "RuleSet", "Stream", "StreamMatch", "LimitError",
]
__version__ = _core.version

PatternError = error
T = TEMPLATE = RegexFlag(1)


def compile(pattern: Any, flags: int = 0, *, syntax: str = "python") -> Pattern[Any]:
    """Compile a pattern. `syntax` may also be perl, oniguruma, re2, extended, posix or literal."""
    return _lookup(pattern, flags, syntax)


def match(pattern: Any, string: Any, flags: int = 0) -> Match[Any] | None:
    """Return the match at the start of the string, or None."""
    return _lookup(pattern, flags).match(string)


def fullmatch(pattern: Any, string: Any, flags: int = 0) -> Match[Any] | None:
    """Return the match of the whole string, or None."""
    return _lookup(pattern, flags).fullmatch(string)


def search(pattern: Any, string: Any, flags: int = 0) -> Match[Any] | None:
    """Return the leftmost match, or None."""
    return _lookup(pattern, flags).search(string)


def findall(pattern: Any, string: Any, flags: int = 0) -> list[Any]:
    """Return a list of each match's text, or of its groups if the pattern has any."""
    return _lookup(pattern, flags).findall(string)


def finditer(pattern: Any, string: Any, flags: int = 0) -> Iterator[Match[Any]]:
    """Return an iterator over the matches that do not overlap."""
    return _lookup(pattern, flags).finditer(string)


def split(pattern: Any, string: Any, maxsplit: int = 0, flags: int = 0) -> list[Any]:
    """Return the pieces around the matches, with the groups of each match between them."""
    return _lookup(pattern, flags).split(string, maxsplit)


def sub(pattern: Any, repl: Any, string: Any, count: int = 0, flags: int = 0) -> Any:
    """Replace matches by a template, or by what a function returns for each."""
    return _lookup(pattern, flags).sub(repl, string, count)


def subn(pattern: Any, repl: Any, string: Any, count: int = 0, flags: int = 0) -> tuple[Any, ...]:
    """Return what sub() does, and the number of matches replaced."""
    return _lookup(pattern, flags).subn(repl, string, count)


def template(pattern: Any, flags: int = 0) -> Pattern[Any]:
    """Deprecated, as in `re`: use compile()."""
    _warn("The re.template() function is deprecated. Use re.compile().", DeprecationWarning)
    source, all_flags = _compile.prepare(pattern, flags, "python")
    return _core.new_pattern(pattern, source, all_flags | TEMPLATE.value, "python")


def purge() -> None:
    """Clear the caches of patterns, templates and converted texts, and that of `re` too."""
    _compile.cache.clear()
    _template.parse.cache_clear()
    _core.drop_copies()
    # `re` gives a pattern's warnings only while it has not cached it.
    re.purge()


def __getattr__(name: str) -> ModuleType:
    if name not in ("automata", "arrow", "duckdb", "spark"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    try:
        return importlib.import_module(f"{__name__}.{name}")
    except ImportError as missing:
        raise AttributeError(str(missing)) from missing


def _unpickle(pattern: Any, flags: int, syntax: str) -> Pattern[Any]:
    return _lookup(pattern, flags, syntax)


def _pickle(pattern: Pattern[Any]) -> tuple[Callable[..., Pattern[Any]], tuple[Any, ...]]:
    return _unpickle, (pattern.pattern, pattern.flags, pattern.syntax)


copyreg.pickle(Pattern, _pickle)
gc.callbacks.append(_core.drop_orphans)
