"""`solve` checks its options and attaches its listeners."""

import itertools
import subprocess
import sys

import pytest

from refsat import InputError, solve
from refsat.api.algorithms import ALGORITHMS, DEFAULT
from refsat.api.solving import observe, options_of
from refsat.families.pigeonhole import pigeonhole


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_algorithm_finds_the_only_model(algorithm):
    assert solve([[1, -2], [2], [-1, -3]], algorithm.upper()).model == [1, 2, -3]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithm": "chaff"}, "no algorithm is called 'chaff'"),
        ({"structure": "heap"}, "no structure is called 'heap'"),
        ({"algorithm": "tts", "structure": "WL"}, "tts does not take the option 'structure'"),
        ({"seed": 1}, f"{DEFAULT} has no randomness"),
        ({"algorithm": "cquest", "seed": 1}, "cquest has no randomness"),
        ({"relevance": 1}, "does not take the option 'relevance'; it takes structure,"),
        ({"conflict_limit": -1}, "whole number"),
        ({"conflict_limit": True}, "whole number"),
        ({"algorithm": "jquest", "seed": None}, "whole number"),
        ({"check_invariants": "no"}, "true or false"),
        ({"time_limit": -1}, "number of seconds"),
        ({"time_limit": float("nan")}, "number of seconds"),
        ({"time_limit": "1"}, "number of seconds"),
        ({"proof": "never", "proof_format": "tracecheck"}, "cannot write a tracecheck proof"),
    ],
)
def test_a_bad_option_is_named(options, message):
    with pytest.raises(InputError, match=message):
        solve([[1]], **options)


def test_a_refused_run_leaves_no_file(tmp_path):
    with pytest.raises(InputError):
        solve([[1]], proof=tmp_path / "proof", trace=tmp_path / "trace", colour=1)
    assert not list(tmp_path.iterdir())


def test_every_default_may_be_given():
    options = options_of(ALGORITHMS["jquest"])
    assert solve(pigeonhole(3), "jquest", **options) == solve(pigeonhole(3), "jquest")


def test_listeners_all_hear_the_same_and_change_nothing():
    first, second = [], []
    assert observe(pigeonhole(3), DEFAULT, first.append, second.append) == solve(pigeonhole(3))
    assert first == second != []


def test_solving_loads_the_standard_library_alone():
    code = (
        "import sys; before = set(sys.modules); import refsat; refsat.solve([[1]]);"
        "print({m.split('.')[0] for m in set(sys.modules) - before} - sys.stdlib_module_names)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "{'refsat'}\n"


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_loading_obeys_the_time_limit(algorithm):
    result = solve(itertools.repeat([1, 2]), algorithm, time_limit=0)
    assert (result.satisfiable, result.counts.keys()) == (
        None,
        solve([[1]], algorithm).counts.keys(),
    )


def test_no_structure_is_built_after_the_time_limit():
    def structure(*arguments):
        pytest.fail("the formula was loaded")

    assert solve([[1, 2]] * 20_000, structure=structure, time_limit=0).satisfiable is None
