"""The layout that `modern` runs on is WL23, step for step."""

import pytest

from refsat import solve
from refsat.families.pigeonhole import pigeonhole
from refsat.families.uniform import uniform
from refsat.structures import structure_named
from refsat.structures.linked import Linked

# With these, clauses of every size are added and deleted in mid-search.
OPTIONS = {"relevance": 1, "random_backtracking": 3, "conflict_limit": 40}
FORMULAS = [pigeonhole(4), uniform(12, 1, clauses=130, width=4)]


def state(structure):
    snapshot = structure.snapshot()
    clauses = {
        clause.number: (clause, structure.claim(clause.number)) for clause in snapshot.clauses
    }
    return clauses, sorted(snapshot.lists)


class BesideWL23(Linked):
    def __init__(self, assignment):
        super().__init__(assignment)
        self.plain = structure_named("WL23")(assignment)

    def add(self, number, literals):
        super().add(number, literals)
        self.plain.add(number, literals)

    def delete(self, number):
        super().delete(number)
        self.plain.delete(number)

    def assign(self, literal):
        report = super().assign(literal)
        assert sorted(report) == sorted(self.plain.assign(literal))
        assert state(self) == state(self.plain)
        return report


@pytest.mark.parametrize("formula", FORMULAS, ids=["pigeonhole", "uniform"])
def test_reports_snapshots_and_claims_are_those_of_wl23(formula):
    assert solve(formula, "jquest", structure=BesideWL23, **OPTIONS).counts["forgotten"]


def test_it_passes_the_judges_of_wl23():
    result = solve(pigeonhole(4), "jquest", structure="Linked", check_invariants=True, **OPTIONS)
    assert result.counts["forgotten"]
