"""Blocks as GitHub Flavored Markdown, in which no string can become markup."""

import html
import re
from collections.abc import Iterable
from itertools import groupby

from refsat.core.errors import printable
from refsat.reports.blocks import (
    Block,
    Bullets,
    Code,
    Fold,
    Heading,
    Line,
    Link,
    Listing,
    Paragraph,
    Span,
    Strong,
    Table,
)

# Characters that are markup anywhere in a line, and what starts a list or a rule at its beginning.
_MARKUP = re.compile(r"[\\`*_\[\]<>&~$#]")
_OPENING = re.compile(r"^(\d*)([-+=.)])")
# A word of which hosts make a link, a mention or an emoji even if it is escaped, but not in code.
_LIVE_WORD = re.compile(r"://|(?i:www\.)|@|:[a-z\d_+-]+:|#\d")


def markdown(blocks: Iterable[Block]) -> str:
    return "\n\n".join(map(_block, blocks)) + "\n"


def _block(block: Block) -> str:
    match block:
        case Heading(depth, line):
            return f"{'#' * depth} {_line(line)}"
        case Paragraph(line):
            return _paragraph(line)
        case Bullets(lines):
            return "\n".join(f"- {_paragraph(line)}" for line in lines)
        case Listing(text):
            fence = _fence(text, at_least=3)
            return f"{fence}text\n{printable(text)}\n{fence}"
        case Table():
            return _table(block)
        case Fold(summary, blocks):
            summary = html.escape(_on_one_line(summary), quote=False)
            return f"<details><summary>{summary}</summary>\n\n{markdown(blocks)}\n</details>"


def _table(table: Table) -> str:
    """A bar ends a cell even within code, unless it is escaped."""
    header = [_line([column]) for column in table.columns]
    rule = ["--:" if table.holds_numbers(index) else "---" for index in range(len(header))]
    rows = [header, rule, *([_line(cell) for cell in row] for row in table.rows)]
    escaped = ([cell.replace("|", r"\|") for cell in row] for row in rows)
    return "\n".join(f"| {' | '.join(row)} |" for row in escaped)


def _paragraph(line: Line) -> str:
    return _OPENING.sub(r"\1\\\2", _line(line))


def _line(line: Line) -> str:
    """Two pieces of code that touch are joined, since their backticks would run together."""
    spans = [piece for span in line for piece in _pieces(span) if piece not in ("", Code(""))]
    written = []
    for is_code, group in groupby(spans, key=lambda span: isinstance(span, Code)):
        if is_code:
            written.append(_code("".join(span.text for span in group if isinstance(span, Code))))
        else:
            written += map(_words, group)
    return "".join(written).strip()


def _pieces(span: Span) -> list[Span]:
    if isinstance(span, Link):
        return [span.code]
    if isinstance(span, str):
        words = re.split(r"( +)", span)
        return [Code(word) if _LIVE_WORD.search(word) else word for word in words]
    return [span]


def _words(span: Span) -> str:
    if isinstance(span, Strong):
        return f"**{_words(span.text)}**"
    return _MARKUP.sub(r"\\\g<0>", _on_one_line(str(span)))


def _code(text: str) -> str:
    text = _on_one_line(text)
    if text.strip() and (text[0] in "` " or text[-1] in "` "):
        text = f" {text} "  # Markdown takes one space off each end.
    fence = _fence(text, at_least=1)
    return f"{fence}{text}{fence}"


def _fence(text: str, at_least: int) -> str:
    """More backticks than the text has in a row, so that nothing in it can close them."""
    return "`" * max([at_least, *(len(run) + 1 for run in re.findall("`+", text))])


def _on_one_line(text: str) -> str:
    return printable(text).replace("\n", " ")
