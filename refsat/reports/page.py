"""Blocks as one page of HTML, which has no script and asks for no other file."""

import html
from collections.abc import Iterable
from importlib.resources import files
from string import Template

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


def page(title: str, blocks: Iterable[Block]) -> str:
    template = Template(files(__package__).joinpath("page.html").read_text("utf-8"))
    return template.substitute(title=_text(title), body=_blocks(blocks))


def _blocks(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_block, blocks))


def _block(block: Block) -> str:
    match block:
        case Heading(depth, line, anchor):
            named = f' id="{_text(anchor)}"' if anchor else ""
            return f"<h{depth}{named}>{_line(line)}</h{depth}>"
        case Paragraph(line):
            return f"<p>{_line(line)}</p>"
        case Bullets(lines):
            return f"<ul>{''.join(f'<li>{_line(line)}</li>' for line in lines)}</ul>"
        case Listing(text):
            return f"<pre>{_text(text)}</pre>"
        case Table():
            return _table(block)
        case Fold(summary, blocks):
            return f"<details><summary>{_text(summary)}</summary>\n{_blocks(blocks)}\n</details>"


def _table(table: Table) -> str:
    def row(tag: str, cells: Iterable[Line]) -> str:
        written = []
        for index, cell in enumerate(cells):
            kind = ' class="number"' if table.holds_numbers(index) else ""
            written.append(f"<{tag}{kind}>{_line(cell)}</{tag}>")
        return f"<tr>{''.join(written)}</tr>\n"

    header = row("th", [[column] for column in table.columns])
    body = "".join(row("td", cells) for cells in table.rows)
    return f'<div class="table"><table><thead>{header}</thead><tbody>{body}</tbody></table></div>'


def _line(line: Line) -> str:
    return "".join(map(_span, line))


def _span(span: Span) -> str:
    match span:
        case str():
            return _text(span)
        case Code(text):
            return f"<code>{_text(text)}</code>"
        case Strong(text, is_good):
            return f'<strong class="{"good" if is_good else "bad"}">{_text(text)}</strong>'
        case Link(code, anchor):
            return f'<a href="#{_text(anchor)}">{_span(code)}</a>'


def _text(text: str) -> str:
    return html.escape(printable(text))
