"""Answers questions with CPython's re, as home_engines.h describes.

It reads a JSON list of questions, and prints a list of the answers.
"""

import itertools
import json
import re
import resource
import signal
import sys
import warnings
from typing import Any

# A backtracker may never finish.
MOST_CPU_SECONDS = 0.1
MOST_BYTES = 1 << 30


def give_up(*_: object) -> None:
    raise TimeoutError


def show_matches(regex: re.Pattern[str], text: str) -> str | None:
    at = [0, *itertools.accumulate(len(c.encode()) for c in text)]
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, MOST_CPU_SECONDS)
        matches = list(regex.finditer(text))
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    except (TimeoutError, MemoryError, SystemError):
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        return None
    shown = ""
    for match in matches:
        for begin, end in map(match.span, range(regex.groups + 1)):
            shown += "- " if begin < 0 else f"{at[begin]}-{at[end]} "
        shown += "; "
    return shown


def answer(question: dict[str, Any]) -> list[str | None] | None:
    flags = re.NOFLAG if question["unicode"] else re.ASCII
    try:
        regex = re.compile(question["pattern"], flags)
    except (re.error, ValueError, OverflowError):
        return None
    return [show_matches(regex, text) for text in question["texts"]]


def main() -> None:
    warnings.simplefilter("ignore")
    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    signal.signal(signal.SIGVTALRM, give_up)
    json.dump([answer(q) for q in json.load(sys.stdin.buffer)], sys.stdout)


if __name__ == "__main__":
    main()
