"""Level `structures`: the ternary tree of the reference's tts and ttsp. See docs/spec/tts.md."""

from hypothesis.strategies import one_of

from refsat.api.solving import observe
from refsat.checks import tree
from refsat.harness import strategies as formulas
from refsat.harness.engine.rules import rule
from refsat.harness.levels.structures import in_process
from refsat.harness.oracles import truth_of

small_formulas = one_of(
    formulas.three_sat(11),
    formulas.mixed_widths(11),
    formulas.formulas_with_units(14),
    formulas.parity_formulas(9),
    formulas.tiny_formulas(),
)


def subproblems(formula, *algorithms):
    """Those of each algorithm's runs: in the order it finds, and from the last variable down."""
    for algorithm in algorithms:
        for order in (None, range(formula.variables, 0, -1)):
            events = []
            observe(formula, algorithm, events.append, order=order)
            yield from tree.subproblems(formula, events)


@rule(tree.LEAVES, hunts="a clause sent to the wrong child, or kept below an F leaf", ours=True)
@in_process(small_formulas, formulas=80)
def test_one_leaf_for_each_clause(run):
    """Each clause has one F leaf, unless another clause is its prefix (Spence §4.1)."""
    for part in subproblems(run.case.content, "tts"):
        part.check_leaves()


@rule(tree.NODE_SETS, hunts="the wrong pair of children, or sharing nodes that differ", ours=True)
@in_process(small_formulas, formulas=60)
def test_node_sets_are_the_formula(run):
    """Every walked set of nodes is the formula under that partial assignment (Spence §4.2)."""
    for part in subproblems(run.case.content, "tts", "ttsp"):
        part.check_node_sets()


@rule(tree.MEMO, hunts="a recorded set that covers only one of the two calls below it", ours=True)
@in_process(small_formulas, formulas=50)
def test_recorded_sets_are_unsatisfiable(run):
    """Every memoised set of nodes is unsatisfiable (Spence §4.4)."""
    for part in subproblems(run.case.content, "tts", "ttsp"):
        part.check_memo(lambda clauses: truth_of(clauses).satisfiable)


@rule(tree.RETURNED, hunts="F leaves that are shared, or a resolution that is left out", ours=True)
@in_process(small_formulas, formulas=80)
def test_returned_clauses_are_false(run):
    """Every clause that ttsp returns is false under the path and has no later variable
    (Spence §5)."""
    for part in subproblems(run.case.content, "ttsp"):
        part.check_returned_clauses()
