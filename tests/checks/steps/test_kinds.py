"""One short trace for each kind of illegal step, and the facts that come with it."""

import io
import pickle
from random import Random

import pytest

from refsat import solve
from refsat.checks.model import BadModel, check_model
from refsat.checks.steps.illegal import IllegalStep, Origin
from refsat.checks.steps.judge import judge_trace
from refsat.checks.steps.kinds import Kind
from refsat.core.definitions import Formula
from refsat.families.uniform import uniform
from refsat.formats.trace import trace_steps

# Deciding 3, 4 and 1 meets a conflict, from which (-1 -3) follows.
DEEP = [[-1, -3, 2], [-1, -3, -2], [4, 5, 6]]
CONFLICT = "decide 3; decide 4; decide 1; imply 2 -1 -3 0; conflict -1 -3 -2 0; "
LEARNT = CONFLICT + "learn -1 -3 0; "
V2 = "c refsat trace 2; "
CLASH = [[1], [-1], [2, 3]]
SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]]

# A formula, a trace whose last line or ending is illegal, and perhaps the solver's answer.
TRACES = {
    Kind.MISSED_UNIT: ([[1, 2], [3, 4]], "decide -1; decide 3"),
    Kind.MISSED_CONFLICT: ([*SQUARE, [3, 4]], "decide 1; imply 2 -1 0; decide 3"),
    Kind.NOT_UNIT: ([[1, 2, 3]], "decide -1; imply 2 1 3 0"),
    Kind.IMPLIED_AGAIN: ([[1, 2]], "decide -1; imply 2 1 0; imply 2 1 0"),
    Kind.CONFLICT_AS_UNIT: (SQUARE, "decide 1; imply 2 -1 0; imply -2 -1 0"),
    Kind.UNKNOWN_CLAUSE: ([[1, 2, 3]], "decide -1; imply 2 1 0"),
    Kind.UNDERIVED: (DEEP, CONFLICT + "learn -1 0"),
    Kind.FOREIGN_VARIABLE: (DEEP, CONFLICT + "learn 7 -3 0"),
    Kind.NOT_ASSERTING: (DEEP, CONFLICT + "learn -1 -2 -3 0; backtrack 1; imply -1 -2 -3 0"),
    Kind.NOT_AS_LEARNT: (DEEP, LEARNT + "backtrack 1; imply -1 0"),
    Kind.WRONG_BACKJUMP: (DEEP, LEARNT + "backtrack 0; imply -1 -3 0"),
    Kind.NEVER_ASSERTED: (DEEP, LEARNT + "backtrack 1; decide 4"),
    Kind.LEFT_UNIT: (DEEP, LEARNT + "backtrack 2; imply -1 -3 0; backtrack 1; decide 4"),
    Kind.NO_BACKTRACK: (DEEP, LEARNT + "imply -1 -3 0"),
    Kind.NO_SUCH_LEVEL: (DEEP, "decide 3; backtrack 2"),
    Kind.BAD_REVERSAL: (DEEP, CONFLICT + "backtrack 2; reverse -4"),
    Kind.CONFLICT_IGNORED: (DEEP, CONFLICT + "decide 5"),
    Kind.GIVES_UP: (DEEP, CONFLICT, False),
    Kind.NOT_FREE: (DEEP, "decide 3; decide -3"),
    Kind.STOPS_EARLY: (DEEP, "decide -3", True),
    Kind.REASON_DELETED: (DEEP, LEARNT + "backtrack 1; imply -1 -3 0; forget -1 -3 0"),
    Kind.INPUT_DELETED: (DEEP, "forget 4 5 6 0"),
    Kind.DELETED_CLAUSE: (DEEP, LEARNT + "backtrack 1; forget -1 -3 0; imply -1 -3 0"),
    Kind.UNIT_IGNORED: ([[2, 3], [1]], "decide 2"),
    Kind.LOADING_GOES_ON: (CLASH, "imply 1 0; conflict -1 0; decide 2"),
    Kind.REFUTED_UNSEEN: (CLASH, "imply 1 0", False),
    Kind.OTHER_MODEL: ([[1, 2]], "decide 1", True, [-1, 2]),
    Kind.UNREADABLE: (DEEP, "decide 3; imply 1 2"),
    Kind.NOT_REDUNDANT: (DEEP, V2 + "learn 1 0"),
    Kind.BAD_KEEP: (DEEP, V2 + "keep -1 -3 0"),
    Kind.NEEDED_CLAUSE: (DEEP, V2 + "learn -1 -3 0; forget -1 -3 2 0"),
    Kind.BAD_WEAKEN: (DEEP, V2 + "weaken 2 -1 -3 0"),
    Kind.WEAKENED_CLAUSE: ([[1, 2]], V2 + "weaken 1 2 0; decide -1; imply 2 1 0"),
    Kind.BAD_REBUILD: ([[1, 2]], V2 + "weaken 1 2 0; decide -2", True, [-1, -2]),
}


def lines_of(trace):
    return [line.strip() for line in trace.split(";") if line.strip()]


