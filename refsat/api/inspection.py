"""Looking at a structure from outside as a search runs on it (Lynce, Tables 1 and 3).

`checked` judges it, `measure_costs` gives its column of Table 1, and `count_claims` its counts
for Table 3. Each wraps the structure, which therefore pays nothing for them in an ordinary run.

>>> from refsat.families.pigeonhole import pigeonhole
>>> count_claims(pigeonhole(4), structure_named("WL"))[Claim.BINARY]
0
>>> {held / clauses for held, clauses, _ in measure_costs(pigeonhole(4), "htLS").references}
{4.0}
"""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from refsat.cdcl.presets import jquest
from refsat.checks.structures.accuracy import check_claims
from refsat.checks.structures.designs import OTHER, design_named
from refsat.checks.structures.invariants import check_snapshot
from refsat.checks.structures.reports import Truth, check_report
from refsat.core.definitions import Clause, Formula, Literal, as_formula
from refsat.core.events import Decide, Event, Forget, Learn
from refsat.core.results import Deadline, Result
from refsat.core.snapshots import Claim, ClauseState, Snapshot
from refsat.structures import structure_named
from refsat.structures.assignment import Assignment
from refsat.structures.interface import CONFLICT, Report, Structure, StructureFactory
from refsat.structures.meter import Meter

# A snapshot costs as much as the formula is long. So one is judged after every step on up to this
# many clauses, after every second step on up to twice as many, and so on.
CLAUSES_PER_STEP = 50


def checked(factory: StructureFactory) -> StructureFactory:
    """The same structure, raising `Violation` at a wrong report, invariant or claim."""
    return partial(_Checked, factory)


class _Checked(Structure):
    def __init__(self, factory: StructureFactory, assignment: Assignment) -> None:
        super().__init__(assignment)
        self.inner = factory(assignment)
        self.name = getattr(self.inner, "name", Structure.name)  # A user's need not inherit.
        self.design = design_named(self.name) or OTHER
        self.truth = Truth()
        self.credit = 0

    def add(self, number: int, literals: Clause) -> None:
        self.inner.add(number, literals)
        self.truth.add(number, literals)
        if self.truth.true:
            self._judge_state()

    def delete(self, number: int) -> None:
        self.inner.delete(number)
        self.truth.delete(number)
        self._judge_state()

    def assign(self, literal: Literal) -> Report:
        report = self.inner.assign(literal)
        self.truth.assign(literal, self.assignment.level)
        check_report(self.truth, literal, report)
        self._judge_state()
        return report

    def backtrack(self, undone: list[Literal]) -> None:
        self.inner.backtrack(undone)
        self.truth.backtrack(self.assignment.level)
        self._judge_state()

    def snapshot(self) -> Snapshot | None:
        return self.inner.snapshot() if hasattr(self.inner, "snapshot") else None

    def claim(self, number: int) -> Claim | None:
        return self.inner.claim(number) if hasattr(self.inner, "claim") else None

    def _judge_state(self) -> None:
        self.credit += CLAUSES_PER_STEP
        if self.credit >= len(self.truth.clauses):
            self.credit = 0
            if snapshot := self.snapshot():
                check_snapshot(self.design, self.truth, snapshot)
            claims = {n: claim for n in self.truth.clauses if (claim := self.claim(n))}
            check_claims(self.design, self.truth, claims, snapshot)


def count_claims(
    formula: Formula, factory: StructureFactory, algorithm: Callable[..., Result] = jquest
) -> Counter[Claim]:
    """What it claims of the recorded clauses, summed over the decisions (§5.3)."""
    built: list[Structure] = []
    recorded: dict[int, None] = {}
    claims: Counter[Claim] = Counter()

    def build(assignment: Assignment) -> Structure:
        built.append(factory(assignment))
        return built[0]

    def listen(event: Event) -> None:
        if isinstance(event, Learn) and len(event.clause) >= 2:
            recorded[event.number] = None
        elif isinstance(event, Forget):
            recorded.pop(event.number, None)
        elif isinstance(event, Decide):
            claims.update(filter(None, map(built[0].claim, recorded)))

    algorithm(formula, Deadline(), listen, structure=build)
    return claims


