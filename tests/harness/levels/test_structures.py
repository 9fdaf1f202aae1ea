"""The state machine passes sound structures, ours or not, and names and shrinks each fault."""

from collections import defaultdict
from functools import cache, partial
from unittest.mock import patch

import pytest

from refsat.core.random import SplitMix64
from refsat.core.snapshots import Claim, ClauseState, Snapshot
from refsat.dpll.variants import VARIANTS, variant_named
from refsat.harness.cases.script.running import Ports
from refsat.harness.settings import Effort, Settings
from refsat.harness.strategies import scripts as strategy
from refsat.harness.subjects.local_port import LocalPort
from refsat.harness.subjects.position import Position
from refsat.structures import TEN
from refsat.structures.clause_hiding import ClauseHiding
from refsat.structures.counters import Counters
from refsat.structures.head_tail import HeadTail
from refsat.structures.head_tail_sifting import HeadTailSifting
from refsat.structures.interface import Structure
from refsat.structures.literal_hiding import HidingClause, LiteralHiding
from refsat.structures.small_clauses import SmallClauses
from refsat.structures.watched import WatchedClause, WatchedLiterals
from refsat.structures.watched_sifting import WatchedSifting


def scripts_for(deletes, runs, sizes, seed):
    with patch.multiple(strategy, RUNS=runs, SIZES=sizes):
        return strategy.scripts(Settings(effort=Effort.QUICK), deletes, seed)


@cache
def scripts():
    return scripts_for(deletes=True, runs=40, sizes=(20, 36), seed=0)


@pytest.fixture
def report_on(try_cases):
    def report_on(structure, scripts, shrink_seconds=0):
        ports = Ports("mine", [LocalPort(structure)])
        return try_cases("structures", scripts, ports, shrink_seconds)

    return report_on


def test_scripts_are_repeatable_legal_and_varied():
    some = scripts_for(False, 5, (20,), seed=1)
    assert some == scripts_for(False, 5, (20,), seed=1) != scripts_for(False, 5, (20,), seed=2)
    assert all(step.word != "delete" for script in some for step in script)
    position, conflicts, deepest = Position(), 0, 0
    for step in (step for script in scripts() for step in script):
        position.read(str(step), "")
        conflicts, deepest = conflicts + position.conflict, max(deepest, position.level)
    assert conflicts > 20 and deepest == 35


@pytest.mark.parametrize("name", [*TEN, *VARIANTS, "WL23", "ALlsr23"])
def test_the_reference_passes(name, report_on):
    report = report_on(variant_named(name), scripts())
    assert report.conforms and report.by_rule["structures.protocol"].formulas == len(scripts())


class Swapping(Structure):
    """Watches in the first two places, blocking literals, lazy deletion, and random choices."""

    name = "WL"

    def __init__(self, assignment):
        super().__init__(assignment)
        self.clauses, self.lists, self.random = {}, defaultdict(list), SplitMix64(0)

    def add(self, number, literals):
        values, levels = self.assignment.values, self.assignment.levels
        clause = self.clauses[number] = list(literals)
        self.random.shuffle(clause)
        clause.sort(key=lambda x: (values[x] is False, -levels[abs(x)]))
        self.lists[clause[0]].append((number, clause[1]))
        self.lists[clause[1]].append((number, clause[0]))

    def delete(self, number):
        del self.clauses[number]

    def assign(self, literal):
        values, report = self.assignment.values, []
        for number, blocker in self.lists.pop(-literal, []):
            if clause := self.clauses.get(number):
                if clause[0] == -literal:
                    clause[:2] = clause[1], clause[0]
                if not values[blocker] and not values[clause[0]]:
                    blocker = self.random.choice(clause)
                    if free := [
                        i for i, x in enumerate(clause) if i > 1 and values[x] is not False
                    ]:
                        i = self.random.choice(free)
                        clause[1], clause[i] = clause[i], clause[1]
                    else:
                        report.append((number, clause[0] if values[clause[0]] is None else 0))
                self.lists[clause[1]].append((number, blocker))
        return report

    def backtrack(self, undone):
        pass

    def snapshot(self):
        return Snapshot(
            [ClauseState(n, tuple(c), watches=tuple(c[:2])) for n, c in self.clauses.items()],
            [(x, n) for x, row in self.lists.items() for n, _ in row if n in self.clauses],
        )

    def claim(self, number):
        satisfied = any(self.assignment.values[x] for x in self.clauses[number][:2])
        return Claim.SATISFIED if satisfied else None


