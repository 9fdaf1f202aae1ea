"""Recursion on a list, so that the paper's figures keep their shape at any depth.

A recursive function is written as a generator, with `yield` before each call to itself.

>>> def total(n):
...     return n and n + (yield total(n - 1))
>>> run(total(10_000))
50005000
>>> recursion = Recursion(total(3))
>>> recursion.ends_within(3), recursion.ends_within(4), recursion.value
(False, True, 6)
"""

import sys
from collections.abc import Generator
from typing import Any, TypeVar

T = TypeVar("T")

Call = Generator[Any, T, T]

NO_LIMIT = sys.maxsize


class Recursion:
    """A call that can be paused, and resumed later."""

    def __init__(self, call: Call[Any]) -> None:
        self.stack = [call]
        self.calls = 1
        self.value: Any = None  # What the first call returned, once it has.

    def ends_within(self, limit: int) -> bool:
        """Go on to the end, or until more than `limit` calls have been made in all."""
        stack, calls, value = self.stack, self.calls, self.value
        while stack and calls <= limit:
            try:
                stack.append(stack[-1].send(value))
                calls, value = calls + 1, None
            except StopIteration as returned:
                stack.pop()
                value = returned.value
        self.calls, self.value = calls, value
        return not stack


def run(call: Call[T]) -> T:
    recursion = Recursion(call)
    recursion.ends_within(NO_LIMIT)
    result: T = recursion.value
    return result
