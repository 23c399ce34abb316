#!/usr/bin/env python3
"""Writes src/unicode/tables/ from the Unicode Character Database.

The layout of the tables is described in src/unicode/tables.h.
"""

import argparse
import os.path
import re
import subprocess
import sys
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

Chars = set[int]
# The members of each property, under all of its names.
Properties = dict[tuple[str, ...], Chars]

CODE_POINTS = range(0x110000)
TABLES = Path(__file__).resolve().parent.parent / "src/unicode/tables"
LAST_DIGITS = "0123456789abcdefghijklmnopqrstuv"
OTHER_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ!#$%&+"
NAMES_IN_A_BLOCK = 256
# One more would be spelled as a backslash.
MOST_SHARED_LETTERS = 56
BINARY_PROPERTY_FILES = (
    "PropList.txt",
    "DerivedCoreProperties.txt",
    "DerivedNormalizationProps.txt",
    "emoji/emoji-data.txt",
    "extracted/DerivedBinaryProperties.txt",
)


def records(path: Path) -> Iterator[list[str]]:
    """Yields the fields of each line of data."""
    for line in path.read_text(encoding="utf-8").splitlines():
        if data := line.partition("#")[0].strip():
            yield [field.strip() for field in data.split(";")]


def chars_by_value(*paths: Path) -> dict[str, Chars]:
    """Reads the lines of the form `first..last ; value value...`."""
    chars: dict[str, Chars] = defaultdict(set)
    for path in paths:
        for span, *fields in records(path):
            first, _, last = span.partition("..")
            members = range(int(first, 16), int(last or first, 16) + 1)
            if len(fields) == 1:
                for value in fields[0].split():
                    chars[value].update(members)
    return chars


def union(sets: Iterable[Chars]) -> Chars:
    return set[int]().union(*sets)


def value_names(ucd: Path, prop: str) -> list[tuple[str, ...]]:
    """Returns the names of each value of `prop`: short, long, others."""
    aliases = records(ucd / "PropertyValueAliases.txt")
    return [tuple(names) for owner, *names in aliases if owner == prop]


def general_categories(ucd: Path) -> Properties:
    leaves = chars_by_value(ucd / "extracted/DerivedGeneralCategory.txt")
    categories: Properties = {}
    for names in value_names(ucd, "gc"):
        if names[0] == "LC":
            cased = leaves["Lu"] | leaves["Ll"] | leaves["Lt"]
            categories[(*names, "L&")] = cased
        else:
            parts = [leaf for leaf in leaves if leaf.startswith(names[0])]
            categories[names] = union(leaves[leaf] for leaf in parts)
    return categories


def scripts(ucd: Path) -> Properties:
    chars = chars_by_value(ucd / "Scripts.txt")
    chars["Unknown"] = set(CODE_POINTS) - union(chars.values())
    return {names: chars[names[1]] for names in value_names(ucd, "sc")}


def script_extensions(ucd: Path, plain: Properties) -> Properties:
    """Returns only the scripts that their extensions change."""
    listed = chars_by_value(ucd / "ScriptExtensions.txt")
    overridden = union(listed.values())
    extended = {
        names: (chars - overridden) | listed[names[0]]
        for names, chars in plain.items()
    }
    return {n: chars for n, chars in extended.items() if chars != plain[n]}


def binary_properties(ucd: Path, categories: Properties) -> Properties:
    chars = chars_by_value(*(ucd / name for name in BINARY_PROPERTY_FILES))
    exclusions = records(ucd / "CompositionExclusions.txt")
    chars["Composition_Exclusion"] = {int(c, 16) for c, in exclusions}
    properties = {
        tuple(names): chars[names[1]]
        for names in records(ucd / "PropertyAliases.txt")
        if names[1] in chars
    }
    # UTS #18 adds these four.
    category = {names[0]: members for names, members in categories.items()}
    properties[("Any",)] = set(CODE_POINTS)
    properties[("ASCII",)] = set(range(0x80))
    properties[("Assigned",)] = set(CODE_POINTS) - category["Cn"]
    properties[("Word",)] = union(
        [chars["Alphabetic"], chars["Join_Control"]]
        + [category[name] for name in ("M", "Nd", "Pc")]
    )
    return properties


def case_links(ucd: Path) -> list[tuple[int, int]]:
    """Joins the characters that fold alike into cycles."""
    variants: dict[int, Chars] = defaultdict(set)
    for source, status, target, *_ in records(ucd / "CaseFolding.txt"):
        if status in ("C", "S"):
            variants[int(target, 16)] |= {int(source, 16), int(target, 16)}
    cycles = [sorted(chars) for chars in variants.values()]
    return sorted(link for c in cycles for link in zip(c, c[1:] + c[:1]))


def grapheme_breaks(ucd: Path) -> Properties:
    chars = chars_by_value(ucd / "auxiliary/GraphemeBreakProperty.txt")
    return {(name,): members for name, members in chars.items()}


