"""A refusal or a crash is called what it is, in the solver's own words, with advice that fits."""

import shlex
import sys
from pathlib import Path

import pytest

from refsat.harness.errors import Unusable
from tests.harness.variants import build


@pytest.mark.parametrize("refusal", ["refuses-with-status-0", "refuses-after-an-echo"])
def test_a_refusal_is_no_model_though_models_are_bare_numbers(try_rule, refusal):
    solver = build("no-word-for-satisfiable", "parser-no-tabs", refusal)
    message = try_rule("answers.tabs", solver).message
    assert "gave no verdict" in message
    assert "SATISFIABLE" not in message


def test_a_caught_signal_is_a_crash(try_rule):
    message = try_rule("answers.three-sat", build("catches-signal")).message
    assert "The solver crashed" in message
    assert "c caught signal 11" in message


def test_the_line_of_an_error_is_quoted_though_it_is_not_the_last(try_rule):
    message = try_rule("answers.tabs", build("parser-no-tabs", "refuses-at-length")).message
    assert "parse error: expected a number" in message


def test_unknown_after_a_parse_error_is_not_taken_for_giving_up(try_rule):
    solver = build("load-refuses-unused", "refuses-with-unknown")
    message = try_rule("answers.unused-variables", solver).message
    assert "parse error" in message
    assert "--incomplete" not in message


def test_a_syntax_error_brings_no_script_for_rewording_verdicts(try_rule):
    Path("solver.py").write_text("def solve(:\n")
    with pytest.raises(Unusable, match=r"SyntaxError.*solver\.py:1") as raised:
        try_rule("answers.three-sat", shlex.join([sys.executable, "-S", "solver.py"]))
    assert "#!/bin/sh" not in str(raised.value)
