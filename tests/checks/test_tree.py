"""Each rule about the tree passes the reference, and fails a tts with a fault put into it."""

from dataclasses import replace

import pytest

from refsat import Formula
from refsat.api.solving import observe
from refsat.checks import tree as judges
from refsat.core.errors import Violation
from refsat.core.tree_events import Node, Return
from refsat.families import FAMILIES
from refsat.harness.engine.case import Case, Run
from refsat.harness.levels.rule_book import all_rules
from refsat.tts import phases, proof, tree
from refsat.tts.bits.levels import BitLevel

FORMULA = FAMILIES["uniform"](8, 1, clauses=50)


def lose_a_clause(monkeypatch):
    right = tree._trie
    monkeypatch.setattr(tree, "_trie", lambda c, *rest: right(dict([*c.items()][3:]), *rest))


def swap_the_branches(monkeypatch):
    right = BitLevel.split
    monkeypatch.setattr(BitLevel, "split", lambda *given: right(*given)[::-1])


def share_nodes_that_differ(monkeypatch):
    def minimise(built, *rest):
        first = min(built.levels[-1])
        *upper, last_but_one, last = built.levels
        merged = {n: tuple(min(child, first) for child in c) for n, c in last_but_one.items()}
        return tree.Tree(built.order, [*upper, merged, {first: last[first]}])

    monkeypatch.setattr(phases, "minimise", minimise)


def cover_one_side(monkeypatch):
    right = BitLevel.cover
    monkeypatch.setattr(BitLevel, "cover", lambda *given: right(*given[:-1], 0))


def share_the_leaves_in_ttsp(monkeypatch):
    right = phases.build
    monkeypatch.setattr(phases, "build", lambda *given: tree.minimise(right(*given)))


def never_resolve(monkeypatch):
    monkeypatch.setattr(proof.ProofWalk, "combine", lambda self, u, first, second: first)


@pytest.mark.parametrize(
    ("name", "fault", "message"),
    [
        (judges.LEAVES, lose_a_clause, "has 0 F leaves"),
        (judges.NODE_SETS, swap_the_branches, "the nodes"),
        (judges.NODE_SETS, share_nodes_that_differ, "the nodes"),
        (judges.MEMO, cover_one_side, "have a model"),
        (judges.RETURNED, share_the_leaves_in_ttsp, "is true|comes later"),
        (judges.RETURNED, never_resolve, "comes later in the order"),
    ],
)
def test_a_fault_breaks_its_rule(monkeypatch, name, fault, message):
    rule = all_rules()[name].body
    rule(Run(Case(FORMULA)))
    fault(monkeypatch)
    with pytest.raises(Violation, match=message) as caught:
        rule(Run(Case(FORMULA)))
    assert caught.value.rule == name


def part_of(clauses):
    events = []
    observe(clauses, "ttsp", events.append, order=[1, 2])
    [part] = judges.subproblems(Formula(clauses), events)
    return part


def test_a_clause_with_a_prefix_or_a_twin_has_no_leaf():
    part = part_of([[1, 2, 3], [2, 1], [1, 2], [-1, -2, -3]])
    part.check_leaves()
    nodes = [event for event in part.events if isinstance(event, Node)]
    assert {child for n in nodes for child in (n.left, n.right) if child < 0} == {-2, -4}


def test_a_returned_clause_must_be_given_or_derived():
    part = part_of([[1, 2], [1, -2], [-1, 2], [-1, -2]])
    part.check_returned_clauses()
    part.events = [replace(e, clause=()) if isinstance(e, Return) else e for e in part.events]
    with pytest.raises(Violation, match="is not clause 1"):
        part.check_returned_clauses()