def bidi_classes(ucd: Path) -> Properties:
    path = ucd / "extracted/DerivedBidiClass.txt"
    chars = chars_by_value(path)
    unlisted = set(CODE_POINTS) - union(chars.values())
    text = path.read_text(encoding="utf-8")
    # Comments give the defaults, each of which overrides those before it.
    defaults = re.findall(r"@missing: (\w+)\.\.(\w+); (\w+)", text)
    for first, last, long_name in reversed(defaults):
        span = unlisted.intersection(range(int(first, 16), int(last, 16) + 1))
        chars[long_name] |= span
        unlisted -= span
    return {n: chars[n[0]] | chars[n[1]] for n in value_names(ucd, "bc")}


def long_fold_rows(ucd: Path) -> list[str]:
    folds = [
        (int(source, 16), [int(c, 16) for c in target.split()])
        for source, status, target, *_ in records(ucd / "CaseFolding.txt")
        if status == "F"
    ]
    folds.sort(key=lambda fold: len(fold[1]))
    return [f"{{{c}, {{{', '.join(map(str, to))}}}}}" for c, to in folds]


def character_names(ucd: Path) -> list[tuple[str, int]]:
    """Returns the names and aliases that no rule derives, in order."""
    return sorted(
        (name, int(code, 16))
        for file in ("UnicodeData.txt", "NameAliases.txt")
        for code, name, *_ in records(ucd / file)
        if not name.startswith("<")
    )


def pack_step(step: int) -> str:
    number = 2 * step if step >= 0 else -2 * step - 1
    letters = chr(ord("a") + number % 26)
    while number := number // 26:
        letters = chr(ord("a") + number % 26) + letters
    return letters


def name_block(names: list[tuple[str, int]]) -> str:
    text = ""
    for (before, last), (name, code) in zip([("", 0)] + names, names):
        shared = len(os.path.commonprefix([before, name]))
        shared = min(shared, MOST_SHARED_LETTERS)
        text += chr(ord("#") + shared) + name[shared:] + pack_step(code - last)
    return "{" + "\n".join(f'"{p}"' for p in re.findall(".{1,90}", text)) + "}"


def name_rows(ucd: Path) -> list[str]:
    names = character_names(ucd)
    starts = range(0, len(names), NAMES_IN_A_BLOCK)
    return [name_block(names[i:i + NAMES_IN_A_BLOCK]) for i in starts]


def pack_number(number: int) -> str:
    digits = LAST_DIGITS[number % 32]
    while number := number // 32:
        digits = OTHER_DIGITS[number % 32] + digits
    return digits


def pack(chars: Chars) -> str:
    changes = sorted(chars ^ {c + 1 for c in chars})
    return "".join(pack_number(b - a) for a, b in zip([0] + changes, changes))


def property_rows(properties: Properties) -> list[str]:
    rows = []
    for names, chars in properties.items():
        loose = dict.fromkeys(name.replace("_", "").lower() for name in names)
        pieces = textwrap.wrap(pack(chars), width=90) or [""]
        packed = "\n".join(f'"{piece}"' for piece in pieces)
        rows.append(f'{{"{" ".join(loose)}", {packed}}}')
    return rows


def unicode_version(ucd: Path) -> str:
    text = (ucd / "Scripts.txt").read_text(encoding="utf-8")
    return str(re.findall(r"\d+\.\d+\.\d+", text)[0])


def write_table(name: str, row: str, rows: list[str], version: str) -> None:
    function = name.title().replace("_", "") + "Table"
    source = f"""\
// The {name.replace("_", " ")} table of Unicode {version}, © Unicode, Inc.
// Generated by scripts/{Path(__file__).name}; do not edit.

#include <array>
#include <span>

#include "unicode/tables.h"

namespace nerode::internal {{

std::span<const {row}> {function}() {{
static constexpr std::array<{row}, {len(rows)}> kRows = {{{{
{", ".join(rows)},
}}}};
return kRows;
}}

}}  // namespace nerode::internal
"""
    path = TABLES / f"{name}.cc"
    path.write_text(source, encoding="utf-8")
    subprocess.run(["clang-format-19", "-i", path], check=True)


def generate(ucd: Path) -> None:
    version = unicode_version(ucd)
    categories = general_categories(ucd)
    plain_scripts = scripts(ucd)
    tables = {
        "general_category": categories,
        "script": plain_scripts,
        "script_extension": script_extensions(ucd, plain_scripts),
        "binary_property": binary_properties(ucd, categories),
        "bidi_class": bidi_classes(ucd),
        "grapheme_break": grapheme_breaks(ucd),
    }
    for name, properties in tables.items():
        write_table(name, "PackedProperty", property_rows(properties), version)
    links = [f"{{{a}, {b}}}" for a, b in case_links(ucd)]
    write_table("case_link", "CaseLink", links, version)
    write_table("long_fold", "LongFold", long_fold_rows(ucd), version)
    write_table("character_name", "NameBlock", name_rows(ucd), version)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "ucd",
        nargs="?",
        type=Path,
        default=Path("/usr/share/unicode"),
        help="the database's folder (default: that of Debian's unicode-data)",
    )
    try:
        generate(parser.parse_args().ucd)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"{parser.prog}: {error}")


if __name__ == "__main__":
    main()
