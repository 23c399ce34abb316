#!/usr/bin/env python3
"""Fails on an include that points up in the layers of docs/architecture.md.

Usage: check_includes.py [--root DIR] [FILE...]
With no file, it reads every C and C++ source under include/ and src/.
"""

import argparse
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Each may include the public headers and its own folder.
FRONT_ENDS = ["cli", "re2", "c", "python"]
# Each may include the public headers, its own folder and those after it.
LAYERS = ["api", "automata", "search", "plan", "filter", "engine", "compile",
          "dfa", "nfa", "syntax", "scan", "unicode", "base"]

SUFFIXES = {".c", ".cc", ".h", ".inc"}
INCLUDE = re.compile(r'\s*#\s*include\s*(["<])([^">]+)[">]')


def folder_of(path: Path, root: Path) -> str | None:
    """The folder of src/ that holds `path`: "" for src/ itself, None outside it."""
    if not path.is_relative_to(root / "src"):
        return None
    parts = path.relative_to(root / "src").parts
    return parts[0] if len(parts) > 1 else ""


def included_folder(source: Path, name: str, is_quoted: bool, root: Path) -> str | None:
    """The folder of src/ in which the compiler finds `name`, if it does."""
    for directory in [source.parent, root / "src"] if is_quoted else [root / "src"]:
        path = Path(os.path.normpath(directory / name))
        if path.is_file():
            return folder_of(path, root)
    return None


def faults(source: Path, root: Path) -> Iterator[str]:
    """Yields a message for each fault of `source`."""
    shown = source.relative_to(root)
    own = folder_of(source, root)
    if own is None:
        allowed, rule = [], "a public header may not include src/"
    elif own in FRONT_ENDS:
        allowed, rule = [own], "a front end may use only the public API"
    elif own in LAYERS:
        allowed, rule = LAYERS[LAYERS.index(own):], f"{own}/ may include only the layers below it"
    else:
        yield f"{shown}: src/{own} is not in the table of layers"
        return
    lines = source.read_text(encoding="utf-8", errors="replace").split("\n")
    for number, line in enumerate(lines, 1):
        if include := INCLUDE.match(line):
            folder = included_folder(source, include[2], include[1] == '"', root)
            if folder is not None and folder not in allowed:
                yield f"{shown}:{number}: includes {include[2]}, but {rule}"


def main() -> int:
    parser = argparse.ArgumentParser(description="Fails on an include that points up.")
    parser.add_argument("--root", type=Path, default=Path(__file__).parent.parent)
    parser.add_argument("files", type=Path, nargs="*")
    arguments = parser.parse_args()
    root: Path = arguments.root.resolve()
    trees = [root / "include", root / "src"]
    files: list[Path] = arguments.files or [path for tree in trees for path in tree.rglob("*")]
    found = [fault
             for source in sorted(path.resolve() for path in files)
             if source.suffix in SUFFIXES and any(map(source.is_relative_to, trees))
             for fault in faults(source, root)]
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
