"""How a judge writes a clause in a message."""

from collections.abc import Iterable

from refsat.core.definitions import Literal

SHOWN = 12


def shown(clause: Iterable[Literal]) -> str:
    """
    >>> shown([1, -2]), shown(range(1, 100))
    ('(1 -2)', '(1 2 3 4 5 6 7 8 9 10 11 12 ...)')
    """
    words = [str(literal) for literal in clause]
    if len(words) > SHOWN:
        words[SHOWN:] = ["..."]
    return f"({' '.join(words)})"
