"""`fast`: its answers, proofs and limits, and a slow and literal reading of docs/spec/fast.md."""

import io
import itertools
import random
from collections import Counter

import pycosat
import pytest

from refsat import Formula, InputError, Solver, check_model, check_proof, check_trace, solve
from refsat.api.solving import observe
from refsat.cdcl import fast
from refsat.core.elimination_events import Eliminate, Simplify
from refsat.core.events import Backtrack, Conflict, Decide, Forget, Imply, Learn, Resolve
from refsat.core.results import Deadline
from refsat.explain.clause_history import during_search
from refsat.explain.narration import narrate
from refsat.explain.watching import Scene
from refsat.families import FAMILIES
from refsat.families.pigeonhole import pigeonhole
from refsat.structures import TEN
from refsat.structures.linked import Linked
from tests.cdcl.test_modern import Manual as ModernManual


@pytest.fixture(autouse=True)
def _no_padding(monkeypatch):
    """So that a small formula is simplified in mid-search."""
    monkeypatch.setattr(fast, "PADDING", 0)


def gates_and_clauses(seed):
    """With units, repeated literals, tautologies and repeated clauses among them."""
    draw = random.Random(seed)
    variables = draw.randint(3, 30)

    def literals(count):
        return [draw.choice((1, -1)) * draw.randint(1, variables) for _ in range(count)]

    widths = draw.choices((1, 2, 3, 4, 7), (1, 8, 80, 10, 4), k=int(variables * draw.uniform(2, 5)))
    clauses = [literals(width) for width in widths]
    for _ in range(draw.randrange(12)):
        inputs, variables = literals(draw.randint(1, 3)), variables + 1
        output = draw.choice((1, -1)) * variables
        clauses += [[-output, x] for x in inputs] + [[output, *(-x for x in inputs)]]
        clauses.append([-output, *literals(2)])
    return clauses + clauses[:2]


def hard_with_units(seed):
    """Its first search records clauses, and leaves a chain of implications at level 0."""
    chain = [[101], [-101, 102], [-101, -102, 103], [-103, 1, 2, 104]]
    return [
        *FAMILIES["xor-chain" if seed % 2 else "sgen-sat"](10 if seed % 2 else 70, seed),
        *chain,
    ]


CASES = [(gates_and_clauses(seed), 0) for seed in range(120)]
CASES += [(hard_with_units(seed), 1) for seed in range(8)]


@pytest.mark.parametrize("format", ["drat", "lrat"])
def test_answers_and_proofs_are_right(format):
    totals = Counter()
    for clauses, patience in CASES:
        proof = io.BytesIO()
        result = solve(clauses, "fast", patience=patience, proof=proof, proof_format=format)
        assert result.satisfiable == (pycosat.solve(clauses) != "UNSAT")
        if result.satisfiable:
            assert check_model(clauses, result.model)
        else:
            verdict = check_proof(clauses, io.BytesIO(proof.getvalue()))
            assert verdict and not verdict.warnings
        totals.update(result.counts | {result.satisfiable: 1})
    assert min(totals[x] for x in (True, False, "subsumed", "strengthened", "eliminated")) > 20


