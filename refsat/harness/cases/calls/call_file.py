"""`calls.txt`: a saved sequence, one call a line, as `checks.incremental.calls` spells them."""

import re
from collections.abc import Container, Iterable
from itertools import chain

from refsat.checks.incremental.calls import WITH_LITERALS, Call
from refsat.core.definitions import MAX_VARIABLES
from refsat.core.errors import InputError, quoted
from refsat.formats.files import lines_of, reading
from refsat.formats.inccnf import Query
from refsat.harness.subjects.incremental.subject import IPASIR, ONE_SOLVER

Calls = tuple[Call, ...]

CALLS = "calls.txt"
HEADER = "c refsat calls 1"
_COUNTS = {"terminate": 1, "learn": 2, "stop": 2}


def calls_text(script: Iterable[Call]) -> str:
    return "".join(f"{line}\n" for line in (HEADER, *script))


def holds_calls(path: str) -> bool:
    with reading(path) as stream:
        return next(lines_of(stream, path), (0, ""))[1].split()[:3] == HEADER.split()[:3]


def calls_of(queries: Iterable[Query], words: Container[str]) -> Calls:
    """The calls that ask these queries of a subject with these words, and read each answer."""
    script, variables = [Call("init", 1)], set[int]()
    for added, assumptions in queries:
        variables.update(map(abs, chain(assumptions, *added)))
        script += [Call("add", 1, clause) for clause in added]
        script += [Call("assume", 1, assumptions), Call("solve", 1)]
        if "val" in words:
            script += [Call("val", 1, tuple(sorted(variables))), Call("failed", 1, assumptions)]
        else:
            script += [Call("model", 1), Call("core", 1)]
    return tuple(script)


def read_calls(path: str) -> Calls:
    script = []
    with reading(path) as stream:
        for number, line in lines_of(stream, path):
            words = line.split()
            if words[:3] == HEADER.split()[:3] and words != HEADER.split():
                raise InputError(f"{path}: {quoted(line.strip())} needs a later refsat")
            if words and words[0] != "c":
                if not (call := _call(*words)):
                    raise InputError(f"{path}, line {number}: {quoted(line.strip())} is no call")
                script.append(call)
    if not script:
        raise InputError(f"{path}: it holds no call")
    return tuple(script)


def _call(word: str, *rest: str) -> Call | None:
    if not rest or not all(re.fullmatch("-?[0-9]{1,8}", number) for number in rest):
        return None
    solver, *numbers = map(int, rest)
    if word in WITH_LITERALS:
        fits = all(0 < abs(literal) <= MAX_VARIABLES for literal in numbers)
    else:
        fits = len(numbers) == _COUNTS.get(word, 0)
    known = word in IPASIR | ONE_SOLVER and solver > 0
    return Call(word, solver, tuple(numbers)) if fits and known else None
