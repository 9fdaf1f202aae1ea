"""What the engine needs to know about scripts, and `script.txt`, which has one request a line."""

from pathlib import Path
from typing import Any

from refsat.formats.files import Source, lines_of, name_of, reading
from refsat.formats.protocol import VERSION, Request
from refsat.harness.cases.script import passes
from refsat.harness.engine.case import Case, CaseKind
from refsat.harness.subjects.position import QUERIES, Position, Script


class Scripts(CaseKind[Script]):
    noun, file = "request", "script.txt"
    last_passes = (passes.renumber_variables, passes.renumber_clauses)
    passes = (passes.drop_steps, passes.drop_variables, passes.drop_literals, passes.merge_levels)

    def size(self, content: Script) -> tuple[int, ...]:
        return (sum(1 + len(step.numbers) for step in content),)

    def text(self, case: Case[Script]) -> str:
        return "".join(f"{request}\n" for request in (Request("hello", (VERSION,)), *case.content))

    def load(self, folder: Path, saved: dict[str, Any]) -> Script:
        return read_script(folder / self.file)


SCRIPTS = Scripts()


def read_script(source: Source) -> Script:
    position, requests, name = Position(), [], name_of(source)
    with reading(source) as stream:
        for number, line in lines_of(stream, name):
            if line.split()[:1] not in ([], ["c"]):
                requests.append(position.read(line, f"{name}, line {number}"))
    return tuple(request for request in requests if request.word not in QUERIES)
