"""The kinds of illegal step, and what in a solver most often causes each.

A rule says what is forbidden. A kind says more nearly what happened, so one rule has several.

>>> Kind.NO_SUCH_LEVEL.cause
'a level read from a variable that is already free, or a `decide` that is not printed'
"""

from enum import Enum


class Kind(Enum):
    # Propagation.
    MISSED_UNIT = "missed unit"  # The search goes on, or ends, while a clause is unit.
    MISSED_CONFLICT = "missed conflict"  # It does so while a clause is unsatisfied.
    NOT_UNIT = "not unit"  # A reason or a conflict has a literal that is not false.
    IMPLIED_AGAIN = "implied again"  # The implied literal is true already.
    CONFLICT_AS_UNIT = "conflict as unit"  # The implied literal is false.
    UNKNOWN_CLAUSE = "unknown clause"  # The line names a clause that never was live.
    # Learning.
    UNDERIVED = "underived"  # A learnt clause does not follow.
    FOREIGN_VARIABLE = "foreign variable"  # It has a variable that no clause has.
    NOT_ASSERTING = "not asserting"  # It has not exactly one literal of its conflict's level.
    NOT_AS_LEARNT = "not as learnt"  # Another clause is asserted in its place.
    # Backtracking.
    WRONG_BACKJUMP = "wrong backjump"  # An asserting clause is not unit after the backjump.
    NEVER_ASSERTED = "never asserted"  # It is unit after the backjump, and is not used.
    LEFT_UNIT = "left unit"  # A backtrack frees a clause's true literal, and leaves it unit.
    NO_BACKTRACK = "no backtrack"  # A clause is learnt, and the conflict's level stays.
    NO_SUCH_LEVEL = "no such level"  # A backtrack goes forward, or below level 0.
    BAD_REVERSAL = "bad reversal"  # The reversed decision is not the one just refuted.
    CONFLICT_IGNORED = "conflict ignored"  # The search goes on as if there had been none.
    GIVES_UP = "gives up"  # A conflict above level 0 ends the search.
    # Decisions.
    NOT_FREE = "not free"  # A variable that has a value is decided.
    STOPS_EARLY = "stops early"  # The trace ends where a decision is due.
    # Deletion.
    REASON_DELETED = "reason deleted"  # The reason for a current value goes.
    INPUT_DELETED = "input deleted"  # An input clause is forgotten, in version 1.
    DELETED_CLAUSE = "deleted clause"  # A forgotten clause is used, or is forgotten again.
    # Reading the formula, and answering.
    UNIT_IGNORED = "unit ignored"  # A unit or empty clause of the input is never used.
    LOADING_GOES_ON = "loading goes on"  # A conflict before the first decision is ignored.
    REFUTED_UNSEEN = "refuted unseen"  # The answer is unsatisfiable, with no conflict.
    OTHER_MODEL = "other model"  # The printed model is not the one that the trace ends with.
    UNREADABLE = "unreadable"  # The line is malformed.
    # Simplification, in version 2.
    NOT_REDUNDANT = "not redundant"  # A clause added between conflicts is not RAT.
    BAD_KEEP = "bad keep"  # A kept clause is not live.
    NEEDED_CLAUSE = "needed clause"  # A forgotten irredundant clause does not follow.
    BAD_WEAKEN = "bad weaken"  # A weakened clause is not live, or is not RAT.
    WEAKENED_CLAUSE = "weakened clause"  # A weakened clause is still used.
    BAD_REBUILD = "bad rebuild"  # The trace leads to a model, and the printed one is none.

    @property
    def cause(self) -> str:
        """It completes "Often caused by: "."""
        return _CAUSES[self]


