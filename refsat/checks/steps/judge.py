"""Is every step of a trace legal? docs/spec/traces.md states the rules.

`search_rules` judges version 1, and `inprocessing_rules` adds what version 2 allows.

>>> judge_trace(Formula([[1], [-1]]), [(1, "imply", (1,)), (2, "conflict", (-1,))])
LegalTrace(satisfiable=False, conflicts=1, unjudged=())
>>> judge_trace(Formula([[1, 2], [-1]]), [(1, "decide", (2,))])
Traceback (most recent call last):
refsat.checks.steps.illegal.IllegalStep: Trace line 1, `decide 2`: clause (-1) is unit. -1 is free.
It is clause 2 of the input.
"""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from refsat.checks.notation import SHOWN
from refsat.checks.steps import faults
from refsat.checks.steps.illegal import IllegalStep
from refsat.checks.steps.inprocessing_rules import InprocessingRules
from refsat.checks.steps.search_rules import SearchRules
from refsat.checks.steps.techniques import technique_behind
from refsat.core.definitions import Formula, Literal
from refsat.core.errors import MalformedLine
from refsat.core.steps import VERSION_STEP, TraceStep


class LegalTrace(NamedTuple):
    satisfiable: bool
    conflicts: int
    unjudged: tuple[int, ...]  # The lines that were shown neither legal nor illegal.


def summary(trace: LegalTrace) -> str:
    """
    >>> print(summary(LegalTrace(False, 9, unjudged=(12, 40))))
    No step is found illegal, and the trace ends in a refutation.
    A short search could not tell whether these lines are legal, so they are unjudged: 12, 40.
    """
    if not trace.unjudged:
        verdict = "satisfiable" if trace.satisfiable else "unsatisfiable"
        return f"Every step is legal, and the formula is {verdict}."
    lines = ", ".join(map(str, trace.unjudged[:SHOWN]))
    if len(trace.unjudged) > SHOWN:
        lines += f" and {len(trace.unjudged) - SHOWN:,} more"
    ending = "a model" if trace.satisfiable else "a refutation"
    return (
        f"No step is found illegal, and the trace ends in {ending}.\nA short search could not tell"
        f" whether these lines are legal, so they are unjudged: {lines}."
    )


def judge_trace(
    formula: Formula,
    steps: Iterable[TraceStep],
    satisfiable: bool | None = None,
    model: Iterable[Literal] | None = None,
) -> LegalTrace:
    """Give the verdict that the trace reaches, or raise `IllegalStep` at its first illegal line.

    `satisfiable` and `model` are the solver's answer, where the trace must agree with one.
    """
    steps, model = iter(steps), None if model is None else list(model)
    try:
        first = next(steps, None)
        if first and first[1] == VERSION_STEP:
            return _judged(InprocessingRules(formula), steps, satisfiable, model)
        if first:
            steps = chain([first], steps)
        return _judged(SearchRules(formula), steps, satisfiable, model)
    except MalformedLine as flaw:
        raise faults.malformed(flaw) from None


def _judged(
    judge: SearchRules,
    steps: Iterator[TraceStep],
    satisfiable: bool | None,
    model: list[Literal] | None,
) -> LegalTrace:
    rules = {word: getattr(judge, word) for word in judge.WORDS}
    rest: Iterable[TraceStep] = steps  # The illegal step and those after it.
    try:
        for judge.line, word, numbers in steps:
            try:
                rules[word](numbers)
            except IllegalStep as illegal:
                step = judge.line, word, numbers
                rest = chain([step], steps)
                raise faults.at_line(judge, illegal, step) from None
        verdict = judge.finish(satisfiable, model)
    except IllegalStep as illegal:
        illegal.technique = technique_behind(illegal, judge, rest, model)
        raise
    return LegalTrace(verdict, judge.conflicts, tuple(judge.unjudged))
