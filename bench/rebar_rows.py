"""Reads the rows of a rebar `benchmarks` folder, for the comparisons that are written in Python."""

import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple


class Row(NamedTuple):
    """With `is_unicode` the patterns and the haystack are str, and otherwise bytes."""

    name: str
    model: str
    patterns: list[Any]
    haystack: Any
    ignores_case: bool
    is_unicode: bool


def read_patterns(folder: Path, spec: Any) -> list[str]:
    if not isinstance(spec, dict):
        return [spec] if isinstance(spec, str) else list(spec)
    patterns: str | list[str] = spec.get("patterns", [])
    if "path" in spec:
        text = (folder / "regexes" / spec["path"]).read_text(encoding="utf-8").strip()
        patterns = text.split("\n") if "per-line" in spec else [text]
    whole = [f"{spec.get('prepend', '')}{re.escape(each) if spec.get('literal') else each}"
             f"{spec.get('append', '')}"
             for each in ([patterns] if isinstance(patterns, str) else patterns)]
    return ["|".join(whole)] if spec.get("per-line") == "alternate" else whole


def read_haystack(folder: Path, spec: Any) -> bytes:
    if isinstance(spec, str):
        return spec.encode()
    text: bytes = ((folder / "haystacks" / spec["path"]).read_bytes() if "path" in spec
                   else spec["contents"].encode())
    if spec.get("utf8-lossy"):
        text = text.decode(errors="replace").encode()
    if spec.get("trim"):
        text = text.strip()
    if "line-start" in spec or "line-end" in spec:
        text = b"".join(re.findall(b".*\n|.+", text)[spec.get("line-start"):spec.get("line-end")])
    return b"".join([spec.get("prepend", "").encode(), text * spec.get("repeat", 1),
                     spec.get("append", "").encode()])


def read_rows(folder: Path, wanted: str) -> Iterator[Row]:
    """Yields the rows whose name holds a match of `wanted`."""
    definitions = folder / "definitions"
    for path in sorted(definitions.rglob("*.toml")):
        for bench in tomllib.loads(path.read_text(encoding="utf-8")).get("bench", []):
            name = f"{path.relative_to(definitions).with_suffix('')}/{bench['name']}"
            if not re.search(wanted, name):
                continue
            is_unicode = bench.get("unicode", False)
            patterns = read_patterns(folder, bench["regex"])
            haystack = read_haystack(folder, bench["haystack"])
            yield Row(name, bench["model"],
                      [each if is_unicode else each.encode() for each in patterns],
                      haystack.decode(errors="replace") if is_unicode else haystack,
                      bench.get("case-insensitive", False), is_unicode)
