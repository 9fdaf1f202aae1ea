"""Version 2 of the trace: each rule can fail, and the judge agrees with a truth table."""

import io
from functools import reduce
from itertools import product
from operator import and_, or_
from random import Random

import pytest

from refsat import check_trace
from refsat.checks.steps import small_search
from refsat.checks.steps.illegal import IllegalStep
from refsat.checks.steps.judge import judge_trace
from refsat.checks.steps.kinds import Kind
from refsat.core.definitions import Formula
from refsat.families.pigeonhole import pigeonhole
from tests.checks.steps.test_kinds import SQUARE, V2, illegal, judged, lines_of

# The variable 1 is 2 xor 3. Resolving just the gate with the other two clauses eliminates it.
XOR = [[-1, 2, 3], [-1, -2, -3], [1, -2, 3], [1, 2, -3], [1, 4], [-1, 5]]
XOR_RESOLVENTS = ["4 2 3 0", "4 -2 -3 0", "5 -2 3 0", "5 2 -3 0"]
XOR_ELIMINATED = "".join(f"learn {clause}; keep {clause}; " for clause in XOR_RESOLVENTS) + (
    "weaken 1 4 0; weaken 1 -2 3 0; weaken 1 2 -3 0;"
    "weaken -1 5 0; weaken -1 2 3 0; weaken -1 -2 -3 0; decide 4; decide 5"
)

LEGAL = {
    "a repeated clause": ([[1, 2], [2, 1]], "forget 1 2 0; decide 1"),
    "subsumption by a kept clause": (
        [[1, 2, 3], [1, 2, -3]],
        "learn 1 2 0; keep 1 2 0; forget 1 2 3 0; forget 1 2 -3 0; decide 1",
    ),
    "substitution": (
        [[-1, 2], [1, -2], [2, 3]],
        "learn 1 3 0; keep 1 3 0; forget 2 3 0; weaken 2 -1 0; weaken -2 1 0; decide 1",
    ),
    "a blocked clause": ([[1, 2], [-1, -2]], "weaken 1 2 0; decide -1; decide -2"),
    "an xor gate": (XOR, XOR_ELIMINATED),
    "a new variable": ([[1, 2]], "learn 3 -1 0; learn -3 1 0; decide 3; imply 1 -3 0"),
    "a tautology is no partner": ([[1, 2], [-1, 1, 3]], "weaken 1 2 0"),
    "lifting": (
        [[1, 2, 3], [1, 2, -3], [1, -2, 3], [1, -2, -3]],
        "learn 1 0; imply 1 0",
    ),
    "a learnt copy outlives the irredundant one": (
        [[1, 2], [1, 2, 3]],
        "learn 1 2 3 0; forget 1 2 3 0; weaken 1 2 0; forget 1 2 3 0",
    ),
    "a learnt copy is no partner": (
        [[1, 2], [1, 2], [-1, 3]],
        "learn 1 2 0; forget 1 2 0; weaken 2 1 0; weaken -1 3 0; forget 1 2 0",
    ),
    "the irredundant copy outlives the learnt one": (
        [[1, 2], [1, 2, 3], [1, 2, -3]],
        "learn 1 2 0; forget 1 2 0; forget 1 2 3 0; forget 1 2 -3 0; decide 1",
    ),
    "chronological backtracking": (
        [[-1, -3, 2], [-1, -3, -2], [4, 5, 6]],
        "decide 3; decide 4; decide 1; imply 2 -1 -3 0; conflict -1 -3 -2 0; learn -1 -3 0;"
        "backtrack 2; imply -1 -3 0; backtrack 1; imply -1 -3 0; decide 5",
    ),
}


@pytest.mark.parametrize("name", LEGAL)
def test_legal(name):
    formula, trace = LEGAL[name]
    legal = judged(formula, lines_of(V2 + trace))
    assert legal.satisfiable and not legal.unjudged


def test_chronological_backtracking_needs_no_version_2():
    formula, trace = LEGAL["chronological backtracking"]
    assert judged(formula, lines_of(trace)).satisfiable


