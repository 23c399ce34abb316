"""nerode.automata, against the definitions on all short words."""

import itertools
import pickle
import re
import xml.etree.ElementTree

import pytest

import nerode
from nerode.automata import Automaton, Transition, Verdict

WORDS = ["".join(word) for size in range(6) for word in itertools.product("aé", repeat=size)]
A, B = "(a|é)*aé", "a*é?"


def language(pattern):
    return {word for word in WORDS if re.fullmatch(pattern, word)}


def accepted(automaton):
    return {word for word in WORDS if word in automaton}


def test_operations():
    a, of_a, of_b = Automaton(A), language(A), language(B)
    assert accepted(a | B) == of_a | of_b
    assert accepted(a & nerode.compile(B)) == of_a & of_b
    assert accepted(a - B) == of_a - of_b
    assert accepted(a ^ Automaton(B)) == of_a ^ of_b
    assert accepted(B - a) == of_b - of_a and accepted(B + a) == language(B + A)
    assert accepted(a + B) == language(A + B)
    assert accepted(a.star()) == language(f"({A})*")
    assert accepted(a.reverse()) == {word[::-1] for word in of_a}
    assert accepted(~a) == accepted(a.complement("aé")) == set(WORDS) - of_a
    assert "x" in ~a and "x" not in a.complement("aé")


def test_conversions_keep_the_language():
    a = Automaton(A)
    forms = [a.determinize(), a.minimize(), a.remove_epsilon(), pickle.loads(pickle.dumps(a))]
    texts = [a.to_table(), a.to_csv(), a.to_dot(), a.to_att(), a.to_grammar(),
             a.to_grammar(left_linear=True)]
    for form in forms + [Automaton.parse(text) for text in texts]:
        assert accepted(form) == language(A)
    assert language(a.to_pattern()) == language(A)
    assert a.minimize().state_count == 3 and a.minimize().is_deterministic


def test_decisions_give_a_shortest_witness():
    assert Automaton("(a|b)*").equivalent("(a*b*)*")
    assert Automaton("(a|b)*").equivalent("a*|b*") == Verdict(False, "ab")
    assert Automaton("a*").is_subset("a+") == Verdict(False, "")
    assert Automaton("a+").is_disjoint("(aa)*") == Verdict(False, "aa")
    assert (Automaton("a") & "b").is_empty()
    assert Automaton("(0+1)*", syntax="textbook").equivalent("[01]*")
    assert Automaton("[0-9]{5000}").count_words() == 10 ** 5000
    assert Automaton("b|a+").words(3) == ["a", "b", "aa"]


def test_building_and_reading(tmp_path):
    built = Automaton.from_transitions([("p", "1", "q"), ("q", None, "p")], "p", {"q"})
    assert (built.states, built.start, built.accepting) == (["p", "q"], "p", ["q"])
    assert built.transitions == [Transition("p", (("1", "1"),), "q"), Transition("q", None, "p")]
    (tmp_path / "ones.gr").write_text("S -> 1S | 1\r\n", encoding="utf-8-sig")
    assert Automaton.load(tmp_path / "ones.gr").equivalent(built)
    assert Automaton.from_words(["é", "ab"]).equivalent("ab|é")
    with pytest.warns(UserWarning):
        Automaton.parse("S -> a/b")


def test_errors():
    with pytest.raises(nerode.error, match="missing"):
        Automaton("(")
    with pytest.raises(nerode.LimitError):
        Automaton("[ab]*a[ab]{20}").determinize(max_states=1000)
    for symbol in ("ab", 0):
        with pytest.raises(ValueError, match="one character"):
            Automaton.from_transitions([(0, symbol, 1)], 0, [1])
    with pytest.raises(ValueError):
        Automaton.parse("S -> aSb | ε")


def test_a_notebook_gets_a_picture_or_else_a_table(monkeypatch):
    automaton = Automaton("ab").minimize()
    picture = xml.etree.ElementTree.fromstring(automaton._repr_svg_())
    assert {"a", "b", *automaton.states} <= {text.strip() for text in picture.itertext()}
    monkeypatch.setenv("PATH", "")
    with pytest.warns(UserWarning, match="dot"):
        assert automaton._repr_svg_() is None
    assert automaton.to_table().rstrip() in repr(automaton)
