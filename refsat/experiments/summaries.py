"""From runs to the cells of a table. A run without a time is counted, and never averaged in.

>>> [number(x) for x in (0, 0.012345, 7.0, 176.4, 5_710_000)]
['0', '0.0123', '7', '176', '5.71e6']
"""

import math
import statistics
from collections import Counter
from collections.abc import Sequence

from refsat.experiments.design import Run

EXPECTED_IN_A_BIN = 5
FEWEST_BINS, MOST_BINS = 3, 20


def number(value: float) -> str:
    return f"{value:.3g}".replace("e+0", "e").replace("e+", "e")


def sample(runs: list[Run], column: str) -> list[float]:
    return [run.values[column] for run in runs if run.done and column in run.values]


def mean_and_deviation(values: Sequence[float]) -> str:
    """As the QingTing paper writes them.

    >>> mean_and_deviation([1, 2, 3]), mean_and_deviation([4]), mean_and_deviation([])
    ('2/1', '4', '-')
    """
    if len(values) < 2:
        return number(values[0]) if values else "-"
    return f"{number(statistics.fmean(values))}/{number(statistics.stdev(values))}"


def tally(runs: list[Run]) -> str:
    """How many runs are done, and what became of the others: "30, 2 time-out"."""
    others = Counter(run.status for run in runs if not run.done)
    return ", ".join([str(len(runs) - others.total()), *(f"{n} {s}" for s, n in others.items())])


def exponential_fit(values: Sequence[float]) -> float | None:
    """The p-value of the χ² test for an exponential distribution, or None with too few values.

    The bins are equally likely under the sample's mean, which costs a degree of freedom.
    """
    from scipy.stats import chisquare

    bins = min(len(values) // EXPECTED_IN_A_BIN, MOST_BINS)
    if bins < FEWEST_BINS or not any(values):
        return None
    mean = statistics.fmean(values)
    seen = Counter(min(int(-bins * math.expm1(-value / mean)), bins - 1) for value in values)
    return float(chisquare([seen[index] for index in range(bins)], ddof=1).pvalue)
