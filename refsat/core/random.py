"""SplitMix64 (Steele, Lea and Flood, "Fast Splittable Pseudorandom Number Generators").

All of refsat's randomness comes from here, so that a port can match it bit for bit.

>>> random = SplitMix64(0)
>>> hex(random.next()), hex(random.next())
('0xe220a8397b1dcdaf', '0x6e789e6aa1b965f4')
"""

from collections.abc import Sequence
from typing import Any, TypeVar

T = TypeVar("T")

_MASK = 2**64 - 1


class SplitMix64:
    def __init__(self, seed: int) -> None:
        self.state = seed & _MASK

    def next(self) -> int:
        z = self.state = (self.state + 0x9E3779B97F4A7C15) & _MASK
        z = ((z ^ (z >> 30)) * 0xBF58476D1CE4E5B9) & _MASK
        z = ((z ^ (z >> 27)) * 0x94D049BB133111EB) & _MASK
        return z ^ (z >> 31)

    def below(self, bound: int) -> int:
        """A number from 0 to `bound` - 1. It takes exactly one output, even when `bound` is 1."""
        return self.next() % bound

    def choice(self, items: Sequence[T]) -> T:
        return items[self.below(len(items))]

    def shuffle(self, items: list[Any]) -> None:
        """Fisher-Yates: from the last position down to 1, swap i with `below(i + 1)`."""
        for i in range(len(items) - 1, 0, -1):
            j = self.below(i + 1)
            items[i], items[j] = items[j], items[i]
