from collections import Counter
from itertools import combinations

import pycosat
import pytest

from refsat import Formula, InputError, solve
from refsat.families import FAMILIES, counting
from refsat.families.classes import i_class, pc_class

SIZES = {
    "planted": (3, 10, 40),
    "chain": (1, 2, 30),
    "pigeonhole": (0, 1, 2, 5),
    "queens": range(8),
    "flat": (3, 4, 5, 7, 31),
    "dubois": (2, 3, 8),
    "xor-chain": (2, 3, 9),
    "urquhart": (1, 2),
    "sgen-sat": (1, 5, 23, 50),
    "sgen-unsat": (2, 5, 6, 29),
    "hgen8-style": (5, 12, 41),
}


def satisfiable(formula):
    return pycosat.solve([list(clause) for clause in formula]) != "UNSAT"


def shape(formula):
    return formula.variables, len(formula), sum(map(len, formula))


def test_only_uniform_has_no_verdict():
    assert FAMILIES.keys() - SIZES.keys() == {"uniform"}
    assert FAMILIES["uniform"](20).satisfiable is None


@pytest.mark.parametrize("name", SIZES)
def test_the_stated_verdict_is_an_oracles(name):
    family = FAMILIES[name]
    switch = "satisfiable" in (family.__kwdefaults__ or {})
    for options in [{"satisfiable": True}, {"satisfiable": False}] if switch else [{}]:
        for size in SIZES[name]:
            for seed in range(3):
                instance = family(size, seed, **options)
                assert instance.satisfiable is satisfiable(instance), (size, seed)
                assert instance.satisfiable is options.get("satisfiable", instance.satisfiable)


@pytest.mark.parametrize("name", FAMILIES)
def test_a_seed_fixes_the_formula(name):
    size = 3 if name == "urquhart" else 12
    one, again, other = (FAMILIES[name](size, seed) for seed in (1, 1, 2))
    assert one == again
    assert (one == other) is (name in ("chain", "pigeonhole", "queens"))


@pytest.mark.parametrize(
    ("name", "size", "options", "published"),
    [
        ("pigeonhole", 10, {}, (110, 561, 1210)),
        ("flat", 30, {"edges": 60}, (90, 300, 630)),
        ("dubois", 20, {}, (60, 160, 480)),
        ("xor-chain", 16, {}, (46, 122, 362)),
        ("sgen-sat", 90, {}, (90, 216, 540)),
        ("sgen-unsat", 97, {}, (97, 204, 612)),  # s97-100 in Spence, §6.
    ],
)
def test_variables_clauses_and_literals(name, size, options, published):
    assert shape(FAMILIES[name](size, **options)) == published


def test_queens_has_the_known_numbers_of_solutions():
    boards = [[list(clause) for clause in FAMILIES["queens"](size)] for size in (4, 5, 6, 7)]
    assert [len(list(pycosat.itersolve(board))) for board in boards] == [2, 10, 4, 40]


def test_a_flat_graph_is_simple_and_has_even_degrees():
    clauses = FAMILIES["flat"](60, 1, edges=150).clauses
    assert len(set(map(frozenset, clauses))) == 60 * 4 + 150 * 3
    degrees = Counter(x for clause in clauses[60 * 4 :: 3] for x in clause).values()
    assert len(degrees) == 60
    assert max(degrees) - min(degrees) <= 2


def test_sgen_keeps_no_pair_together_twice():
    clauses = counting.sgen_unsat(57).clauses
    first, second = (
        {frozenset(map(abs, pair)) for clause in half for pair in combinations(clause, 2)}
        for half in (clauses[:62], clauses[62:])
    )
    assert not first & second


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("size", [-1, 10**9, 10**400])
def test_a_size_out_of_range_is_refused_at_once(name, size):
    with pytest.raises(InputError, match=r"size of|past the limit"):
        FAMILIES[name](size)


@pytest.mark.parametrize("copy", [i_class, pc_class])
def test_a_class_keeps_the_number_of_models(copy):
    original = FAMILIES["queens"](5)
    member = copy(original, 7)
    assert member != original
    assert member.satisfiable is True
    assert len(list(pycosat.itersolve([list(clause) for clause in member]))) == 10
    assert (set(map(frozenset, member)) == set(map(frozenset, original))) is (copy is i_class)
    assert copy(Formula([[1]], 3), 0).variables == 3


def test_a_local_search_with_the_same_seed_does_not_start_on_the_planted_model():
    assert solve(FAMILIES["planted"](30, 5), "walksat", seed=5).counts["flips"] > 0
