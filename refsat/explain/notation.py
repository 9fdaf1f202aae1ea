"""The notation of Lynce and Marques-Silva, §2. Long lists are truncated.

>>> assigned(-3, 2), numbered(4, (1, -2)), in_ascii(numbered(4, (1, -2)))
('x3 = 0 @2', 'ω4 = (x1 ∨ ¬x2)', 'w4 = (x1 v ~x2)')
"""

from collections.abc import Callable, Sequence
from typing import TypeVar

from refsat.core.definitions import Clause, Formula, Literal

T = TypeVar("T")

MOST_ITEMS = 30
UNKNOWN_CLAUSE = 0  # The number of a clause that a faulty trace names, and that is not live.

_ASCII = str.maketrans("ω∨¬κπ", "wv~kp")


def literal(x: Literal) -> str:
    return f"x{x}" if x > 0 else f"¬x{-x}"


def assigned(true: Literal, level: int | None = None) -> str:
    return f"x{abs(true)} = {int(true > 0)}" + ("" if level is None else f" @{level}")


def counted(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def size(formula: Formula) -> str:
    return f"{counted(formula.variables, 'variable')} and {counted(len(formula), 'clause')}"


def listed(items: Sequence[T], show: Callable[[T], str], between: str = ", ") -> str:
    more = [f"... {len(items) - MOST_ITEMS:,} more"] if len(items) > MOST_ITEMS else []
    return between.join([*map(show, items[:MOST_ITEMS]), *more])


def clause(literals: Clause) -> str:
    return f"({listed(literals, literal, ' ∨ ')})"


def name(number: int) -> str:
    return "ω?" if number == UNKNOWN_CLAUSE else f"ω{number}"


def numbered(number: int, literals: Clause) -> str:
    return f"{name(number)} = {clause(literals)}"


def in_ascii(text: str) -> str:
    """One character for one, so that columns stay aligned."""
    return text.translate(_ASCII)