class Manual:
    """The changes that simplification makes: a number and a clause added, or a number deleted."""

    def __init__(self, clauses, inputs, last_number):
        self.last, self.changes = last_number, []
        self.clauses = {n: set(c) for n, c in clauses.items()}
        self.budget = 20 * sum(map(len, self.clauses.values()))
        units = [n for n, c in self.clauses.items() if len(c) == 1]
        self.true = list(dict.fromkeys(clauses[n][0] for n in units))
        self.queue, self.propagated = units + [n for n in inputs if n not in units], 0
        self.recorded = {n: self.clauses.pop(n) for n in clauses if n not in self.queue}
        self.propagate()
        candidates, gone = {abs(x) for c in self.clauses.values() for x in c}, set()
        self.touched = set()
        self.empty_the_queue()
        for _ in range(3):
            self.touched = set()
            for variable in sorted(candidates, key=lambda v: (len(self.having({v})), v)):
                if self.budget >= 0 and self.eliminate(variable):
                    gone.add(variable)
                    self.empty_the_queue()
            candidates = self.touched - gone
        outdated = {*self.true, *gone, *(-v for v in gone)}
        self.changes += [n for n, clause in self.recorded.items() if clause & outdated]

    def propagate(self):
        while self.propagated < len(self.true) and self.budget >= 0:
            false, self.propagated = -self.true[self.propagated], self.propagated + 1
            for _, clause in sorted(self.clauses.items()) + sorted(self.recorded.items()):
                if false in clause:
                    self.budget -= len(clause)
                    if len(rest := clause - {-x for x in self.true}) == 1:
                        self.add(rest)

    def add(self, clause):
        if len(clause) == 1:
            if clause <= set(self.true):
                return
            self.true += clause
        self.last += 1
        self.clauses[self.last] = clause
        self.changes.append((self.last, tuple(sorted(clause, key=abs))))
        self.queue.append(self.last)
        self.budget -= len(clause)

    def delete(self, number):
        self.touched |= set(map(abs, self.clauses.pop(number)))
        self.changes.append(number)

    def having(self, variables):
        clauses = self.clauses
        return sorted(n for n in clauses if all({v, -v} & clauses[n] for v in variables))

    def empty_the_queue(self):
        while self.queue and self.budget >= 0:
            if clause := self.clauses.get(number := self.queue.pop(0)):
                for n in self.having(set(map(abs, clause))):
                    clashing = {x for x in self.clauses[n] if -x in clause}
                    if n != number and len(self.clauses[n]) > 1 and len(clashing) <= 1:
                        if clashing:
                            self.add(self.clauses[n] - clashing)
                            self.propagate()
                        self.delete(n)

    def gate(self, output):
        numbers = self.having({output})
        for number in (n for n in numbers if output in self.clauses[n]):
            wanted = [{-output, -x} for x in self.clauses[number] - {output}]
            found = [[n for n in numbers if self.clauses[n] == binary] for binary in wanted]
            if all(found):
                return {number, *map(max, found)}
        return None

    def eliminate(self, v):
        numbers, clauses = self.having({v}), self.clauses
        if len(numbers) > 30 or any(len(clauses[n]) == 1 for n in numbers):
            return False
        sides = [[n for n in numbers if literal in clauses[n]] for literal in (v, -v)]
        gate = self.gate(v) or self.gate(-v)
        pairs = [pair for pair in itertools.product(*sides) if not gate or len(gate & {*pair}) == 1]
        resolvents = [(clauses[p] | clauses[n]) - {v, -v} for p, n in pairs]
        resolvents = [r for r in resolvents if not any(-x in r for x in r)]
        if len(resolvents) > len(numbers) + 4 or any(len(r) > 12 for r in resolvents):
            return False
        for resolvent in resolvents:
            self.add(resolvent)
        for number in sides[0] + sides[1]:
            self.delete(number)
        return True


def simplification_of(formula, patience):
    """What `Manual` needs to know at the pause, and the changes that follow it."""
    events = []
    observe(formula, "fast", events.append, patience=patience)
    clauses = {n: c for n, c in enumerate(formula, 1) if not any(-x in c for x in c)}
    inputs, last, events = list(clauses), len(formula), iter(events)
    for event in itertools.takewhile(lambda event: not isinstance(event, Simplify), events):
        match event:
            case Learn(last, clause):
                clauses[last] = clause
            case Forget(number):
                del clauses[number]
    changes = []
    for event in events:
        if isinstance(event, Resolve | Forget):
            changes.append((event.number, event.clause) if type(event) is Resolve else event.number)
        elif isinstance(event, Decide | Imply | Conflict):
            break
    return (clauses, inputs, last), changes


def test_every_change_is_the_documented_one():
    total = 0
    for formula, patience in CASES[90:]:
        state, changes = simplification_of(formula, patience)
        assert changes == Manual(*state).changes
        total += len(changes)
    assert total > 3000


def test_the_budget_stops_work_that_would_be_quadratic():
    formula = [list(range(1, 301)), *([-variable] for variable in range(1, 30))]
    state, changes = simplification_of(formula, 0)
    assert changes == Manual(*state).changes and not changes
    assert check_model(formula, solve(formula, "fast", patience=0).model)


def test_a_gate_saves_resolvents():
    gate, uses = [[1, -2, -3], [-1, 2], [-1, 3]], [[1, 4], [1, 5], [-1, 6], [-1, 7]]
    frozen = [[v, 8 + i, 50 + i] for v in range(2, 8) for i in range(6)]
    frozen += [[-v, -8 - i, -50 - i] for v in range(2, 8) for i in range(6)]
    events = []
    observe(gate + uses + frozen, "fast", events.append, patience=0)
    first = next(event for event in events if isinstance(event, Eliminate))
    assert (first.variable, first.gate, first.resolvents) == (1, [1, 2, 3], 6)  # Not 10.


def test_a_short_search_is_that_of_modern(monkeypatch):
    monkeypatch.undo()
    ours, theirs = [], []
    result = observe(pigeonhole(5), "fast", ours.append)
    observe(pigeonhole(5), "modern", theirs.append)
    assert ours == theirs and result.counts["eliminated"] == 0


@pytest.mark.parametrize("structure", [*TEN, "WL23"])
def test_every_structure_gives_the_same_search(structure):
    formula = pigeonhole(4)
    result = solve(formula, "fast", patience=1, structure=structure, check_invariants=True)
    assert result == solve(formula, "fast", patience=1) and result.counts["eliminated"]


