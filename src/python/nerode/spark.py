"""Nerode's searches as SQL functions in Spark 4.1 or later. Each worker needs the package too.

    nerode.spark.register(session)
    session.sql(r"SELECT nerode_extract('id=42', r'(?<==)\\d+', 0)")

A worker compiles each pattern and each set of rules once, and keeps it for later tasks.
"""

import importlib
from collections.abc import Iterable
from typing import Any

from . import _sql
from ._core import Pattern
from ._rules import RuleSet

__all__ = ["register", "register_pattern", "register_rules"]


def register(session: Any, *, prefix: str = "nerode_", syntax: str = "python") -> None:
    """Add test, count, extract, groups, replace, split, first_rule and matching_rules."""
    for function in _sql.general_functions(prefix, syntax):
        _add(session, function)


def register_pattern(session: Any, name: str, pattern: str | Pattern[str]) -> Any:
    """Add a function of one text, which gives the groups of `pattern` as a struct.

    Returns it too, for use on the columns of a DataFrame.
    """
    return _add(session, _sql.pattern_function(name, pattern))


def register_rules(session: Any, name: str, rules: RuleSet[str] | Iterable[str], *,
                   every: bool = False) -> Any:
    """Add a function of one text, which gives the first rule that matches, or `every` one.

    Returns it too, for use on the columns of a DataFrame.
    """
    return _add(session, _sql.rules_function(name, rules, every))


def _add(session: Any, function: _sql.Function) -> Any:
    functions: Any = importlib.import_module("pyspark.sql.functions")
    types: Any = importlib.import_module("pyspark.sql.pandas.types")

    def run(*columns: Any) -> Any:
        if len(columns) != 1 + len(function.parameters):
            raise TypeError(f"{function.name} takes {1 + len(function.parameters)} arguments")
        return function(*columns)

    # Spark infers the kind of function from these.
    run.__annotations__ = {"columns": _sql.pa.Array, "return": _sql.pa.Array}
    udf = functions.arrow_udf(run, types.from_arrow_type(function.result))
    return session.udf.register(function.name, udf)
