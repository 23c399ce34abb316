"""Nerode's searches as SQL functions in DuckDB.

    connection = duckdb.connect()
    nerode.duckdb.register(connection)
    connection.sql(r"SELECT nerode_extract('id=42', '(?<==)\\d+', 0)")
"""

import contextlib
import importlib
import inspect
from collections.abc import Iterable
from typing import Any

from . import _sql
from ._core import Pattern
from ._rules import RuleSet

__all__ = ["register", "register_pattern", "register_rules"]


def register(connection: Any, *, prefix: str = "nerode_", syntax: str = "python") -> None:
    """Add test, count, extract, groups, replace, split, first_rule and matching_rules."""
    for function in _sql.general_functions(prefix, syntax):
        _add(connection, function)


def register_pattern(connection: Any, name: str, pattern: str | Pattern[str]) -> None:
    """Add a function of one text, which gives the groups of `pattern` as a struct."""
    _add(connection, _sql.pattern_function(name, pattern))


def register_rules(connection: Any, name: str, rules: RuleSet[str] | Iterable[str], *,
                   every: bool = False) -> None:
    """Add a function of one text, which gives the first rule that matches, or `every` one."""
    _add(connection, _sql.rules_function(name, rules, every))


def _sql_type(arrow_type: Any) -> Any:
    duckdb: Any = importlib.import_module("duckdb")
    types = _sql.pa.types
    if arrow_type is None:
        return duckdb.union_type({"name": duckdb.sqltype("VARCHAR"),
                                  "number": duckdb.sqltype("BIGINT")})
    if types.is_struct(arrow_type):
        return duckdb.struct_type({field.name: _sql_type(field.type) for field in arrow_type})
    if types.is_map(arrow_type):
        return duckdb.map_type(_sql_type(arrow_type.key_type), _sql_type(arrow_type.item_type))
    if types.is_list(arrow_type):
        return duckdb.list_type(_sql_type(arrow_type.value_type))
    names = {"string": "VARCHAR", "bool": "BOOLEAN", "int32": "INTEGER", "int64": "BIGINT"}
    return duckdb.sqltype(names[str(arrow_type)])


def _add(connection: Any, function: _sql.Function) -> None:
    parameters = [_sql_type(kind) for kind in (_sql.pa.string(), *function.parameters)]

    def run(*columns: Any) -> Any:
        return function(*columns)

    # DuckDB counts the parameters of the signature.
    names = [inspect.Parameter(f"column{i}", inspect.Parameter.POSITIONAL_ONLY)
             for i in range(len(parameters))]
    setattr(run, "__signature__", inspect.Signature(names))
    # So that a notebook's cell can be run again.
    with contextlib.suppress(importlib.import_module("duckdb").InvalidInputException):
        connection.remove_function(function.name)
    connection.create_function(function.name, run, parameters, _sql_type(function.result),
                               type="arrow", null_handling="special")
