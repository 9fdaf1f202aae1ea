"""A solver's answer: SAT-competition output, or MiniSat's result file.

Reading is lenient, so that a fault of form does not hide whether the answer is right. What is
wrong with the form is kept in `Answer.flaws`, by kind.

>>> read_answer(["c thinking", "s SATISFIABLE", "v 1 -2", "v 3 0"])
Answer(verdict='SATISFIABLE', model=[1, -2, 3], flaws={})
>>> read_answer(["SAT", "1 -2"]).flaws["terminator"]
'The model does not end with 0.'
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from refsat.core.definitions import Literal
from refsat.core.errors import quoted
from refsat.core.results import Result

VERDICTS = {True: "SATISFIABLE", False: "UNSATISFIABLE", None: "UNKNOWN"}
EXIT_STATUSES = {"SATISFIABLE": 10, "UNSATISFIABLE": 20, "UNKNOWN": 0}

_SPELLINGS = {verdict: verdict for verdict in EXIT_STATUSES} | {
    "SAT": "SATISFIABLE",
    "UNSAT": "UNSATISFIABLE",
    "INDET": "UNKNOWN",
    "INDETERMINATE": "UNKNOWN",
}
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")
_VALUES = re.compile(r"\s*v(?:\s++[-+]?[0-9]{1,18}+)*+\s*")
_LITERALS_A_LINE = 10


@dataclass
class Answer:
    """`verdict` is a key of `EXIT_STATUSES`, or None if there is none or they disagree."""

    verdict: str | None = None
    model: list[Literal] | None = None
    # The first flaw of each kind: status, values, terminator, stray, and unreadable if the
    # answer cannot be made out at all.
    flaws: dict[str, str] = field(default_factory=dict)


def output_lines(result: Result, with_core: bool = False) -> Iterator[str]:
    for name, count in result.counts.items():
        yield f"c {name} {count}"
    yield f"s {VERDICTS[result.satisfiable]}"
    if result.model is not None:
        values = [*result.model, 0]
        for start in range(0, len(values), _LITERALS_A_LINE):
            yield "v " + " ".join(map(str, values[start : start + _LITERALS_A_LINE]))
    if with_core and result.core is not None:
        yield " ".join(map(str, ("f", *result.core, 0)))


def read_answer(lines: Iterable[str]) -> Answer:
    answer = Answer()
    flaw = answer.flaws.setdefault
    verdicts: list[str] = []
    models: dict[int, list[int]] = {}  # The values, by how many status lines came before them.
    for number, line in enumerate(lines, 1):
        words = line.split()
        if not words or words[0] == "c":
            continue
        if words[0] == "v" and _VALUES.fullmatch(line):
            models.setdefault(len(verdicts), []).extend(map(int, words[1:]))
            continue
        shown = f"Line {number}, {quoted(line.strip())},"
        named = words[-1].upper() if words[:-1] in ([], ["s"], ["S"]) else ""
        if named in _SPELLINGS:
            verdicts.append(_SPELLINGS[named])
            if not line.startswith("s ") or words[1] not in EXIT_STATUSES:
                flaw("status", f"{shown} should read 's {verdicts[-1]}'.")
        elif words[0] == "v":
            flaw("unreadable", f"{shown} holds something that is not a literal.")
        elif _goes_on(verdicts, models) and all(map(_INTEGER.fullmatch, words)):
            models.setdefault(len(verdicts), []).extend(map(int, words))
            flaw("values", f"{shown} does not start with 'v '.")
        else:
            flaw("stray", f"{shown} starts with none of 'c ', 's ' and 'v '.")
    if len(set(verdicts)) > 1:
        both = " and ".join(dict.fromkeys(verdicts))
        flaw("unreadable", f"The output has two answers: it says both {both}.")
    elif verdicts:
        answer.verdict = verdicts[0]
    if len(verdicts) != 1:
        flaw("status", f"The output has {len(verdicts)} status lines.")
    if len(verdicts) > 1 and len(models) > 1:
        count = "two" if len(models) == 2 else "more than two"
        flaw("unreadable", f"The output has {count} answers, each with a status line and a model.")
        _take_model(answer, models[min(models)])
    elif models:
        _take_model(answer, [value for values in models.values() for value in values])
    return answer


def _goes_on(verdicts: list[str], models: dict[int, list[int]]) -> bool:
    """Whether a line of bare numbers would be part of a model."""
    values = models.get(len(verdicts))
    return values[-1] != 0 if values else verdicts[-1:] == ["SATISFIABLE"]


def _take_model(answer: Answer, values: list[int]) -> None:
    answer.model = [value for value in values if value]
    if answer.verdict in ("UNSATISFIABLE", "UNKNOWN"):
        answer.flaws.setdefault("values", f"There is a model, but the answer is {answer.verdict}.")
    elif values[-1:] != [0]:
        answer.flaws["terminator"] = "The model does not end with 0."
    elif values.count(0) > 1:
        answer.flaws["terminator"] = "The model has a 0 before its end."
