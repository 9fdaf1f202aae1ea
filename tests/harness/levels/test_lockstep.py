import shlex
import sys
from pathlib import Path

import pytest

from refsat.api.algorithms import ALGORITHMS


def edited(script, algorithm="jquest"):
    """The reference as a command, with its trace put through sed."""
    solve = f'"$0" -m refsat solve "$1" --algorithm {algorithm} --trace "$2.whole"'
    line = f'{solve}; status=$?; sed -E {shlex.quote(script)} "$2.whole" > "$2"; exit $status'
    return shlex.join(["sh", "-c", line, sys.executable, "{cnf}", "{trace}"])


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_reference_is_in_step_with_itself(algorithm, try_rule):
    assert try_rule("lockstep.degenerate", lockstep=algorithm).status == "passed"


@pytest.mark.parametrize(
    ("script", "algorithm", "rule"),
    [
        ("s/^decide -/decide /", "jquest", "every tie has a stated winner"),
        (r"s/^(imply \S+) (\S+) (\S+) 0/\1 \3 \2 0/", "jquest", "stored order"),
        ("$d", "jquest", "(the trace ends)"),
        ("$a backtrack 0", "jquest", "ends with the verdict"),
        ("/^order/d", "tts", "(docs/spec/tts.md): The order is"),
    ],
)
def test_a_difference_is_shown_with_its_rule(script, algorithm, rule, try_rule):
    outcome = try_rule("lockstep.trace", edited(script, algorithm), lockstep=algorithm)
    message = " ".join(outcome.message.split())
    assert "first differ at line" in message and rule in message
    assert Path(outcome.saved, "reference-trace").exists()


def test_spacing_and_comments_do_not_count(try_rule):
    solver = edited(r"s/ /  /g; s/$/ \r\nc note/")
    assert try_rule("lockstep.long-run", solver, lockstep="jquest").status == "passed"


@pytest.mark.parametrize(
    ("name", "solver", "lockstep"),
    [
        ("lockstep.long-run", "refsat:jquest", "jquest restart_interval=50"),
        ("lockstep.degenerate", "refsat:qingting", "unitwalk seed=1 flip_limit=0"),
    ],
)
def test_options_reach_the_reference(name, solver, lockstep, try_rule):
    assert try_rule(name, solver, lockstep=lockstep).status == "failed"
