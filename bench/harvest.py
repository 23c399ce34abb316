#!/usr/bin/env python3
"""Writes rows for the benchmark from the patterns that real programs use, drawn by a seed.

It takes the literal patterns of `re.compile` in the Python sources under some folders. A pattern
that is tied to an end of its text is run on each line, and any other on a whole text: the one of a
few in which it matches most. A row is kept if it has a match, cannot match nothing, and gets the
same count from `re` and from RE2.
"""

import argparse
import ast
import json
import random
import re
import warnings
from collections.abc import Iterator
from pathlib import Path

from compare_python import MODULES, job_of, time_limit
from rebar_rows import Row, read_haystack

HAYSTACKS = [("python-stdlib.txt", 20_000), ("rust-tools.txt", 20_000), ("jobs/apache.log", 2000),
             ("jobs/syslog.log", 4000), ("jobs/urls.txt", 8000),
             ("opensubtitles/en-sampled.txt", 20_000)]
MODELS_OF_LINES, MODELS_OF_TEXTS = ("grep", "grep-captures"), ("count-spans", "count-captures")
LETTER_OF_FLAG = {"I": "i", "IGNORECASE": "i", "M": "m", "MULTILINE": "m", "S": "s", "DOTALL": "s"}


def patterns_in(path: Path) -> Iterator[str]:
    source = path.read_bytes()
    try:
        nodes = list(ast.walk(ast.parse(source))) if b"re.compile(" in source else []
    except (SyntaxError, ValueError):
        return
    for node in nodes:
        if not isinstance(node, ast.Call) or ast.unparse(node.func) != "re.compile":
            continue
        pattern, *flags = [*node.args, *(keyword.value for keyword in node.keywords)] or [node]
        names = [name for flag in flags for name in re.findall(r"\w+", ast.unparse(flag))]
        letters = [LETTER_OF_FLAG.get(name, "?") for name in names if name != "re"]
        if "?" in letters or not isinstance(pattern, ast.Constant):
            continue
        if isinstance(pattern.value, str):
            yield (f"(?{''.join(letters)})" if letters else "") + pattern.value


def count_by(module: str, model: str, pattern: str, text: bytes) -> int:
    row = Row("", model, [pattern.encode()], text, False, False)
    with time_limit(2):
        return job_of(module, row, text.removesuffix(b"\n").split(b"\n"))()


def row_of(pattern: str, texts: list[bytes]) -> str | None:
    if re.search(r"\[.*(&&|--|~~)", pattern):
        return None  # These are operators to Rust's regex.
    try:
        compiled = re.compile(pattern.encode("ascii"))
        if any(match and not match[0] for match in map(compiled.search, (b"", b"a b", b"\n"))):
            return None
        is_tied = "(?m" not in pattern and re.search(r"^(\(\?\w+\))?\^|\$$", pattern)
        plain, with_groups = MODELS_OF_LINES if is_tied else MODELS_OF_TEXTS
        model = with_groups if compiled.groups else plain
        counts = [count_by("re", model, pattern, text) for text in texts]
        best = counts.index(max(counts))
        if counts[best] == 0 or count_by("re2", model, pattern, texts[best]) != counts[best]:
            return None
    except (re.error, MODULES["re2"].error, UnicodeError, TimeoutError):
        return None
    path, lines = HAYSTACKS[best]
    return (f'model = "{model}"\nregex = {json.dumps(pattern)}\n'
            f'haystack = {{ path = "{path}", line-end = {lines} }}\ncount = {counts[best]}\n'
            'engines = ["re2", "pcre2/jit", "rust/regex"]')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rebar", type=Path, help="a rebar folder with the jobs' haystacks")
    parser.add_argument("sources", type=Path, nargs="+", help="folders of Python programs")
    parser.add_argument("--seed", type=int, default=0, help="the order of the patterns")
    parser.add_argument("--skip", type=int, default=0, help="patterns that earlier rounds took")
    parser.add_argument("--count", type=int, default=60)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    texts = [read_haystack(arguments.rebar, {"path": path, "line-end": lines})
             for path, lines in HAYSTACKS]
    patterns = sorted({pattern for folder in arguments.sources for path in folder.rglob("*.py")
                       if path.is_file() for pattern in patterns_in(path)})
    random.Random(arguments.seed).shuffle(patterns)
    left = arguments.count
    for number, pattern in list(enumerate(patterns))[arguments.skip:]:
        if left > 0 and (row := row_of(pattern, texts)):
            print(f'[[bench]]\nname = "{number}"\n{row}\n', flush=True)
            left -= 1


if __name__ == "__main__":
    main()
