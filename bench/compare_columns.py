#!/usr/bin/env python3
"""Times nerode.arrow beside PyArrow, Polars and DuckDB on a column of URLs, with equal threads.

The results are checked to be equal first. Each library has the column in its own form beforehand,
and gives its result in memory. PyArrow gets its threads by a slice of the column for each.
"""

import argparse
import concurrent.futures
import importlib
import os
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple


class Task(NamedTuple):
    """It extracts the named groups if `template` is None, and else replaces every match."""

    name: str
    pattern: str
    template: str | None = None


# The classes are spelt out, and every group takes part, as the libraries differ on both.
TASKS = [
    Task("extract the host", r"^https?://(?:www\.)?(?P<host>[^/]+)/"),
    Task("extract three parts", r"^(?P<scheme>[a-z]+)://(?P<host>[^/:]+)[:0-9]*(?P<path>[^?#]*)"),
    Task("extract a parameter", r"[?&](?P<key>[a-z]+)=(?P<value>[0-9]+)"),
    Task("replace by the host", r"^https?://(?:www\.)?([^/]+)/.*$", r"\1"),
    Task("replace in parameters", r"([?&][a-z]+)=[^&#]*", r"\1=x"),
    Task("replace numbers", r"[0-9]+", "N"),
]


class Libraries:
    """Each method returns the task's result, in a form that PyArrow can take."""

    def __init__(self, urls: list[str], rows: int, threads: int) -> None:
        os.environ["POLARS_MAX_THREADS"] = str(threads)
        modules: list[Any] = [*map(importlib.import_module, (
            "pyarrow", "pyarrow.compute", "polars", "duckdb", "nerode.arrow"))]
        self.pa, self.pc, self.pl, duckdb, self.arrow = modules
        self.threads = threads
        self.column = self.pa.concat_arrays([self.pa.array(urls)] * -(-rows // len(urls)))[:rows]
        share = -(-rows // threads)
        self.slices = [self.column[at:at + share] for at in range(0, rows, share)]
        self.frame = self.pl.DataFrame({"url": self.column})
        self.connection = duckdb.connect(config={"threads": threads})
        self.connection.register("given", self.pa.table({"url": self.column}))
        self.connection.execute("CREATE TABLE urls AS FROM given")

    def nerode(self, task: Task) -> Any:
        column = self.pa.chunked_array([self.column])
        if task.template is None:
            return self.arrow.extract(column, task.pattern, threads=self.threads)
        return self.arrow.replace(column, task.pattern, task.template, threads=self.threads)

    def pyarrow(self, task: Task) -> Any:
        def run(part: Any) -> Any:
            if task.template is None:
                return self.pc.extract_regex(part, task.pattern)
            return self.pc.replace_substring_regex(part, task.pattern, task.template)

        with concurrent.futures.ThreadPoolExecutor(self.threads) as pool:
            return self.pa.chunked_array(list(pool.map(run, self.slices)))

    def polars(self, task: Task) -> Any:
        strings = self.pl.col("url").str
        expression = (strings.extract_groups(task.pattern) if task.template is None
                      else strings.replace_all(task.pattern, task.template.replace(r"\1", "${1}")))
        return self.frame.lazy().select(expression).collect(engine="streaming")["url"]

    def duckdb(self, task: Task) -> Any:
        call = (f"regexp_extract(url, '{task.pattern}', {self.arrow.field_names(task.pattern)})"
                if task.template is None
                else f"regexp_replace(url, '{task.pattern}', '{task.template}', 'g')")
        return self.connection.sql(f"SELECT {call} FROM urls").to_arrow_table().column(0)

    def fields(self, result: Any) -> list[Any]:
        """Where nothing matches, DuckDB has empty strings and the others have nulls."""
        column = self.pa.chunked_array(result)
        parts = column.flatten() if self.pa.types.is_struct(column.type) else [column]
        return [part.cast(self.pa.large_string()).fill_null("") for part in parts]


def seconds_of(run: Callable[[Task], Any], task: Task) -> float:
    start = time.perf_counter()
    result = run(task)
    seconds = time.perf_counter() - start
    del result
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("urls", type=Path, help="a file of URLs, which is repeated")
    parser.add_argument("--rows", type=int, default=10_000_000)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    libraries = Libraries(arguments.urls.read_text(encoding="utf-8").split(), arguments.rows,
                          arguments.threads)
    runs = [libraries.nerode, libraries.pyarrow, libraries.polars, libraries.duckdb]
    print(f"{'seconds':<24}" + "".join(f"{run.__name__:>9}" for run in runs) + f"{'ratio':>8}")
    for task in TASKS:
        ours = libraries.fields(runs[0](task))
        for run in runs[1:]:
            if not all(a.equals(b) for a, b in zip(ours, libraries.fields(run(task)), strict=True)):
                sys.exit(f"{task.name}: {run.__name__} has another result")
        del ours
        rounds = [[seconds_of(run, task) for run in runs] for _ in range(arguments.rounds)]
        times = [statistics.median(each) for each in zip(*rounds)]
        print(f"{task.name:<24}" + "".join(f"{each:9.2f}" for each in times)
              + f"{min(times[1:]) / times[0]:8.2f}", flush=True)


if __name__ == "__main__":
    main()
