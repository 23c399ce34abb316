#!/usr/bin/env python3
"""Times `nerode info` beside foma, as whole commands, and compares their peak memory.

Exits with 0 if Nerode is at least twice as fast in no more memory on every task, 1 if it is not,
and 2 if a command fails or finds the wrong number of states.
"""

import argparse
import os
import re
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

WANTED_SPEEDUP = 2


@dataclass(frozen=True)
class Task:
    name: str
    nerode_arguments: list[str]
    foma_script: str


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_mib: float
    states: int


def run(command: list[str]) -> Run:
    """Runs a command that prints the size of a minimal DFA."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    size = re.search(r"states: +(\d+)|(\d+) states", output)
    if status != 0 or size is None:
        raise OSError(f"{' '.join(command)} failed: {output}")
    return Run(seconds, usage.ru_maxrss / 1024, int(size[1] or size[2]))


def summarize(runs: list[Run]) -> Run:
    return Run(
        statistics.median(each.seconds for each in runs),
        max(each.peak_mib for each in runs),
        runs[0].states,
    )


def compare(task: Task, nerode: Path, rounds: int) -> bool:
    """Prints a row of the table, and returns whether Nerode meets its target."""
    # The two take turns, so that a busy spell slows both.
    pairs = [
        (
            run([str(nerode.resolve()), "info", *task.nerode_arguments]),
            run(["foma", "-q", "-e", task.foma_script, "-e", "print size", "-s"]),
        )
        for _ in range(rounds)
    ]
    ours = summarize([pair[0] for pair in pairs])
    theirs = summarize([pair[1] for pair in pairs])
    if ours.states != theirs.states:
        raise OSError(f"{task.name}: {ours.states} states, but foma has {theirs.states}")
    speedup = theirs.seconds / ours.seconds
    print(
        f"| {task.name} | {ours.states:,} | {ours.seconds * 1000:.0f} ms"
        f" | {theirs.seconds * 1000:.0f} ms | {speedup:.1f}"
        f" | {ours.peak_mib:.0f} MiB | {theirs.peak_mib:.0f} MiB |"
    )
    return speedup >= WANTED_SPEEDUP and ours.peak_mib <= theirs.peak_mib


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nerode", type=Path, help="the program, from a release build")
    parser.add_argument("--words", type=Path, default="/usr/share/dict/american-english")
    parser.add_argument("--rounds", type=int, default=11, help="the median of so many runs")
    arguments = parser.parse_args()
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    words: Path = arguments.words
    tasks = [
        Task("a, 18th from the end", ["(a|b)*a(a|b){17}"], "regex [a|b]* a [a|b]^17;"),
        Task(words.name, ["--syntax", "literal", f"@{words}"], f"read text {words}"),
    ]
    print("| language | states | Nerode | foma | speed-up | Nerode's peak | foma's peak |")
    print("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    try:
        met = [compare(task, arguments.nerode, arguments.rounds) for task in tasks]
    except OSError as error:
        print(error, file=sys.stderr)
        return 2
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