_LOST_WATCH = "a watch that is lost, skipped or never set, or a literal that is not propagated"
_CAUSES = {
    Kind.MISSED_UNIT: _LOST_WATCH,
    Kind.MISSED_CONFLICT: _LOST_WATCH,
    Kind.NOT_UNIT: (
        "a search for a new watch that misses a literal, or a value that outlives its level"
    ),
    Kind.IMPLIED_AGAIN: (
        "a true literal that is assigned again, or printed both when queued and when taken"
    ),
    Kind.CONFLICT_AS_UNIT: (
        "a conflict taken for a unit, or an implied literal that is not printed first"
    ),
    Kind.UNKNOWN_CLAUSE: (
        "a literal lost or overwritten as watches move, or a clause learnt without a `learn` line"
    ),
    Kind.UNDERIVED: (
        "a literal lost in analysis or minimisation, as when a mark is left from an earlier one"
    ),
    Kind.FOREIGN_VARIABLE: (
        "a place in the learnt clause that is never filled, or a literal printed in the solver's"
        " own code"
    ),
    Kind.NOT_ASSERTING: "an analysis that stops before the first UIP, or goes past it",
    Kind.NOT_AS_LEARNT: (
        "a literal lost as the learnt clause is stored, or a `learn` printed before minimisation"
    ),
    Kind.WRONG_BACKJUMP: "a backjump level that is not the second highest in the learnt clause",
    Kind.NEVER_ASSERTED: "a learnt clause whose first literal is not queued after the backjump",
    Kind.LEFT_UNIT: (
        "a backjump that stops above the asserting level, or a unit given its value above level 0"
    ),
    Kind.NO_BACKTRACK: (
        "a backjump level that counts the asserting literal, or a `backtrack` that is not printed"
    ),
    Kind.NO_SUCH_LEVEL: (
        "a level read from a variable that is already free, or a `decide` that is not printed"
    ),
    Kind.BAD_REVERSAL: "going back too far, or flipping the wrong decision",
    Kind.CONFLICT_IGNORED: "a conflict that propagation finds and its caller does not act on",
    Kind.GIVES_UP: "a wrong test for level 0 after a conflict",
    Kind.NOT_FREE: (
        "a backtrack that frees more than it prints, or a heap that holds assigned variables"
    ),
    Kind.STOPS_EARLY: "a freed variable that does not go back on the heap",
    Kind.REASON_DELETED: (
        "a deletion round that does not spare locked clauses, or looks at the wrong watch"
    ),
    Kind.INPUT_DELETED: (
        "input clauses counted among the learnt ones, or simplification above level 0"
    ),
    Kind.DELETED_CLAUSE: "a deleted clause that is still on a watch list, or is deleted twice",
    Kind.UNIT_IGNORED: "a clause too short to watch, which is dropped as the formula is read",
    Kind.LOADING_GOES_ON: "a conflict found while reading the input, and then not remembered",
    Kind.REFUTED_UNSEEN: "a conflict found while reading the input and not printed",
    Kind.OTHER_MODEL: "a model copied after the last backtrack, or from the saved phases",
    Kind.UNREADABLE: (
        "a print statement that lacks a space, the 0 or the newline, or that prints the solver's"
        " own code for a literal"
    ),
    Kind.NOT_REDUNDANT: (
        "a literal lost from a resolvent or a vivified clause, or a substitution of the wrong sign"
    ),
    Kind.BAD_KEEP: "a resolvent or a shortened clause that is stored without a `learn` line",
    Kind.NEEDED_CLAUSE: (
        "a learnt clause that replaces an irredundant one and is not kept, or a wrong test for"
        " subsumption"
    ),
    Kind.BAD_WEAKEN: (
        "a resolvent that is left out or not kept, a stale occurrence list, or the wrong literal"
        " printed first"
    ),
    Kind.WEAKENED_CLAUSE: "an eliminated clause that is still on a watch list or occurrence list",
    Kind.BAD_REBUILD: (
        "weakened clauses that are not all saved, or are not gone through from last to first"
    ),
}


class Technique(Enum):
    """A sound technique that breaks the rules of version 1, unless it prints the right lines."""

    CHRONOLOGICAL_BACKTRACKING = "chronological backtracking"
    VIVIFICATION = "vivification"
    PROBING = "probing"
    SUBSTITUTION = "substitution"
    SUBSUMPTION = "subsumption"
    ELIMINATION = "variable elimination"
    BLOCKED_CLAUSES = "blocked clause elimination"

    @property
    def advice(self) -> str:
        """A sentence that gives the lines to add."""
        return f"If this is {self.value}, {_ADVICE[self]} (docs/spec/traces.md)."


_VERSION_2 = "start the trace with `c refsat trace 2`"
_ADVICE = {
    Technique.CHRONOLOGICAL_BACKTRACKING: (
        "print `imply` again after each `backtrack` for every literal that survives it, in the"
        " order of the trail"
    ),
    Technique.VIVIFICATION: (
        f"{_VERSION_2}, print none of its decisions and what they imply, and print `learn` and"
        " `keep` for the shorter clause before `forget` for the old one"
    ),
    Technique.PROBING: (
        f"{_VERSION_2}, print none of its decisions and what they imply, and print `learn` for"
        " each clause that it finds before the `imply` that uses it"
    ),
    Technique.SUBSTITUTION: (
        f"{_VERSION_2}, print `learn` and `keep` for each rewritten clause before `forget` for the"
        " old one, and last `weaken` for the two clauses of the equivalence"
    ),
    Technique.SUBSUMPTION: (
        f"{_VERSION_2}, and print `keep` for a learnt clause before `forget` for one that it"
        " subsumes"
    ),
    Technique.ELIMINATION: (
        f"{_VERSION_2}, print `learn` and `keep` for each resolvent, and then `weaken` for each"
        " clause of the variable, with its literal first"
    ),
    Technique.BLOCKED_CLAUSES: (
        f"{_VERSION_2}, and print `weaken` for each blocked clause, with the blocking literal first"
    ),
}
