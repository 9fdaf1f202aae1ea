"""The trace judge: each rule can fail, and it agrees with the rules applied by brute force."""

import io
from random import Random

import pytest

import refsat
from refsat.api.checking import check_trace
from refsat.core.definitions import Status, status
from refsat.families.pigeonhole import pigeonhole
from refsat.families.uniform import uniform
from refsat.formats.trace import WITH_CLAUSE

SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
CONFLICT = "decide 1; imply 2 -1 0; conflict -1 -2 0; "
OTHER_WORDS = ("conflict", "forget", "forget", "backtrack")
TWINS = [[1, 2, 5], [1, 2, -5], [-4], [-2, 3], [-2, -3]]
TWINS_FORGOTTEN = "learn 1 2 4 0; learn 1 2 0; imply -4 0; forget 1 2 0; forget 1 2 0; "
FINISH = "imply -1 0; imply 2 1 0; conflict 1 -2 0"


def judge(formula, trace, **answer):
    text = "".join(f"{line.strip()}\n" for line in trace.split(";"))
    return check_trace(formula, io.BytesIO(text.encode()), **answer)


@pytest.mark.parametrize(
    ("formula", "trace"),
    [
        (SQUARE, CONFLICT + "learn -1 0; backtrack 0; " + FINISH),
        (SQUARE, CONFLICT + "backtrack 0; learn -1 0; " + FINISH),
        (SQUARE, "learn -1 0; " + FINISH),  # With no conflict to show the way.
        (SQUARE, CONFLICT + "backtrack 0; reverse -1; imply 2 1 0; conflict 1 -2 0"),
        (SQUARE, "learn -1 0; imply -1 0; imply 2 0; conflict 0"),  # Level 0 literals dropped.
        ([[1], []], ""),
        ([], "c nothing to do"),
        ([[1, 2], [3, -3]], "decide 1; backtrack 1; backtrack 0; backtrack 0"),
        ([[1, 1, 2]], "decide -2; imply 1 2 1 0"),
        ([[1], [1, 2]], "imply 1 0; forget 2 1 0; forget 1 0"),
        ([[1, 2]], "learn 1 2 0; decide -1; imply 2 1 0; forget 1 2 0"),  # The other copy.
        ([[1, -1]], "forget 1 -1 0"),
    ],
)
def test_legal(formula, trace):
    verdict = judge(formula, trace)
    assert verdict, verdict.message


@pytest.mark.parametrize(
    ("rule", "formula", "trace", "words"),
    [
        ("well-formed", SQUARE, "decide 3", "3 is no literal"),
        ("well-formed", SQUARE, "decide 0", "0 is no literal"),
        ("well-formed", SQUARE, "decide 1 0", "takes one number"),
        ("well-formed", SQUARE, "learn 1", "one 0, at its end"),
        ("well-formed", SQUARE, "learn 1 0 2 0", "one 0, at its end"),
        ("well-formed", SQUARE, "learn 2000000000 0", "no literal"),
        ("well-formed", SQUARE, f"learn {'9' * 10_000} 0", "is not a number"),
        ("well-formed", SQUARE, "conflit 1 2 0", "starts with one of"),
        ("decision-free", SQUARE, "decide 1; decide -1", "-1 is false @1"),
        ("propagation-complete", SQUARE, "decide 1; decide 2", "is unit"),
        ("propagation-complete", [[1], [-1], [2, 3]], "imply 1 0; decide 2", "is unsatisfied"),
        ("implication-unit", SQUARE, "imply 1 2 0", "2 is free"),
        ("implication-unit", SQUARE, "imply 1 0", "is not live"),
        ("implication-unit", [[]], "imply 0", "implies nothing"),
        ("implication-unit", [[1], [1]], "imply 1 0; imply 1 0", "1 is true @0"),
        ("implication-unit", [[1, -1]], "imply 1 -1 0", "-1 is free"),
        ("conflict-unsatisfied", SQUARE, "decide 1; conflict -1 2 0", "2 is free"),
        ("conflict-unsatisfied", SQUARE, "decide 1; conflict -1 0", "is not live"),
        ("learnt-follows", [[1, 2], [-1, 2]], "learn 1 0", "does not derive (1)"),
        ("learnt-follows", SQUARE, CONFLICT + "learn 0", "The conflict was (-1 -2)"),
        ("learnt-follows", TWINS, TWINS_FORGOTTEN + "learn 1 0", "line 6"),
        (
            "learnt-follows",
            TWINS,
            "learn 1 2 0; learn 1 0; forget 1 0; forget 1 2 0; learn 1 0",
            "line 5",
        ),
        ("backtrack-level", SQUARE, "decide 1; backtrack 2", "level is 1"),
        ("backtrack-level", SQUARE, "backtrack -1", "level is 0"),
        ("forget-safe", SQUARE, "forget 1 2 0", "not satisfied at level 0"),
        ("forget-safe", SQUARE, "decide 1; forget 1 2 0", "not satisfied at level 0"),
        ("forget-safe", SQUARE, "learn 1 0; forget 1 0; forget 1 0", "forgotten at line 2"),
        (
            "forget-safe",
            [[1, 2, 3], [1, 2, -3]],
            "learn 1 2 0; decide -1; imply 2 1 0; forget 1 2 0",
            "is the reason for 2",
        ),
        ("reverse-refuted", SQUARE, "decide 1; backtrack 0; reverse -1", "does not follow"),
        ("reverse-refuted", SQUARE, CONFLICT + "backtrack 0; reverse 1", "must be for -1"),
        (
            "reverse-refuted",
            [*SQUARE, [3, 4]],
            "decide 3; " + CONFLICT + "backtrack 0; reverse -3",
            "does not follow",
        ),
        ("reaches-answer", SQUARE, CONFLICT, "no conflict at level 0"),
        ("reaches-answer", [[1, 2]], "decide 1; backtrack 0; decide -1", "2 is free"),
    ],
)
def test_illegal(rule, formula, trace, words):
    verdict = judge(formula, trace)
    assert not verdict
    assert verdict.rule == f"steps.{rule}"
    assert words in verdict.message
    assert verdict.cause


