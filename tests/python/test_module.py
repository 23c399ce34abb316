"""What the module promises beyond CPython's own tests: errors, buffers, syntaxes and its cache."""

import array
import copy
import mmap
import pickle
import re
import sys

import pytest

import nerode


def test_has_every_public_name_of_re():
    assert [name for name in re.__all__ if not hasattr(nerode, name)] == []
    for theirs, ours in ((re.Pattern, nerode.Pattern), (re.Match, nerode.Match)):
        assert set(dir(theirs)) <= set(dir(ours))


@pytest.mark.parametrize("pattern, cause, pos", [
    (r"(é)\1", "backreferences", 3),
    ("(?P<x>a)(?P=x)", "backreferences", 8),
    (b"(a)(?(1)b|c)", "conditions", 3),
])
def test_a_refused_feature_is_named_and_placed(pattern, cause, pos):
    for flags in (0, nerode.VERBOSE):
        with pytest.raises(re.error, match=cause) as caught:
            nerode.compile(pattern, flags)
        error = pickle.loads(pickle.dumps(caught.value))
        assert type(error) is nerode.error
        assert (error.kind, error.pattern, error.pos) == ("unsupported", pattern, pos)


def test_a_pattern_past_a_limit_is_an_error():
    with pytest.raises(nerode.error) as caught:
        nerode.compile("((a{1000}){1000}){1000}")
    assert caught.value.kind == "too large"


def test_a_lookbehind_may_have_any_width():
    assert nerode.findall(r"(?<=a+|--)\d", "aa1 b2 --3") == ["1", "3"]
    text = "é" * 5000 + "a" + "b" * 500 + "c"
    assert nerode.compile("(?<=ab*)c").match(text, len(text) - 1)


def test_what_makes_re_backtrack_for_ever_is_answered():
    assert nerode.match("(a+)+$", "a" * 100_000 + "!") is None


def test_other_syntaxes():
    assert nerode.compile(r"id=\K\h*(?<n>\w+)", syntax="perl").search("é id= 7")["n"] == "7"
    assert nerode.compile(r"\pL+&~(.*b.*)", syntax="extended").findall("éb") == ["é"]
    assert nerode.compile("a.", syntax="literal").findall("ab a.") == ["a."]
    assert nerode.compile(r"\w", syntax="re2").findall("aé") == ["a"]
    with pytest.raises(ValueError, match="choose from"):
        nerode.compile("a", syntax="java")


def test_a_shared_name_is_the_first_group_that_took_part():
    pattern = nerode.compile("(?<n>a)|(?<n>b)", syntax="oniguruma")
    assert [match.groupdict() for match in pattern.finditer("ab")] == [{"n": "a"}, {"n": "b"}]
    assert pattern.search("b")["n"] == "b"
    assert pattern.sub(r"<\g<n>>", "ab") == "<a><b>"


def test_patterns_are_values():
    pattern = nerode.compile(r"\h", nerode.I, syntax="perl")
    nerode.purge()
    again = pickle.loads(pickle.dumps(pattern))
    assert again is not pattern and again == pattern and hash(again) == hash(pattern)
    assert again != nerode.compile(r"\h", nerode.I, syntax="oniguruma")
    assert copy.deepcopy(pattern) is pattern
    assert nerode.findall(re.compile("A", re.I), "a") == ["a"]


def test_the_cache_is_bounded():
    first = nerode.compile("first")
    assert nerode.compile("first") is first
    for number in range(2000):
        nerode.compile(str(number))
    assert nerode.compile("first") is not first


def test_any_buffer_is_searched():
    with mmap.mmap(-1, 100_000) as mapped:
        mapped[70_000:70_003] = b"abc"
        assert [match.span() for match in nerode.finditer(b"a.c", mapped)] == [(70_000, 70_003)]
    assert nerode.findall(b"a+", array.array("H", [0x6161, 0x6161])) == [b"aaaa"]


def test_a_buffer_may_change_between_matches():
    def spans(module):
        data = bytearray(b"a1 a2 a3 a4")
        for match in module.finditer(rb"a\d", data):
            data[6:7] = b"-"
            yield match.span()

    assert list(spans(nerode)) == list(spans(re))


def test_a_callback_may_search_other_texts():
    def shout(match):
        return nerode.sub("é", "É", match[0] + "é")

    assert nerode.sub(r"\w+", shout, "né à été") == "nÉÉ àÉ ÉtÉÉ"


def test_nothing_matches_if_pos_is_past_endpos():
    for text in ("abc", "éééé", "é" * 5000):
        pattern = nerode.compile("")
        assert (pattern.match(text, 2, 1), pattern.findall(text, 2, 1)) == (None, [])


def test_lastindex_is_that_of_the_buffer_as_it_was():
    data = bytearray(b"ab")
    match = nerode.search(b"(?:()b|(a))+", data)
    data[:] = b"ba"
    assert match.lastindex == re.search(b"(?:()b|(a))+", b"ab").lastindex


def test_a_warning_of_re_names_the_callers_line():
    nerode.purge()
    with pytest.warns(FutureWarning) as caught:
        nerode.compile("[[a]")
    assert (caught[0].filename, caught[0].lineno) == (__file__, sys._getframe().f_lineno - 1)