def judged(formula, lines, *answer):
    text = "".join(f"{line}\n" for line in lines).encode()
    steps = trace_steps(io.BufferedReader(io.BytesIO(text)), "trace")
    return judge_trace(Formula(formula), steps, *answer)


def illegal(formula, trace, *answer):
    with pytest.raises(IllegalStep) as raised:
        judged(formula, lines_of(trace), *answer)
    return raised.value


@pytest.mark.parametrize("kind", Kind)
def test_each_kind(kind):
    formula, trace, *answer = TRACES[kind]
    step = illegal(formula, trace, *answer)
    assert step.kind is kind
    assert step.line == (0 if answer else len(lines_of(trace)))
    assert step.cause and len(step.story) <= 3
    assert vars(pickle.loads(pickle.dumps(step))) == vars(step)


@pytest.mark.parametrize("kind", Kind)
def test_steps_that_do_nothing_leave_the_kind(kind):
    formula, trace, *answer = TRACES[kind]
    lines, level = lines_of(trace), 0
    first = 1 if lines[0].startswith("c ") else 0
    for place in range(first, len(lines) + len(answer[:1])):
        for clause in formula:
            copy = " ".join(map(str, [*clause, 0]))
            if any(line.split()[0] in ("forget", "weaken") for line in lines[:place]):
                copy = "1 -1 0"  # The clause may be gone by now.
            idle = [f"learn {copy}", f"backtrack {level}", f"forget {copy}"]
            padded = ";".join([*lines[:place], *idle, *lines[place:]])
            assert illegal(formula, padded, *answer).kind is kind, padded
        match lines[place].split() if place < len(lines) else []:
            case ["decide", _]:
                level += 1
            case ["backtrack", number]:
                level = int(number)


def test_a_missed_clause_comes_with_its_past():
    formula = [[-1, 2], [-1, -2, 3], [-1, -2, -3], [-2, 4], [5, 6]]
    trace = (
        "decide 1; imply 2 -1 0; imply 3 -1 -2 0; conflict -1 -2 -3 0; learn -1 0; backtrack 0;"
        "imply -1 0; decide 2; decide 5"
    )
    step = illegal(formula, trace)
    assert (step.clause, step.origin) == ((-2, 4), Origin(number=4, line=0))
    assert step.story == (
        "It has 2 literals, and was never used before.",
        "Line 4 met a conflict while propagating 2, whose negation is in this clause.",
    )


def test_a_learnt_clause_comes_with_its_line_and_its_last_use():
    step = illegal(DEEP, LEARNT + "backtrack 1; imply -1 -3 0; backtrack 0; decide 3; decide 4")
    assert (step.clause, step.origin) == ((-1, -3), Origin(number=0, line=6))
    assert step.story == ("It has 2 literals, and did imply -1 at line 8.",)


def test_a_stale_value_is_told():
    step = illegal([[1, 2, 3]], "decide -3; backtrack 0; decide -1; imply 2 1 3 0")
    assert step.story == ("3 was false until line 2.",)


@pytest.mark.parametrize("closing", ["", "backtrack 0"])
def test_an_ending_with_a_unit_clause_is_a_missed_unit(closing):
    step = illegal([[3, 4], [1, 2]], f"decide -1; {closing}", True)
    assert (step.kind, step.line, step.clause) == (Kind.MISSED_UNIT, 0, (1, 2))


def test_an_ending_may_be_a_file_that_is_not_flushed():
    assert illegal([[1]], "", True).cause.startswith("a trace file that is not flushed")


def test_a_legal_trace_gives_its_verdict_and_conflicts():
    lines = lines_of(LEARNT + "backtrack 1; imply -1 -3 0; decide 4")
    assert judged(DEEP, lines) == (True, 1, ())


def test_a_bad_model_names_its_clause():
    with pytest.raises(BadModel) as raised:
        check_model(Formula([[1, 2], [-2]]), [2])
    bad = pickle.loads(pickle.dumps(raised.value))
    assert (bad.rule, bad.clause, bad.number) == ("model.satisfies", (-2,), 2)


def damaged(lines, random):
    at = random.randrange(len(lines))
    word, *numbers = lines[at].split()
    number = str(random.randint(-11, 11))
    other = random.choice([line.split()[0] for line in lines] + ["forget", "reverse"])
    changes = [
        [],
        [f"{other} 0"],
        [f"{other} {number}", lines[at]],
        [" ".join([other, *numbers])],
        [" ".join([word, number, *numbers[random.randrange(2) :]])],
        [random.choice(lines), lines[at]],
    ]
    return [*lines[:at], *random.choice(changes), *lines[at + 1 :]]


def test_any_damage_has_a_kind():
    random, kinds = Random(0), set()
    for seed in range(30):
        formula, trace = uniform(10, seed), io.BytesIO()
        result = solve(formula, random.choice(["jquest", "dpll"]), trace=trace)
        for _ in range(25):
            lines = damaged(trace.getvalue().decode().splitlines()[1:], random)
            try:
                judged(formula, lines, result.satisfiable)
            except IllegalStep as step:
                kinds.add(step.kind)
    assert len(kinds) > 15