@pytest.mark.parametrize(
    ("rule", "formula", "trace", "words"),
    [
        ("learnt-follows", [[-1, 2]], "learn 1 0", "with (-1 2) is (2), which does not"),
        ("learnt-follows", [[1, 2]], "learn 0", "does not follow"),
        ("learnt-follows", [[-1]], "imply -1 0; learn 1 2 0", "not RAT on 1"),
        ("learnt-follows", [[1, 2]], "learn 3 0; learn -3 0", "not RAT on -3"),
        ("well-formed", [[1, 2]], "learn 3 0; decide 4", "4 is no literal"),
        ("well-formed", [[1, 2]], "learn 2000000000 0", "is no literal"),
        ("keep-live", [[1, 2]], "learn 1 2 3 0; forget 1 2 3 0; keep 1 2 3 0", "forgotten at"),
        ("forget-safe", [[1, 2]], "forget 1 2 0", "may go by `weaken`"),
        ("forget-safe", SQUARE[:2], "learn 1 0; forget 1 2 0", "Line 2 learnt (1), but no line"),
        ("forget-safe", [[1, 2]], "learn 3 0; keep 3 0; forget 3 0", "learnt at line 2"),
        ("forget-safe", [[1, 2]], "learn 1 2 0; forget 1 2 0; forget 1 2 0", "does not follow"),
        ("weaken-safe", [[1, 2], [-1, 3]], "weaken 1 2 0", "legal with 2 first"),
        ("weaken-safe", [[1, 2], [-1, 3]], "learn 2 3 0; weaken 1 2 0", "no line kept it"),
        ("weaken-safe", [[1, 2], [-1]], "imply -1 0; weaken 1 2 0", "with (-1) is (2)"),
        ("weaken-safe", [[1, 2]], "weaken 1 2 0; weaken 1 2 0", "weakened at line 2"),
        ("weaken-safe", [[1, 2]], "decide -2; imply 1 2 0; weaken 1 2 0", "the reason for 1"),
        ("weaken-safe", [[1], [-1]], "imply 1 0; weaken 0", "needs a first literal"),
        ("reaches-answer", [[1, 2]], "learn 3 4 0; keep 3 4 0; decide 1", "clause of line 2"),
    ],
)
def test_illegal(rule, formula, trace, words):
    step = illegal(formula, V2 + trace)
    assert step.rule == f"steps.{rule}"
    assert words in step.in_full()


def test_a_refuted_decision_binds_what_is_learnt_later():
    """Or else this trace would refute a formula that has a model."""
    trace = (
        "learn -3 4 0; learn -3 -4 0; decide 3; imply 4 -3 0; conflict -3 -4 0; backtrack 0;"
        "forget -3 4 0; forget -3 -4 0; learn 3 0; reverse -3; conflict 3 0"
    )
    assert illegal([[1, 2]], V2 + trace, False).line == 10


@pytest.mark.parametrize(
    ("trace", "words"),
    [
        ("keep 1 2 0", "needs the first line `c refsat trace 2`"),
        ("decide 1; c refsat trace 2", "must come before the first step"),
        ("c refsat trace 2; weaken 1 2", "one 0, at its end"),
    ],
)
def test_the_version_line(trace, words):
    step = illegal([[1, 2]], trace)
    assert step.kind is Kind.UNREADABLE and words in step.message


def test_the_printed_model():
    formula, trace = [[1, 2], [-1, -2], [3, 4]], V2 + "weaken 1 2 0; decide -1; decide -2; decide 3"
    assert judged(formula, lines_of(trace), True, [1, -2, 3, 4])
    assert illegal(formula, trace, True, [1, -2, -3, 4]).kind is Kind.OTHER_MODEL
    assert illegal(formula, trace, True, [1, -2, -3, -4]).kind is Kind.OTHER_MODEL
    step = illegal(formula, trace, True, [-1, -2, 3, 4])
    assert (step.rule, step.clause, step.origin.number) == ("steps.model-rebuilt", (1, 2), 1)
    assert step.story[0] == "Line 2 weakened (1 2), to be mended by 1."


