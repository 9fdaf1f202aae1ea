"""tts2 and ttsp2. The order is compared with a slow copy that follows docs/spec/tts.md."""

import io
from itertools import combinations

import pytest

from refsat import Formula, solve
from refsat.api.checking import check_proof
from refsat.api.solving import observe
from refsat.checks.tree import subproblems
from refsat.core.random import SplitMix64
from refsat.core.tree_events import Enter, Order, Part
from refsat.families import FAMILIES
from refsat.tts.limits import LimitReached, Limits
from refsat.tts.ordering import edges_of, greedy
from refsat.tts.reordering import trials
from refsat.tts.reordering.beam import BeamSearch
from refsat.tts.reordering.cliques import clique_edges
from refsat.tts.reordering.scores import active_edges, estimate, surviving_paths
from tests.tts.test_presets import Countdown, events_of, satisfiable, untidy_formula


def numbered(formula):
    return dict(enumerate(formula, 1))


def test_a_hole_is_one_edge():
    clauses = numbered(FAMILIES["pigeonhole"](4))
    assert sorted(map(len, clique_edges(clauses))) == [4] * 5 + [5] * 4


def test_a_clique_is_of_literals_and_not_of_variables():
    clauses = numbered([(1, 2), (-2, 3), (-3, -1)])
    assert clique_edges(clauses) == edges_of(clauses)


def test_cliques_may_overlap():
    clauses = numbered([*combinations((1, 2, 3), 2), (2, 4), (3, 4)])
    assert clique_edges(clauses) == {frozenset({1, 2, 3}), frozenset({2, 3, 4})}


