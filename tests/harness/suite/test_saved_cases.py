"""Saved cases are easy to find, harm no file of the user's, and are judged again together."""

from pathlib import Path

from tests.harness.variants import PROOF, build


def test_nothing_that_is_named_twice_is_dropped_in_silence(try_rule, conform):
    solver = build("parser-no-tabs", "parser-skips-empty-clause", "proof-not-flushed")
    rules = ["answers.tabs", "answers.empty-clause", "proofs.refutes"]
    replays = [f"--replay={try_rule(rule, solver + PROOF).saved}" for rule in rules]
    status, output = conform("--solver=./other", f"--solver={solver}", *replays)
    assert (status, "2 faults found." in output) == (1, True)
    assert "--solver ./other was left out" in output
    assert "proofs.refutes was left out" in output


def test_one_fault_leaves_one_folder_to_open_and_is_tried_first_next_time(try_rules, conform):
    solver, rules = build("load-refuses-unused"), ["answers.unused-variables", "answers.tiny"]
    (finding,) = try_rules(rules, solver, examine=True).findings
    index = Path("refsat-failures", "FINDINGS.txt").read_text()
    (other,) = set(rules) - {finding.rule}
    assert (f"{finding.rule}/" in index, other in index) == (True, False)
    assert f"../{finding.rule}/" in Path("refsat-failures", other, "finding.txt").read_text()
    status, output = conform(f"--solver={solver}", "-x")
    assert status == 1
    assert f"{finding.saved} still fails" in output


def test_a_users_folder_with_the_name_of_a_rule_is_spared(try_rule):
    (mine := Path("cases", "answers.tabs", "formula.cnf")).parent.mkdir(parents=True)
    mine.write_text("my own")
    outcome = try_rule("answers.tabs", build("parser-no-tabs"), failures="cases")
    assert mine.read_text() == "my own"
    assert "\t" in Path(outcome.saved, "formula.cnf").read_text()
