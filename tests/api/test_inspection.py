"""Tables 1 and 3 of Lynce and Marques-Silva, as measured, and --check-invariants."""

from functools import cache

import pytest

from refsat import measure_accuracy
from refsat.api.inspection import checked, measure_costs
from refsat.api.solving import solve
from refsat.cdcl.presets import cquest
from refsat.core.errors import Violation
from refsat.core.snapshots import Claim
from refsat.families.pigeonhole import pigeonhole
from refsat.families.uniform import uniform
from refsat.structures import STRUCTURES, TEN
from refsat.structures.assignment import Assignment
from refsat.structures.head_tail_sifting import HeadTailSifting
from refsat.structures.watched import WatchedLiterals


@cache
def costs(name):
    return measure_costs(uniform(14, 1, clauses=140, width=4), name)


def visits(name):
    return [*costs(name).unit_visits, *costs(name).conflict_visits]


@pytest.mark.parametrize("name", ["ALl", "ALcb"])
def test_adjacency_lists_hold_every_literal_and_undo_each(name):
    assert {held - literals for held, _, literals in costs(name).references} == {0}
    assert {restored - freed for restored, _, freed in costs(name).backtracks} == {0}


@pytest.mark.parametrize("name", ["ALcbsr", "ALlsr"])
def test_hiding_clauses_saves_references_and_costs_relinking(name):
    assert all(held <= literals for held, _, literals in costs(name).references)
    assert any(2 * held < literals for held, _, literals in costs(name).references)
    assert all(0 < undone <= freed and links for undone, links, freed in costs(name).backtracks)


@pytest.mark.parametrize("name", ["ALl", "ALlsr"])
def test_hiding_literals_leaves_one_to_visit(name):
    assert {visited for _, visited in costs(name).unit_visits} == {1}
    assert {visited for _, visited in costs(name).conflict_visits} == {0}


@pytest.mark.parametrize("name", ["ALcb", "ALcbsr"])
def test_counters_traverse_a_unit_clause_unlike_table_1(name):
    assert {visited for size, visited in costs(name).unit_visits if size == 4} == {1, 2, 3}
    assert {visited for _, visited in costs(name).conflict_visits} == {0}


def test_head_tail_holds_from_2c_to_l():
    references = costs("HT").references
    assert all(2 * clauses <= held <= literals for held, clauses, literals in references)
    assert any(2 * clauses < held for held, clauses, _ in references)


@pytest.mark.parametrize(("name", "each"), [("WL", 2), ("htLS", 4), ("wLS", 4)])
def test_a_constant_number_of_references(name, each):
    assert {held / clauses for held, clauses, _ in costs(name).references} == {each}


@pytest.mark.parametrize("name", ["HT", "htLS", "wLS"])
def test_ordered_references_visit_from_1_to_all_others_and_undo_at_most_lb(name):
    assert {visited for size, visited in visits(name) if size == 4} == {1, 2, 3}
    assert all(1 <= visited < size for size, visited in visits(name))
    assert all(0 < undone < freed and links for undone, links, freed in costs(name).backtracks)


def test_watched_literals_visit_all_others_and_undo_nothing():
    assert {size - visited for size, visited in visits("WL")} == {1}
    assert {(undone, links) for undone, links, _ in costs("WL").backtracks} == {(0, 0)}


@pytest.mark.parametrize("name", STRUCTURES)
def test_only_sifting_scans_more_than_it_visits(name):
    measured = measure_costs(pigeonhole(5), name)
    assert (measured.unit_scans != measured.unit_visits) == name.endswith("LS")
    assert any(read for read, _, _ in measured.backtrack_scans) == name.endswith("LS")
    assert any(visited for _, visited, _ in measured.backtrack_scans) == (name != "WL")


def test_the_pattern_of_table_3():
    lazy = ["HT", "WL", "wLS"]
    claims = measure_accuracy(pigeonhole(6), ["ALl", "ALcbsr", "htLS", *lazy], conflict_limit=120)
    assert claims["ALl"] == claims["ALcbsr"]
    assert list(claims["WL"]) == [Claim.SATISFIED]
    for kind in Claim:
        assert max(claims[name][kind] for name in lazy) < claims["htLS"][kind] < claims["ALl"][kind]


def test_accuracy_leaves_out_forgotten_clauses():
    assert measure_accuracy(pigeonhole(8), ["HT"], cquest, conflict_limit=450)["HT"].total()


@pytest.mark.parametrize("name", TEN)
def test_checking_changes_nothing(name):
    options = {"structure": name, "relevance": 1}
    judged = solve(pigeonhole(4), "jquest", check_invariants=True, **options)
    assert judged == solve(pigeonhole(4), "jquest", **options)


def test_a_checked_structure_keeps_its_snapshot_and_claims():
    plain, judged = HeadTailSifting(Assignment(3)), checked(HeadTailSifting)(Assignment(3))
    for structure in (plain, judged):
        structure.add(1, (1, 2, 3))
    assert (judged.snapshot(), judged.claim(1)) == (plain.snapshot(), Claim.TERNARY)


class Silent(WatchedLiterals):
    def assign(self, literal):
        return super().assign(literal)[:1]


class Unsorted(HeadTailSifting):
    def sift(self, end, position):
        pass


class Boastful(WatchedLiterals):
    def claim(self, number):
        return Claim.SATISFIED


@pytest.mark.parametrize(
    ("structure", "rule"),
    [(Silent, "report-complete"), (Unsorted, "sifting-order"), (Boastful, "accuracy-sound")],
)
def test_checking_finds_a_fault(structure, rule):
    with pytest.raises(Violation) as caught:
        solve(pigeonhole(4), "jquest", structure=structure, check_invariants=True)
    assert caught.value.rule == f"structures.{rule}"
