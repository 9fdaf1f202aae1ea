"""What a document is made of, before it is Markdown or HTML.

Every string here is plain text, and may come from a solver. Only the two writers make markup, and
they escape every string.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Code:
    """A name, a path or a command within a line."""

    text: str


@dataclass(frozen=True)
class Strong:
    """Words that stand out. On the page they are green if the news is good, and otherwise red."""

    text: str
    is_good: bool = False


@dataclass(frozen=True)
class Link:
    """A way to the heading that has this anchor. Markdown has only the code."""

    code: Code
    anchor: str


Span = str | Code | Strong | Link
Line = Sequence[Span]


@dataclass(frozen=True)
class Heading:
    depth: int
    line: Line
    anchor: str = ""


@dataclass(frozen=True)
class Paragraph:
    line: Line


@dataclass(frozen=True)
class Bullets:
    lines: Sequence[Line]


@dataclass(frozen=True)
class Listing:
    """Lines that are shown as they stand."""

    text: str


@dataclass(frozen=True)
class Table:
    columns: Sequence[str]
    rows: Sequence[Sequence[Line]]
    numbers_from: int | None = None  # This column and those after it stand to the right.

    def holds_numbers(self, column: int) -> bool:
        return self.numbers_from is not None and column >= self.numbers_from


@dataclass(frozen=True)
class Fold:
    """Blocks that stay out of sight until the reader opens them."""

    summary: str
    blocks: Sequence["Block"]


Block = Heading | Paragraph | Bullets | Listing | Table | Fold


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "fault"), counted(1200, "rule")
    ('1 fault', '1,200 rules')
    """
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def in_order(names: Iterable[str], order: Sequence[str]) -> list[str]:
    """Each name once. Those that the order lacks, as a later release's may, come last.

    >>> in_order(["new", "b", "a", "b"], order=["a", "b", "c"])
    ['a', 'b', 'new']
    """
    found = set(names)
    return [name for name in order if name in found] + sorted(found.difference(order))


def codes(names: Sequence[str]) -> list[Span]:
    """The names as code, with commas between them."""
    spans: list[Span] = []
    for name in names:
        spans += [", ", Code(name)]
    return spans[1:]


def sentence(text: str) -> list[Span]:
    """A sentence of the suite's, in which backticks mark code.

    >>> sentence("Each file of `--corpus` is read.")
    ['Each file of ', Code(text='--corpus'), ' is read.']
    """
    pieces = text.split("`")
    if len(pieces) % 2 == 0 or "``" in text:
        return [text]
    return [Code(piece) if index % 2 else piece for index, piece in enumerate(pieces)]
