"""Each experiment measures what its paper does."""

import math
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import refsat
from refsat.core.snapshots import Claim
from refsat.experiments import EXPERIMENTS, time_per_decision, work, worst_case
from refsat.experiments.design import Plan, Run, Status, Subject, Unfinished
from refsat.experiments.summaries import exponential_fit
from refsat.families import FAMILIES
from refsat.families.classes import pc_class
from refsat.inspection import measure_accuracy
from refsat.structures import TEN, structure_named
from refsat.structures.watched import WatchedLiterals


def is_png(name):
    return Path("refsat-results", f"{name}.png").read_bytes().startswith(b"\x89PNG")


def test_references(experiment):
    table = experiment("references", "holes.cnf").table
    assert [table[name][0] for name in ("WL", "htLS", "wLS")] == ["2", "4", "4"]
    assert table["ALl"][1:3] == ["1", "1"] and table["WL"][3:5] == ["1", "0"]
    assert table["WL"][7:] == ["0", "0"] and table["ALl"][6:] == ["1", "0", "1"]


def test_time_per_decision(experiment):
    done = experiment("time-per-decision", "holes.cnf", "--jobs", "auto", "planted.cnf")
    counts = refsat.solve(FAMILIES["pigeonhole"](4), "jquest").counts
    assert done.status == 0 and is_png("time-per-decision")
    assert done.table["holes"][0] == str(counts["decisions"])
    times = [float(row["seconds"]) for row in done.rows[: len(TEN)]]
    ratios = [float(cell) for cell in done.table["holes"][2:]]
    assert ratios == pytest.approx([seconds / min(times) for seconds in times], abs=0.01)
    assert len({row["tree"] for row in done.rows}) == 2 and done.rows[0]["version"] == "1"


def test_the_work_per_decision(experiment):
    done = experiment("time-per-decision", "holes.cnf")
    for row in done.rows:
        each = [int(row[column]) / int(row["decisions"]) for column in work.COLUMNS]
        assert done.tables[1][row["solver"]][:7] == [f"{x:.0f}" for x in (*each, sum(each))]
    assert done.tables[1]["WL"][3:6] == ["0", "0", "0"] and "0" not in done.tables[1]["htLS"]
    assert list(done.rows[0])[-7:] == ["tree", *work.COLUMNS]


def test_a_run_keeps_its_time_if_only_the_counting_is_too_slow(experiment, monkeypatch):
    def too_slow(*arguments):
        raise Unfinished(Status.TIME_OUT)

    monkeypatch.setattr(work, "Meter", too_slow)
    done = experiment("dpll", "holes.cnf")
    assert {(row["status"], row["forward_reads"]) for row in done.rows} == {("done", "")}
    assert len(done.tables) == 1


def answering(name, *lines):
    """A command that prints these lines on any formula but the smallest."""
    Path(name).write_text("\n".join(lines) + "\n")
    script = f'[ $(wc -l < "$1") -gt 9 ] && exec cat {Path(name).resolve()}'
    Path(f"{name}.sh").write_text(f"{script}\nexec {sys.executable} -m refsat solve $1\n")
    return f"sh {Path(f'{name}.sh').resolve()}"


def test_outside_solvers_beside_table_2(experiment):
    commands = [
        answering("few", "c decisions 1", "s UNSATISFIABLE"),
        answering("many", "c decisions 1000000", "s UNSATISFIABLE"),
        answering("silent", "s UNSATISFIABLE"),
    ]
    solvers = [f"--solver={command}" for command in commands]
    done = experiment("time-per-decision", "holes.cnf", "--conflict-limit", 3, *solvers)
    decisions, _, few, many, silent = done.tables[2]["holes"]
    assert (done.status, decisions, many, silent) == (0, "1 / 1,000,000", "1.00", "-")
    assert float(few) > 1000 and len(done.table["holes"]) == 2 + len(TEN)
    wrong = experiment("time-per-decision", "planted.cnf", solvers[0])
    assert wrong.status == 1 and wrong.tables[2]["planted"][-1] == "wrong"


def test_different_trees_are_not_compared(experiment, monkeypatch):
    class Forgetful(WatchedLiterals):
        def assign(self, literal):
            return [(number, x) for number, x in super().assign(literal) if x != -7]

    def named(name):
        return Forgetful if name == "WL" else structure_named(name)

    monkeypatch.setattr(time_per_decision, "structure_named", named)
    done = experiment("time-per-decision", "holes.cnf")
    assert done.status == 1 and "The search of WL is not that of ALl." in done.errors
    assert set(done.table["holes"]) == {"-", "trees differ"}
    assert {row["seconds"] for row in done.rows} == {""}


