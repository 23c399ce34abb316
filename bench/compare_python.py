#!/usr/bin/env python3
"""Times the Python package beside `re`, `regex` and `google-re2`, on the rows of a rebar folder.

Each row is the Python loop that its model describes, the same for every module, and the modules
take turns. A ratio above 1 means that Nerode is faster. A row is left out if `re` cannot compile
it; a peer is, if it cannot or if its count is not that of `re`. Last come single calls on a string
of 20 characters.
"""

import argparse
import contextlib
import importlib
import signal
import statistics
import sys
import time
import timeit
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from rebar_rows import Row, read_rows

MODULES: dict[str, Any] = {name: importlib.import_module(name)
                           for name in ("nerode", "re", "regex", "re2")}
PEERS = list(MODULES)[1:]
PIECE = 16_384

SHORT_CALLS = [
    ("hello", "hello, wonderful day"),
    ("[a-z]+", "hello, wonderful day"),
    (r"\d+", "hello, wonderful day"),
    (r"(\w+)@(\w+)\.(com|org)", "somebody@example.org"),
    (r"^\d{4}-\d\d-\d\d \d\d:\d\d:\d\dZ$", "2026-01-31 12:00:00Z"),
    (r"\s*", "  indented statement"),
    (r"(\w+), (\w+)", "привет, чудесный мир"),
    (r"\d+", "привет, чудесный мир"),
]

Job = Callable[[], int]


def compile_one(name: str, row: Row, pattern: Any) -> Any:
    module = MODULES[name]
    if name != "re2":
        return module.compile(pattern, module.IGNORECASE if row.ignores_case else 0)
    options = module.Options()
    options.case_sensitive = not row.ignores_case
    options.log_errors = False
    options.max_mem = 64 << 20
    if not row.is_unicode:
        options.encoding = module.Options.Encoding.LATIN1
    return module.compile(pattern, options)


def set_groups(match: Any) -> int:
    groups = match.groups()
    return int(1 + len(groups) - groups.count(None))


def rule_job(name: str, row: Row, lines: list[Any]) -> Job:
    """Nerode has a RuleSet for these. The others try each rule in turn."""
    pieces = [row.haystack[at:at + PIECE] for at in range(0, len(row.haystack), PIECE)]
    if name == "nerode":
        rules = MODULES[name].RuleSet(row.patterns, MODULES[name].I if row.ignores_case else 0)
        if row.model == "first-rule":
            return lambda: sum(m.rule + set_groups(m) for m in map(rules.first, lines) if m)
        patterns = [rules]
    else:
        patterns = [compile_one(name, row, pattern) for pattern in row.patterns]

    def first_rule(line: Any) -> int:
        for number, pattern in enumerate(patterns):
            if match := pattern.search(line):
                return number + set_groups(match)
        return 0

    if row.model == "first-rule":
        return lambda: sum(map(first_rule, lines))
    return lambda: sum(m.end() - m.start()
                       for piece in pieces for each in patterns for m in each.finditer(piece))


def job_of(name: str, row: Row, lines: list[Any]) -> Job:
    """Returns a function that does the row's work once, and gives its count."""
    if row.model in ("first-rule", "all-rules"):
        return rule_job(name, row, lines)
    (source,), text = row.patterns, row.haystack
    pattern = compile_one(name, row, source)
    jobs: dict[str, Job] = {
        "compile": lambda: sum(1 for _ in compile_one(name, row, source).finditer(text)),
        "count": lambda: sum(1 for _ in pattern.finditer(text)),
        "count-spans": lambda: sum(m.end() - m.start() for m in pattern.finditer(text)),
        "count-captures": lambda: sum(map(set_groups, pattern.finditer(text))),
        "grep": lambda: sum(1 for line in lines if pattern.search(line)),
        "grep-captures": lambda: sum(set_groups(m)
                                     for line in lines for m in pattern.finditer(line)),
    }
    return jobs[row.model]