class Meeting(HeadTailSifting):
    """The head goes on to the tail's literal in a unit clause, and leaves true literals behind."""

    def _advance(self, end):
        if end.h == end.opposite.h:
            return end.inward < 0  # So that the conflict is reported once.
        if not (found := super()._advance(end)):
            end.hs, end.h = end.h, end.h + end.inward
            self.relink_h(end)
            self.relink_hs(end)
        return found

    def widen(self, end):
        WatchedSifting.widen(self, end)
        end.h = end.hs + end.inward
        self.relink_h(end)


class Backwards(WatchedSifting):
    def add(self, number, literals):
        super().add(number, literals[::-1])


@pytest.mark.parametrize(
    "structure", [Swapping, Meeting, Backwards, partial(SmallClauses, Swapping)]
)
def test_other_legal_choices_pass(structure, report_on):
    assert report_on(structure, scripts()).conforms


class WatchesTheFirstTwo(WatchedLiterals):
    def add(self, number, literals):
        clause = self.clauses[number] = WatchedClause(number, literals, *literals[:2])
        self.watches[clause.first].append(clause)
        self.watches[clause.second].append(clause)


class WatchesTheFirstTwoUnseen(WatchesTheFirstTwo):
    def snapshot(self):
        return None


class HalfDeletes(WatchedLiterals):
    def delete(self, number):
        clause = self.clauses.pop(number)
        self.watches[clause.first].remove(clause)


class ReportsAtMost12(WatchedLiterals):
    def assign(self, literal):
        return super().assign(literal)[:12]


class KeepsOldWatches(WatchedLiterals):
    def assign(self, literal):
        old, report = self.watches[-literal], super().assign(literal)
        self.watches[-literal] = old
        return report


class Scans(WatchedLiterals):
    def claim(self, number):
        values = [self.assignment.values[x] for x in self.clauses[number].literals]
        return Claim.BINARY if values == [None, None] else super().claim(number)


class NeverSorts(HeadTailSifting):
    def sift(self, end, position):
        pass


class SortsOnlyShortClauses(HeadTailSifting):
    def sift(self, end, position):
        if len(end.literals) < 32:
            super().sift(end, position)


class LeavesHsBehind(WatchedSifting):
    def relink_hs(self, end):
        pass


class Overwrites(WatchedSifting):
    def _sift_out(self, end, position):
        end.hs += end.inward
        end.literals[end.hs] = end.literals[position]


class UndoesOldestFirst(HeadTail):
    def backtrack(self, undone):
        super().backtrack(undone[::-1])


class UndoesOneLiteral(Counters):
    def backtrack(self, undone):
        super().backtrack(undone[-1:])


class QueueClause(HidingClause):
    def unassign(self, value):
        self.free[(self.true if value else self.false).pop(0)] = None


class RestoresTheOldest(LiteralHiding):
    new_clause = QueueClause


class NeverHides(Counters):
    name = "ALcbsr"


class KnowsNoTernary(ClauseHiding):
    def claim(self, number):
        return None if super().claim(number) is Claim.TERNARY else super().claim(number)


@pytest.mark.parametrize(
    ("structure", "rules", "steps"),
    [
        (WatchesTheFirstTwo, {"watch-validity"}, 3),
        (WatchesTheFirstTwoUnseen, {"report-complete", "report-sound"}, 6),
        (HalfDeletes, {"deletion"}, 3),
        (ReportsAtMost12, {"report-complete"}, 18),
        (KeepsOldWatches, {"reference-counts"}, 3),
        (Scans, {"accuracy-unordered"}, 2),
        (NeverSorts, {"sifting-order", "watch-validity"}, 6),
        (SortsOnlyShortClauses, {"sifting-order"}, 7),
        (LeavesHsBehind, {"watch-lists"}, 4),
        (Overwrites, {"literals-kept", "protocol"}, 6),
        (UndoesOldestFirst, {"head-tail-order"}, 6),
        (UndoesOneLiteral, {"counters"}, 5),
        (RestoresTheOldest, {"hidden-literals"}, 5),
        (NeverHides, {"hidden-clauses"}, 3),
        (KnowsNoTernary, {"accuracy-exact"}, 2),
    ],
)
def test_a_fault_is_named_and_shrunk(structure, rules, steps, report_on):
    report = report_on(structure, scripts(), shrink_seconds=600)
    failed = {outcome.rule.removeprefix("structures.") for outcome in report.having("failed")}
    assert report.findings and failed <= rules
    for finding in report.findings:
        script = finding.failure.case.content
        assert len(script) <= steps
        assert [again.rule for again in report_on(structure, [script]).findings] == [finding.rule]
