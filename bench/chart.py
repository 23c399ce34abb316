#!/usr/bin/env python3
"""Draws a suite's search rows from nerode_bench's TSV, as an SVG chart on stdout.

Each bar is Nerode's speed over the best peer's on that row, on a logarithmic axis.
"""

import argparse
import csv
import math
import statistics
import sys
from dataclasses import dataclass
from html import escape
from pathlib import Path

WIDTH = 860
PLOT_LEFT = 310
PLOT_RIGHT = WIDTH - 130
PLOT_TOP = 84
ROW_HEIGHT = 18
PEER_NAMES = {"re2": "RE2", "pcre2/jit": "PCRE2 JIT", "rust/regex": "Rust regex",
              "hyperscan": "Hyperscan"}
STYLE = """
text { font: 12px sans-serif; fill: #1f2328; }
.title { font-size: 16px; font-weight: bold; }
.note { fill: #59636e; }
.grid { stroke: #d9dee3; }
.par { stroke: #1f2328; }
.win { fill: #2b74c9; }
.loss { fill: #d9730d; }
"""


@dataclass(frozen=True)
class Row:
    name: str
    speedup: float
    peer: str


@dataclass(frozen=True)
class Axis:
    """A logarithmic axis from 2**low to 2**high."""

    low: int
    high: int

    def x(self, speedup: float) -> float:
        share = (math.log2(speedup) - self.low) / (self.high - self.low)
        return PLOT_LEFT + share * (PLOT_RIGHT - PLOT_LEFT)


def read_rows(path: Path, suite: str) -> list[Row]:
    """Returns the suite's search rows on which both Nerode and a peer were timed."""
    rows = []
    with path.open(encoding="utf-8-sig", newline="") as file:
        reader = csv.DictReader(file, delimiter="\t", restval="")
        if not {"row", "kind", "over_best", "best_peer"} <= set(reader.fieldnames or []):
            raise ValueError("not a table written by nerode_bench --tsv")
        for record in reader:
            row_suite, _, name = record["row"].partition("/")
            if row_suite != suite or record["kind"] != "search" or record["over_best"] == "-":
                continue
            speedup = float(record["over_best"])
            if not 0 < speedup < math.inf:
                raise ValueError(f"line {reader.line_num}: over_best must be positive")
            rows.append(Row(name, speedup, record["best_peer"]))
    if not rows:
        raise ValueError(f"no search row of the suite '{suite}' was timed beside a peer")
    return rows


def text(x: float, y: float, words: str, anchor: str = "start", style: str = "") -> str:
    return (
        f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" class="{style}">'
        f"{escape(words)}</text>"
    )


def draw_grid(axis: Axis, bottom: int) -> list[str]:
    shapes = []
    step = math.ceil((axis.high - axis.low) / 10)
    for power in range(axis.low + -axis.low % step, axis.high + 1, step):
        x = axis.x(2**power)
        style = "par" if power == 0 else "grid"
        label = f"{2**power}×" if power >= 0 else f"1/{2**-power}"
        shapes.append(f'<path d="M{x:.1f} {PLOT_TOP - 4}V{bottom}" class="{style}"/>')
        shapes.append(text(x, PLOT_TOP - 10, label, "middle", "note"))
    return shapes


def draw_row(row: Row, axis: Axis, top: int) -> list[str]:
    left, right = sorted((axis.x(1), axis.x(row.speedup)))
    style = "win" if row.speedup >= 1 else "loss"
    digits = 2 if row.speedup < 1 else 1
    return [
        text(PLOT_LEFT - 10, top + 13, row.name, "end"),
        f'<rect x="{left:.1f}" y="{top + 3}" width="{right - left:.1f}" height="12" '
        f'class="{style}"/>',
        text(right + 5, top + 13, f"{row.speedup:.{digits}f}×"),
        text(WIDTH - 12, top + 13, PEER_NAMES.get(row.peer, row.peer), "end", "note"),
    ]


def draw(rows: list[Row], suite: str) -> str:
    speedups = [row.speedup for row in rows]
    axis = Axis(
        low=min(0, math.floor(math.log2(min(speedups)))),
        high=max(1, math.ceil(math.log2(max(speedups)))),
    )
    bottom = PLOT_TOP + ROW_HEIGHT * len(rows)
    mean = statistics.geometric_mean(speedups)
    summary = f"{len(rows)} {suite} searches; geometric mean {mean:.1f}×. Further right is faster."
    shapes = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 14}" '
        f'viewBox="0 0 {WIDTH} {bottom + 14}">',
        f"<style>{STYLE}</style>",
        '<rect width="100%" height="100%" fill="white"/>',
        text(12, 26, "Nerode's speed over the fastest peer on each row", style="title"),
        text(12, 45, summary, style="note"),
        text(WIDTH - 12, PLOT_TOP - 10, "fastest peer", "end", "note"),
        *draw_grid(axis, bottom),
    ]
    for index, row in enumerate(rows):
        shapes += draw_row(row, axis, PLOT_TOP + ROW_HEIGHT * index)
    return "\n".join([*shapes, "</svg>\n"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tsv", type=Path, help="what nerode_bench --tsv wrote")
    parser.add_argument("--suite", default="curated", help="the suite to draw (default: curated)")
    arguments = parser.parse_args()
    try:
        rows = read_rows(arguments.tsv, arguments.suite)
    except (OSError, ValueError, csv.Error) as error:
        print(f"{arguments.tsv}: {error}", file=sys.stderr)
        return 2
    sys.stdout.buffer.write(draw(rows, arguments.suite).encode())
    return 0


if __name__ == "__main__":
    sys.exit(main())
