"""Small helpers for the sentences that the suite prints.

>>> counted(1, "clause"), counted(1200, "call"), listed(["a", "b", "c"], "or")
('1 clause', '1,200 calls', 'a, b or c')
"""

from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def listed(items: Sequence[str], conjunction: str = "and") -> str:
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}"
