"""A technique is named where it explains a trace of version 1, and not for the nearest fault."""

import pytest

from refsat.checks.steps.kinds import Technique
from tests.checks.steps.test_kinds import DEEP, LEARNT, illegal

# The learnt clause implies -1 at level 2, and the backtrack to level 1 frees it for the judge.
OUT_OF_ORDER = LEARNT + "backtrack 2; imply -1 -3 0; backtrack 1; decide -5; "
USES_1 = [*DEEP, [1, 5, 7]]
TRIANGLE = [[1, 2, 3], [-1, -2, 3], [-1, 2, -3], [1, -2, -3]]
LIFTED = [[1, 2, 3], [1, 2, -3], [1, -2, 3], [1, -2, -3]]
CHAIN = [[1, 2], [-1, 3], [-2, -3, 4], [-4, 2], [-4, 3]]
EQUAL = [[-1, 2], [1, -2], [1, 3], [-3, -2]]

EXPLAINED = [
    (Technique.CHRONOLOGICAL_BACKTRACKING, USES_1, OUT_OF_ORDER + "imply 7 1 5 0"),
    (
        Technique.CHRONOLOGICAL_BACKTRACKING,
        DEEP,
        OUT_OF_ORDER + "decide 4",
        True,
        [-1, 2, 3, 4, -5, 6],
    ),
    (Technique.VIVIFICATION, [[1, 2, 3]], "decide -1; decide -2; decide -3; backtrack 0"),
    (Technique.VIVIFICATION, [[1, 2, 3], [1, 4], [2, -4]], "learn 1 2 0; forget 1 2 3 0"),
    (Technique.VIVIFICATION, [[1, 2], [1, 4], [2, -4], [-1, -4, 3], [-2, 3]], "forget 1 2 0"),
    (Technique.PROBING, LIFTED, "learn 1 0"),
    (Technique.PROBING, [[1, 2], [1, -2]], "imply 1 0"),
    (Technique.SUBSUMPTION, [[1, 2], [2, 1]], "forget 1 2 0"),
    (Technique.SUBSUMPTION, [[1, 2, 3], [1, -3]], "learn 1 2 0; forget 1 2 3 0"),
    (Technique.SUBSTITUTION, EQUAL, "learn 2 3 0; forget 1 3 0; forget -1 2 0; forget 1 -2 0"),
    (Technique.SUBSTITUTION, EQUAL, "decide -3; imply 2 3 0"),
    (Technique.ELIMINATION, CHAIN, "learn 2 3 0; forget 1 2 0; forget -1 3 0"),
    (Technique.ELIMINATION, CHAIN, "decide -2; imply 3 2 0"),
    (Technique.ELIMINATION, [[1, 2]], "", True, [1, -2]),
    (Technique.BLOCKED_CLAUSES, TRIANGLE, "forget 1 2 3 0"),
    (Technique.BLOCKED_CLAUSES, [[1, 2]], "decide -1; decide -2", True, [1, -2]),
]

FAULTS = {
    "a lost literal is found again": (USES_1, OUT_OF_ORDER + "decide -1; imply 7 1 5 0"),
    "a lost literal is never heard of": (USES_1, OUT_OF_ORDER),
    "a lost watch": ([[1, 2]], "decide -1; decide -2; conflict 1 2 0; learn 1 0; backtrack 0"),
    "a lost watch, and a conflict elsewhere": (
        [[1, 2], [2, 3], [2, -3]],
        "decide -1; decide -2; imply 3 2 0; conflict 2 -3 0; learn 2 0; backtrack 0",
    ),
    "a lost watch spoils the model": ([[1, 2]], "decide -1; decide -2", True, [-1, -2]),
    "a lost watch does no harm": ([[1, 2]], "decide -1; decide 2", True, [-1, 2]),
    "a false literal is taken for a true one": ([[1], [-1, 2, 3]], "imply 1 0; forget -1 2 3 0"),
    "a needed clause is deleted": (CHAIN, "forget -1 3 0"),
    "one of several deleted clauses is needed": ([*CHAIN, [2, 1]], "forget 1 2 0; forget -1 3 0"),
    "a resolvent is left out": ([[1, 2], [-1, 3], [-2, 4]], "forget 1 2 0; forget -1 3 0"),
    "a clause loses a literal": ([[1, 2, 3]], "decide -1; imply 2 1 0"),
    "a clause gains a literal": ([[1, 2], [3, 4]], "decide -3; imply 4 3 0; imply 1 2 3 0"),
    "a learnt clause is not printed": (
        [[1, 2], [1, -2]],
        "decide -1; imply 2 1 0; conflict 1 -2 0; backtrack 0; imply 1 0",
    ),
    "a unit does not follow": (TRIANGLE, "learn 1 0"),
}


@pytest.mark.parametrize("case", EXPLAINED, ids=lambda case: case[0].name)
def test_a_technique_is_named(case):
    technique, *run = case
    step = illegal(*run)
    assert step.technique is technique
    assert step.in_full().endswith(technique.advice)


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_is_not_waved_away(name):
    assert illegal(*FAULTS[name]).technique is None


def test_in_version_2_only_chronological_backtracking_is_named():
    step = illegal(USES_1, "c refsat trace 2;" + OUT_OF_ORDER + "imply 7 1 5 0")
    assert step.technique is Technique.CHRONOLOGICAL_BACKTRACKING
    assert illegal(TRIANGLE, "c refsat trace 2; forget 1 2 3 0").technique is None
