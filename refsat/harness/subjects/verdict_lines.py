"""A verdict in the solver's own words, learnt from outputs whose true verdicts are known.

A line is known by its label: its words up to the verdict, with any numbers left out.

>>> said = [(True, ["My SAT solver", "a.cnf: SAT in 0.2 ms"]), (False, ["My SAT solver", "Nope"])]
>>> lines = learn_verdict_lines(said)
>>> lines.read(["My SAT solver", "a.cnf: SAT in 3 s"]), lines.read(["My SAT solver"])
({'SATISFIABLE': 1}, {})
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from refsat.formats.output import VERDICTS
from refsat.harness.subjects.crashes import ERROR_WORDS

_DENIED = r"(?:\bnot?|\bnon|n't)[ _-]+(?:be |an? )?"
_SAT, _NEAR = r"sat(?:isfiable)?", r"(?:solutions?|models?|satisf\w+|solv(?:able|ed)|feasible)"
_IS_FALSE = r"[^\w(\[{]+(?:false|no)(?!\W+(?:true|false))"  # And not a model's first value.
# Each kind of phrase, and whether it is beyond doubt. The first that a line holds is its own.
_PHRASES = [
    (verdict, is_plain, re.compile(rf"(?:{pattern})\b", re.IGNORECASE))
    for verdict, is_plain, pattern in (
        ("UNSATISFIABLE", True, rf"\bun-?sat\w*|{_DENIED}{_SAT}|\b{_SAT}{_IS_FALSE}"),
        ("UNSATISFIABLE", False, rf"{_DENIED}{_NEAR}|\b(?:un|in){_NEAR}|\bcontradict\w+"),
        ("UNKNOWN", True, r"^\W*(?:\w+\W+){0,2}(?:unknown|indet\w*)(?=\W*$)"),
        ("SATISFIABLE", True, rf"\b{_SAT}"),
        ("SATISFIABLE", False, rf"\b{_NEAR}"),
    )
]
_MAY_BE_ONE = re.compile(r"[^\W\d_]{2}")


def _labelled(line: str) -> tuple[str, str | None, bool]:
    """The label, the verdict that the words suggest, and whether they leave no doubt."""
    for verdict, is_plain, phrase in _PHRASES:
        if found := phrase.search(line):
            return _without_numbers(line[: found.end()]), verdict, is_plain
    return _without_numbers(line), None, False


def _without_numbers(text: str) -> str:
    return " ".join(re.sub(r"-?\d[\d.,]*", "#", text).split())


@dataclass(frozen=True)
class VerdictLines:
    verdicts: dict[str, str]  # By label.
    chatter: frozenset[str]  # Labels that came with either verdict, such as a banner's.

    def read(self, lines: Sequence[str]) -> dict[str, int]:
        """Each verdict that the output gives, with the index of its line.

        Only if no learnt line is there does another count, such as "trivially UNSAT".
        """
        learnt: dict[str, int] = {}
        others: dict[str, int] = {}
        for index, line in enumerate(lines):
            if _MAY_BE_ONE.search(line):
                label, verdict, is_plain = _labelled(line[:200])
                if label in self.verdicts:
                    learnt.setdefault(self.verdicts[label], index)
                elif label in self.chatter or ERROR_WORDS.search(line):
                    continue
                elif verdict and (is_plain or verdict != "SATISFIABLE"):
                    others.setdefault(verdict, index)
        return learnt or others


def learn_verdict_lines(outputs: Sequence[tuple[bool, Sequence[str]]]) -> VerdictLines:
    """For each output, take the clearest line that never comes with the other verdict."""
    seen: dict[bool, list[dict[str, tuple[str | None, bool]]]] = {True: [], False: []}
    for satisfiable, lines in outputs:
        labelled = (_labelled(line[:200]) for line in lines if _MAY_BE_ONE.search(line))
        seen[satisfiable].append({label: (said, plain) for label, said, plain in labelled})
    chatter = frozenset().union(*seen[True]) & frozenset().union(*seen[False])
    verdicts = {}
    for satisfiable, alike in seen.items():
        verdict = VERDICTS[satisfiable]
        for labels in alike:
            ranks = {}
            for place, (label, (said, is_plain)) in enumerate(labels.items()):
                always = all(label in other for other in alike)
                foreign = not said and always and "#" not in label and len(label.split()) <= 4
                if label not in chatter and (said == verdict or (foreign and seen[False])):
                    ranks[label] = (is_plain, bool(said), always, place)
            if ranks:
                verdicts[max(ranks, key=ranks.__getitem__)] = verdict
    return VerdictLines(verdicts, chatter)
