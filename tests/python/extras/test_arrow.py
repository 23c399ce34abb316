"""nerode.arrow on every layout of column, against `re` on each row."""

import re

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import nerode
from generator import Generator, seeds
from nerode import arrow

ROWS = ["a=1", None, "", "longer than twelve: ключ=22, b=", "no", "😀=3 é=4", None] * 700
PATTERN = r"(?P<key>\w+)=(\d+)?"
RULES = [r"\d\d", "no", "=", "é"]

LAYOUTS = {
    "string": lambda: pa.array(ROWS),
    "large": lambda: pa.array(ROWS, pa.large_string()),
    "view": lambda: pa.array(ROWS, pa.string_view()),
    "slice": lambda: pa.array(["x", None, "y=1", *ROWS, "z"])[3:-1],
    "slice of views": lambda: pa.array(["x", *ROWS], pa.string_view())[1:],
    "chunks": lambda: pa.chunked_array([ROWS[:5], [], ROWS[5:]], pa.string()),
    "dictionary": lambda: pa.array(["x", *ROWS]).dictionary_encode()[1:],
    "polars": lambda: pl.Series("name", ROWS),
    "categorical": lambda: pl.Series("name", ROWS, pl.Categorical),
    "pandas": lambda: pd.Series(ROWS, name="name"),
    "objects": lambda: pd.Series(ROWS, name="name", dtype=object),
}


def values(result):
    column = pa.array(result) if isinstance(result, pa.Array) else pa.chunked_array(result)
    column.validate(full=True)
    return column.to_pylist()


def each(function):
    return [None if row is None else function(row) for row in ROWS]


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_function(layout, threads):
    column, theirs = LAYOUTS[layout](), re.compile(PATTERN)

    def run(function, *arguments):
        result = function(column, *arguments, threads=threads)
        assert isinstance(result, pa.Array if isinstance(column, pa.Array) else type(column))
        assert getattr(result, "name", "name") == "name"
        return values(result)

    def rules_of(row):
        return [rule for rule, source in enumerate(RULES) if re.search(source, row)]

    assert run(arrow.test, PATTERN) == each(lambda row: bool(theirs.search(row)))
    assert run(arrow.count, PATTERN) == each(lambda row: len(theirs.findall(row)))
    assert run(arrow.extract, PATTERN) == each(
        lambda row: (match := theirs.search(row)) and {"key": match[1], "2": match[2]})
    assert run(arrow.extract, PATTERN, 2) == each(lambda row: (m := theirs.search(row)) and m[2])
    for template in (r"\2:\g<key>é", r"<\g<0>>", ""):
        for count in (0, 1, 2):
            assert run(arrow.replace, PATTERN, template, count) == each(
                lambda row: theirs.sub(template, row, count))
    assert run(arrow.split, r"=|\b", 3) == each(lambda row: re.split(r"=|\b", row, maxsplit=3))
    assert run(arrow.first_rule, RULES) == each(lambda row: next(iter(rules_of(row)), None))
    assert run(arrow.matching_rules, RULES) == each(rules_of)
    assert run(arrow.test, nerode.RuleSet(RULES)) == each(lambda row: bool(rules_of(row)))


@pytest.fixture(params=["joined", "row by row"])
def either_way(request):
    nerode._core.set_joins_rows(request.param == "joined")
    yield
    nerode._core.set_joins_rows(True)


def test_rows_that_are_searched_together_stay_apart(either_way):
    for seed in seeds(1200):
        generator = Generator(seed)
        generator.alphabet = generator.alphabet.encode(errors="ignore").decode()
        source = generator.pattern()
        rows = [generator.text(generator.random.randrange(7)) for _ in range(24)]
        column, theirs = pa.array([None, *rows]), re.compile(source)
        template = rf"<\g<{min(theirs.groups, 2)}>>"
        results = (arrow.test(column, source), arrow.count(column, source),
                   arrow.replace(column, source, template),
                   arrow.extract(column, source, theirs.groups))
        expected = [(bool(match), len(theirs.findall(row)), theirs.sub(template, row),
                     match and match[theirs.groups])
                    for row, match in zip(rows, map(theirs.search, rows))]
        assert list(zip(*map(values, results))) == [(None,) * 4, *expected], source


def test_types_of_results():
    assert arrow.replace(pa.array(["a"]), "a", "b").equals(pa.array(["b"]))
    assert arrow.replace(pa.array([b"\xff"]), b"\xff", b"b").equals(pa.array([b"b"]))
    views = pa.array(["ab"], pa.string_view())
    assert arrow.extract(views, "b").type == pa.struct([("0", pa.large_string())])
    assert arrow.count(pa.chunked_array([], pa.string()), "a").type == pa.int64()
    assert arrow.test(pa.array([None, None]), "").to_pylist() == [None, None]
    assert arrow.test(pd.Series([float("nan")]).array, "").isna().all()
    assert list(arrow.count(pd.Series(["aa"], index=[7]), "a").items()) == [(7, 2)]


def test_a_result_is_a_column_too():
    class Foreign:
        def __arrow_c_stream__(self, requested_schema=None):
            return pa.chunked_array([["ab"], ["b"]]).__arrow_c_stream__()

    result = arrow.replace(Foreign(), "a", "bb")
    assert values(result) == ["bbb", "b"]
    assert values(arrow.count(result, "b")) == [3, 1]


@pytest.mark.parametrize("column, pattern, cause", [
    (["a"], "a", "Arrow's C interface"),
    (pa.array([1]), "a", "strings or binary"),
    (pa.table({"a": ["a"]}), "a", "one column"),
    (pa.array([b"a"]), "a", "binary column"),
    (pa.array(["a"]), b"a", "bytes pattern"),
])
def test_a_wrong_column_is_refused(column, pattern, cause):
    with pytest.raises(TypeError, match=cause):
        arrow.test(column, pattern)


def test_wrong_arguments_are_refused():
    column = pa.array(["a"])
    with pytest.raises(IndexError):
        arrow.extract(column, "(a)", 2)
    with pytest.raises(nerode.error):
        arrow.replace(column, "a", r"\1")
    with pytest.raises(UnicodeEncodeError):
        arrow.replace(column, "a", "\ud800")


def test_the_input_is_released():
    before = pa.total_allocated_bytes()
    arrow.count(pa.array(ROWS), "a")
    assert pa.total_allocated_bytes() == before
