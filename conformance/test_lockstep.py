"""Level `lockstep`: the port takes the very steps that the reference takes."""

from hypothesis import strategies as st

from refsat import Formula
from refsat.api.algorithms import algorithm_named
from refsat.core.random import SplitMix64
from refsat.families.pigeonhole import pigeonhole
from refsat.families.uniform import planted, uniform
from refsat.harness import strategies as formulas
from refsat.harness.engine.campaign import listed
from refsat.harness.engine.rules import rule
from refsat.harness.levels.lockstep import IN_LOCKSTEP, assert_in_lockstep, reference_of
from refsat.harness.levels.solving import given, on_solver
from refsat.harness.settings import ByEffort
from refsat.harness.strategies.building import seeds
from refsat.harness.strategies.random import at_the_brink

plain_formulas = st.one_of(
    formulas.mixed_widths(20),
    formulas.three_sat(20),
    formulas.binary_formulas(20),
    formulas.formulas_with_units(12),
    formulas.formulas_with_pure_literals(12),
    formulas.circuits(6),
    formulas.parity_formulas(10),
    formulas.many_pieces(2),
)
odd_formulas = st.one_of(
    formulas.tiny_formulas(),
    formulas.formulas_with_repeated_literals(),
    formulas.formulas_with_repeated_clauses(),
    formulas.formulas_with_tautologies(),
    formulas.formulas_with_empty_clause(),
    formulas.formulas_with_opposite_units(),
    formulas.formulas_with_unused_variables(),
    formulas.formulas_with_sparse_variables(),
    st.just(Formula([], variables=2)),
)


def with_idle_part(variables, seed):
    """Satisfiable. The scores of the easy part age untouched, and count only at the very end."""
    easy = planted(variables, seed, clauses=2 * variables)
    beside = [[x + variables if x > 0 else x - variables for x in clause] for clause in easy]
    return Formula(at_the_brink(SplitMix64(seed), variables, (3,), True) + beside)


def long_runs(settings):
    """Formulas that take this algorithm thousands of steps, and no more than a few seconds."""
    algorithm = algorithm_named(reference_of(settings.lockstep)[0])
    learns = algorithm.structure and algorithm.name != "dpll"
    for seed in range(settings.seed, settings.seed + settings.pick(ByEffort(1, 3, 12))):
        if learns:
            yield uniform(settings.pick(ByEffort(90, 130, 160)), seed), seed
            yield with_idle_part(settings.pick(ByEffort(60, 130, 160)), seed), seed
        elif algorithm.complete:
            yield uniform(settings.pick(ByEffort(24, 32, 36)), seed), seed
        else:
            yield planted(settings.pick(ByEffort(40, 80, 100)), seed), seed
    if algorithm.complete:
        holes = ByEffort(5, 7, 7) if learns else ByEffort(4, 6, 6)
        yield pigeonhole(settings.pick(holes)), settings.seed


@rule("lockstep.trace", hunts="a choice that the docs fix and the port makes otherwise")
@given(plain_formulas, seeds, formulas=300, **IN_LOCKSTEP)
def test_the_same_steps(run):
    """The port's trace and model equal the reference's (its page in docs/spec/)."""
    assert_in_lockstep(run)


@rule("lockstep.degenerate", hunts="repeats, tautologies or unused variables loaded otherwise")
@given(odd_formulas, seeds, formulas=200, **IN_LOCKSTEP)
def test_the_same_steps_on_odd_formulas(run):
    """The trace equals the reference's on degenerate formulas (its page in docs/spec/)."""
    assert_in_lockstep(run)


@rule("lockstep.long-run", hunts="a constant or a schedule that differs")
@on_solver(listed(long_runs), patience=3, max_failures=1, is_fixed=True, **IN_LOCKSTEP)
def test_the_same_steps_for_long(run):
    """The trace stays equal for thousands of steps (its page in docs/spec/)."""
    assert_in_lockstep(run)