def test_the_answer_must_be_the_traces():
    trace = "decide 1; backtrack 0"
    assert judge([[1, 2]], trace, model=[1, -2])
    assert judge([[1, 2]], trace, model=[-1, 2]).rule == "steps.answer-agrees"
    assert judge([[1, 2]], trace, satisfiable=False).rule == "steps.reaches-answer"
    assert judge([[]], "", satisfiable=True).rule == "steps.answer-agrees"


def test_a_learnt_clause_that_a_backtrack_leaves_unit_is_named():
    formula = [[2, -5, 6, 7], [2, -5, 6, -7], [1, 3, 4]]
    trace = (
        "decide -2; decide 5; decide 1; learn 2 -5 6 0; imply 6 2 -5 0; decide 3; backtrack 2;"
        " decide -4"
    )
    assert judge(formula, trace).message == (
        "Trace line 8, `decide -4`: clause (2 -5 6) is unit."
        " 2 is false @1, -5 is false @2, 6 is free.\n"
        "It was learnt at line 4, and line 7 backtracked past its literal 6.\n"
        "6 was true until line 7, which left the clause unit."
    )


@pytest.mark.parametrize(
    ("trace", "words"),
    [("c refsat trace 3", "version 3"), ("start 1 2 0", "--lockstep"), ("part 1 0", "tts")],
)
def test_other_kinds_of_trace_are_refused(trace, words):
    with pytest.raises(refsat.InputError, match=words):
        judge(SQUARE, trace)


@pytest.mark.parametrize(
    "options",
    [
        {"algorithm": "dpll"},
        {"algorithm": "cquest"},
        {"algorithm": "modern"},
        {"algorithm": "jquest", "relevance": 2, "restart_interval": 5, "random_backtracking": 3},
    ],
    ids=lambda options: options["algorithm"],
)
def test_the_reference_is_legal(options):
    for formula in [pigeonhole(5), *(uniform(5 + 3 * seed, seed) for seed in range(12))]:
        trace = io.BytesIO()
        result = refsat.solve(formula, trace=trace, **options)
        answer = {"satisfiable": result.satisfiable, "model": result.model}
        verdict = check_trace(formula, io.BytesIO(trace.getvalue()), **answer)
        assert verdict, verdict.message
        cut = trace.getvalue().splitlines(keepends=True)[:2]
        assert not check_trace(formula, io.BytesIO(b"".join(cut)), **answer)


def test_a_path_is_read(tmp_path):
    refsat.solve(SQUARE, trace=tmp_path / "t")
    assert check_trace(SQUARE, tmp_path / "t")


