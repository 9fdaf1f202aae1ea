"""Bits are only a faster form of plain sets and the UBTree, so every step must be the same."""

import pytest

from refsat.api.solving import observe
from refsat.core.random import SplitMix64
from refsat.families import FAMILIES
from refsat.tts import presets
from refsat.tts.bits import levels
from refsat.tts.bits.memo import BitMemo
from refsat.tts.tree import Tree
from refsat.tts.ubtree import UBTree


def bits(elements):
    return sum(1 << element for element in elements)


@pytest.mark.parametrize("width", [6, 13, 40])
def test_the_memo_recalls_what_the_ubtree_does(width):
    random, tree, memo, stored, ties = SplitMix64(width), UBTree(), BitMemo(width), [], 0
    for _ in range(400):
        query = {random.below(width) for _ in range(width)}
        found = tree.subset_of(query)
        assert memo.subset_of(bits(query)) == (found and bits(found))
        ties += sum(one <= query and len(one) == len(found) for one in stored) > 1
        new = {random.below(width) for _ in range(4 + random.below(3))}
        if new not in stored:
            stored.append(new)
            tree.insert(new)
            memo.insert(bits(new))
    assert ties > 50


def test_a_tie_goes_to_the_older_branch_and_not_to_the_older_set():
    memo = BitMemo(6)
    for elements in ((2, 5), (0, 1), (2, 3)):
        memo.insert(bits(elements))
    assert memo.subset_of(bits((0, 1, 2, 3))) == bits((2, 3))


@pytest.mark.parametrize("algorithm", ["tts", "ttsp"])
@pytest.mark.parametrize(
    ("family", "size"),
    [("sgen-unsat", 21), ("sgen-sat", 30), ("pigeonhole", 4), ("uniform", 22), ("dubois", 5)],
)
def test_a_walk_takes_the_same_steps(monkeypatch, algorithm, family, size):
    def steps(suits):
        monkeypatch.setattr(presets, "suits", lambda tree: suits)
        events = []
        result = observe(FAMILIES[family](size), algorithm, events.append, anneal_variables=0)
        return events, result.model, result.counts

    on_bits = steps(True)
    assert on_bits == steps(False)
    assert on_bits[-1]["recalls"] > 0


def test_a_tiny_deep_or_wide_tree_is_walked_on_plain_sets():
    def tree(depth, width):
        return Tree(range(depth), [dict.fromkeys(range(width), (0, 0, 0))] * depth)

    depth, width = levels.MOST_LEVELS, levels.MOST_WIDTH
    assert levels.suits(tree(depth, width))
    assert not levels.suits(tree(levels.FEWEST_LEVELS - 1, width))
    assert not levels.suits(tree(depth + 1, width))
    assert not levels.suits(tree(depth, width + 1))
