"""What may be irregular about a formula, though legal.

Taking one irregularity away keeps the verdict, and brings in no other.

>>> UNITS.without(Case(Formula([[1]]))).content
Formula([[1, 2], [1, -2]], variables=2)
"""

from collections.abc import Callable
from typing import Any

from refsat.core.definitions import Clause, Formula
from refsat.harness.engine.case import Case, Factor
from refsat.harness.failure import Part
from refsat.harness.numbering import compact, used_variables

MANY = 200  # Clauses.


def _irregularity(
    name: str,
    rules: str,
    is_in: Callable[[Formula], bool],
    without: Callable[[Formula], Formula],
    **more: Any,
) -> Factor[Formula]:
    def case_without(case: Case[Formula]) -> Case[Formula]:
        return case.holding(without(case.content))

    names = tuple(f"answers.{rule}" for rule in rules.split())
    return Factor(name, Part.INPUT, lambda case: is_in(case.content), case_without, names, **more)


def _is_tautology(clause: Clause) -> bool:
    return len(set(clause)) > len(set(map(abs, clause)))


def _has_gaps(formula: Formula) -> bool:
    return len(used_variables(formula)) < formula.variables


def _has_opposite_units(formula: Formula) -> bool:
    units = {clause[0] for clause in formula if len(clause) == 1}
    return any(-unit in units for unit in units)


def _without_empty_clause(formula: Formula) -> Formula:
    a, b = formula.variables + 1, formula.variables + 2
    return Formula([*filter(None, formula), (a, b), (a, -b), (-a, b), (-a, -b)])


def _without_tautologies(formula: Formula) -> Formula:
    rest = Formula([c for c in formula if not _is_tautology(c)] or [(1, 2)], formula.variables)
    return rest if _has_gaps(formula) else compact(rest)


def _without_units(formula: Formula) -> Formula:
    spare, clauses = formula.variables + 1, list[Clause]()
    for clause in formula:
        clauses += [(*clause, spare), (*clause, -spare)] if len(clause) == 1 else [clause]
    return Formula(clauses, formula.variables)


def _without_repeated_clauses(formula: Formula) -> Formula:
    """In a large formula a copy is weakened by a new variable, so that as many clauses are left."""
    if len(formula) <= MANY:
        return Formula({frozenset(c): c for c in formula}.values(), formula.variables)
    seen, clauses, spare = set(), [], formula.variables
    for clause in formula:
        if frozenset(clause) in seen:
            spare += 1
            clause = (*clause, spare)
        seen.add(frozenset(clause))
        clauses.append(clause)
    return Formula(clauses, spare)


def _without_gaps(formula: Formula) -> Formula:
    """Closing the gaps would lower the numbers too, so each is filled with an easy clause."""
    unused = sorted(set(range(1, formula.variables + 1)) - set(used_variables(formula)))
    spare = formula.variables + 1
    return Formula([*formula, *((variable, spare) for variable in unused)], spare)


def _with_gaps(formula: Formula) -> Formula:
    return Formula([[2 * x for x in clause] for clause in formula], 2 * formula.variables + 1)


def _with_units(formula: Formula) -> Formula:
    return Formula([(1,), *formula, (-2,), (3,)])


UNITS = _irregularity(
    "a unit clause",
    "unit-clauses",
    lambda formula: 1 in map(len, formula),
    _without_units,
    added=_with_units,
)
IRREGULARITIES = (
    _irregularity(
        "no clause",
        "empty-formula",
        lambda formula: not formula.clauses,
        lambda formula: Formula([(1, 2)], formula.variables),
    ),
    _irregularity(
        "an empty clause",
        "empty-clause",
        lambda formula: () in formula.clauses,
        _without_empty_clause,
    ),
    _irregularity(
        "a repeated literal",
        "repeated-literal",
        lambda formula: any(len(set(clause)) < len(clause) for clause in formula),
        lambda formula: Formula([tuple(dict.fromkeys(c)) for c in formula], formula.variables),
    ),
    _irregularity(
        "a tautology",
        "tautology",
        lambda formula: any(map(_is_tautology, formula)),
        _without_tautologies,
    ),
    _irregularity(
        "a repeated clause",
        "repeated-clause",
        lambda formula: len(set(map(frozenset, formula))) < len(formula),
        _without_repeated_clauses,
        added=lambda formula: Formula([*formula, *formula.clauses[::3]]),
    ),
    _irregularity(
        "an unused variable",
        "unused-variables sparse-variables",
        _has_gaps,
        _without_gaps,
        added=_with_gaps,
        avoided=compact,
    ),
    UNITS,
    _irregularity("opposite units", "opposite-units", _has_opposite_units, _without_units),
)