class Definitions:
    """The rules as they are written, with no thought for speed. `step` applies a legal line."""

    def __init__(self, formula):
        self.live = [(frozenset(clause), "input") for clause in formula]
        self.trail = []  # A literal, its level and its reason.
        self.level = 0

    def true(self, level=10**9):
        return {literal for literal, at, _ in self.trail if at <= level}

    def copies(self, clause):
        false = {-literal for literal in self.true(0)}
        return [entry for entry in self.live if entry[0] - false == set(clause) - false]

    def derives(self, clause):
        true = self.true(0) | {-literal for literal in clause}
        while not any(-literal in true for literal in true):
            states = {status(c, true): c for c, _ in self.live}
            if Status.UNSATISFIED in states:
                break
            if Status.UNIT not in states:
                return False
            true |= {x for x in states[Status.UNIT] if -x not in true}
        return True

    def step(self, word, numbers):
        true, first = self.true(), next(iter(numbers), 0)
        if word == "decide":
            stuck = {status(c, true) for c, _ in self.live} & {Status.UNIT, Status.UNSATISFIED}
            if stuck or {first, -first} & true:
                return False
            self.level += 1
            self.trail.append((first, self.level, None))
        elif word == "imply":
            if not self.copies(numbers) or status(numbers, true) != Status.UNIT or -first in true:
                return False
            self.trail.append((first, self.level, numbers))
        elif word == "conflict":
            return bool(self.copies(numbers)) and status(numbers, true) == Status.UNSATISFIED
        elif word == "learn":
            if not self.derives(numbers):
                return False
            self.live.append((frozenset(numbers), "learnt"))
        elif word == "backtrack":
            if first > self.level:
                return False
            self.level, self.trail = first, [entry for entry in self.trail if entry[1] <= first]
        else:
            return self.forget(numbers)
        return True

    def forget(self, clause):
        copies = sorted(self.copies(clause), key=lambda entry: entry[1])
        reasons = [reason for _, level, reason in self.trail if level and reason]
        if not copies or (len(copies) == 1 and copies in map(self.copies, reasons)):
            return False
        harmless = set(clause) & (self.true(0) | {-literal for literal in clause})
        if copies[-1][1] == "input" and not harmless:
            return False
        self.live.remove(copies[-1])
        return True

    def proposal(self, random, variables):
        """A line that has a fair chance of being legal, in no order that a solver would keep."""
        word = random.choice([*3 * ["imply"], *2 * ["decide", "learn"], *OTHER_WORDS])
        literals = [random.choice((v, -v)) for v in random.sample(range(1, variables + 1), 3)]
        if word == "backtrack":
            return "backtrack", [random.randint(0, self.level + 1)]
        learnt = [clause for clause, kind in self.live if kind == "learnt"]
        if word == "learn" and random.random() < 0.5:  # A repeat, or one with a literal more.
            false = [-literal for literal in sorted(self.true(0))]
            extra = random.choice([[], literals[:1], random.sample(false, min(len(false), 1))])
            return word, [*sorted(random.choice(learnt or self.live_clauses())), *extra]
        if word == "forget" and learnt and random.random() < 0.8:
            return word, sorted(random.choice(learnt))
        if word in ("decide", "learn"):
            return word, literals[: 1 if word == "decide" else random.choice((1, 2, 3, 3))]
        true, root = self.true(), self.true(0)
        urgent = [c for c, _ in self.live if status(c, true).value in ("unit", "unsatisfied")]
        clause = random.choice(urgent if urgent and random.random() < 0.8 else self.live_clauses())
        kept = [x for x in sorted(clause) if -x not in root or random.random() < 0.5]
        return word, sorted(kept, key=lambda literal: -literal in true)

    def live_clauses(self):
        return [clause for clause, _ in self.live] or [frozenset()]


@pytest.mark.parametrize("seed", range(2))
def test_what_is_forgotten_derives_nothing(seed):
    """Clauses are learnt in several spellings and forgotten, and then learnt again."""
    random, rejected = Random(seed), 0
    for _ in range(15):
        formula = [*uniform(6, random.getrandbits(32), clauses=random.randint(14, 24)), [-7], [-8]]
        definitions, lines = Definitions(formula), []
        clauses = [
            [random.choice((v, -v)) for v in random.sample(range(1, 7), 2)] for _ in range(20)
        ]
        clauses += [clause[:1] for clause in clauses]
        learning = [("learn", clause + extra) for clause in clauses for extra in ([], [7], [7, 8])]
        steps = random.sample(learning, 80)
        for fact in (-7, -8):
            steps.insert(random.randrange(80), ("imply", [fact]))
        steps += [("forget", clause) for word, clause in steps if word == "learn"]
        for word, numbers in steps + [("learn", clause) for clause in reversed(clauses)]:
            line = " ".join(map(str, [word, *numbers, 0]))
            if definitions.step(word, numbers):
                lines.append(line)
            elif word == "learn" and f"forget{line[5:]}" in lines:
                rejected += 1
                verdict = judge(formula, ";".join([*lines, line]))
                assert verdict.message.startswith(f"Trace line {len(lines) + 1},"), lines
        assert judge(formula, ";".join(lines)).rule in (None, "steps.reaches-answer")
    assert rejected


@pytest.mark.parametrize("seed", range(4))
def test_the_judge_agrees_with_the_definitions(seed):
    """Random legal walks, with repeated, subsumed and shortened clauses, and illegal lines."""
    random, rules = Random(seed), set()
    for _ in range(12):
        formula = uniform(8, random.getrandbits(32), clauses=random.randint(12, 30))
        formula = [*formula, *([*random.choice(formula.clauses), x] for x in (8, -8)), [-8]]
        definitions, lines = Definitions(formula), []
        for _ in range(120):
            word, numbers = definitions.proposal(random, 8)
            line = " ".join(map(str, [word, *numbers])) + " 0" * (word in WITH_CLAUSE)
            if definitions.step(word, numbers):
                lines.append(line)
            elif word == "learn" or random.random() < 0.4:
                verdict = judge(formula, ";".join([*lines, line]))
                assert verdict.message.startswith(f"Trace line {len(lines) + 1},"), lines
                rules.add(verdict.rule)
        assert judge(formula, ";".join(lines)).rule in (None, "steps.reaches-answer")
    assert len(rules) == 7
