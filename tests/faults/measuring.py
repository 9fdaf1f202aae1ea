"""One row of the matrix: `refsat conform` and the baseline, each against one patched subject."""

import io
import json
import multiprocessing
import os
import time
from contextlib import closing, redirect_stdout
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory

import pycosat

from refsat.cli import main
from refsat.families.uniform import uniform
from refsat.harness.engine.case import Case, Limits
from refsat.harness.engine.case_file import read_case_file
from refsat.harness.errors import Unusable
from refsat.harness.levels.rule_book import all_rules
from refsat.harness.settings import Settings
from refsat.harness.subjects.naming import open_solver
from refsat.harness.wording import counted
from tests.faults.patches import Patch, with_wrong_parts
from tests.faults.subjects import LOGS, built

BASELINE_FORMULAS = 500
BASELINE_SECONDS, LOCAL_SEARCH_SECONDS = 3, 0.01
# Without its patch, the solver takes no seed and no option.
CONTROLS = {"minisolver:seed": "minisolver", "minisolver:vary": "minisolver"}


@dataclass
class Row:
    patch: Patch
    seconds: float = 0  # Of CPU, in the suite and the subject.
    findings: list[dict] = field(default_factory=list)  # As the report has them.
    size: str = ""
    message: str = ""
    baseline: bool = False  # Whether comparing verdicts found the fault.
    problem: str = ""  # Why this row fails the matrix.

    @property
    def rules(self):
        return [finding["rule"] for finding in self.findings]

    @property
    def parts(self):
        return [finding["part"] for finding in self.findings]


def measure(patch, flags=("-x",), logs=LOGS, baseline=False):
    """`logs` takes the place of the proof and the trace in the solver's command."""
    with TemporaryDirectory(prefix="refsat-") as scratch, built(patch) as subject:
        start, row = _cpu_seconds(), Row(patch)
        given = [flag.replace(LOGS, logs) for flag in subject.flags]
        status, row.message, report = conform(scratch, *given, *flags)
        row.seconds, row.findings = _cpu_seconds() - start, report["findings"]
        if status == 2 or any(rule["status"] == "error" for rule in report["rules"]):
            row.problem = "ERROR IN THE SUITE"
        elif patch.sound:
            row.problem = "FALSE ALARM" if status else ""
        elif row.findings:
            row.size = _size(Path(row.findings[0]["saved"]))
            row.problem = _doubt(scratch, patch, row.findings[0], logs) if "-x" in flags else ""
        elif report["problems"]:  # It fails on the trivial formula.
            row.findings = [{"rule": "(the probe)", "part": "search"}]
        else:
            row.problem = "MISSED"
        row.baseline = baseline and not patch.sound and baseline_finds(subject)
        return row


def conform(scratch, *flags):
    """The command that users run, in this process. Give its status, its output and its report."""
    report = Path(scratch, "report.json")
    with redirect_stdout(io.StringIO()) as output:
        status = main(["conform", *flags, f"--failures={scratch}", f"--report={report}"])
    return status, output.getvalue(), json.loads(report.read_text())


def is_wrong(true, found):
    """`search` is never wrong for a fault in the search."""
    return found != true and (found != "search" or true in ("input", "output", "proof"))


def _doubt(scratch, patch, finding, logs):
    """A failure counts only if the subject passes the same case without the patch."""
    with built(replace(patch, edits=[], subject=CONTROLS.get(patch.subject, patch.subject))) as one:
        flags = [flag.replace(LOGS, logs) for flag in one.flags if flag != "--vary-auto"]
        if patch.subject in CONTROLS:
            case = Path(finding["saved"], "case.json")
            case.write_text(json.dumps(json.loads(case.read_text()) | {"options": []}))
        if conform(scratch, *flags, f"--replay={finding['saved']}")[0]:
            return "FAILS WITHOUT THE FAULT TOO"
    if (
        patch.part
        and is_wrong(patch.part, finding["part"])
        and patch.name not in with_wrong_parts()
    ):
        return f"WRONG PART (NOT {patch.part})"
    return ""


def baseline_finds(subject):
    """Whether random 3-SAT at the threshold brings a wrong verdict, a crash or a hang."""
    try:
        solver = subject.solver and open_solver(Settings(subject.solver))
    except Unusable:
        return True
    if not solver:
        return False
    with closing(solver):
        limits = Limits(LOCAL_SEARCH_SECONDS if solver.incomplete else BASELINE_SECONDS)
        for seed in range(BASELINE_FORMULAS):
            formula = uniform(subject.variables * (1 + seed % 3) // 3, seed)
            run = solver.run(Case(formula), limits)
            gave_up = solver.incomplete and run.answer.verdict == "UNKNOWN"
            if run.satisfiable != (pycosat.solve(formula) != "UNSAT") and not gave_up:
                return True
    return False


def _size(folder):
    saved = read_case_file(folder)
    kind = all_rules()[saved.rule].campaign.kind
    return counted(len(saved.case(folder, kind).content), kind.noun)


def in_parallel(measuring, items, jobs):
    """A new process for each row, so that none gains from the caches of another."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["hypothesis.stateful", "psutil", "pysat.solvers", "pytest"])
    with context.Pool(jobs, maxtasksperchild=1) as pool:
        yield from pool.imap(measuring, items)


def publish(path, heading, cells, key=1):
    """Replace the row whose first `key` cells are as this one's, or add it."""
    path.parent.mkdir(exist_ok=True)
    lines = path.read_text(encoding="utf-8").splitlines()[1:] if path.exists() else []
    rows = {tuple(line.split("\t")[:key]): line for line in [*lines, "\t".join(cells)]}
    path.write_text("\n".join(["\t".join(heading), *rows.values(), ""]), encoding="utf-8")


def _cpu_seconds():
    times = os.times()
    return time.process_time() + times.children_user + times.children_system
