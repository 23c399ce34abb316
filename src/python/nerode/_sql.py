"""The SQL functions that DuckDB and Spark share, on batches of rows in PyArrow's arrays."""

import dataclasses
import importlib
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial
from typing import Any

from . import arrow
from ._compile import lookup
from ._core import Pattern
from ._errors import error
from ._rules import RuleSet

try:
    pa: Any = importlib.import_module("pyarrow")
    pc: Any = importlib.import_module("pyarrow.compute")
except ImportError as missing:
    raise ImportError("SQL functions need the extra [duckdb] or [spark] of nerode") from missing


@dataclasses.dataclass(frozen=True)
class Function:
    """A SQL function of a text and some more arguments, which mostly are the same in every row.

    It holds patterns as text, and compiles them through a cache. So it can be sent to a worker,
    where each is compiled once.
    """

    name: str
    # Takes the column of texts, and one value for each further argument.
    run: Callable[..., Any]
    # The types of those arguments. None is a string or a number.
    parameters: tuple[Any, ...]
    result: Any

    def __call__(self, texts: Any, *arguments: Any) -> Any:
        """Returns the function's value in each row. It is null where any argument is."""
        texts, *columns = map(_whole, (texts, *arguments))
        if all(map(_is_constant, columns)):
            return self._run(texts, [column[0].as_py() for column in columns])
        rows_by_values: dict[tuple[Any, ...], list[int]] = {}
        for row, values in enumerate(zip(*(column.to_pylist() for column in columns))):
            key = tuple(tuple(value) if isinstance(value, list) else value for value in values)
            rows_by_values.setdefault(key, []).append(row)
        if not rows_by_values:
            return pa.nulls(0, self.result)
        parts = [self._run(_take(texts, rows), key) for key, rows in rows_by_values.items()]
        order = pa.array([row for rows in rows_by_values.values() for row in rows])
        return pa.concat_arrays(parts).take(pc.sort_indices(order))

    def _run(self, texts: Any, values: Sequence[Any]) -> Any:
        lists = [value for value in values if isinstance(value, (list, tuple))]
        if any(None in each for each in (values, *lists)) or texts.null_count == len(texts):
            return pa.nulls(len(texts), self.result)
        try:
            return self.run(texts, *values).cast(self.result)
        except error as refusal:
            refusal.args = (f"{refusal} in {refusal.pattern!r:.200}",)
            raise


def _whole(column: Any) -> Any:
    return column.combine_chunks() if isinstance(column, pa.ChunkedArray) else column


def _is_constant(column: Any) -> bool:
    return len(column) > 0 and bool(column[1:].equals(column[:-1]))


def _take(texts: Any, rows: list[int]) -> Any:
    # PyArrow cannot pick rows from views.
    if pa.types.is_string_view(texts.type):
        texts = texts.cast(pa.large_string())
    return texts.take(rows)


@lru_cache(maxsize=16)
def rule_set(rules: tuple[str, ...], flags: int, syntax: str, skip_invalid: bool) -> RuleSet[str]:
    return RuleSet(rules, flags, syntax=syntax, skip_invalid=skip_invalid)


def _with_pattern(function: Callable[..., Any], syntax: str, texts: Any, pattern: str,
                  *more: Any) -> Any:
    return function(texts, lookup(pattern, 0, syntax), *more)


def _with_rules(function: Callable[..., Any], syntax: str, texts: Any, rules: list[str]) -> Any:
    return function(texts, rule_set(tuple(rules), 0, syntax, False))


def _groups_as_map(texts: Any, pattern: Pattern[str]) -> Any:
    groups = arrow.extract(texts, pattern)
    names = arrow.field_names(pattern)
    rows, width = len(groups), len(names)
    places = pa.arange(0, rows * width)
    row = pc.divide(places, width)
    field = pc.subtract(places, pc.multiply(row, width))
    values = pa.concat_arrays(groups.flatten()).take(pc.add(pc.multiply(field, rows), row))
    ends = pa.arange(0, (rows + 1) * width, width).cast(pa.int32())
    maps = pa.MapArray.from_arrays(ends, pa.array(names).take(field), values)
    return maps.take(pc.if_else(groups.is_valid(), pa.arange(0, rows), None))


def general_functions(prefix: str, syntax: str) -> list[Function]:
    """Returns the functions that take their pattern, or their rules, as an argument."""
    lookup("a", 0, syntax)  # Refuses an unknown syntax now, not within a query.
    text = pa.string()
    of_pattern = [
        ("test", arrow.test, (), pa.bool_()),
        ("count", arrow.count, (), pa.int64()),
        ("extract", arrow.extract, (None,), text),
        ("groups", _groups_as_map, (), pa.map_(text, text)),
        ("replace", arrow.replace, (text,), text),
        ("split", arrow.split, (), pa.list_(text)),
    ]
    of_rules = [("first_rule", arrow.first_rule, pa.int32()),
                ("matching_rules", arrow.matching_rules, pa.list_(pa.int32()))]
    return [
        *(Function(prefix + name, partial(_with_pattern, run, syntax), (text, *more), result)
          for name, run, more, result in of_pattern),
        *(Function(prefix + name, partial(_with_rules, run, syntax), (pa.list_(text),), result)
          for name, run, result in of_rules),
    ]


def _extract_struct(pattern: str, flags: int, syntax: str, texts: Any) -> Any:
    return arrow.extract(texts, lookup(pattern, flags, syntax))


def pattern_function(name: str, pattern: str | Pattern[str]) -> Function:
    """Returns a function of a text alone, which gives the pattern's groups as a struct."""
    compiled = lookup(pattern, 0)
    if not isinstance(compiled.pattern, str):
        raise TypeError("a SQL function needs a str pattern")
    run = partial(_extract_struct, compiled.pattern, compiled.flags, compiled.syntax)
    fields = [(field, pa.string()) for field in arrow.field_names(compiled)]
    return Function(name, run, (), pa.struct(fields))


def _run_rules(function: Callable[..., Any], key: tuple[Any, ...], texts: Any) -> Any:
    return function(texts, rule_set(*key, True))


def rules_function(name: str, rules: RuleSet[str] | Iterable[str], every: bool) -> Function:
    """Returns a function of a text alone, which gives the first rule that matches, or every one."""
    compiled = rules if isinstance(rules, RuleSet) else RuleSet(rules)
    if not all(isinstance(rule, str) for rule in compiled.rules):
        raise TypeError("a SQL function needs str rules")
    run = partial(_run_rules, arrow.matching_rules if every else arrow.first_rule,
                  (compiled.rules, compiled.flags, compiled.syntax))
    return Function(name, run, (), pa.list_(pa.int32()) if every else pa.int32())