def test_values_from_before_a_restart_need_not_be_the_model():
    trace = V2 + "decide 2; backtrack 0; weaken 1 2 0"
    assert judged([[1, 2]], lines_of(trace), True, [1, -2]).satisfiable
    closed = V2 + "decide 2; backtrack 0"
    assert illegal([[1, 2]], closed, True, [1, -2]).kind is Kind.OTHER_MODEL


@pytest.fixture
def _no_search(monkeypatch):
    monkeypatch.setattr(small_search, "FIRST_BUDGET", 0)
    monkeypatch.setattr(small_search, "LEAST_BUDGET", 0)


@pytest.mark.usefixtures("_no_search")
def test_what_the_search_cannot_settle_is_unjudged():
    text = "\n".join([*lines_of(V2 + XOR_ELIMINATED), ""])
    verdict = check_trace(XOR, io.BytesIO(text.encode()))
    assert verdict and verdict.message.endswith("so they are unjudged: 10.")


@pytest.mark.usefixtures("_no_search")
def test_an_illegal_step_tells_of_an_unjudged_one_before_it():
    step = illegal(XOR, V2 + XOR_ELIMINATED + "; decide 5")
    assert step.story[-1] == "Line 10 is unjudged, and may be illegal too."


def test_a_hard_question_is_given_up(monkeypatch):
    monkeypatch.setattr(small_search, "FIRST_BUDGET", 20_000)
    legal = judged(pigeonhole(8), lines_of(V2 + "learn 0; conflict 0"))
    assert legal == (False, 1, (2,))


@pytest.mark.usefixtures("_no_search")
@pytest.mark.parametrize(
    ("word", "kind"), [("forget", Kind.NEEDED_CLAUSE), ("weaken", Kind.BAD_WEAKEN)]
)
def test_a_model_settles_an_unjudged_step(word, kind):
    trace = V2 + f"{word} 1 2 0; decide -1; decide -2; decide -3; decide 4"
    step = illegal([[1, 2], [-1, 3], [4, 5]], trace, True)
    assert (step.kind, step.line) == (kind, 2)


VARIABLES = 6  # The last is in no input clause.
ROWS = list(product((False, True), repeat=VARIABLES))
EVERY_ROW = 2 ** len(ROWS) - 1
# For each literal, the rows of the truth table that make it true, as the bits of a number.
TRUE_IN = {
    sign * v: sum(2**i for i, row in enumerate(ROWS) if row[v - 1] == (sign > 0))
    for v in range(1, VARIABLES + 1)
    for sign in (1, -1)
}


def models(clauses):
    return reduce(and_, (reduce(or_, map(TRUE_IN.get, c), 0) for c in clauses), EVERY_ROW)


def follows(clause, clauses):
    return not models(clauses) & ~models([clause])


def is_rat(clause, clauses):
    pivot = clause[0]
    partners = [other for other in clauses if -pivot in other and pivot not in other]
    return all(follows({*clause, *set(other) - {-pivot}}, clauses) for other in partners)


class Table:
    """The rules of version 2 before the first value, by truth table. No two clauses are copies."""

    def __init__(self, formula):
        self.irredundant, self.learnt = set(map(frozenset, formula)), set()

    def live(self):
        return sorted(self.irredundant | self.learnt, key=sorted)

    def step(self, word, literals):
        clause = frozenset(literals)
        others = self.irredundant - {clause}
        match word:
            case "learn" if is_rat(literals, self.live()):
                self.learnt.add(clause)
            case "keep":
                self.learnt.discard(clause)
                self.irredundant.add(clause)
            case "forget" if clause in self.learnt:
                self.learnt.remove(clause)
            case "forget" if follows(clause, others):
                self.irredundant.remove(clause)
            case "weaken" if is_rat(literals, others):
                self.irredundant.discard(clause)
                self.learnt.discard(clause)
            case _:
                return False
        return True


