"""Seeded random patterns in Python's syntax, and texts with characters of every width."""

import os
import random

ALPHABETS = ["ab \n", "abB1_ \n\x1c", "abéÉ \n", "aбБ٣K\u212a \n", "aé中😀 \n",
             "a\ud83d\ude00é \n"]
CLASSES = [".", r"\w", r"\W", r"\d", r"\s", r"\S", "[ab]", "[^a]", r"[^\n ]", "[a-я]",
           r"[\ud800-\udbff]"]
ASSERTIONS = ["^", "$", r"\b", r"\B", r"\A", r"\Z"]
REPEATS = ["*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{,2}?"]
FLAGS = ["", "", "", "(?i)", "(?m)", "(?s)", "(?a)", "(?ims)"]


def seeds(count):
    first = int(os.environ.get("NERODE_SEED", "0")) * 100_000
    return range(first, first + count)


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.alphabet = self.random.choice(ALPHABETS)
        self._names = 0

    def text(self, length):
        weights = [self.random.random() ** 3 for _ in self.alphabet]
        return "".join(self.random.choices(self.alphabet, weights, k=length))

    def pattern(self, depth=3):
        return self.random.choice(FLAGS) + self._part(depth, in_loop=False)

    def _atom(self):
        return self.random.choice([*self.alphabet, *self.random.sample(CLASSES, 4)])

    def _part(self, depth, in_loop):
        """Loops do not nest, or `re` could take for ever."""
        def inner(loops=False):
            return self._part(depth - 1, in_loop or loops)

        kind = self.random.randrange(12) if depth > 0 else self.random.randrange(2)
        if kind == 0:
            return self._atom()
        if kind == 1:
            return self._atom() + self.random.choice(["?", "??"] if in_loop else REPEATS + ["++"])
        if kind in (2, 3, 4):
            return inner() + inner()
        if kind == 5:
            return f"(?:{inner()}|{inner()})"
        if kind == 6:
            return f"({inner()})"
        if kind == 7:
            self._names += 1
            return f"(?P<g{self._names}>{inner()})"
        if kind == 8 and not in_loop:
            return f"(?:({inner(True)})|({inner(True)})){self.random.choice(REPEATS)}"
        if kind == 9:
            return f"(?{self.random.choice('=!>')}{inner()}){inner()}"
        if kind == 10:
            return f"(?<{self.random.choice('=!')}({self._atom()}){self._atom()}){inner()}"
        return self.random.choice(ASSERTIONS) + inner()
