"""Where a run's formulas come from: the user's corpus, and the cache of drawn ones."""

from pathlib import Path

from refsat.harness.levels.rule_book import all_rules
from refsat.harness.oracles import truth_of
from refsat.harness.settings import Effort, Settings
from tests.harness.variants import PROOF, build


def three_sat():
    campaign = all_rules()["answers.three-sat"].campaign
    return [item[0] for item in campaign.source(Settings(effort=Effort.QUICK), campaign.name).items]


def test_the_proof_of_a_users_file_is_judged(try_rules):
    Path("corpus").mkdir()
    Path("corpus", "mine.cnf").write_text("p cnf 777 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n")
    solver = build("proof-empty-on-777") + PROOF
    (finding,) = try_rules(["proofs.refutes"], solver, corpus=("corpus",)).findings
    assert finding.failure.case.origin.endswith("mine.cnf")


def test_three_sat_meets_both_answers_at_quick_effort():
    assert {truth_of(formula).satisfiable for formula in three_sat()} == {True, False}


def test_a_damaged_or_unwritable_cache_changes_no_case(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    drawn = three_sat()
    (file,) = tmp_path.glob("refsat/*.cases")
    whole = file.read_bytes()
    assert three_sat() == drawn
    file.write_bytes(whole[:-9] + bytes(9))
    assert three_sat() == drawn
    monkeypatch.setenv("XDG_CACHE_HOME", str(file))
    assert three_sat() == drawn
