"""Memory and the GIL."""

import ctypes
import gc
import subprocess
import sys
import threading
import weakref

import pytest

import nerode

LONG = "word " * 2_000_000


def heap_in_use():
    class Usage(ctypes.Structure):
        _fields_ = [("counts", ctypes.c_size_t * 10)]

    usage_of_malloc = ctypes.CDLL(None).mallinfo2
    usage_of_malloc.restype = Usage
    counts = usage_of_malloc().counts
    return counts[4] + counts[7]  # Mapped blocks, and those in the arena.


def test_a_million_calls_leak_nothing():
    pattern, raw = nerode.compile(r"(?P<a>\w)(?:(b)|(c))*"), nerode.compile(b"(a)")
    rules = nerode.RuleSet(["b", "(c)"])
    narrow, wide, data = "ab acb", "éb 😀 acb", bytearray(b"a a")

    def refused(function, *arguments):
        try:
            function(*arguments)
        except (TypeError, IndexError, nerode.error):
            return
        raise AssertionError

    def make_calls(rounds):
        for _ in range(rounds):
            for text in (narrow, wide):
                match = pattern.search(text, 3)
                match.groupdict(), match.groups(), match.span(1), match.lastgroup, match["a"]
                pattern.findall(text), pattern.split(text), list(pattern.finditer(text))
                pattern.subn(r"\2é", text), pattern.sub(repr, text), pattern.fullmatch(text)
                rules.first(text), list(rules.finditer(text))
                refused(match.group, 9), refused(raw.match, text), refused(pattern.sub, b"", text)
            raw.sub(rb"\1", data), next(raw.finditer(data)), nerode.Stream(raw).feed(data)
            nerode._compile.build("a+(b)", 0, "python")

    def usage():
        gc.collect()
        return (sys.getallocatedblocks(), heap_in_use(),
                [sys.getrefcount(value) for value in (pattern, narrow, data, nerode.Match)])

    make_calls(5000)
    blocks, heap, references = usage()
    make_calls(27_000)  # Each round has 38 calls.
    later_blocks, later_heap, later_references = usage()
    assert later_references == references
    assert later_blocks - blocks < 1000 and later_heap - heap < 200_000


def test_one_match_does_not_convert_a_long_str():
    text = "é " * 5_000_000
    word, up_to_space = nerode.compile(r"\w+"), nerode.compile("[^ ]* ")
    word.match("é")
    before = heap_in_use()
    assert word.match(text, 9_000_000).span() == (9_000_000, 9_000_001)
    assert word.search(text, 5).span() == (6, 7)
    assert up_to_space.match(text, 6).span() == up_to_space.search(text, 6).span() == (6, 8)
    assert heap_in_use() - before < 100_000


def test_a_converted_str_is_let_go():
    text = "é" * int(1e7)
    nerode.findall("x", text)
    with_copy = heap_in_use()
    del text
    gc.collect()
    assert with_copy - heap_in_use() >= 3e7  # A byte for each character, and two in UTF-8.


def test_a_cycle_through_a_match_is_collected():
    class Text(str):
        pass

    text = Text("ébc" * 500)
    text.found = nerode.search("b", text), nerode.finditer("b", text)
    alive = weakref.ref(text)
    del text
    gc.collect()
    assert alive() is None


@pytest.mark.parametrize("search", [
    lambda: nerode.search(r"\d", LONG),
    lambda: nerode.match(r"[\w ]*", LONG),
    lambda: nerode.findall(r"\d", LONG),
    lambda rules=nerode.RuleSet([r"\d"]): list(rules.finditer(LONG)),
    lambda: nerode.sub(r"\d", str, LONG),
    lambda: list(nerode.finditer(r"\d", LONG)),
    lambda: nerode.Stream(r"\d").feed(LONG),
    lambda rules=nerode.RuleSet([r"\d"]): rules.matching(LONG),
])
def test_a_long_search_lets_other_threads_run(search):
    """With no switching by the clock, the other thread gets the GIL only if a search yields it."""
    may_go, has_run = threading.Lock(), []
    may_go.acquire()
    other = threading.Thread(target=lambda: (may_go.acquire(), has_run.append(True)))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        other.start()
        may_go.release()
        assert any((search(), has_run)[1] for _ in range(2000))
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_threads_share_patterns_and_texts():
    pattern, text = nerode.compile(r"(\w+) (\w+)"), "раз два, " * 20_000
    results = []

    def work():
        for _ in range(5):
            results.append((len(pattern.findall(text)), pattern.search(text, 10).span()))

    threads = [threading.Thread(target=work) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert results == [(20_000, (10, 16))] * 20


@pytest.mark.parametrize("call", [r"findall(rb'\w', data)", r"sub(r'\w', lambda m: 'é', text)",
                                  r"RuleSet([r'\d', 'x']).each(text)"])
def test_the_program_may_end_during_a_search(call):
    program = f"""
import threading, nerode
data, text = memoryview(b'ab ' * 40_000), 'éb ' * 40_000
has_run = threading.Semaphore(0)
def work():
    while True:
        nerode.{call}
        has_run.release()
for _ in range(4):
    threading.Thread(target=work, daemon=True).start()
for _ in range(8):
    has_run.acquire()
"""
    subprocess.run([sys.executable, "-X", "dev", "-c", program], check=True)


def test_an_iterator_frees_its_buffer_at_the_end():
    for source in (nerode.compile(b"a"), nerode.RuleSet([b"a"])):
        data = bytearray(b"a")
        matches = source.finditer(memoryview(data).toreadonly())
        assert sum(1 for _ in matches) == 1
        data.extend(b"more")
