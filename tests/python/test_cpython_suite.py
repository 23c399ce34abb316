"""Runs CPython's own test_re.py, from where it is installed, with nerode in the place of re."""

import builtins
import importlib.util
import types
import unittest
from pathlib import Path

import pytest

import nerode

# Any other test may fail only by a pattern that is refused as unsupported.
EXCUSED = {
    "test_lookbehind": "it expects a lookbehind of varying width to be refused",
    "test_overlap_table": "it calls into re._compiler",
    "test_signedness": "it reads constants of re._compiler",
    "test_deprecated_modules": "it imports sre_compile and its like",
    "DebugTests": "DEBUG prints Nerode's plan, not CPython's bytecode",
    "test_repeat_minmax_overflow_maxrepeat": "it compiles counts of _sre.MAXREPEAT",
}


def load_suite():
    def import_with_nerode(name, *arguments):
        return nerode if name == "re" else builtins.__import__(name, *arguments)

    spec = importlib.util.find_spec("test.test_re")
    module = types.ModuleType("test_re")
    module.__file__ = spec.origin
    module.__builtins__ = {**vars(builtins), "__import__": import_with_nerode}
    exec(compile(Path(spec.origin).read_bytes(), spec.origin, "exec"), vars(module))
    assert module.re is nerode
    return [case for suite in unittest.defaultTestLoader.loadTestsFromModule(module)
            for case in suite]


class Outcome(unittest.TestResult):
    def __init__(self):
        super().__init__()
        self.problems = []

    def addError(self, test, err):
        self.problems.append(err[1])

    addFailure = addError

    def addSubTest(self, test, subtest, err):
        if err is not None:
            self.problems.append(err[1])


def is_refusal(problem):
    return isinstance(problem, nerode.error) and problem.kind == "unsupported"


@pytest.mark.parametrize("case", load_suite(), ids=lambda case: case.id())
def test_passes(case):
    nerode.purge()
    outcome = Outcome()
    case.run(outcome)
    excuses = [EXCUSED[name] for name in case.id().split(".") if name in EXCUSED]
    if outcome.skipped:
        pytest.skip(outcome.skipped[0][1])
    if outcome.problems and excuses:
        pytest.xfail(excuses[0])
    for problem in outcome.problems:
        if not is_refusal(problem):
            raise problem
    if outcome.problems:
        pytest.xfail(outcome.problems[0].msg)
