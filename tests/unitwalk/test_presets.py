import pytest

from refsat import Formula, InputError, solve
from refsat.checks.model import check_model
from refsat.families import FAMILIES

pytestmark = pytest.mark.parametrize("algorithm", ["unitwalk", "qingting", "uw2", "walksat"])

UNSATISFIABLE = FAMILIES["pigeonhole"](3)


def test_models_are_found_and_the_seed_fixes_them(algorithm):
    for formula in (FAMILIES["planted"](40), FAMILIES["queens"](8), FAMILIES["sgen-sat"](30)):
        one, again, other = (solve(formula, algorithm, seed=seed) for seed in (1, 1, 2))
        check_model(formula, one.model)
        assert len(one.model) == formula.variables
        assert one == again != other


def test_each_limit_is_met_exactly_and_gives_unknown(algorithm):
    for option, count in (("period_limit", "periods"), ("flip_limit", "flips")):
        for limit in (0, 2):
            result = solve(UNSATISFIABLE, algorithm, **{option: limit})
            assert (result.satisfiable, result.model, result.counts[count]) == (None, None, limit)


@pytest.mark.parametrize("seconds", [0, 0.01])
def test_the_time_limit_ends_an_endless_walk(algorithm, seconds):
    assert solve(UNSATISFIABLE, algorithm, time_limit=seconds).satisfiable is None


def test_an_empty_clause_is_unknown_at_once(algorithm):
    for clauses in ([[]], [[1, 2], []]):
        result = solve(clauses, algorithm)
        assert (result.satisfiable, result.counts["periods"]) == (None, 0)


def test_nothing_to_satisfy(algorithm):
    assert solve([], algorithm).model == []
    assert len(solve(Formula([[1, -1]], 3), algorithm).model) == 3


def test_bad_noise_is_refused(algorithm):
    with pytest.raises(InputError, match="noise"):
        solve([[1]], algorithm, noise=101)