def test_accuracy(experiment):
    claims = measure_accuracy(FAMILIES["pigeonhole"](4), ["ALcb", "HT"])
    exact, known = claims["ALcb"][Claim.BINARY], claims["HT"][Claim.BINARY]
    row = experiment("accuracy", "holes.cnf").table["holes"]
    assert (row[6], row[8]) == (str(exact), f"{known / exact:.0%}")


def test_dpll_under_a_conflict_limit(experiment):
    done = experiment("dpll", "hard.cnf", "--conflict-limit", 5)
    assert done.table["hard"][0].endswith("+") and all(map(float, done.table["hard"][1:]))
    assert [(row["conflicts"], row["verdict"]) for row in done.rows] == [("5", "UNKNOWN")] * 4


def test_visits(experiment):
    done = experiment("visits", "planted.cnf", "--runs", 3)
    rows = done.rows
    assert len(rows) == 6
    for row in rows:
        counts = refsat.solve(FAMILIES["planted"](20), row["solver"], seed=int(row["seed"])).counts
        assert int(row["visits"]) == counts["clause_visits"] + counts["literal_visits"]
        other_watches = counts["clause_visits"] if row["solver"] == "qingting" else 0
        assert int(row["like_for_like"]) == int(row["visits"]) + other_watches
    counters, watches = (sum(int(row["like_for_like"]) for row in rows[i::2]) for i in (0, 1))
    assert float(done.tables[1]["planted"][2]) == pytest.approx(counters / watches, rel=0.01)


def test_solvability(experiment):
    options = ["--runs", 15, "--class", "pc", "--algorithm", "qingting", "--jobs", 2]
    done = experiment("solvability", "planted.cnf", *options)
    members = [pc_class(FAMILIES["planted"](20), 2**32 + seed) for seed in range(15)]
    flips = [refsat.solve(x, "qingting", seed=i).counts["flips"] for i, x in enumerate(members)]
    assert [int(row["flips"]) for row in done.rows] == flips and is_png("solvability")
    assert done.table["planted"][6] == f"{exponential_fit(flips):.3f}"


def test_the_chi_squared_test():
    quantiles = [-math.log(1 - (i + 0.5) / 30) for i in range(30)]
    assert exponential_fit(quantiles) == 1 and exponential_fit(range(100, 130)) < 0.001
    assert exponential_fit(quantiles[:14]) is None and exponential_fit([0] * 30) is None
    # The three bins hold 10, 0 and 5, so χ² is 10, with one degree of freedom.
    assert exponential_fit([0] * 10 + [3] * 5) == pytest.approx(math.erfc(math.sqrt(10 / 2)))


def runs_taking(*times):
    runs = []
    for size, seconds in enumerate(times, 1):
        run = Run(Subject(f"f{size}", refsat.Formula([[1]] * size)), "s", dict, status=seconds)
        timed = replace(run, status=Status.DONE, values={"seconds": seconds})
        runs.append(run if isinstance(seconds, Status) else timed)
    return runs


def test_the_smallest_formula_that_takes_so_long():
    def row(*times):
        return worst_case.tables(runs_taking(*times), Plan(time_limit=16))[0].rows[0][1:]

    assert row(0.5, 3, 1, 4, Status.TIME_OUT, 9) == [*"22455", "5", "f5: time-out"]
    assert row(1, Status.WAITING, Status.TIME_OUT) == [*"1----", "1", "-"]


def test_worst_case_skips_what_cannot_matter(experiment):
    refsat.write_dimacs(FAMILIES["pigeonhole"](14), "harder.cnf")
    files = ["harder.cnf", "hard.cnf", "holes.cnf"]
    done = experiment("worst-case", *files, "--algorithm", "dpll", "--time-limit", 0.3)
    assert [row["status"] for row in done.rows] == ["done", "time-out", "skipped"]
    assert done.table["dpll"][-3:] == [done.rows[1]["literals"], "1", "hard: time-out"]
    assert done.status == 0 and is_png("worst-case")


def test_a_time_out_is_never_averaged_in():
    runs = runs_taking(1, 3, *[2] * 20, Status.TIME_OUT)
    runs = [replace(run, subject=runs[0].subject) for run in runs]
    row = EXPERIMENTS["solvability"].tables(runs, Plan())[0].rows[0]
    assert row[3:6] == ["22, 1 time-out", "2/0.309", "-"]


def test_the_generated_formulas():
    suites = {name: each.generated() for name, each in EXPERIMENTS.items()}
    assert len(suites) == 7 and all(suites.values())
    assert all(x.satisfiable for name in ("visits", "solvability") for x in suites[name].values())
    assert 750 < max(sum(map(len, x)) for x in suites["worst-case"].values()) <= 800
