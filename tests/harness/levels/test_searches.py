"""The levels proofs and steps: one run for each formula, and one rule for each fault."""

import io
import re
from pathlib import Path

import pytest

import refsat
from refsat.families.pigeonhole import pigeonhole
from refsat.formats.output import output_lines
from refsat.harness.engine.case import Case, Limits
from refsat.harness.engine.loop import Loop
from refsat.harness.engine.patience import Patience
from refsat.harness.failure import Symptom
from refsat.harness.levels.rule_book import all_rules
from refsat.harness.levels.searches import SEARCHES
from refsat.harness.settings import Settings
from refsat.harness.subjects.leash import Ending
from refsat.harness.subjects.scratch import Scratch
from refsat.harness.subjects.solver import Launcher, Solver
from refsat.harness.subjects.solver_run import Habits

WITH_A_REASON = refsat.Formula([*pigeonhole(4), [21], [-21, 22]])


class Tampering(Launcher):
    """The reference, with one substitution in one of its files. None stands for no file."""

    name, offers = "tampering", frozenset({"proof", "trace"})

    def __init__(self, file, pattern="", replacement="", printed=None):
        self.file, self.pattern, self.replacement = file, pattern, replacement
        self.printed, self.runs = printed, 0

    def launch(self, case, paths, with_logs, limits):
        self.runs += 1
        streams = {file: io.BytesIO() for file in self.offers}
        result = refsat.solve(case.content, "jquest", **streams)
        for file, stream in streams.items():
            text = stream.getvalue().decode()
            if file != self.file:
                Path(paths[file]).write_text(text)
            elif self.replacement is not None:
                Path(paths[file]).write_text(re.sub(self.pattern, self.replacement, text, count=1))
        return Ending((self.printed or "\n".join(output_lines(result))).encode(), b"", 0)


def tallies_of(launcher, *formulas, **fields):
    """Of all the rules of both levels."""
    settings = Settings(**fields)
    solver = Solver(launcher, settings, Scratch(), Habits(launcher.offers))
    rules = [rule for rule in all_rules().values() if rule.campaign is SEARCHES]
    loop = Loop(SEARCHES, rules, Patience(solver, settings, Limits(10)), settings)
    for formula in formulas:
        loop.try_case(Case(formula))
    solver.close()
    return loop.results.tallies


def failing(launcher, formula, **fields):
    tallies = tallies_of(launcher, formula, **fields)
    return [name for name, tally in tallies.items() if tally.failures]


VERSION_2 = "c refsat trace 2\n"
FAULTS = {
    "proofs.written": ("", None),
    "proofs.well-formed": (" 0\n", " 0x\n"),
    "proofs.lemma-follows": ("^", "1 0\n"),
    "proofs.needed-clauses-kept": (
        "^",
        "".join(f"d {a} {b} 0\n" for a, b in pigeonhole(4).clauses[:40]),
    ),
    "proofs.refutes": ("(?s)\n.*", "\n"),
    "proofs.deletes-live-clauses": ("^", "d 1 2 0\n"),
    "proofs.reasons-kept": ("^", "d -21 22 0\n"),
    "steps.written": ("", None),
    "steps.well-formed": ("decide ", "decide"),
    "steps.decision-free": ("decide", "decide 21\ndecide"),
    "steps.propagation-complete": ("imply 22 .*", ""),
    "steps.implication-unit": ("imply 22 .*", "imply 22 1 0"),
    "steps.conflict-unsatisfied": ("decide", "conflict 1 2 3 4 0\ndecide"),
    "steps.learnt-follows": ("learn .*", "learn 1 0"),
    "steps.backtrack-level": ("backtrack ", "backtrack 9"),
    "steps.forget-safe": ("decide", "forget 1 2 3 4 0\ndecide"),
    "steps.keep-live": ("^.*\n", f"{VERSION_2}keep 1 2 0\n"),
    "steps.weaken-safe": ("^.*\n", f"{VERSION_2}weaken 1 2 3 4 0\n"),
    "steps.reverse-refuted": ("decide", "reverse"),
    "steps.reaches-answer": ("conflict .*\n$", ""),
}


@pytest.mark.parametrize("rule", FAULTS)
def test_one_fault_fails_one_rule_in_one_run(rule):
    solver = Tampering("proof" if rule.startswith("proofs.") else "trace", *FAULTS[rule])
    assert failing(solver, WITH_A_REASON) == [rule]
    assert solver.runs == 1


def test_a_model_that_is_not_the_traces():
    solver = Tampering("trace", "(?s).*", "decide -1\nimply 2 1 0\n")
    assert failing(solver, refsat.Formula([[1, 2], [1, 2]])) == ["steps.answer-agrees"]


@pytest.mark.parametrize(("model", "failed"), [("1 -2", []), ("-1 -2", ["steps.model-rebuilt"])])
def test_a_model_must_be_rebuilt(model, failed):
    trace = f"{VERSION_2}weaken 1 2 0\ndecide -1\ndecide -2\n"
    solver = Tampering("trace", "(?s).*", trace, printed=f"s SATISFIABLE\nv {model} 0\n")
    assert failing(solver, refsat.Formula([[1, 2]])) == failed


@pytest.mark.parametrize(("first", "failed"), [(5, []), (7, ["proofs.strict-lrat"])])
def test_numbers_that_fall_break_only_the_strict_rule(first, failed):
    solver = Tampering("proof", "(?s).*", f"{first} 1 0 1 2 0\n6 0 {first} 3 4 0\n")
    formula = refsat.Formula([[1, 2], [1, -2], [-1, 2], [-1, -2]])
    assert failing(solver, formula, proof_format="lrat") == failed


def test_the_users_checker_has_the_last_word():
    checker = "sh -c 'test -s \"$0\"' {proof}"
    assert failing(Tampering("proof"), WITH_A_REASON, proof_checker=checker) == []
    solver = Tampering("proof", "(?s).*", "")
    assert failing(solver, WITH_A_REASON, proof_checker=checker) == ["proofs.checker-accepts"]


def test_with_no_fault_every_rule_judges_the_one_run_and_none_fails():
    tallies = tallies_of(solver := Tampering("proof"), WITH_A_REASON)
    assert solver.runs == 1 and not any(tally.failures for tally in tallies.values())
    assert [name for name in tallies if tallies[name].checked != 1] == ["proofs.checker-accepts"]
    broken_above = {"steps.answer-agrees", "steps.model-rebuilt", "proofs.strict-lrat"}
    assert tallies.keys() == {*FAULTS, *broken_above, "proofs.checker-accepts"}


@pytest.mark.parametrize(
    ("lemmas", "failed"),
    [("1 2 0\n", []), ("1 2 0\n-1", []), ("3 -1 -2 0\n", []), ("-2 0\n", ["proofs.lemma-follows"])],
)
def test_the_lemmas_of_a_satisfiable_run_are_judged_but_need_no_end(lemmas, failed):
    formula = refsat.Formula([[1, 2, 3], [1, 2, -3], [2, -1]])
    assert failing(Tampering("proof", "(?s).*", lemmas), formula) == failed


def test_a_hang_fails_one_rule_of_each_level():
    class Hanging(Tampering):
        def launch(self, case, paths, with_logs, limits):
            return Ending(b"", b"", None, limits.seconds, Symptom.TIME, "ran out of time")

    assert failing(Hanging("trace"), pigeonhole(1)) == ["proofs.written", "steps.written"]
