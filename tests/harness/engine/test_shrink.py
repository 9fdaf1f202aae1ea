from pathlib import Path

from refsat import Formula, read_dimacs, write_dimacs
from refsat.families.uniform import planted
from refsat.harness.engine.case import Case
from refsat.harness.engine.shrink import LARGE, Shrinker
from tests.harness.engine.fakes import NUMBERS, failure_of

SAYS_SAT = """
import pycosat
def solve(clauses):
    model = pycosat.solve(clauses)
    return [] if model == "UNSAT" else model
"""


def shrunk(case, fails, budget=1000):
    """Each try counts for one second of work. Give the smallest case and all that were tried."""
    tried = []

    def test(case):
        tried.append(case)
        return failure_of(case) if fails(case) else None

    return Shrinker(NUMBERS, failure_of(case), test, lambda: len(tried)).shrink(budget).case, tried


def test_the_result_is_a_least_part_of_the_input_and_no_case_is_tried_twice():
    case, tried = shrunk(Case(tuple(range(1, 60))), lambda case: {3, 17, 40} <= set(case.content))
    assert case.content == (3, 17, 40)
    assert len(set(tried)) == len(tried) < 59


def test_the_passes_are_repeated_until_nothing_more_goes():
    """Each number can go only once the one before it has gone."""
    case, _ = shrunk(Case((1, 2, 3, 4)), lambda case: case.content in [(2, 3, 4), (3, 4), (4,)])
    assert case.content == (4,)


def test_only_the_settings_that_are_needed_stay():
    case = Case((1, 2), options=("-a", "-b", "-c"), environment=("X=1", "Y=1"), seed=7)
    case, _ = shrunk(case, lambda case: 2 in case.content and {"-b", "Y=1"} <= set(case.settings))
    assert case == Case((2,), options=("-b",), environment=("Y=1",), seed=7)


def test_the_budget_is_counted_in_work():
    _, tried = shrunk(Case(tuple(range(1, 100))), lambda case: False, budget=20)
    assert len(tried) == 21


def test_a_large_case_that_will_not_shrink_is_soon_given_up():
    _, tried = shrunk(Case(tuple(range(1, 2 * LARGE))), lambda case: False, budget=20)
    assert len(tried) == 6


def test_shrinking_does_not_slip_to_a_degenerate_formula(try_cases):
    """An empty clause or two opposite units would fail too, but perhaps by another fault."""
    Path("mine.py").write_text(SAYS_SAT)
    formula = Formula([[1, 2], [1, -2], [-1, 2], [-1, -2], [3, 4]])
    (finding,) = try_cases("answers.tiny", [formula], None, 30, solver="py:mine:solve").findings
    assert finding.is_shrunk and len(finding.failure.case.content) in (3, 4)


def test_the_command_shrinks_a_file_and_leaves_it_alone(refsat_command, broken):
    write_dimacs([*planted(12, 1), [5, 5]], "big.cnf")
    before = Path("big.cnf").read_bytes()
    solver = f"--solver={broken('repeated-literal')}"
    status, output, _ = refsat_command("shrink", "big.cnf", solver, "--output=small.cnf")
    assert status == 0 and "clauses to 1:" in output
    assert read_dimacs("small.cnf") == Formula([[1, 1]])
    assert refsat_command("shrink", "big.cnf", solver, "--output=big.cnf")[0] == 2
    assert Path("big.cnf").read_bytes() == before


def test_a_right_solver_leaves_nothing_to_shrink(refsat_command):
    write_dimacs([[1], [-1, 2], [-2]], "fine.cnf")
    status, _, errors = refsat_command("shrink", "fine.cnf", "--solver=refsat:jquest")
    assert status == 2 and "nothing to shrink" in errors
