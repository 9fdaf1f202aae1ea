"""Calls and their replies, as a finding shows them."""

from collections.abc import Sequence
from itertools import groupby

from refsat.checks.incremental.calls import INTERRUPTED, SAT, UNSAT, Call, Reply

SHOWN_CALLS = 12
SHOWN_NUMBERS = 10
_VERDICTS = {SAT: "SAT", UNSAT: "UNSAT", INTERRUPTED: "unknown"}


def calls_shown(script: Sequence[Call], replies: Sequence[Reply]) -> str:
    several = len({call.solver for call in script}) > 1
    steps = [
        (call, reply)
        for call, reply in zip(script, replies, strict=True)
        if call.word not in ("known", "busy") and (several or call.word != "init")
    ]
    lines = []
    for (word, solver), group in groupby(steps, lambda step: step[0][:2]):
        told = [_call(*step) for step in group]
        if word == "add" and len(steps) > SHOWN_CALLS and len(told) > 2:
            told = [f"(add {len(told):,} clauses)"]
        lines += [f"solver {solver}: {line}" if several else line for line in told]
    if len(lines) > SHOWN_CALLS:
        lines[: 1 - SHOWN_CALLS] = ["..."]
    return "\n".join(lines)


def _numbers(numbers: Sequence[int]) -> list[str]:
    if len(numbers) <= SHOWN_NUMBERS:
        return list(map(str, numbers))
    return [*map(str, numbers[:3]), "...", str(numbers[-1]), f"({len(numbers):,} in all)"]


def _call(call: Call, reply: Reply) -> str:
    said = " ".join(_numbers(reply.numbers or ()))
    if call.word == "solve" and reply.numbers:
        said = _VERDICTS.get(reply.numbers[0], said)
        if reply.stopped:
            said += ", when told to stop"
    words = " ".join(("val" if call.word == "peek" else call.word, *_numbers(call.numbers)))
    if call.word == "add" and not call.numbers:
        words = "add the empty clause"
    elif call.word == "begin":
        words = f"add {' '.join(_numbers(call.numbers))}, and no 0 yet"
    elif call.word in ("model", "core") and reply.numbers == ():
        said = "(empty)"
    elif call.word == "stop":
        words = "(the callback will return {1} from its call {0} on)".format(*call.numbers)
    elif call.word in ("terminate", "learn"):
        data, *length = call.numbers
        words = f"set_{call.word} " + (f"with data {data}" if data else "to NULL")
        words += f", length {length[0]}" if data and length else ""
    return f"{words:24} -> {said}" if said else words