class Spec:
    """The scores and the search, with everything worked out afresh for each prefix."""

    def __init__(self, clauses, wide):
        self.edges, self.wide = clique_edges(clauses), wide
        self.clauses = [set(map(abs, clause)) for clause in clauses.values()]
        self.variables = set().union(*self.edges)

    def score(self, prefix):
        placed = set(prefix)
        if not self.wide:
            return 1024 * sum(bool(edge & placed and edge - placed) for edge in self.edges)
        begun = [clause for clause in self.clauses if clause & placed]
        return 1024 * len(placed) - sum(1536 // 2 ** len(c) // 4 ** len(c - placed) for c in begun)

    def sets(self, prefix):
        return 2 ** (max(self.score(prefix), 0) // 1024)

    def estimate(self, order):
        return sum(self.sets(order[: end + 1]) for end in range(len(order)))

    def search(self, start, width):
        beam = [(self.estimate(start), start)]
        for _ in range(len(self.variables) - len(start)):
            results = [
                (self.score([*prefix, v]), so_far + self.sets([*prefix, v]), rank, [*prefix, v])
                for rank, (so_far, prefix) in enumerate(beam)
                for v in self.variables - set(prefix)
            ]
            kept = {}
            for _, so_far, _, prefix in sorted(results):
                touched = prefix if self.wide else [e for e in self.edges if e & set(prefix)]
                kept.setdefault(frozenset(touched), (so_far, prefix))
            beam = list(kept.values())[:width]
        return beam[0][1]


@pytest.mark.parametrize("start", [[], [5, 2]])
@pytest.mark.parametrize(("family", "wide"), [("hgen8-style", False), ("uniform", True)])
def test_a_search_follows_the_spec(family, wide, start):
    clauses = numbered(FAMILIES[family](16))
    terms = surviving_paths(clauses) if wide else active_edges(clique_edges(clauses))
    spec, order = Spec(clauses, wide), BeamSearch(terms, 3).completed(start)
    assert order == spec.search(start, 3)
    assert estimate(terms, order) == spec.estimate(order)


def test_the_rounds_follow_the_spec(monkeypatch):
    rounds = (1, 1), (1, 2), (3, 2)  # Small, so that a small formula reaches them all.
    monkeypatch.setattr(trials, "ROUNDS", rounds)
    formula = FAMILIES["sgen-unsat"](25, 1)
    spec, n, abandoned = Spec(numbered(formula), wide=False), formula.variables, 0
    order = greedy(spec.edges)
    for searches, width in rounds:
        limit, start, random, results = searches * width * n, [], SplitMix64(0), []
        assert solve(formula, "tts2", order=order).counts["calls"] > limit
        for _ in range(searches):
            results.append(spec.search(start, width))
            start = results[-1][::-1][: 1 + random.below(n // 2)]
        best = min(results, key=spec.estimate)
        if spec.estimate(order) - spec.estimate(best) > 4 * (limit + 1):
            order, abandoned = best, abandoned + limit + 1
    assert events_of(Order, formula, "tts2") == [Order(tuple(order))]
    counts = solve(formula, "tts2").counts
    assert (counts["orders"], counts["abandoned_calls"]) == (6, abandoned)
    assert abandoned


def test_a_longer_walk_gets_more_orders():
    formulas = FAMILIES["dubois"](4), FAMILIES["hgen8-style"](40), FAMILIES["sgen-unsat"](41, 1)
    assert [solve(formula, "tts2").counts["orders"] for formula in formulas] == [1, 3, 19]


def test_sparse_pigeonholes_take_under_half_the_calls_of_tts():
    formula = FAMILIES["hgen8-style"](48, 1)
    old, new = (solve(formula, algorithm).counts for algorithm in ("tts", "tts2"))
    assert 2 * (new["calls"] + new["abandoned_calls"]) < old["calls"]


@pytest.mark.parametrize("algorithm", ["tts2", "ttsp2"])
def test_a_listener_changes_nothing_and_hears_one_walk(algorithm):
    formula, events = FAMILIES["uniform"](25), []
    heard = observe(formula, algorithm, events.append)
    assert heard == solve(formula, algorithm)
    assert heard.counts["abandoned_calls"] > 0
    assert sum(isinstance(event, Part | Order) for event in events) == 2
    assert sum(isinstance(event, Enter) for event in events) == heard.counts["calls"] - 1


def test_the_smaller_set_comes_first_and_false_wins_a_tie():
    def literals(algorithm):
        clauses = [[1, 2, 3], [-1, -2, -3], [-3, 4], [3, -4]]
        return [event.literal for event in events_of(Enter, clauses, algorithm, order=[1, 2, 3])]

    # Either value of 1 leaves two nodes. Then 2 false leaves two, and 2 true only one.
    assert literals("tts")[:2] == [-1, -2]
    assert literals("tts2")[:2] == [-1, 2]


@pytest.mark.parametrize("algorithm", ["tts2", "ttsp2"])
def test_the_judges_of_the_tree_pass(algorithm):
    for formula in (FAMILIES["uniform"](9, 1, clauses=50), FAMILIES["pigeonhole"](3)):
        events = []
        observe(formula, algorithm, events.append)
        [part] = subproblems(formula, events)
        part.check_node_sets()
        part.check_memo(satisfiable)
        part.check_returned_clauses()


@pytest.mark.parametrize("proof_format", ["tracecheck", "drat", "lrat"])
def test_proofs_refute_the_input(proof_format):
    formulas = [*map(untidy_formula, range(30)), FAMILIES["hgen8-style"](24)]
    for formula in filter(lambda formula: not satisfiable(formula), formulas):
        proof = io.BytesIO()
        solve(formula, "ttsp2", proof=proof, proof_format=proof_format)
        assert check_proof(formula, io.BytesIO(proof.getvalue()), format=proof_format)


@pytest.mark.parametrize("limit", ["memo_limit", "node_limit"])
def test_a_limit_holds_in_a_trial(limit):
    assert solve(FAMILIES["pigeonhole"](4), "tts2", **{limit: 10}).satisfiable is None


def test_the_ordering_stops_at_the_deadline():
    clauses, limits = numbered(Formula([[1, 2], [2, 3]])), Limits(Countdown(0))
    with pytest.raises(LimitReached):
        clique_edges(clauses, limits)
    with pytest.raises(LimitReached):
        BeamSearch(surviving_paths(clauses), 2, limits).completed([])
