"""An option of a solver, and the few values of it that are worth trying.

A *setting* is an option with a value, as one string for a shell: `--elimint=1` or `--restart geom`.
"""

import math
import re
from collections.abc import Container
from dataclasses import dataclass, replace
from typing import Literal

FEW = 5  # A range of so many whole numbers is a list of modes, and each is tried.


@dataclass(frozen=True)
class Option:
    name: str
    description: str
    kind: Literal["switch", "number", "choice"]
    form: str  # A setting, with {} in place of the value.
    values: tuple[str, ...]  # Those to try, which the default is not among. Numbers ascend.
    default: str | None = None
    off: str | None = None  # The setting that turns it off.
    low: float = -math.inf
    high: float = math.inf
    crashing: tuple[str, ...] = ()  # The settings that alone made the solver crash in a trial.

    @property
    def settings(self) -> tuple[str, ...]:
        return tuple(map(self.form.format, self.values))

    def without(self, settings: Container[str]) -> "Option":
        values = tuple(value for value in self.values if self.form.format(value) not in settings)
        return replace(self, values=values, off=None if self.off in settings else self.off)

    def says(self, pattern: str) -> bool:
        """Whether the name, a space and the description match, in lower case and without dashes."""
        text = f"{self.name.lstrip('-')} {self.description}"
        return bool(re.search(pattern, text.lower()))


def whole_numbers(low: float, default: float | None, high: float, is_limit: bool) -> list[float]:
    """The least value, and some on each side of the default.

    Only a limit is raised very far. An effort or a number of rounds would make the solver crawl.
    Where the help gives no least value we stop at 1, for many solvers divide by the number.

    >>> whole_numbers(0, 500, 10**9, False), whole_numbers(-math.inf, 20, math.inf, True)
    ([0, 5, 50, 5000], [1, 2, 200, 20000])
    """
    least = low if math.isfinite(low) else 1
    usual = max(default or 0, least, 1)
    values = {least, max(usual // 100, least + 1), max(usual // 10, least + 1), usual * 10}
    if is_limit:
        values.add(high if math.isfinite(high) else usual * 1000)
    largest = min(high, 2**31 - 1)
    return sorted({min(value, largest) for value in values} - {default})


def fractions(low: float, default: float, high: float) -> list[float]:
    """Values between the default and the ends, which may themselves be out of bounds.

    Where the help gives no range, a fraction stays below 1 and a factor stays above it.

    >>> fractions(0, 0.5, 1), fractions(-math.inf, 1.5, math.inf)
    ([0.05, 0.25, 0.75], [1.05, 1.25, 3.75])
    """
    if math.isinf(low):
        low, high = (0, 1) if default <= 1 else (1, math.inf)
    high = min(high, 4 * max(default, 1))
    values = {low + (default - low) / 10, (low + default) / 2, (default + high) / 2}
    return sorted(values - {default})
