"""The part does not hang on how far the run went, or on steps that do nothing."""

from contextlib import closing

import pytest

from refsat.harness.findings.grouping import Grouping
from refsat.harness.settings import Effort, Settings
from refsat.harness.suite.session import Session
from tests.harness.variants import LOGS, PATCHES, build, only_finding


def parts_of(solver, until_failure):
    """With `until_failure`, the run ends as it does under -x."""
    with closing(Session(Settings(solver, effort=Effort.QUICK))) as session:
        rules = [rule for rule in session.rules.values() if rule.level == "steps"]
        campaigns = list(dict.fromkeys(one for rule in rules for one in rule.campaigns))
        results = session.run(campaigns, rules, until_failure=until_failure)
        grouping = Grouping(session.experiments(), budget=0)
        grouping.add_all([one for tally in results.tallies.values() for one in tally.failures])
    return {finding.diagnosis.part for finding in grouping.findings}


def test_the_part_is_the_same_with_and_without_stopping_at_the_first_failure():
    solver = build("watches-lost-at-conflict") + LOGS
    assert parts_of(solver, True) == parts_of(solver, False) == {"propagation"}


@pytest.mark.parametrize("fault", ["random-decision-not-free", "restart-not-traced"])
def test_two_faults_with_the_same_first_step_keep_their_own_parts(fault):
    """The matrix holds them to the same parts in a run that does not stop."""
    assert parts_of(build(fault) + LOGS, True) == {PATCHES[fault].part}


@pytest.mark.parametrize("idle", ["idle-learn-and-forget", "idle-backtrack"])
def test_a_legal_step_that_does_nothing_changes_no_part(idle):
    assert parts_of(build("watches-lost-at-conflict", idle) + LOGS, True) == {"propagation"}


def test_a_lemma_with_its_pivot_last_is_the_fault_of_the_proof_writer(try_rules):
    solver = build("defines-with-pivot-last") + " {cnf} {proof}"
    _, text = only_finding(try_rules(["proofs.lemma-follows"], solver, examine=True))
    assert text.startswith("PROOF: a lemma is written with the wrong literal first")


def test_a_learnt_clause_with_a_foreign_variable_is_called_that(try_rules):
    _, text = only_finding(
        try_rules(["steps.well-formed"], build("learns-foreign-variable") + LOGS)
    )
    assert text.startswith("LEARNING: a learnt clause has a variable that no clause has")
