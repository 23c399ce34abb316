#!/usr/bin/env python3
"""Times `nerode grep` beside ripgrep, as whole commands, after checking that they print the same.

The two take turns, and each row shows the medians. A ratio above 1 means that Nerode is faster.
Last comes the peak memory of `nerode grep` on a long pipe.
"""

import argparse
import math
import re
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

HAYSTACKS = ["rust-tools.txt", "python-stdlib.txt"]

# Classes are spelt out, because \w and \d are Unicode in ripgrep and ASCII in Nerode.
SEARCHES = {
    "literal": ["-e", "deprecated"],
    "alternation, -i": ["-i", "-e", "timeout|overflow|deadlock|checksum"],
    "classes": ["-e", "[A-Z][a-z]+_[A-Za-z]+[0-9]+"],
}

# With these, ripgrep searches the same files and bytes as `nerode grep -a`.
EVERY_FILE = ["--no-ignore", "--hidden", "--text"]

# And with these, the two follow the same ignore rules. They still differ on a file that is tracked
# in spite of the rules, which only Nerode searches; compare() then stops.
NERODE_IGNORING = ["-a", "--gitignore", "--no-hidden"]
RIPGREP_IGNORING = ["--no-ignore-dot", "--text"]


class Row(NamedTuple):
    """One line of the table, with the arguments of each program."""

    input: str
    search: str
    ours: list[str]
    theirs: list[str]


def search_rows(name: str, path: Path, ours: list[str], theirs: list[str]) -> list[Row]:
    """Returns a row for each search of `path`, where the programs get these flags."""
    return [
        Row(name, search, [*ours, "-n", *flags, str(path)], [*theirs, "-n", *flags, str(path)])
        for search, flags in SEARCHES.items()
    ]


def all_rows(arguments: argparse.Namespace) -> list[Row]:
    paths = [arguments.rebar / "haystacks" / name for name in HAYSTACKS if arguments.rebar]
    rows = []
    for path in [*paths, arguments.tree]:
        rows += search_rows(path.name, path, ["-ar" if path.is_dir() else "-a"], EVERY_FILE)
    if arguments.checkout:
        path = arguments.checkout.resolve()
        name = f"{path.name}, ignoring"
        rows += search_rows(name, path, NERODE_IGNORING, RIPGREP_IGNORING)
        listing = ["--files", str(path)]
        rows.append(
            Row(name, "--files", [*NERODE_IGNORING, *listing], [*RIPGREP_IGNORING, *listing])
        )
    return rows


def run(command: list[str]) -> tuple[float, list[bytes]]:
    """Returns the seconds that `command` took, and its lines, sorted as ripgrep keeps no order."""
    start = time.perf_counter()
    result = subprocess.run(command, stdout=subprocess.PIPE, check=False)
    seconds = time.perf_counter() - start
    if result.returncode not in (0, 1):
        sys.exit(f"failed with status {result.returncode}: {' '.join(command)}")
    return seconds, sorted(result.stdout.splitlines())


def compare(ours: list[str], theirs: list[str], rounds: int) -> tuple[float, float]:
    """Returns the median seconds of the two commands."""
    if run(ours)[1] != run(theirs)[1]:
        sys.exit(f"these print different lines:\n  {' '.join(ours)}\n  {' '.join(theirs)}")
    times = [(run(ours)[0], run(theirs)[0]) for _ in range(rounds)]
    return statistics.median(t[0] for t in times), statistics.median(t[1] for t in times)


def peak_mebibytes(command: list[str], gigabytes: float) -> float:
    """Returns the most memory that `command` holds while it reads so much of ordinary lines."""
    lines = Path(__file__).with_name("workloads").joinpath("sample.txt").read_bytes()
    chunk = (lines + b"This call is deprecated.\n") * 500
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        assert process.stdin is not None
        for _ in range(math.ceil(gigabytes * 1e9 / len(chunk))):
            process.stdin.write(chunk)
        # The figure of getrusage would include this script's own memory, from before the exec.
        status = Path(f"/proc/{process.pid}/status").read_text()
    if process.returncode != 0:
        sys.exit(f"failed with status {process.returncode}: {' '.join(command)}")
    return int(re.findall(r"VmHWM:\s*(\d+) kB", status)[0]) / 1024


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nerode", type=Path, help="the program, from a Release build")
    parser.add_argument("--rebar", type=Path, help="a rebar folder, for its two large haystacks")
    parser.add_argument("--tree", type=Path, default=Path("/usr/include"), help="a tree of files")
    parser.add_argument("--checkout", type=Path, help="a git checkout, for its ignore rules")
    parser.add_argument("--rounds", type=int, default=21, help="runs of each command")
    parser.add_argument("--pipe-gb", type=float, default=10, help="the pipe's length; 0 for none")
    arguments = parser.parse_args()
    if shutil.which(arguments.nerode.absolute()) is None:
        parser.error(f"{arguments.nerode} is not a program")
    if shutil.which("rg") is None:
        parser.error("ripgrep is missing; on Debian: apt-get install ripgrep")
    if arguments.checkout and not (arguments.checkout / ".git").exists():
        parser.error(f"{arguments.checkout} is not the root of a git checkout")
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    grep = [str(arguments.nerode.absolute()), "grep"]
    ratios = []
    print(f"{'input':<20}{'search':<18}{'nerode ms':>10}{'rg ms':>10}{'ratio':>8}")
    for row in all_rows(arguments):
        ours, theirs = compare(
            [*grep, *row.ours], ["rg", "--no-config", *row.theirs], arguments.rounds
        )
        ratios.append(theirs / ours)
        print(f"{row.input:<20}{row.search:<18}{ours * 1e3:10.1f}{theirs * 1e3:10.1f}"
              f"{ratios[-1]:8.2f}", flush=True)
    print(f"{'geometric mean':<58}{statistics.geometric_mean(ratios):8.2f}")
    print(f"{'lowest':<58}{min(ratios):8.2f}", flush=True)
    if arguments.pipe_gb > 0:
        peak = peak_mebibytes([*grep, "-n", *SEARCHES["literal"]], arguments.pipe_gb)
        print(f"peak memory on a pipe of {arguments.pipe_gb:g} GB: {peak:.1f} MiB")


if __name__ == "__main__":
    main()
