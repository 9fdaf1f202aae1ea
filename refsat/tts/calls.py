"""Recursion on a list, so that the paper's figures keep their shape at any depth.

A recursive function is written as a generator, with `yield` before each call to itself.

>>> def total(n):
...     return n and n + (yield total(n - 1))
>>> run(total(10_000))
50005000
"""

from collections.abc import Generator
from typing import Any, TypeVar

T = TypeVar("T")

Call = Generator[Any, T, T]


def run(call: Call[T]) -> T:
    stack = [call]
    value: Any = None
    while stack:
        try:
            stack.append(stack[-1].send(value))
            value = None
        except StopIteration as returned:
            stack.pop()
            value = returned.value
    result: T = value
    return result
