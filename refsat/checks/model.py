"""Is this a model? (Lynce and Marques-Silva, §2: every clause is satisfied.)

A partial model is legal if it satisfies every clause that is no tautology, for then any values
of the other variables will do.

>>> check_model(Formula([[1, 2], [3, -3]]), [2])
>>> check_model(Formula([[1, 2], [-2]]), [-1, 2])
Traceback (most recent call last):
refsat.checks.model.BadModel: Clause 2, (-2), is not satisfied: -2 is false.
"""

from collections.abc import Iterable

from refsat.core.definitions import Clause, Formula, Literal
from refsat.core.errors import Violation

SHOWN = 12


class BadModel(Violation):
    """The model does not satisfy this clause, which has this number in the input."""

    def __init__(self, message: str, clause: Clause, number: int) -> None:
        super().__init__("model.satisfies", message)
        self.args = message, clause, number  # Pickle calls the class with these.
        self.clause, self.number = clause, number


def check_model(formula: Formula, model: Iterable[Literal]) -> None:
    model = list(model)
    true, variables = set(model), set(map(abs, model))
    if len(true) > len(variables) or 0 in true or max(variables, default=0) > formula.variables:
        _find_bad_literal(formula, model)
    check_satisfied(formula, true)


def _find_bad_literal(formula: Formula, model: list[Literal]) -> None:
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


def check_satisfied(formula: Formula, true: set[Literal]) -> None:
    for clause in filter(true.isdisjoint, formula):
        if set(clause).isdisjoint(-literal for literal in clause):
            number = formula.clauses.index(clause) + 1
            values = falsity(clause, true, otherwise="not in the model")
            literals = " ".join(map(str, clause[:SHOWN])) + _more(clause)
            message = f"Clause {number}, ({literals}), is not satisfied: {values}."
            raise BadModel(message, clause, number)


def falsity(clause: Clause, true: set[Literal], otherwise: str) -> str:
    """Why a clause is not satisfied.

    >>> falsity((1, 2), {-1}, otherwise="free")
    '1 is false, 2 is free'
    """
    values = [f"{x} is {'false' if -x in true else otherwise}" for x in clause[:SHOWN]]
    return (", ".join(values) or "it is empty") + _more(clause)


def _more(clause: Clause) -> str:
    return " ..." if len(clause) > SHOWN else ""
