"""Two faults are two findings, and a headline names a factor that the failure needs."""

import pytest

from tests.harness.variants import PROOF, build, only_finding


def parts_by_rule(report):
    return {finding.rule: finding.diagnosis.part for finding in report.findings}


def test_a_refused_layout_hides_no_empty_proof(try_rules):
    solver = build("parser-no-tabs", "proof-empty-above-45") + PROOF
    report = try_rules(["answers.tabs", "proofs.refutes"], solver, examine=True)
    assert parts_by_rule(report) == {"answers.tabs": "input", "proofs.refutes": "proof"}
    assert [report.also(finding) for finding in report.findings] == [[], []]


def test_a_crash_on_no_clauses_hides_no_wrong_answer(try_rules):
    solver = build("aborts-on-no-clauses", "parser-skips-empty-clause")
    report = try_rules(["answers.empty-formula", "answers.empty-clause"], solver, examine=True)
    assert {finding.diagnosis.headline for finding in report.findings} == {
        "a formula with no clause goes wrong",
        "a formula with an empty clause goes wrong",
    }


def test_refused_comments_hide_no_crash_on_a_formula_that_has_none(try_rules):
    solver = build("parser-comments-only-first", "crashes-above-12")
    report = try_rules(["answers.inner-comments", "answers.three-sat"], solver, examine=True)
    parts = parts_by_rule(report)
    assert len(report.findings) == 2
    assert parts["answers.inner-comments"] == "input"
    assert parts["answers.three-sat"] != "output"


@pytest.mark.parametrize(
    ("fault", "factor"),
    [("load-refuses-unused", "an unused variable"), ("aborts-on-no-clauses", "no clause")],
)
def test_the_headline_names_the_factor_that_is_needed(try_rules, fault, factor):
    rules = ["answers.empty-formula", "answers.unused-variables"]
    finding, _ = only_finding(try_rules(rules, build(fault), examine=True))
    assert finding.diagnosis.headline == f"a formula with {factor} goes wrong"
