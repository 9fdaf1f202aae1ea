"""`--proof-checker`: the user's own command judges the proofs."""

from pathlib import Path

import pytest

from refsat.core.errors import InputError
from tests.harness.variants import PROOF, build, only_finding

RULE = "proofs.checker-accepts"
WANTS_THE_EMPTY_CLAUSE = "sh -c 'grep -qx 0 {proof} || { echo no empty clause in {cnf}; exit 1; }'"


def test_proofs_that_the_checker_accepts_pass(try_rule):
    outcome = try_rule(RULE, build("minisolver") + PROOF, proof_checker=WANTS_THE_EMPTY_CLAUSE)
    assert outcome.status == "passed"


def test_a_rejection_is_shrunk_and_saved_with_the_checkers_words(try_rules):
    solver = build("proof-not-flushed") + PROOF
    report = try_rules([RULE], solver, shrink_seconds=0.3, proof_checker=WANTS_THE_EMPTY_CLAUSE)
    finding, text = only_finding(report)
    assert text.startswith("PROOF: the proof is rejected")
    assert "no empty clause in formula.cnf" in text
    assert len(finding.failure.case.content) <= 4
    assert "--proof-checker" in Path(finding.saved, "replay.sh").read_text()


@pytest.mark.parametrize(
    ("checker", "complaint"),
    [
        ("true {cnf} {proof}", "exits with 0 on an empty proof"),
        ("./missing {cnf} {proof}", "cannot start ./missing"),
        ("false {cnf}", "needs {cnf} and {proof}"),
    ],
)
def test_a_checker_that_can_judge_nothing_is_refused(try_rule, checker, complaint):
    with pytest.raises(InputError) as raised:
        try_rule(RULE, "./solver" + PROOF, proof_checker=checker)
    assert complaint in str(raised.value)
