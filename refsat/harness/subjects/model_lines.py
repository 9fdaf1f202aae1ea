"""A model in the solver's own form, learnt from outputs whose one model is known.

A line is its words and its values: numbers, which may be negated, and truth values. Punctuation
counts for nothing. A model's lines are known by their words.

>>> lines = learn_model_lines([([1, -2], ["2 decisions", "x_1 = 1", "x_2 = 0"])])
>>> lines.kind.name, lines.read(["7 decisions", "x_1 = 0", "x_2 = ?", "x_3 = 1"], 3)
('PAIRS', ([-1, 3], 1))
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise, product

from refsat.core.definitions import Literal

Value = int | str  # A number, or one of "true", "false" and "free".

_TOKEN = re.compile(r"->|- |[-!~¬?*⊤⊥]|\d+\.\d+|\d{1,18}|[^\W\d_]+")
_NEGATIONS = {"-", "!", "~", "¬", "not"}
_FREE = "? * u undef undefined unassigned unset unknown none null nil free any either"
_TRUTHS = {
    **dict.fromkeys(("true", "t", "⊤"), "true"),
    **dict.fromkeys(("false", "f", "⊥"), "false"),
    **dict.fromkeys(_FREE.split(), "free"),
}
_BITS = re.compile(r"\b(?:[01]{2,}|[tf]{2,})\b")


def _split(line: str, bits: bool = False) -> tuple[frozenset[str], list[Value]]:
    line = _BITS.sub(lambda run: " ".join(run[0]), line.lower()) if bits else line.lower()
    words, sign = set(), 1
    values: list[Value] = []
    for token in _TOKEN.findall(line):
        if token.isdecimal():
            values.append(sign * int(token))
            sign = 1
        elif token in _NEGATIONS:
            sign = -1
        elif token in _TRUTHS:
            values.append(_TRUTHS[token])
        elif token.isalpha():
            words.add(token)
    return frozenset(words), values


class ModelForm(Enum):
    LITERALS = auto()
    PAIRS = auto()  # Each is a variable and its value.
    VALUES = auto()  # They come in the order of the variables.
    TRUE_VARIABLES = auto()  # The others are false.


@dataclass(frozen=True)
class ModelLines:
    words: frozenset[str]
    kind: ModelForm
    first: int  # The number that stands for variable 1, or for `VALUES` its place.
    false: int  # The number that stands for false.

    def read(self, lines: Sequence[str], variables: int) -> tuple[list[int], int] | None:
        """The literals, with a closing 0 if there is one, and the index of their first line."""

        def fit(block: tuple[list[int], int]) -> tuple[int, int]:
            in_range = {abs(x) for x in block[0] if 0 < abs(x) <= variables}
            return len(in_range), len(in_range) - len(block[0])

        best = max(self._blocks(lines, variables), key=fit, default=None)
        if self.kind is not ModelForm.TRUE_VARIABLES:
            return best
        true, index = best or ([], 0)
        return [*true, *(-v for v in sorted(set(range(1, variables + 1)) - set(true)))], index

    def _blocks(self, lines: Sequence[str], variables: int) -> Iterator[tuple[list[int], int]]:
        """Each stretch of lines that could be a model. Stray numbers make one of their own."""
        literals: list[int] = []
        given: set[int] = set()
        start = last = places = 0
        for index, line in enumerate(lines):
            words, values = _split(line, self.kind is ModelForm.VALUES)
            wraps = bool(places) and index == last + 1 and words <= self.words
            if not (values and (words == self.words or wraps)):
                continue
            more = self._literals(values, places)
            is_over = len(given) >= variables or literals[-1:] == [0] or not (wraps or words)
            if places and (is_over or len(more) >= variables or given & set(map(abs, more))):
                yield literals, start
                literals, given, places = [], set(), 0
                if words != self.words:
                    continue
                more = self._literals(values, 0)
            start, last = start if places else index, index
            literals += more
            given.update(map(abs, more))
            places += len(values)
        if places:
            yield literals, start

    def _literals(self, values: list[Value], places: int) -> list[int]:
        if self.kind in (ModelForm.LITERALS, ModelForm.TRUE_VARIABLES):
            return [value for value in values if isinstance(value, int)]
        if self.kind is ModelForm.VALUES:
            pairs: list[tuple[Value, Value]] = list(enumerate(values, places))
        elif any(isinstance(value, str) for value in values) and len(values) % 2:
            pairs = [pair for pair in pairwise(values) if isinstance(pair[1], str)]
        else:
            pairs = list(zip(values[::2], values[1::2], strict=False))
        signs: dict[Value, int] = {"true": 1, 1: 1, "false": -1, self.false: -1}
        return [
            signs[value] * (name - self.first + 1)
            for name, value in pairs
            if isinstance(name, int) and name >= self.first and value in signs
        ]


def learn_model_lines(outputs: Sequence[tuple[list[Literal], Sequence[str]]]) -> ModelLines | None:
    """A form in which every output gives its model. Failing that, one in which each gives all of
    it but a literal: that is a fault to report, and not another form."""
    lines = outputs[0][1][-200:]
    split = (_split(line, bits) for line in lines for bits in (False, True))
    vocabularies = dict.fromkeys(words for words, values in split if values)
    guesses = product((0, 1), vocabularies, ModelForm, (1, 0), (0, -1))
    for lacking, words, kind, first, false in guesses:
        form = ModelLines(words, kind, first, false)
        if all(_gives(form, model, output, lacking) for model, output in outputs):
            return form
    return None


def _gives(form: ModelLines, model: list[Literal], lines: Sequence[str], lacking: int) -> bool:
    literals = set((form.read(lines, len(model)) or ([], 0))[0]) - {0}
    return len(literals ^ set(model)) <= lacking
