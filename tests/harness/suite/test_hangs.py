"""Real solvers that run out of CPU time: an endless loop never passes, and a slow search does."""

from pathlib import Path

from refsat.harness.findings.summary import summary_of
from tests.harness.variants import HERE, build, cc, only_finding


def test_a_loop_in_the_third_reduction_is_a_hang(try_rules):
    solver = build("loops-at-third-reduction")
    report = try_rules(["answers.three-sat"], solver, effort="normal", time_limit=0.3)
    _, text = only_finding(report)
    assert "the solver hangs" in text
    assert "Measured on smaller cases" in text


def test_a_solver_that_uses_no_time_is_stuck(try_rules):
    report = try_rules(["answers.three-sat"], build("sleeps-above-12-variables"), time_limit=0.3)
    assert "is stuck, and uses no CPU time" in only_finding(report)[1]


def test_time_that_doubles_with_each_unused_variable_is_slow_and_said_to_be(try_rules):
    cc("-o", "dpll", HERE / "dpll.c")
    report = try_rules(["answers.sparse-variables"], "./dpll", time_limit=0.4)
    summary = summary_of(report)
    assert report.conforms
    assert "Slow      answers.sparse-variables: it takes" in summary
    assert summary.endswith("unanswered.")
    assert all(Path(case["saved"], "formula.cnf").is_file() for case in report.unanswered)
