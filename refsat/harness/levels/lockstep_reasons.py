"""Which sentence of the specification decides a step, for the report of a lockstep difference."""

import inspect

from refsat.api.algorithms import algorithm_named
from refsat.core.events import Event
from refsat.harness.failure import Part

_PAGES = {
    "jquest": "cdcl",
    "qingting": "unitwalk",
    "uw2": "unitwalk",
    "walksat": "unitwalk",
    "ttsp": "tts",
    "tts2": "tts",
    "ttsp2": "tts",
}

_PROPAGATION = (
    "a literal gets its value when it leaves a first-in, first-out queue, and the clauses that an"
    " assignment makes unit join that queue by rising number",
    "giving a value when a literal is queued, or taking a report in the order of a watch list",
)
_ELIMINATION = (
    "an elimination learns and keeps its resolvents, and then weakens the variable's clauses",
    "another choice of variable, or another order of the clauses",
)
_BACKTRACK_SEARCH = {
    "imply": _PROPAGATION,
    "conflict": (
        "the conflict is the lowest-numbered clause that an assignment leaves unsatisfied",
        "stopping at the first conflict on a watch list",
    ),
    "decide": (
        "the highest score wins, and every tie has a stated winner",
        "another tie-break or sign, or scores that are raised or scaled down at another time",
    ),
    "learn": (
        "analysis resolves back to the first UIP and leaves out the literals of level 0; only"
        " `modern` then minimises the clause",
        "a mark that is not cleared, stopping at another cut, or another minimisation",
    ),
    "backtrack": (
        "a conflict goes back to the asserting level, and a restart comes only when it is due",
        "another backtrack level, or another count of conflicts between restarts",
    ),
    "forget": (
        "a database reduction comes when it is due, spares reasons, and deletes by rising number",
        "another count of conflicts between reductions, or another measure of a clause",
    ),
    "keep": _ELIMINATION,
    "weaken": _ELIMINATION,
    "reverse": (
        "after a conflict the latest decision is undone and its negation is made true",
        "reversing a decision twice, or at another level",
    ),
}
_PARTS = {
    "imply": Part.PROPAGATION,
    "conflict": Part.PROPAGATION,
    "backtrack": Part.BACKTRACKING,
    "reverse": Part.BACKTRACKING,
    "decide": Part.DECISIONS,
    "learn": Part.LEARNING,
    "forget": Part.DELETION,
    "keep": Part.SIMPLIFICATION,
    "weaken": Part.SIMPLIFICATION,
}
_ORDER = (
    "a clause is printed in its stored order, which never changes; `imply` puts its literal first",
    "printing or analysing a clause whose literals were swapped to watch them",
)
_END = "the trace ends with the verdict or the limit", "a line after the last step"
_NO_CANDIDATE = (
    "the search ends once branching has no candidate left",
    "deciding a variable that is in no clause, or only in a tautology",
)
_DRAWS = "a random number drawn too many or too few, or a list kept in another order"


def deciding_rule(
    algorithm: str, event: Event | None, expected: list[str], found: list[str]
) -> tuple[str, str]:
    """A sentence that states the rule, and a likely cause of the difference if one is known."""
    if event is None:
        rule, cause = _NO_CANDIDATE if found[:1] == ["decide"] else _END
    elif not _backtracks(algorithm) or expected[0] not in _BACKTRACK_SEARCH:
        rule, cause = " ".join((inspect.getdoc(type(event)) or "").split()).rstrip("."), _DRAWS
    elif sorted(expected) == sorted(found):
        rule, cause = _ORDER
    elif expected[0] == "decide" and found:  # The port may have done something else first.
        rule, cause = _BACKTRACK_SEARCH.get(found[0], _PROPAGATION)
    else:
        rule, cause = _BACKTRACK_SEARCH[expected[0]]
    if not found:
        cause = "a trace file that is not flushed, or a limit that is counted otherwise"
    return f"The rule (docs/spec/{_PAGES.get(algorithm, algorithm)}.md): {rule}.", cause


def part_at(algorithm: str, expected: str, found: str) -> Part:
    """Where one side decides or ends and the other does not, the other's step is in question."""
    ours, theirs = (line.partition(" ")[0] for line in (expected, found))
    word = theirs if ours in ("decide", "") and theirs else ours
    return _PARTS.get(word, Part.SEARCH) if _backtracks(algorithm) else Part.SEARCH


def _backtracks(algorithm: str) -> bool:
    """UnitWalk and tts have words of their own, and `keep` means another thing in UnitWalk."""
    return algorithm_named(algorithm).structure is not None
