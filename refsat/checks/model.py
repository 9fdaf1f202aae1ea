"""Is this a model? (Lynce and Marques-Silva, §2: every clause is satisfied.)

A partial model is legal if it satisfies every clause that is no tautology, for then any values
of the other variables will do.

>>> check_model(Formula([[1, 2], [3, -3]]), [2])
>>> check_model(Formula([[1, 2], [-2]]), [-1, 2])
Traceback (most recent call last):
refsat.core.errors.Violation: Clause 2, (-2), is not satisfied: -2 is false.
"""

from collections.abc import Iterable

from refsat.core.definitions import Formula, Literal
from refsat.core.errors import Violation

SHOWN = 12


def check_model(formula: Formula, model: Iterable[Literal]) -> None:
    true = set()
    for literal in model:
        if not 0 < abs(literal) <= formula.variables:
            raise Violation(
                "model.range",
                f"The model holds {literal}, but the formula has {formula.variables} variables.",
                "an off-by-one in the loop that prints the model, or a helper variable in it",
            )
        if -literal in true:
            raise Violation("model.consistent", f"The model holds both {-literal} and {literal}.")
        true.add(literal)
    for number, clause in enumerate(formula, 1):
        if true.isdisjoint(clause) and set(clause).isdisjoint(-literal for literal in clause):
            shown, more = clause[:SHOWN], " ..." if len(clause) > SHOWN else ""
            values = [f"{x} is {'false' if -x in true else 'not in the model'}" for x in shown]
            raise Violation(
                "model.satisfies",
                f"Clause {number}, ({' '.join(map(str, shown))}{more}), is not satisfied:"
                f" {', '.join(values) or 'it is empty'}{more}.",
            )
