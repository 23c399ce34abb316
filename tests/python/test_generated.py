"""Compares every method of Pattern and Match with `re`, on seeded patterns and texts."""

import re
import warnings

import pytest

import nerode
from generator import Generator, seeds


def described(match):
    if match is None:
        return None
    return (match.regs, match.group(), match.groups("-"), match.groupdict(), match.lastindex,
            match.lastgroup, match.pos, match.endpos)


def answers(pattern, text, pos, endpos):
    literal = (lambda words: words) if isinstance(text, str) else str.encode
    template = literal(rf"<é\g<0>|\{min(pattern.groups, 2) or 'n'}>")
    yield from (described(seek(text, pos, endpos))
                for seek in (pattern.match, pattern.search, pattern.fullmatch))
    yield [described(match) for match in pattern.finditer(text, pos, endpos)]
    yield [described(match) for match in iter(pattern.scanner(text, pos, endpos).match, None)]
    yield pattern.findall(text, pos, endpos)
    yield pattern.split(text), pattern.split(text, 2)
    yield pattern.subn(template, text), pattern.sub(literal("😀"), text, 2)
    yield pattern.sub(lambda match: match.expand(template), text)


def compare(source, text, pos, endpos):
    # `re` fails to expand a template for a memoryview.
    expected = list(answers(re.compile(source), getattr(text, "obj", text), pos, endpos))
    assert list(answers(nerode.compile(source), text, pos, endpos)) == expected, (source, text)


def some_range(generator, length):
    if generator.random.random() < 0.5:
        return 0, length
    return sorted(generator.random.randrange(-1, length + 2) for _ in range(2))


def test_str():
    for seed in seeds(2500):
        generator = Generator(seed)
        source = generator.pattern()
        for length in (0, 2, 5, 12):
            compare(source, generator.text(length), *some_range(generator, length))


@pytest.mark.parametrize("kind", [bytes, bytearray, memoryview])
def test_buffers(kind):
    for seed in seeds(400):
        generator = Generator(seed)
        source = generator.pattern().replace(r"\ud800-\udbff", r"\x80-\xcf")
        text = generator.text(8).encode(errors="surrogatepass")
        pos, endpos = some_range(generator, len(text))
        compare(source.encode(errors="surrogatepass"), kind(text), pos, endpos)


def test_an_empty_turn_within_the_minimum_does_not_end_a_loop():
    for source in ("(?:()|(a))+?$", "(?:()|(a)){2,}?$", "(?:(b?)|(a))++", "((?:()|(a))+?)+?$"):
        compare(source, "aa", 0, 2)


def test_long_str_is_converted_by_stretches():
    """Each text is new, so the first calls see a stretch of it, and later ones the whole."""
    for seed in seeds(300):
        generator = Generator(seed)
        source = generator.pattern(2)
        ours, theirs = nerode.compile(source), re.compile(source)
        text = "é" + "".join(generator.text(generator.random.randrange(90)) for _ in range(8)) * 40
        for _ in range(30):
            pos = generator.random.randrange(len(text))
            endpos = pos + generator.random.randrange(250)
            for name in ("match", "search"):
                assert (described(getattr(ours, name)(text, pos, endpos))
                        == described(getattr(theirs, name)(text, pos, endpos))), (seed, source)


def test_a_pattern_that_could_read_anything_is_settled_by_a_stretch():
    for seed in seeds(300):
        generator = Generator(seed)
        source = generator.pattern(1) + generator.random.choice([r"[\s\S]*?b", "[^a]*(a)"])
        ours, theirs = nerode.compile(source), re.compile(source)
        text = "é" + "".join(generator.text(generator.random.randrange(90)) for _ in range(8))
        text += "ab" * 80_000
        for pos in generator.random.sample(range(300), 10):
            assert described(ours.match(text, pos)) == described(theirs.match(text, pos))
            if theirs.search(text, pos, pos + 400):
                assert described(ours.search(text, pos)) == described(theirs.search(text, pos))


def test_long_texts_go_in_batches():
    text = "слово é 😀, " * 30_000
    for source in (r"\w+", r"(\w)(x)?", r"\b", "[^ ]"):
        ours, theirs = nerode.compile(source), re.compile(source)
        assert ours.findall(text) == theirs.findall(text)
        assert [m.regs for m in ours.finditer(text)] == [m.regs for m in theirs.finditer(text)]
        assert ours.split(text, 70_000) == theirs.split(text, 70_000)
        assert ours.subn(r"[\g<0>]", text) == theirs.subn(r"[\g<0>]", text)


def outcome(function, *arguments):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = function(*arguments)
        except (re.error, IndexError, ValueError, OverflowError) as fault:
            return isinstance(fault, re.error), str(fault)
    return result, {str(warning.message) for warning in caught}


@pytest.mark.parametrize("encode", [str, str.encode])
def test_patterns_are_refused_as_re_does(encode):
    pieces = [*"()[]{}|*+?^$.\\-,:<>=!#&~ a1é", "(?", "(?P<", "(?i", "(?a", "(?u", "(?x)", "(?L",
              r"\u00e9", r"\N{DASH}", r"\x4", r"\0", r"\b", r"\z", "{1,", "[^"]

    def declared(module, source):
        pattern = module.compile(source)
        return pattern.flags, pattern.groups, dict(pattern.groupindex), repr(pattern)

    for seed in seeds(12_000):
        random = Generator(seed).random
        source = encode("".join(random.choices(pieces, k=random.randrange(1, 7))))
        nerode.purge()
        expected = outcome(declared, re, source)
        nerode.purge()
        actual = outcome(declared, nerode, source)
        if "fixed-width" not in expected[1] and "not supported" not in actual[1]:
            assert actual == expected, source


@pytest.mark.parametrize("encode", [str, str.encode])
def test_templates_are_read_as_re_does(encode):
    pieces = [*"\\\\\\g<>012478anxé +", r"\g<", "name"]
    source, text = encode("(?P<name>a)(b)?" + "()" * 10), encode("-a-")
    for seed in seeds(6000):
        random = Generator(seed).random
        template = encode("".join(random.choices(pieces, k=random.randrange(1, 7))))
        # With these there may be two faults, and either may be named.
        if not re.search(encode(r"\\$|<[^>]*\\"), template):
            nerode.purge()
            assert (outcome(nerode.sub, source, template, text)
                    == outcome(re.sub, source, template, text)), template
