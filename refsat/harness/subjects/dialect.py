r"""How one solver gives its answer. Once the probe has learnt that, nothing else is read.

What is wrong with the form, by the rules of the SAT competitions, is in the answer's `flaws`.

>>> answer = Dialect().read("s SATISFIABLE\n3 -1\nv 1 -3 0\n", 3)
>>> answer.model, list(answer.flaws), answer.lines
([1, -3], ['stray'], ['s SATISFIABLE', 'v 1 -3 0'])
"""

import re
from dataclasses import dataclass, field

from refsat.core.errors import quoted
from refsat.formats.output import Answer, read_answer
from refsat.harness.subjects.model_lines import ModelForm, ModelLines
from refsat.harness.subjects.verdict_lines import VerdictLines

_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_NO_COMMENT = re.compile(r"\n(?!c[ \n])(.*)")
_OURS = re.compile(r"\s*([sSv](\s|$))")


@dataclass
class Reading(Answer):
    lines: list[str] = field(default_factory=list)  # The verdict's, and the first of the model.
    is_inferred: bool = False  # Whether only a model speaks for the verdict, and no word does.


def lines_in(output: str) -> list[str]:
    return _COLOUR.sub("", output).removesuffix("\n").split("\n")


@dataclass(frozen=True)
class Dialect:
    """None stands for the competitions' own form: `s` lines, or `v` lines."""

    verdicts: VerdictLines | None = None
    models: ModelLines | None = None

    def read(self, output: str, variables: int) -> Reading:
        if not (self.verdicts or self.models) and (quick := _if_flawless(output)):
            return quick
        lines = lines_in(output)
        reading = _in_competition_form(lines)
        if output and (blank := next((n for n, x in enumerate(lines, 1) if not x.strip()), 0)):
            reading.flaws["blank"] = f"Line {blank} of the output is blank."
        after = self._read_verdict(lines, reading) if self.verdicts else 0
        if self.models:
            self._read_model(lines, after, variables, reading)
        return reading

    def _read_verdict(self, lines: list[str], reading: Reading) -> int:
        assert self.verdicts
        said = self.verdicts.read(lines)
        reading.verdict, index = next(iter(said.items()), (None, 0))
        values = [line for line in reading.lines if line[0] == "v"]
        reading.lines = [lines[index].strip(), *values] if said else values
        # Only a bad `v` line can still make it unreadable. The verdict has just been read anew.
        value_lines = [line if line.split()[:1] == ["v"] else "" for line in lines]
        if self.models or "unreadable" not in read_answer(value_lines).flaws:
            reading.flaws.pop("unreadable", None)
        if len(said) > 1:
            both = " and ".join(quoted(lines[at].strip()) for at in said.values())
            reading.flaws["unreadable"] = f"The output has two answers: {both}."
        elif said and "status" in reading.flaws:
            shown = f"Line {index + 1}, {quoted(lines[index].strip())},"
            reading.flaws["status"] = f"{shown} should read 's {reading.verdict}'."
        return index

    def _read_model(self, lines: list[str], after: int, variables: int, reading: Reading) -> None:
        assert self.models
        reading.model, reading.lines = None, reading.lines[:1] if reading.verdict else []
        reading.flaws.pop("terminator", None)
        # Some solvers have no word for satisfiable but the model itself.
        is_enough = self.verdicts and "SATISFIABLE" not in self.verdicts.verdicts.values()
        if reading.verdict != "SATISFIABLE" and (reading.verdict or not is_enough):
            return
        reading.is_inferred = not reading.verdict
        # The lines from the verdict on come first, and so win a tie.
        lines = [*lines[after:], "", *lines[:after]]
        if found := self.models.read(lines, variables):
            values, line = found[0], lines[found[1]].strip()
            reading.verdict, reading.model = "SATISFIABLE", [value for value in values if value]
            if line not in reading.lines:
                reading.lines.append(line)
            reading.flaws["values"] = f"The model, {quoted(line)}, is not literals after a 'v '."
            if self.models.kind is ModelForm.LITERALS and values[-1:] != [0]:
                reading.flaws["terminator"] = "The model does not end with 0."
        elif is_enough and not variables:
            reading.verdict = "SATISFIABLE"


def _if_flawless(output: str) -> Reading | None:
    """Skip the comments, which are most of the output. A flaw would lose its line number."""
    lines = _NO_COMMENT.findall(f"\n{output}".removesuffix("\n"))
    if "\x1b" in output or not all(line.strip() for line in lines):
        return None
    reading = _in_competition_form(lines)
    return None if reading.flaws else reading


def _in_competition_form(lines: list[str]) -> Reading:
    """Other lines count only where the `s` and `v` lines leave the answer unfinished."""
    lenient = answer = read_answer(lines)
    if lenient.flaws:
        strict = read_answer(line if _OURS.match(line) else "" for line in lines)
        lacks_end = strict.model is None or "terminator" in strict.flaws
        model = lenient.model or []
        goes_on = lacks_end and model != (strict.model or []) and _has_no_repeat(model)
        if strict.verdict and not goes_on:
            answer = strict
            others = (line for line in lines if line.split()[:1] not in ([], ["c"]))
            if stray := next((line for line in others if not _OURS.match(line)), None):
                answer.flaws["stray"] = (
                    f"Line {lines.index(stray) + 1}, {quoted(stray.strip())},"
                    " starts with none of 'c ', 's ' and 'v '."
                )
    read = (next((x.strip() for x in lines if x.lstrip()[:2] == f"{c} "), "") for c in "sv")
    return Reading(answer.verdict, answer.model, answer.flaws, [line for line in read if line])


def _has_no_repeat(model: list[int]) -> bool:
    return len(set(map(abs, model))) == len(model)
