import io
import sys
from itertools import count

import pycosat
import pytest

from refsat import Formula, InputError, solve
from refsat.api.checking import check_proof
from refsat.api.solving import observe
from refsat.checks.model import check_model
from refsat.core.events import Resolve
from refsat.core.random import SplitMix64
from refsat.core.results import Deadline
from refsat.core.tree_events import Order
from refsat.families import FAMILIES
from refsat.tts import presets
from refsat.tts.basic import basic_walk
from refsat.tts.dpll import dpll
from refsat.tts.ordering import edges_of, greedy
from refsat.tts.tree import build, minimise

both = pytest.mark.parametrize("algorithm", ["tts", "ttsp"])
all_four = pytest.mark.parametrize("algorithm", ["tts", "ttsp", "tts2", "ttsp2"])


def untidy_formula(seed):
    """Up to three pieces side by side, with units, repeated literals and tautologies."""
    random, clauses, used = SplitMix64(seed), [], 0
    for _ in range(1 + random.below(3)):
        n = 1 + random.below(8)
        for _ in range(random.below(5 * n)):
            width = random.choice((1, *[2, 3, 3, 3, 3, 4] * 3))
            clauses.append(
                [random.choice((1, -1)) * (used + 1 + random.below(n)) for _ in range(width)]
            )
        used += n
    random.shuffle(clauses)
    return Formula(clauses, used)


def satisfiable(formula):
    return pycosat.solve(formula.clauses) != "UNSAT"


def events_of(kind, formula, algorithm, **options):
    events = []
    observe(formula, algorithm, events.append, **options)
    return [event for event in events if isinstance(event, kind)]


@all_four
def test_answers_and_merged_models(algorithm):
    results = []
    second_part_fails = Formula([[7, 8], [-7, -8], *FAMILIES["dubois"](2)])
    for formula in [*map(untidy_formula, range(400)), second_part_fails]:
        result = solve(formula, algorithm)
        assert result.satisfiable is satisfiable(formula)
        if result.satisfiable:
            check_model(formula, result.model)
            assert list(map(abs, result.model)) == list(range(1, formula.variables + 1))
        results.append(result)
    assert {r.satisfiable for r in results if r.counts["subproblems"] > 1} == {True, False}


def test_figures_1_and_4_agree_with_an_oracle():
    for seed in range(40):
        formula = FAMILIES["uniform"](8, seed)
        tree = build(dict(enumerate(formula, 1)), range(1, 9))
        assert (
            dpll(formula) == basic_walk(tree) == basic_walk(minimise(tree)) == satisfiable(formula)
        )


@pytest.mark.parametrize("proof_format", ["tracecheck", "drat", "binary-drat", "lrat"])
def test_proofs_refute_the_input(proof_format):
    formulas = [*map(untidy_formula, range(100)), FAMILIES["pigeonhole"](4), [[1], []]]
    refuted = 0
    for formula in formulas:
        proof = io.BytesIO()
        result = solve(formula, "ttsp", proof=proof, proof_format=proof_format, anneal_variables=0)
        if result.satisfiable is False:
            verdict = check_proof(formula, io.BytesIO(proof.getvalue()), format=proof_format)
            assert verdict, (verdict, formula)
            refuted += 1
    assert refuted > 25


def test_an_empty_input_clause_is_restated():
    assert events_of(Resolve, [[1], [], [2]], "ttsp") == [Resolve(4, (), (2,))]


def test_the_proof_ends_at_the_first_empty_clause():
    formula = [[1, 2], [-1, -2], [2, 3], [2, -3], [-2, 3], [-2, -3]]
    events = events_of(object, formula, "ttsp", order=[1, 3, 2])
    assert events[-1].clause == ()
    assert sum(isinstance(event, Resolve) and not event.clause for event in events) == 1


@all_four
def test_no_recursion_limit(algorithm):
    depth = sys.getrecursionlimit() * 2
    ring = [[-v, v % depth + 1] for v in range(1, depth + 1)]
    result = solve([*ring, [1, depth], [-1, -depth]], algorithm)
    assert result.satisfiable is False
    assert result.counts["calls"] > depth


def test_the_thresholds_are_strict_and_choose_the_ordering():
    formula = FAMILIES["xor-chain"](12, 0).clauses
    formula = Formula(clause for clause in formula if len(clause) > 1)
    plain = tuple(greedy(edges_of(dict(enumerate(formula)))))
    n, m = formula.variables, len(formula)
    for variables, clauses, annealed in (
        (n + 1, m + 1, True),
        (n, m + 1, False),
        (n + 1, m, False),
    ):
        [order] = events_of(
            Order, formula, "tts", anneal_variables=variables, anneal_clauses=clauses
        )
        assert (order.variables != plain) is annealed


def test_variables_left_out_of_an_order_follow_it():
    assert events_of(Order, FAMILIES["dubois"](2), "tts", order=[5, 2]) == [
        Order((5, 2, 1, 3, 4, 6))
    ]


@pytest.mark.parametrize("order", [3, "12", {1, 2}, [1, 1], [0], [-1], [3], [True], [1.0]])
def test_a_bad_order_is_refused(order):
    with pytest.raises(InputError, match="order"):
        solve([[1, 2]], "tts", order=order)


@both
def test_the_bounds_on_memory_are_exact(algorithm):
    formula = FAMILIES["pigeonhole"](3)
    memo = solve(formula, algorithm).counts["memo_size"]
    nodes = solve(formula, "ttsp").counts["nodes"]
    for option, needed in (("memo_limit", memo), ("node_limit", nodes)):
        assert solve(formula, algorithm, **{option: needed}).satisfiable is False
        assert solve(formula, algorithm, **{option: needed - 1}).satisfiable is None


class Countdown:
    """A deadline that passes at its n-th reading, and notes which function made that reading."""

    def __init__(self, readings):
        self.readings, self.reader = readings, None

    def passed(self):
        self.readings -= 1
        self.reader = sys._getframe(2).f_code.co_name
        return self.readings < 0


def test_every_stage_stops_at_the_deadline():
    formula = Formula([[4], [5, 1], [1, 2], [-1, 2], [1, 3], [-1, 3], [-2, -3]])
    stages = set()
    for preset in (presets.tts, presets.ttsp):
        for readings in count():
            deadline = Countdown(readings)
            result = preset(formula, deadline, None)
            if deadline.readings >= 0:
                break
            assert (result.satisfiable, deadline.readings) == (None, -1)
            stages.add(deadline.reader)
        assert result.satisfiable is False
    assert stages >= {
        *("_free", "_assign_pure_literals", "add_units", "partition"),
        *("greedy", "anneal", "local_search", "_trie", "build", "_merge_level", "tts"),
    }


def test_the_progress_line_counts_the_calls_of_every_subproblem():
    deadline = Deadline()
    counts = presets.tts(Formula([[1, 2], [-1, -2], [3, 4], [-3, -4]]), deadline, None).counts
    assert counts["subproblems"] == 2
    assert deadline.counts() == {"calls": counts["calls"]}
