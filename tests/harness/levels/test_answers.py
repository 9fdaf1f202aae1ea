"""Every rule of the level `answers` is shown a solver that breaks it."""

import json
import re
from contextlib import closing
from pathlib import Path

import pytest

from refsat import Formula, read_dimacs, write_dimacs
from refsat.harness.levels.rule_book import all_rules
from refsat.harness.settings import Effort, Settings
from refsat.harness.suite.session import Session

ANSWERS = [name for name in all_rules() if name.startswith("answers.") and "corpus" not in name]
FAULTS = (Path(__file__).parents[1] / "broken.py").read_text()


@pytest.mark.parametrize("name", ANSWERS)
def test_the_rule_fails_a_solver_that_breaks_it(name, broken, try_rule):
    fault = name.removeprefix("answers.")
    # A rule with no fault of its own looks for wrong answers of any origin.
    faults = [fault] if f'"{fault}"' in FAULTS else ["loses-a-clause", "invents-a-clause", "crash"]
    outcomes = (try_rule(name, broken(one), require_advisory=True) for one in faults)
    failed = next(outcome for outcome in outcomes if outcome.status != "passed")
    assert failed.status == "failed"
    assert failed.message.startswith(f"FAILED {name}: ")
    assert json.loads(Path(failed.saved, "case.json").read_text())["rule"] == name


@pytest.mark.parametrize(("effort", "failures"), [(Effort.NORMAL, 0), (Effort.THOROUGH, 1)])
def test_a_huge_clause_is_tried_at_thorough_effort(effort, failures, broken):
    rule = all_rules()["answers.long-clause"]
    with closing(Session(Settings(broken("huge-clause"), effort=effort))) as session:
        results = session.run(rule.campaigns[1:], [rule])
    assert len(results.tallies[rule.name].failures) == failures


@pytest.mark.parametrize(
    "fault",
    ["tabs", "empty-clause", "repeated-literal", "exit-status", "model-printed", "model-range"],
)
def test_a_fault_of_form_spares_the_general_rules(fault, broken, try_rule):
    assert try_rule("answers.chains", broken(fault)).status == "passed"


@pytest.mark.parametrize("name", ["answers.tabs", "answers.wrong-header"])
def test_a_layout_is_blamed_only_if_the_plainest_one_passes(name, broken, try_rules):
    def finding_of(fault):
        report = try_rules([name], broken(fault), examine=True, require_advisory=True)
        (finding,) = report.findings
        return finding, " ".join(report.text(finding).split())

    hunts = all_rules()[name].hunts
    finding, text = finding_of(name.removeprefix("answers."))
    assert (finding.rule, finding.diagnosis.part) == (name, "input") and hunts in text
    finding, text = finding_of("crash")
    assert finding.failure.case.layout is None and hunts not in text


def test_an_advisory_rule_does_not_fail_the_run(broken, try_rule):
    assert try_rule("answers.crlf", broken("crlf")).status == "advisory"


def test_the_corpus_is_judged_and_its_broken_files_are_named(broken, try_rule, tmp_path):
    (tmp_path / "files").mkdir()
    (tmp_path / "files/a.cnf").write_text("p cnf 1 5\n1 0\n")
    write_dimacs(Formula([[1, 2], [3, 4], [-1], [5, 6], [-2]]), "files/b.CNF")
    good = try_rule("answers.corpus", broken("none"), corpus=("files",))
    assert (good.status, good.formulas) == ("passed", 1)
    assert "a.cnf, line 2" in next(iter(good.unchecked))
    bad = try_rule("answers.corpus", broken("loses-a-clause"), 5, corpus=("files",))
    assert bad.status == "failed" and "b.CNF" in bad.message
    assert len(read_dimacs(Path(bad.saved, "formula.cnf"))) <= 3


# In Python, so that the hundreds of tries need no new process each.
SPOILING = """
import pycosat
def invents(clauses):
    return pycosat.solve([*clauses, clauses[-1][:1]] if len(clauses) > 2 else clauses)
def drops_repeats(clauses):
    return pycosat.solve([[x for x in clause if clause.count(x) == 1] for clause in clauses])
"""


@pytest.mark.parametrize(
    ("name", "function", "most"),
    [("answers.three-sat", "invents", 3), ("answers.repeated-literal", "drops_repeats", 1)],
)
def test_failures_shrink_to_a_few_clauses(name, function, most, try_rule):
    Path("mine.py").write_text(SPOILING)
    outcome = try_rule(name, f"py:mine:{function}", shrink_seconds=30, effort="normal")
    assert outcome.clauses <= most
    assert "Shrunk from" in outcome.message


PUBLICATIONS = (
    r"(Lynce|Spence|QingTing),? (§\d|Table \d)",
    "Andrews and Schultz|Järvisalo, Heule and Biere|Wetzler, Heule and Hunt",
    "SAT competition rules|the DIMACS format|SATLIB|IPASIR",
    "files saved on Windows|common practice|refsat's own rule",
)


def names_a_source(statement):
    """Its brackets hold a publication, a standard, or a page of the docs that is there."""
    brackets = " ".join(re.findall(r"\(([^()]*)\)", statement))
    pages = [Path(__file__).parents[3] / page for page in re.findall(r"docs/[\w/.-]*", brackets)]
    is_published = any(re.search(pattern, brackets) for pattern in PUBLICATIONS)
    return all(page.exists() for page in pages) and bool(pages or is_published)


def test_every_statement_names_its_source():
    statements = [rule.statement for rule in all_rules().values()]
    assert [one for one in statements if not (names_a_source(one) and one.endswith("."))] == []
    for statement in "(x) is unit.", "So (Lynce).", "So (docs/none.md).", "Lynce §2 says (x).":
        assert not names_a_source(statement)
