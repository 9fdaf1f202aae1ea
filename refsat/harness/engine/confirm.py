"""Does a failure repeat? If it comes and goes, no other experiment means anything on it."""

from math import ceil
from typing import NamedTuple

from refsat.harness.engine.case import Failure
from refsat.harness.engine.experiments import Experiments
from refsat.harness.failure import LIMITS_EXCEEDED

# The rate is measured until the case has failed so often, or has been run so often or so long.
FAILURES, RUNS, SECONDS = 10, 600, 10
# A replay makes this many tries for each failure that it can expect, and so misses it once in
# e ** 8, which is about 3,000.
TRIES_A_FAILURE = 8
MAX_TRIES = 5000
CHEAP = 100_000  # The work of a run that may be repeated freely.


class Rate(NamedTuple):
    failures: int
    runs: int

    @property
    def tries(self) -> int:
        """How often a replay must try the case."""
        return min(MAX_TRIES, ceil(TRIES_A_FAILURE * self.runs / max(self.failures, 0.5)))


def repeats(experiments: Experiments, failure: Failure, times: int) -> bool:
    """A memory error may fail in another way each time, and that is steady enough."""
    if failure.kind in LIMITS_EXCEEDED or failure.run.work > CHEAP:
        times = 1
    return all(_fails(experiments, failure) for _ in range(times))


def rate_of(experiments: Experiments, failure: Failure) -> Rate:
    runs = failures = 0
    end = experiments.spent() + SECONDS
    while failures < FAILURES and runs < RUNS and experiments.spent() < end:
        runs += 1
        failures += _fails(experiments, failure)
    return Rate(failures, runs)


def _fails(experiments: Experiments, failure: Failure) -> bool:
    seconds = experiments.seconds_for(failure)
    return experiments.breaks(failure.rule, failure.case, seconds) is not None
