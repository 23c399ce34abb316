"""The SQL functions give the library's answers, in DuckDB and in Spark with two workers."""

import os
import sys

import duckdb
import pyarrow as pa
import pyspark.sql
import pytest

import nerode

# A line of an access log, as grok expands its patterns.
GROK = nerode.compile(
    r"(?<[source][ip]>(?<![0-9])(?:(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]{1,2})\.){3}"
    r"[0-9]{1,3}(?![0-9]))"
    r' (?<user>(?>\S+)) "(?<verb>\b\w+\b) (?<path>.*?)"(?: (?<bytes:int>\d+))?',
    syntax="oniguruma")
RULES = nerode.RuleSet([r"\.\./", r"(?i)\bpost\b", r"(?<=\s)\d{4,}$", "é"])
LINES = [line.format(n=n) for n in range(1500) for line in
         ('10.0.{n}.7 zoé "GET /a/../{n}" {n}', '10.1.2.3 - "POST /{n}"', "junk {n}", "")] + [None]
PATTERNS = [r"(?P<n>\d+)(x)?", "é|/", None]
ROWS = [(number, line, PATTERNS[number % 3]) for number, line in enumerate(LINES)]

QUERY = """
    SELECT access(line), first_of(line), all_of(line), nerode_first_rule(line, {rules}),
           nerode_test(line, pattern), nerode_count(line, '[0-9]'),
           nerode_extract(line, pattern, 0), nerode_groups(line, '(?P<n>[0-9]+)(x)?'),
           nerode_replace(line, '[0-9]+', '#'), nerode_split(line, ' ')
    FROM lines ORDER BY number"""


def expected_row(line, pattern):
    if line is None:
        return (None,) * 10
    access, first = GROK.search(line), RULES.first(line)
    match = pattern and nerode.search(pattern, line)
    number = nerode.search("[0-9]+", line)
    return (access and access.groupdict(), first and first.rule, RULES.matching(line),
            0 if "junk" in line else 1 if "GET" in line else None,
            pattern and bool(match), len(nerode.findall("[0-9]", line)), match and match[0],
            number and {"n": number[0], "2": None}, nerode.sub("[0-9]+", "#", line),
            nerode.split(" ", line))


EXPECTED = [expected_row(line, pattern) for _, line, pattern in ROWS]


def register_all(module, target):
    module.register(target)
    module.register_pattern(target, "access", GROK)
    module.register_rules(target, "first_of", RULES)
    module.register_rules(target, "all_of", RULES, every=True)


def test_duckdb():
    connection = duckdb.connect()
    register_all(nerode.duckdb, connection)
    connection.register("lines", pa.table(list(zip(*ROWS)), names=["number", "line", "pattern"]))
    assert connection.sql(QUERY.format(rules="['junk', 'GET']")).fetchall() == EXPECTED
    register_all(nerode.duckdb, connection)
    assert connection.sql("SELECT nerode_first_rule('a', ['a', NULL])").fetchall() == [(None,)]
    with pytest.raises(duckdb.Error, match=r"backreferences .* in '\(a\)"):
        connection.sql(r"SELECT nerode_test('a', '(a)\1')").fetchall()


def test_duckdb_in_another_syntax():
    connection = duckdb.connect()
    nerode.duckdb.register(connection, prefix="perl_", syntax="perl")
    rows = connection.sql(r"SELECT perl_extract('id=7', 'id=\K(?<n>.)', 'n')").fetchall()
    assert rows == [("7",)]


@pytest.fixture
def session(monkeypatch, tmp_path):
    monkeypatch.setenv("PYSPARK_PYTHON", sys.executable)
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    made = (pyspark.sql.SparkSession.builder.master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.sql.warehouse.dir", str(tmp_path))
            .config("spark.sql.shuffle.partitions", "2")
            .config("spark.sql.execution.arrow.maxRecordsPerBatch", "500")
            .getOrCreate())
    yield made
    made.stop()


def test_spark(session):
    register_all(nerode.spark, session)
    lines = session.createDataFrame(ROWS, "number long, line string, pattern string").repartition(4)
    lines.createOrReplaceTempView("lines")
    rows = session.sql(QUERY.format(rules="array('junk', 'GET')")).collect()
    assert [(row[0] and row[0].asDict(), *row[1:]) for row in rows] == EXPECTED

    def probe(*columns: pa.Array) -> pa.Array:
        """Which process this is, its compiled pattern, and how many sets it has compiled."""
        from nerode import _compile, _sql
        patterns = [id(each) for each in _compile.cache.values() if each.syntax == "oniguruma"]
        state = f"{os.getpid()} {patterns} {_sql.rule_set.cache_info().misses}"
        return pa.repeat(state, len(columns[0]))

    session.udf.register("probe", pyspark.sql.functions.arrow_udf(probe, "string"))
    seen = [row[0] for row in session.sql(
        "SELECT DISTINCT probe(access(line), first_of(line)) FROM lines").collect()]
    workers = {each.split()[0] for each in seen}
    assert len(workers) >= 2 and str(os.getpid()) not in workers
    # Over all batches and tasks, each worker has kept what it compiled first.
    assert len(seen) == len(workers)
