"""Spence's worked examples. A, B and C are the variables 1, 2 and 3."""

from refsat import Formula, solve
from refsat.api.solving import observe
from refsat.core.events import Resolve
from refsat.tts.basic import basic_walk
from refsat.tts.dpll import dpll
from refsat.tts.levels import SetLevel
from refsat.tts.tree import ROOT, T, Tree, build, minimise
from refsat.tts.ubtree import UBTree

FIGURE_2 = [(1, 2, 3), (1, 2, -3), (-1, 3), (-2, 3), (-2, -3)]
SECTION_5 = [(1, 2), (-1, 2), (1, 3), (-1, 3), (-2, -3)]


def figure_3():
    return build(dict(enumerate(FIGURE_2, 1)), [1, 2, 3])


def test_figure_1():
    assert dpll(FIGURE_2)
    assert not dpll(SECTION_5)


def test_the_tree_of_figure_3():
    assert figure_3().levels == [
        {ROOT: (1, 2, 3)},
        {1: (4, T, T), 2: (T, T, 5), 3: (T, 6, T)},
        {4: (-1, T, -2), 5: (-4, T, -5), 6: (-3, T, T)},
    ]


def test_the_node_sets_of_section_4_2():
    events = []
    assert basic_walk(figure_3(), events.append)
    assert [(e.literal, {n if n > 0 else "F" for n in e.nodes}) for e in events] == [
        *[(-1, {1, 2}), (-2, {4}), (-3, {"F"}), (3, {"F"}), (2, {5}), (-3, {"F"}), (3, {"F"})],
        *[(1, {2, 3}), (-2, {6}), (-3, {"F"}), (3, set())],
    ]
    assert solve(FIGURE_2, "tts", order=[1, 2, 3]).model == [1, -2, 3]


def test_section_4_3_shares_nodes_4_and_5_but_not_3_and_6():
    tree = figure_3()
    assert minimise(tree).levels == [
        {ROOT: (1, 2, 3)},
        {1: (4, T, T), 2: (T, T, 4), 3: (T, 6, T)},
        {4: (-1, T, -1), 6: (-1, T, T)},
    ]
    assert tree == figure_3()


def test_sharing_lets_the_memo_prune():
    recalls = [solve(FIGURE_2, a, order=[1, 2, 3]).counts["recalls"] for a in ("tts", "ttsp")]
    assert recalls == [1, 0]


def test_the_example_is_recorded_in_a_ubtree(monkeypatch):
    recorded = []
    monkeypatch.setattr(UBTree, "insert", lambda _, nodes: recorded.append(nodes))
    solve(FIGURE_2, "tts", order=[1, 2, 3])
    assert recorded[0] == (4,)


def test_the_fragment_of_figure_6():
    f = -1
    fragment = Tree([1], [{0: (f, T, 3), 1: (4, T, f), 2: (T, 5, 6)}])
    assert fragment.split({0, 1, 2}, 0) == ({f, 4, 5}, {3, f, 6, 5})
    level = SetLevel(fragment, 0)
    assert level.cover({0, 1, 2}, (f,), (f,)) == (0, 1)
    assert level.cover({0, 1, 2}, (f,), (6,)) == (0, 2)  # The paper would keep 1 as well.


def test_the_proof_of_section_5():
    events = []
    assert observe(Formula(SECTION_5), "ttsp", events.append, order=[3, 2, 1]).satisfiable is False
    assert [event for event in events if isinstance(event, Resolve)] == [
        Resolve(6, (2,), (1, 2)),
        Resolve(7, (3,), (3, 4)),
        Resolve(8, (-3,), (6, 5)),
        Resolve(9, (), (7, 8)),
    ]