def test_the_conflict_limit_covers_both_searches():
    for limit in (0, 3, 100):
        result = solve(pigeonhole(6), "fast", patience=1, conflict_limit=limit)
        assert (result.satisfiable, result.counts["conflicts"]) == (None, limit)
        assert bool(result.counts["eliminated"]) == (limit == 100)


def test_a_deadline_at_any_moment_gives_unknown_or_the_answer():
    class After(Deadline):
        def __init__(self, looks):
            self.looks = itertools.count(looks, -1)

        def passed(self):
            return next(self.looks) <= 0

    formula = Formula([[1, 2], [1, -2], [-1, 2, 3], [-1, -2, 3], [-3, 4], [-3, -4]])
    results = [fast.fast(formula, After(n), None, structure=Linked, patience=0) for n in range(30)]
    assert {result.satisfiable for result in results} == {None, False}


def traced(formula, **options):
    trace = io.BytesIO()
    result = solve(formula, "fast", trace=trace, **options)
    answer = {"satisfiable": result.satisfiable, "model": result.model}
    verdict = check_trace(formula, io.BytesIO(trace.getvalue()), **answer)
    assert verdict.message.startswith("Every step is legal"), verdict.message
    return trace.getvalue().decode().splitlines()


def test_its_trace_is_legal():
    lines = [
        line for formula, patience in CASES[:30] for line in traced(formula, patience=patience)
    ]
    assert {"keep", "weaken", "forget", "decide"} <= {line.split()[0] for line in lines}


def test_its_trace_shows_an_elimination():
    assert traced([[1, 2], [3, -1], [-2, -3], [2, 3]], patience=0)[:5] == [
        "c refsat trace 2",
        "learn 2 3 0",
        "keep 2 3 0",
        "weaken 1 2 0",
        "weaken -1 3 0",
    ]


def test_its_trace_holds_wherever_the_first_search_stops(monkeypatch):
    """Even with a recorded unit that has no value yet, or a conflict at level 0 still to come."""
    for seed in range(8):
        formula = FAMILIES["uniform"](8, seed)
        for propagations in range(1, 16):
            monkeypatch.setattr(fast, "PADDING", propagations - sum(map(len, formula)))
            traced(formula, patience=1)


def test_what_it_cannot_do_is_refused_with_the_reason():
    with pytest.raises(InputError, match="fast cannot solve incrementally"):
        Solver([[1]], "fast")


def test_it_is_narrated_and_a_clause_can_be_followed_through_it():
    scene = Scene(Formula([[1, 2], [-1, 3], [-2, 3]]), "fast", {"patience": 0})
    told = narrate(scene)
    assert "add ω4 = (x2 ∨ x3), by resolution from ω1, ω2" in told
    assert "extend the model: x1 = 1, since the weakened ω1 = (x1 ∨ x2) needs it" in told
    assert any(line.startswith("unloaded") for line in during_search(scene, 1, ["WL"]))


class SecondSearch(ModernManual):
    """The rules of `modern`, but for the level of a restart and the candidates for deletion."""

    def __call__(self, event):
        match event:
            case Simplify():
                self.trail, self.simplified = {}, True
                self.left = {"restart": 20, "reduction": 300}
                self.happened.clear()
                self.glues = {n: len(c) for n, c in self.learnt.items() if len(c) > 6}
            case Eliminate(variable):
                del self.scores[variable]
            case Forget(number) if self.simplified and not self.trail:
                self.glues.pop(number, None)
            case Backtrack() if not self.simplified:
                if not isinstance(self.last, Learn):
                    self.left["restart"] = 0  # The pause need not wait for a restart.
                super().__call__(event)
            case Backtrack(level) if not isinstance(self.last, Learn):
                best = max(score for v, score in self.scores.items() if v not in self.trail)
                decided = [self.scores[v] for v, held in self.trail.items() if held[2] is None]
                assert level == len([*itertools.takewhile(lambda s: s >= best, decided[:-1])])
                self.happened["reused"] += level > 0
                super().__call__(event)
            case _:
                super().__call__(event)

    def learn(self, number, clause, conflict):
        super().learn(number, clause, conflict)
        self.learnt[number] = clause
        if self.simplified:
            self.glues.pop(number, None)
            self.glues |= {number: len(clause)} if len(clause) > 6 else {}


def test_every_step_of_the_second_search_is_the_documented_one():
    manual = SecondSearch(pigeonhole(8))
    manual.simplified, manual.learnt = False, {}
    observe(pigeonhole(8), "fast", manual, patience=1, conflict_limit=750)
    assert manual.simplified and {"reused", "reduction"} <= set(+manual.happened)
