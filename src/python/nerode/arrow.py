"""Searches whole columns of strings, with no Python object for each row.

    import pyarrow, nerode.arrow
    nerode.arrow.extract(pyarrow.array(["a=1", None]), r"(?P<key>\\w+)=(?P<value>\\d+)")

A column is anything with Arrow's C interface. One of PyArrow, Polars or pandas gives a result of
its own kind; any other gives an object with `__arrow_c_stream__`. A null gives a null. A bytes
pattern takes a binary column. The GIL is released, and `threads` says how many to use.
"""

import importlib
import operator
import sys
from collections.abc import Iterable
from typing import Any

from . import _core
from ._compile import lookup
from ._core import Pattern
from ._rules import RuleSet
from ._template import Namesakes, groups_called

__all__ = ["test", "count", "extract", "replace", "split", "first_rule", "matching_rules"]

AnyPattern = str | bytes | Pattern[Any]
Rules = RuleSet[Any] | Iterable[str] | Iterable[bytes]


def test(column: Any, pattern: AnyPattern | RuleSet[Any], *, threads: int = 1) -> Any:
    """Return whether each row has a match anywhere, of the pattern or of any rule."""
    if isinstance(pattern, RuleSet):
        return _run(_core.test_column_by_rules, column, threads, pattern._core)
    return _run(_core.test_column, column, threads, lookup(pattern, 0))


# Or pytest would collect it wherever it is imported by name.
setattr(test, "__test__", False)


def count(column: Any, pattern: AnyPattern, *, threads: int = 1) -> Any:
    """Return the number of matches in each row."""
    return _run(_core.count_column, column, threads, lookup(pattern, 0))


def extract(column: Any, pattern: AnyPattern, group: int | str | None = None, *,
            threads: int = 1) -> Any:
    """Return the groups of each row's leftmost match as a struct, or one `group` by itself.

    The fields are those of field_names(). A row with no match is null, and so is an unset group.
    """
    compiled = lookup(pattern, 0)
    chosen: list[int | str] = [*field_names(compiled)] if group is None else [group]
    fields = [(str(key), _groups_of(compiled, key)) for key in chosen]
    return _run(_core.extract_column, column, threads, compiled, fields, group is None)


def field_names(pattern: AnyPattern) -> list[str]:
    """Return each group's name, or its number if it has none; with no groups, "0"."""
    names = lookup(pattern, 0)._names
    fields = [name or str(number) for number, name in enumerate(names)]
    return list(dict.fromkeys(fields[1:] or fields))


def replace(column: Any, pattern: AnyPattern, repl: str | bytes, count: int = 0, *,
            threads: int = 1) -> Any:
    """Return each row with its matches, or the first `count`, replaced by a template of sub()."""
    compiled = lookup(pattern, 0)
    kind = str if isinstance(compiled.pattern, str) else bytes
    if not isinstance(repl, kind):
        raise TypeError(f"expected a {kind.__name__} as the template, got '{type(repl).__name__}'")
    return _run(_core.replace_column, column, threads, compiled, repl, _limit("count", count))


def split(column: Any, pattern: AnyPattern, maxsplit: int = 0, *, threads: int = 1) -> Any:
    """Return a list of the pieces around the matches for each row. Groups are not among them."""
    limit = _limit("maxsplit", maxsplit)
    return _run(_core.split_column, column, threads, lookup(pattern, 0), limit)


def first_rule(column: Any, rules: Rules, *, threads: int = 1) -> Any:
    """Return the lowest rule that matches in each row, or null if none does."""
    return _run(_core.first_rule_column, column, threads, _rule_set(rules)._core)


def matching_rules(column: Any, rules: Rules, *, threads: int = 1) -> Any:
    """Return a list of the rules that match for each row, ascending."""
    return _run(_core.matching_rules_column, column, threads, _rule_set(rules)._core)


def _rule_set(rules: Any) -> RuleSet[Any]:
    return rules if isinstance(rules, RuleSet) else RuleSet(rules)


def _limit(name: str, value: int) -> int:
    if value < 0:
        raise ValueError(f"{name} cannot be negative; 0 means no limit")
    return value or sys.maxsize


def _groups_of(pattern: Pattern[Any], key: int | str) -> Namesakes:
    if isinstance(key, str) and not key.isdecimal():
        groups = groups_called(key, pattern._names)
    else:
        groups = (int(key),) if 0 <= int(key) <= pattern.groups else ()
    if not groups:
        raise IndexError(f"no such group: {key!r}")
    return groups


def _run(function: Any, column: Any, threads: int, *arguments: Any) -> Any:
    if operator.index(threads) < 1:
        raise ValueError("threads must be at least 1")
    libraries = {kind.__module__.partition(".")[0] for kind in type(column).__mro__}
    if "pandas" in libraries and getattr(column, "ndim", 0) == 1:
        return _run_on_series(function, column, threads, *arguments)
    result = function(column, *arguments, threads)
    if "polars" in libraries:
        return sys.modules["polars"].Series(result).alias(column.name)
    if "pyarrow" not in libraries:
        return result
    chunks = sys.modules["pyarrow"].chunked_array(result)
    if hasattr(column, "chunks"):
        return chunks
    return chunks.chunk(0) if chunks.num_chunks == 1 else chunks.combine_chunks()


def _run_on_series(function: Any, series: Any, threads: int, *arguments: Any) -> Any:
    pandas, pyarrow = sys.modules["pandas"], importlib.import_module("pyarrow")
    # A column with no value at all is one of floats to pandas.
    is_blank = series.dtype.kind == "f" and series.isna().all()
    column = pyarrow.nulls(len(series)) if is_blank else pyarrow.array(series, from_pandas=True)
    values = _run(function, column, threads, *arguments)
    return pandas.Series(pandas.arrays.ArrowExtensionArray(values),
                         index=getattr(series, "index", None), name=getattr(series, "name", None))
