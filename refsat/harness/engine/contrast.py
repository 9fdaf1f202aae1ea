"""Does a failure need a factor? One test answers that, for every factor.

Taking a factor away may change the course of a search, and so hide an unrelated fault by chance.
So shuffled copies of the case are run with the factor and without it. If the factor did not matter,
each failure would be as likely to fall on one side as on the other. It is needed if so lopsided a
count would then come about less than once in a hundred times, as 7 to 0 or 10 to 1 would.

>>> is_beyond_chance(7, 7, 0.5), is_beyond_chance(6, 6, 0.5), is_beyond_chance(10, 11, 0.5)
(True, False, True)
"""

from collections.abc import Callable, Iterable
from itertools import islice
from math import comb
from typing import Any, NamedTuple

from refsat.harness.engine.case import Case, Factor, Failure
from refsat.harness.engine.experiments import Experiments

CHANCE = 0.01
MAX_PAIRS = 60
MAX_WITHOUT = 3  # Failures without the factor. After so many it cannot be called needed.
GLANCE = 4  # One ordinary case in so many is tried first. Mostly none fails, and that settles it.
BUDGET = 4  # Seconds' worth of work, for one contrast.


def is_beyond_chance(hits: int, trials: int, share: float) -> bool:
    """Whether so many hits or more are unlikely, if each trial hits with the chance `share`."""
    tail = sum(
        comb(trials, n) * share**n * (1 - share) ** (trials - n) for n in range(hits, trials + 1)
    )
    return tail < CHANCE


class Contrast(NamedTuple):
    """How many of some pairs of cases failed with a factor, and how many without it."""

    with_it: int = 0
    without_it: int = 0
    pairs: int = 0

    @property
    def is_sharp(self) -> bool:
        return is_beyond_chance(self.with_it, self.with_it + self.without_it, 0.5)


def contrast(
    experiments: Experiments,
    pairs: Iterable[tuple[Case[Any], Case[Any]]],
    fails: Callable[[Case[Any]], object],
) -> Contrast:
    """Each pair is a case with the factor, and the same case without it."""
    count, end = Contrast(), experiments.spent() + BUDGET
    for with_it, without_it in islice(pairs, MAX_PAIRS):
        count = Contrast(
            count.with_it + bool(fails(with_it)),
            count.without_it + bool(fails(without_it)),
            count.pairs + 1,
        )
        if count.is_sharp or count.without_it >= MAX_WITHOUT or experiments.spent() > end:
            break
    return count


def on_copies(experiments: Experiments, failure: Failure, factor: Factor[Any]) -> Contrast:
    contents = experiments.kind_of(failure).copies(failure.case.content)
    pairs = ((case, factor.without(case)) for case in map(failure.case.holding, contents))
    return contrast(experiments, pairs, lambda case: experiments.again(failure, case))


def cures(experiments: Experiments, failure: Failure, factor: Factor[Any]) -> bool:
    """Whether this one case has the factor, and no longer fails so without it."""
    case = failure.case
    return factor.is_in(case) and not experiments.again(failure, factor.without(case))


def spoils_ordinary_cases(experiments: Experiments, failure: Failure, factor: Factor[Any]) -> bool:
    """Whether the failure's rule is broken by ordinary cases once a common factor is added."""
    added, seconds = factor.added, experiments.seconds_for(failure)
    if added is None:
        return False

    def find_out() -> bool:
        case, contents = failure.case, experiments.kind_of(failure).ordinary()
        glance = (case.holding(added(one)) for one in contents[::GLANCE])
        if not any(experiments.again(failure, one, seconds) for one in glance):
            return False
        pairs = ((case.holding(added(one)), case.holding(one)) for one in contents)
        count = contrast(experiments, pairs, lambda one: experiments.again(failure, one, seconds))
        return count.is_sharp

    return experiments.remembered((factor, failure.signature), find_out)
