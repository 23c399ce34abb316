"""Prints a digest of the tokens of each lexer of Pygments, with `re` or `nerode` as its engine."""

import builtins
import hashlib
import importlib
import json
import sys
import types
import warnings
from pathlib import Path


class Refused:
    """Stands for a pattern that was refused, so that only a lexer that uses it fails."""

    def __init__(self, refusal):
        self.refusal = refusal

    def __getattr__(self, name):
        raise self.refusal


def deferring_refusals(engine):
    def compile(*arguments, **keywords):
        try:
            return engine.compile(*arguments, **keywords)
        except engine.error as refusal:
            return Refused(refusal)

    return types.SimpleNamespace(**{**vars(engine), "compile": compile})


def give_pygments(engine):
    plain_import = builtins.__import__

    def swapping_import(name, globals=None, *arguments, **keywords):
        if name == "re" and (globals or {}).get("__name__", "").startswith("pygments"):
            return engine
        return plain_import(name, globals, *arguments, **keywords)

    builtins.__import__ = swapping_import


def digest(lexer, text):
    # A few lexers never end on text in another language.
    tokens = [token for token, _ in zip(lexer.get_tokens_unprocessed(text), range(2 * len(text)))]
    return hashlib.sha256(repr(tokens).encode()).hexdigest()


def main():
    warnings.simplefilter("ignore")
    engine = deferring_refusals(importlib.import_module(sys.argv[1]))
    give_pygments(engine)
    lexers = importlib.import_module("pygments.lexers")
    assert importlib.import_module("pygments.lexer").re is engine
    texts = Path(__file__).with_name("pygments_samples.txt").read_text("utf-8").split("====\n")
    results = {}
    for name in sorted(lexers.LEXERS):
        try:
            lexer = getattr(lexers, name)()
            results[name] = [digest(lexer, text) for text in texts]
        except Exception as fault:
            causes = (fault, fault.__cause__, fault.__context__)
            is_refusal = any(getattr(cause, "kind", "") == "unsupported" for cause in causes)
            results[name] = "refused" if is_refusal else repr(fault)
    json.dump(results, sys.stdout)


if __name__ == "__main__":
    main()
