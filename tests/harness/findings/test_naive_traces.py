"""A solver that simplifies, and whose trace is of version 1, is told which lines to add."""

import pytest

from refsat.harness.findings.diagnosis import logs, questions, steps
from tests.harness.variants import LOGS, build

NAIVE = " --naivetrace --elimint=1 --substitute=0" + LOGS


@pytest.fixture(autouse=True)
def fewer_experiments(monkeypatch):
    monkeypatch.setattr(logs, "ORDINARY_SECONDS", 0.3)
    monkeypatch.setattr(steps, "WORK", 0.3)
    monkeypatch.setattr(questions, "WORK", 0.1)


def test_a_sound_technique_is_blamed_on_the_trace(try_rules):
    report = try_rules(["steps.forget-safe"], build("simplifier") + NAIVE, examine=True)
    texts = [" ".join(report.text(finding).split()) for finding in report.findings]
    assert {finding.diagnosis.part for finding in report.findings} == {"proof"}
    assert all("no answer or proof is wrong" in text for text in texts)
    assert any("`weaken`" in text for text in texts)


def test_a_fault_of_rebuilding_does_not_vanish_under_the_trace(try_rules):
    solver = build("elim-saves-one-side") + NAIVE
    report = try_rules(["steps.forget-safe", "answers.mixed-widths"], solver, examine=True)
    assert report.text(report.findings[0]).startswith("SIMPLIFICATION: the model is wrong")
