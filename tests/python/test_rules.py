"""RuleSet and Stream, against `re` on each rule and on the whole text."""

import pickle
import re

import pytest

import nerode
from generator import Generator, seeds


def all_matches(rules, text):
    found = [(match.start(), rule, match.regs)
             for rule, source in enumerate(rules) for match in re.finditer(source, text)]
    return [(rule, regs) for _, rule, regs in sorted(found, key=lambda item: item[:2])]


def streamed(source, text, random):
    stream, found, at = nerode.Stream(source), [], 0
    while at < len(text):
        size = random.randrange(5)
        found += stream.feed(text[at:at + size])
        at += size
    for match in found + stream.finish():
        spans = tuple(match.span(group) for group in range(match.re.groups + 1))
        assert (match[0], *match.groups("")) == tuple(text[slice(*span)] for span in spans)
        yield match.rule, spans


def test_a_set_is_each_rule_by_itself():
    for seed in seeds(300):
        generator = Generator(seed)
        sources = [generator.pattern(2) for _ in range(generator.random.randrange(1, 8))]
        rules, text = nerode.RuleSet(sources), generator.text(20)
        firsts = [(rule, match.regs)
                  for rule, source in enumerate(sources) if (match := re.search(source, text))]
        assert rules.is_match(text) == bool(firsts)
        assert rules.matching(text) == [rule for rule, _ in firsts]
        assert [(match.rule, match.regs) for match in rules.each(text)] == firsts
        first = rules.first(text)
        assert (first and (first.rule, first.regs)) == next(iter(firsts), None)
        expected = all_matches(sources, text)
        assert [(match.rule, match.regs) for match in rules.finditer(text)] == expected, seed
        assert list(streamed(rules, text, generator.random)) == expected, seed


def test_a_stream_finds_what_finditer_does():
    for seed in seeds(600):
        generator = Generator(seed)
        source, text = generator.pattern(), generator.text(30)
        expected = [(None, match.regs) for match in re.finditer(source, text)]
        assert list(streamed(source, text, generator.random)) == expected, seed


def test_bytes():
    rules = nerode.RuleSet([rb"\xff+", b"(?P<x>A)"], nerode.I)
    assert [match[0] for match in rules.finditer(bytearray(b"a\xff\xff"))] == [b"a", b"\xff\xff"]
    stream = nerode.Stream(rules)
    found = stream.feed(memoryview(b"-a\xff")) + stream.finish()
    assert [(match.span(), match.groupdict()) for match in found] == [
        ((1, 2), {"x": b"a"}), ((2, 3), {})]
    with pytest.raises(TypeError):
        rules.matching("a")
    with pytest.raises(ValueError):
        stream.feed(b"a")


def test_bad_rules_are_named_or_skipped():
    sources = ["a", "(", r"(b)\1", "b", "(?i-i:c)"]
    with pytest.raises(nerode.error, match="missing") as caught:
        nerode.RuleSet(sources)
    assert caught.value.rule == 1 and "rule 2: backreferences" in caught.value.__notes__[1]
    rules = pickle.loads(pickle.dumps(nerode.RuleSet(sources, skip_invalid=True)))
    assert [error.rule for error in rules.errors] == [1, 2, 4]
    assert rules.matching("abbc") == [0, 3]
    for wrong in ("abc", ["a", b"b"], [None]):
        with pytest.raises(TypeError):
            nerode.RuleSet(wrong)


def test_a_stream_that_holds_too_much_fails_and_loses_nothing():
    stream = nerode.Stream(b"a|b[^c]*c")
    assert [match.span() for match in stream.feed(b"ab" + b"-" * (65 << 20))] == [(0, 1)]
    with pytest.raises(nerode.LimitError):
        stream.finish()