@contextlib.contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    def stop(*_: Any) -> None:
        raise TimeoutError

    signal.signal(signal.SIGALRM, stop)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def run_once(name: str, job: Job) -> tuple[float, int]:
    """Caches are cleared first, so Nerode converts a str anew each time."""
    MODULES[name].purge()
    start = time.perf_counter()
    count = job()
    return time.perf_counter() - start, count


def measure(row: Row, limit: float) -> dict[str, float]:
    """Returns the median seconds of each module that can run the row, or `limit` at most."""
    newline, carriage = ("\n", "\r") if row.is_unicode else (b"\n", b"\r")
    lines = [line.removesuffix(carriage)
             for line in row.haystack.removesuffix(newline).split(newline)]
    jobs, times, counts = {}, {}, {}
    for name in ("re", "nerode", "regex", "re2"):
        try:
            jobs[name] = job_of(name, row, lines)
        except (MODULES[name].error, ValueError):
            if name == "re":
                return {}
            continue
        times[name] = [limit]
        with contextlib.suppress(TimeoutError), time_limit(limit):
            times[name][0], counts[name] = run_once(name, jobs[name])
    if "nerode" not in counts or counts["nerode"] != counts.get("re", counts["nerode"]):
        sys.exit(f"{row.name}: Nerode's count is missing or wrong: {counts}")
    names = [name for name in times if counts.get(name, counts["nerode"]) == counts["nerode"]]
    for _ in range(7):
        for name in names:
            if times[name][0] < 0.3:
                repeats = max(1, min(200, int(0.005 / times[name][-1])))
                runs = [run_once(name, jobs[name])[0] for _ in range(repeats)]
                times[name].append(statistics.median(runs))
    return {name: statistics.median(times[name]) for name in names}


def compare_rows(folder: Path, wanted: str, limit: float) -> None:
    ratios: dict[tuple[bool, str], list[float]] = {}
    print(f"{'row':<52}{'nerode µs':>12}" + "".join(f"{'over ' + peer:>12}" for peer in PEERS))
    for row in read_rows(folder, wanted):
        times = measure(row, limit)
        if not times:
            print(f"{row.name:<52}{'not for re':>12}")
            continue
        cells = ""
        for peer in PEERS:
            if peer not in times:
                cells += f"{'-':>12}"
                continue
            ratio = times[peer] / times["nerode"]
            ratios.setdefault((row.model == "compile", peer), []).append(ratio)
            cells += f"{('≥' if times[peer] == limit else '') + f'{ratio:.2f}':>12}"
        print(f"{row.name:<52}{times['nerode'] * 1e6:12.1f}{cells}", flush=True)
    for (compiles, peer), values in sorted(ratios.items()):
        print(f"{'compiling' if compiles else 'searching'}, over {peer}: {len(values)} rows, "
              f"geometric mean {statistics.geometric_mean(values):.2f}, lowest {min(values):.2f}")


def compare_short_calls() -> None:
    """Two equal strings take turns, so that no call finds its text converted already."""
    print(f"\n{'one match':<36}{'on':<22}{'nerode ns':>10}{'re ns':>8}{'cost':>7}")
    for pattern, text in SHORT_CALLS:
        timers = [timeit.Timer("match(a); match(b)", globals={
            "match": MODULES[name].compile(pattern).match, "a": text, "b": "".join(text)})
            for name in ("nerode", "re")]
        rounds = [[timer.timeit(20_000) / 40e-6 for timer in timers] for _ in range(15)]
        ours, theirs = (statistics.median(each[side] for each in rounds) for side in (0, 1))
        print(f"{pattern:<36}{text:<22}{ours:10.0f}{theirs:8.0f}{ours / theirs:7.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rebar", type=Path, help="a rebar `benchmarks` folder")
    parser.add_argument("-f", "--filter", default="^(curated|jobs)/", help="the rows to run")
    parser.add_argument("--seconds", type=float, default=3, help="when to stop a run")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", FutureWarning)
    compare_rows(arguments.rebar, arguments.filter, arguments.seconds)
    compare_short_calls()


if __name__ == "__main__":
    main()
