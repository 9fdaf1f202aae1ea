"""Hypothesis, made to draw the same cases on every machine.

Its own backend mixes in constants from whichever modules happen to be loaded, so two workers of
one run can differ. Ours draws uniformly from SplitMix64.

>>> from hypothesis import strategies
>>> len(draw([strategies.integers(1, 60)], count=5, seed=0))
5
"""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import hypothesis
from hypothesis.internal.conjecture.providers import AVAILABLE_PROVIDERS, PrimitiveProvider
from hypothesis.strategies import SearchStrategy

from refsat.core.random import SplitMix64

_random = SplitMix64(0)  # Hypothesis makes the backend itself, so the state waits here.


class _Enough(BaseException):
    """Leaves Hypothesis, which would take an ordinary exception for a failure."""


class Uniform(PrimitiveProvider):
    """Every other case turns over the coins of the one before, so that two cover both verdicts."""

    lifetime = "test_function"

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.coins = [False] * 4  # Hypothesis tries the simplest case first, on its own.
        self.opposites: list[bool] = []
        self.turning = False

    @contextmanager
    def per_test_case_context_manager(self) -> Iterator[None]:
        self.turning = not self.turning
        self.opposites = [not coin for coin in reversed(self.coins)] if self.turning else []
        self.coins = []
        yield

    def draw_boolean(self, p: float = 0.5) -> bool:
        coin = _random.below(2**32) < p * 2**32
        if p == 0.5:
            coin = self.opposites.pop() if self.opposites else coin
            self.coins.append(coin)
        return coin

    def draw_integer(
        self, min_value: int | None = None, max_value: int | None = None, **hints: Any
    ) -> int:
        assert min_value is not None and max_value is not None, "a rule's integers have bounds"
        return min_value + _random.below(max_value - min_value + 1)

    def _unused(self, *arguments: Any, **hints: Any) -> Any:
        raise NotImplementedError("rules draw only truth values and integers")

    draw_float = draw_string = draw_bytes = _unused


AVAILABLE_PROVIDERS["refsat"] = f"{__name__}.Uniform"


def seed_for(name: str, seed: int) -> int:
    """A campaign's own seed, so that its cases do not depend on which others run."""
    return int.from_bytes(hashlib.sha256(f"{name} {seed}".encode()).digest()[:8])


def repeatable(seed: int, count: int, **more: Any) -> hypothesis.settings:
    """Settings for the next run of Hypothesis, whose `count` cases then depend on `seed` alone."""
    _random.state = seed
    return hypothesis.settings(
        hypothesis.settings.get_profile("default"),
        backend="refsat",
        max_examples=count,
        database=None,
        deadline=None,
        report_multiple_bugs=False,
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
        **more,
    )


def draw(
    strategies: Sequence[SearchStrategy[Any]], count: int, seed: int, first: int | None = None
) -> list[tuple[Any, ...]]:
    """`count` tuples with a value of each strategy, or only the `first` few of those."""
    drawn: list[tuple[Any, ...]] = []

    @hypothesis.seed(seed)
    @repeatable(seed, count, phases=[hypothesis.Phase.generate])
    @hypothesis.given(hypothesis.strategies.tuples(*strategies))
    def collect(values: tuple[Any, ...]) -> None:
        drawn.append(values)
        if len(drawn) == (first or count):
            raise _Enough

    with suppress(_Enough):
        collect()
    return drawn
