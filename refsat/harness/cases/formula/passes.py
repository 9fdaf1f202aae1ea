"""How a formula is made smaller. A variable keeps its number until `renumber` closes the gaps."""

from collections.abc import Iterable, Sequence

from refsat.core.definitions import Clause, Formula, Literal
from refsat.harness.engine.case import Shrinking
from refsat.harness.engine.shrink import drop_chunks
from refsat.harness.numbering import compact, renumbered, used_variables

FEW = 200  # Variables.


def _attempt(shrinker: Shrinking[Formula], clauses: Iterable[Iterable[Literal]]) -> bool:
    return shrinker.attempt(Formula(clauses, shrinker.best.variables))


def drop_clauses(shrinker: Shrinking[Formula]) -> None:
    drop_chunks(shrinker.best.clauses, lambda kept: _attempt(shrinker, kept))


def renumber(shrinker: Shrinking[Formula]) -> None:
    """If the failure needs some gaps among the variables, a few of them may still be closed."""
    formula, used = shrinker.best, used_variables(shrinker.best)
    if shrinker.attempt(compact(formula)):
        return
    if formula.variables > FEW:
        shrinker.attempt(Formula(formula.clauses))
        return
    unused = sorted(set(range(1, formula.variables + 1)) - set(used))
    drop_chunks(unused, lambda kept: shrinker.attempt(renumbered(formula, [*used, *kept])))


def fix_variables(shrinker: Shrinking[Formula]) -> None:
    """Give a variable a value: that removes clauses and literals at once."""
    for variable in reversed(used_variables(shrinker.best)):
        for true in (variable, -variable):
            if _attempt(shrinker, simplified(shrinker.best, {true})):
                break


def simplified(clauses: Iterable[Clause], true: set[Literal]) -> list[list[Literal]]:
    return [[x for x in clause if -x not in true] for clause in clauses if true.isdisjoint(clause)]


def drop_literals(shrinker: Shrinking[Formula]) -> None:
    clauses = shrinker.best.clauses

    def keeping(kept: Sequence[tuple[int, Literal]]) -> bool:
        thinned: list[list[Literal]] = [[] for _ in clauses]
        for index, literal in kept:
            thinned[index].append(literal)
        return _attempt(shrinker, thinned)

    drop_chunks([(index, x) for index, clause in enumerate(clauses) for x in clause], keeping)


def merge_variables(shrinker: Shrinking[Formula]) -> None:
    """Read a binary clause as an equivalence, and so cut a link out of a chain."""
    for clause in shrinker.best.clauses:
        if len(set(map(abs, clause))) == len(clause) == 2 and clause in shrinker.best.clauses:
            names = {clause[1]: -clause[0], -clause[1]: clause[0]}
            renamed = (dict.fromkeys(names.get(x, x) for x in other) for other in shrinker.best)
            _attempt(shrinker, [list(c) for c in renamed if not any(-x in c for x in c)])
