"""The probe learns how a solver talks, and what it has learnt still lets a wrong answer fail."""

import os
import shlex
import sys
from contextlib import closing
from pathlib import Path

import pycosat
import pytest

from refsat.harness.errors import Unusable
from refsat.harness.findings.summary import summary_of
from refsat.harness.settings import Settings
from refsat.harness.subjects.naming import open_solver

SOLVER = """
import sys, pycosat
clauses = [[]]
for line in {source}:
    for literal in map(int, line.split() if line[0] not in "cp" else ()):
        clauses[-1].append(literal) if literal else clauses.append([])
m = pycosat.solve(clauses[:-2] if {spoilt} and len(clauses) > 9 else clauses[:-1])
print({no} if m == "UNSAT" else {yes})
"""
BARE = "' '.join(map(str, m))"
TALK = {
    "sentence": (f"'satisfiable.\\n' + {BARE}", "'Formula is not satisfiable'"),
    "timed": ("'a.cnf: SAT in 0.2 ms'", "'a.cnf: UNSAT in 11.5 ms'"),
    "a line each": ("'SAT' + ''.join(f'\\nx_{abs(x)} = {int(x > 0)}' for x in m)", "'UNSAT'"),
    "pairs": ("'sat\\n' + ' '.join(f'{abs(x)}={x > 0}'.lower() for x in m)", "'unsat'"),
    "truth values": ("f'Result: Satisfiable({[x > 0 for x in m]})'.lower()", "'result: unsat'"),
    "banner": (f"'My SAT solver\\nYes\\n' + {BARE} + ' 0'", "'My SAT solver\\nNope'"),
    "stray numbers": (
        f"'3 -3 1\\n' * (len(m) > 5) + 's SATISFIABLE\\nv ' + {BARE} + ' 0'",
        "'s UNSATISFIABLE'",
    ),
}


def command(yes, no, source="open(sys.argv[1])", spoilt=False):
    Path("talker.py").write_text(SOLVER.format(yes=yes, no=no, source=source, spoilt=spoilt))
    path = f"PYTHONPATH={os.path.dirname(pycosat.__file__)}"
    return shlex.join(["env", path, sys.executable, "-S", "talker.py"])


def learnt(solver):
    with closing(open_solver(Settings(solver))) as opened:
        return opened.description


@pytest.mark.parametrize("talk", TALK)
def test_each_way_of_talking_is_understood(talk, try_rule):
    assert ("no model" in learnt(command(*TALK[talk]))) == (talk == "timed")
    assert try_rule("answers.unit-clauses", command(*TALK[talk])).status == "passed"


def test_a_wrong_answer_is_quoted_in_the_solvers_words(try_rule):
    solver = command(*TALK["sentence"], spoilt=True)
    outcome = try_rule("answers.one-model", solver)
    assert outcome.status == "failed" and "'satisfiable.'" in outcome.message


@pytest.mark.parametrize("redirection", ["", " < {cnf}"])
def test_standard_input_is_found_though_an_empty_one_gives_sat(redirection):
    solver = command(*TALK["pairs"], source="sys.stdin")
    assert "reads standard input" in learnt(solver + redirection)


def test_a_solver_that_cannot_be_read_is_shown_with_a_wrapper():
    with pytest.raises(Unusable, match=r"(?s)Its output was:.*all done.*#!/bin/sh"):
        learnt(command("'all done'", "'all done'"))


def test_habits_of_form_are_one_finding(try_rules):
    rules = ["unit-clauses", "status-line", "value-lines", "exit-status"]
    names = [f"answers.{rule}" for rule in rules]
    output = summary_of(try_rules(names, command(*TALK["sentence"]), examine=True))
    assert "1 fault found" in output and output.endswith("but every answer was right.")