def random_clause(random, variables, sizes):
    chosen = random.sample(range(1, variables + 1), random.choice(sizes))
    return tuple(random.choice((v, -v)) for v in chosen)


def proposal(random, table):
    word = random.choice(["learn", "learn", "keep", "forget", "weaken", "weaken"])
    if word == "learn" or not table.live():
        return "learn", random_clause(random, VARIABLES, (1, 2, 2, 3, 3))
    clause = sorted(random.choice(table.live()))
    return word, tuple(random.sample(clause, len(clause)))


def search(clauses, true, level):
    """The steps of DPLL from these values on. It returns whether it found a model."""
    while True:
        left = [(c, [x for x in c if -x not in true]) for c in clauses if true.isdisjoint(c)]
        if not left:
            return True
        clause, free = min(left, key=lambda pair: len(pair[1]))
        if not free:
            yield "conflict", tuple(clause)
            return False
        literal = free[0]
        if len(free) == 1:
            yield "imply", (literal, *(clause - {literal}))
        else:
            yield "decide", (literal,)
            if (yield from search(clauses, true | {literal}, level + 1)):
                return True
            literal = -literal
            yield from [("backtrack", (level,)), ("reverse", (literal,))]
        true = true | {literal}


def outcome(formula, steps):
    numbered = [(line, *step) for line, step in enumerate([("version", (2,)), *steps])]
    try:
        return judge_trace(Formula(formula, VARIABLES), numbered)
    except IllegalStep as step:
        return step


def is_accepted(formula, steps):
    result = outcome(formula, steps)
    return not isinstance(result, IllegalStep) or result.line == 0


@pytest.mark.parametrize("seed", range(2))
def test_the_judge_agrees_with_a_truth_table(seed):
    """On each step, and then on the answer of a search through what the steps have left."""
    random, seen = Random(seed), set()
    for _ in range(20):
        sizes = (2, 2, 3, 3, 3)
        clauses = [random_clause(random, 5, sizes) for _ in range(random.randint(6, 20))]
        formula = list({frozenset(clause): clause for clause in clauses}.values())
        table, steps = Table(formula), []
        for _ in range(30):
            word, literals = step = proposal(random, table)
            if word == "learn" and frozenset(literals) in table.live():
                continue
            is_legal = table.step(word, literals)
            assert is_accepted(formula, [*steps, step]) == is_legal, (formula, steps, step)
            seen.add((word, is_legal))
            if is_legal:
                steps.append(step)
        result = outcome(formula, [*steps, *search(table.live(), set(), 0)])
        assert (result.satisfiable, result.unjudged) == (bool(models(formula)), ())
        seen.add(result.satisfiable)
    assert len(seen) == 9  # Each answer, and each word both legal and illegal, but for `keep`.


@pytest.mark.parametrize("seed", range(2))
def test_no_accepted_trace_ends_in_a_wrong_answer(seed):
    """The judge alone says which steps may stay. They come amid a search, and there are copies."""
    random, answers = Random(seed), set()
    for _ in range(40):
        formula = [random_clause(random, 5, (1, *[2, 3] * 6)) for _ in range(random.randint(5, 16))]
        clauses, steps, searching = [frozenset(clause) for clause in formula], [], None
        for _ in range(60):
            step = next(searching, None) if searching and random.random() < 0.5 else None
            if step is None:
                step = proposal(random, Table(clauses))
            if is_accepted(formula, [*steps, step]):
                steps.append(step)
                if step[0] == "learn":
                    clauses.append(frozenset(step[1]))
                elif step[0] in ("forget", "weaken"):
                    clauses.remove(frozenset(step[1]))
            if searching is None and len(steps) > 5:
                searching = search(clauses, set(), 0)
            if not isinstance(result := outcome(formula, steps), IllegalStep):
                assert result.satisfiable == bool(models(formula)), (formula, steps)
                answers.add(result.satisfiable)
                break
    assert answers == {True, False}
