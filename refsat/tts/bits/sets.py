"""Sets of small numbers as an integer's bits: {0, 2} is 0b101, `|` is union and `&` intersection.

A loop over single bits is slow. So a set is taken a byte at a time, and as a byte has only 256
values, what is worked out for it can be cached.

>>> bits = 0b10_0000_0101
>>> [elements(bits & byte) for byte in byte_masks(10)], lowest(bits)
([(0, 2), (9,)], 1)
>>> bin(union_of([0b001, 0b010, 0b100, 0b110])(0b1001))
'0b111'
"""

from collections.abc import Callable
from functools import cache


def byte_masks(width: int) -> list[int]:
    """Together they hold the elements 0 to `width` - 1."""
    return [0xFF << start for start in range(0, width, 8)]


@cache
def elements(byte: int) -> tuple[int, ...]:
    """The elements of one byte of a set, in increasing order."""
    return tuple(i for i in range(byte.bit_length()) if byte >> i & 1)


def lowest(bits: int) -> int:
    """The set of just the lowest element."""
    return bits & -bits


def union_of(sets: list[int]) -> Callable[[int], int]:
    """A function from one byte of a set to the union of `sets[i]` for each element i."""

    @cache
    def union(byte: int) -> int:
        bits = 0
        for i in elements(byte):
            bits |= sets[i]
        return bits

    return union