@dataclass
class Costs:
    """One structure's column of Table 1, as measured in one run."""

    # Before and after each backtrack: the references on all lists, then C and L.
    references: list[tuple[int, int, int]] = field(default_factory=list)
    # How often a clause of W literals was found unit, or unsatisfied, by visiting so many of its
    # other literals: (W, visited). A literal is visited if its value is read or it is reported.
    unit_visits: Counter[tuple[int, int]] = field(default_factory=Counter)
    conflict_visits: Counter[tuple[int, int]] = field(default_factory=Counter)
    # For each backtrack: the literals that were uncounted, unhidden or taken back into a span;
    # the list entries that were made or removed; and Lb, the literals of clauses that it freed.
    backtracks: list[tuple[int, int, int]] = field(default_factory=list)
    # As `unit_visits` and `conflict_visits`, but also with the literals that sifting passes.
    unit_scans: Counter[tuple[int, int]] = field(default_factory=Counter)
    conflict_scans: Counter[tuple[int, int]] = field(default_factory=Counter)
    # For each backtrack: the literals whose values it read, the clauses that it visited, and Lb.
    backtrack_scans: list[tuple[int, int, int]] = field(default_factory=list)


def measure_costs(
    formula: Iterable[Iterable[Literal]],
    name: str,
    algorithm: Callable[..., Result] = jquest,
    **options: Any,
) -> Costs:
    """It takes two snapshots at each backtrack, so give a large formula a `conflict_limit`."""
    costs = Costs()
    metered = partial(_CostMeter, structure_named(name), costs)
    algorithm(as_formula(formula), Deadline(), None, structure=metered, **options)
    return costs


class _CostMeter(Meter):
    def __init__(self, factory: StructureFactory, costs: Costs, assignment: Assignment) -> None:
        super().__init__(factory, assignment)
        self.costs, self.truth = costs, Truth()

    def add(self, number: int, literals: Clause) -> None:
        super().add(number, literals)
        self.truth.add(number, literals)

    def delete(self, number: int) -> None:
        super().delete(number)
        self.truth.delete(number)

    def assign(self, literal: Literal) -> Report:
        report = super().assign(literal)
        costs, visited = self.costs, self.step.values_read
        scanned = visited.union(self.step.levels_read)
        for number, implied in report:
            clause = self.truth.clauses[number]
            others = {(number, other) for other in clause if other != -literal}
            if implied == CONFLICT:
                visits, scans = costs.conflict_visits, costs.conflict_scans
            else:
                visits, scans = costs.unit_visits, costs.unit_scans
            visits[len(clause), len(others & visited)] += 1
            scans[len(clause), len(others & scanned)] += 1
        return report

    def backtrack(self, undone: list[Literal]) -> None:
        before = self._sample()
        super().backtrack(undone)
        read, visited = len(self.step.values_read), self.step.visits
        after = self._sample()
        freed = {*undone, *(-literal for literal in undone)}
        pairs = zip(before.clauses, after.clauses, strict=True)
        restored = sum(_restored(old, new, freed) for old, new in pairs)
        relinked = len({*before.lists} ^ {*after.lists}) + len({*before.sifted} ^ {*after.sifted})
        occurrences = sum(len(self.truth.containing[literal]) for literal in freed)
        self.costs.backtracks.append((restored, relinked, occurrences))
        self.costs.backtrack_scans.append((read, visited, occurrences))

    def _sample(self) -> Snapshot:
        snapshot, clauses = self.inner.snapshot(), self.truth.clauses
        assert snapshot  # Every named structure gives one.
        held = len(snapshot.lists) + len(snapshot.sifted)
        self.costs.references.append((held, len(clauses), sum(map(len, clauses.values()))))
        return snapshot


def _restored(old: ClauseState, new: ClauseState, freed: set[Literal]) -> int:
    """How many of a clause's literals a backtrack uncounted, unhid or took back into the span."""
    if old.counters and new.counters:
        return sum(old.counters) - sum(new.counters)
    return len(freed.intersection(_span(new))) - len(freed.intersection(_span(old)))


def _span(clause: ClauseState) -> Clause:
    """The literals that are neither hidden, passed nor sifted."""
    first, last = clause.span or (1, len(clause.literals))
    return clause.literals[first - 1 : last]
