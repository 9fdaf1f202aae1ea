"""What the page is given to display is what the run, or the trace, really holds."""

import gzip
import importlib
import random
import re

import pytest

import refsat
from refsat import Formula
from refsat.api.solving import observe
from refsat.core.definitions import Status, status
from refsat.core.events import Conflict, Decide
from refsat.dpll.variants import VARIANTS, variant_named
from refsat.explain.clause_picture import cells
from refsat.explain.page import clauses, trace_page
from refsat.explain.page.from_trace import recording_of_trace
from refsat.families import FAMILIES
from refsat.structures import TEN
from refsat.structures.linked import Linked
from tests.explain.pages import data_of, run_data, trace_of, true_at, views_at

HOLES = FAMILIES["pigeonhole"](4)
SMALL = Formula([[1, 2], [1, -2], [-1, 2, 3], [-1, -2]])


@pytest.mark.parametrize(
    ("algorithm", "design"),
    [*(("jquest", x) for x in TEN), *(("dpll", x) for x in VARIANTS), ("modern", "linked")],
)
def test_the_references_are_those_of_the_real_structure(algorithm, design):
    """Just before a decision or a backtrack, the structure has heard of every earlier step."""
    data = run_data(HOLES, algorithm, 90, conflict=4, structure=design)
    built, events, seen = [], [], {}

    def build(assignment):
        built.append((Linked if design == "linked" else variant_named(design))(assignment))
        return built[0]

    def listen(event):
        if isinstance(event, Decide | Conflict) and len(events) < 200:
            snapshot = built[0].snapshot()
            seen[len(events) - data["first"]] = set(built[0].assignment.trail), snapshot
        events.append(event)

    observe(HOLES, algorithm, listen, structure=build)
    compared = [position for position in seen if 0 <= position < len(data["steps"])]
    assert len(compared) > 8
    for position in compared:
        (true, snapshot), views = seen[position], views_at(data, position)
        assert true_at(data, position) == true
        for state in snapshot.clauses:
            literals, marks, aside, *_, told = views[state.number]
            shown = [(x, marks[place], place in aside) for place, x in enumerate(literals)]
            assert shown == cells(snapshot, built[0].name, state.number)[0]
            exact = status(literals, true)
            assert told == (exact.value if exact in (Status.UNIT, Status.UNSATISFIED) else "")


@pytest.mark.parametrize("design", ["WL", "htLS"])
def test_fast_is_followed_through_its_simplification(design, monkeypatch):
    monkeypatch.setattr(importlib.import_module("refsat.cdcl.fast"), "PADDING", -80)
    data = run_data(HOLES, "fast", patience=3, structure=design)
    built, seen = [], []

    def build(assignment):
        built.append(variant_named(design)(assignment))
        return built[-1]

    def listen(event):
        seen.append(built[-1].snapshot() if isinstance(event, Decide) and built[1:] else None)

    observe(HOLES, "fast", listen, structure=build, patience=3)
    texts = [step["text"].split()[0] for step in data["steps"]]
    assert texts.index("record") < texts.index("simplify,") < texts.index("add") and any(seen)
    for position, snapshot in enumerate(seen):
        if snapshot:
            views = {n: view for n, view in views_at(data, position).items() if view[1]}
            assert views.keys() == {state.number for state in snapshot.clauses}
            for number, (literals, marks, *_) in views.items():
                real = cells(snapshot, built[-1].name, number)[0]
                assert [*zip(literals, marks, strict=True)] == [cell[:2] for cell in real]
    after = views_at(data, texts.index("simplify,")).values()
    assert not any(len(literals) == 1 and role == "learnt" for literals, *_, role, _ in after)
    assert all("graph" in step for step in data["steps"] if step.get("kind") == "conflict")


def test_fast_ends_on_its_whole_model():
    formula = FAMILIES["flat"](12)
    model = refsat.solve(formula, "fast", patience=0).model
    data = run_data(formula, "fast", patience=0)
    assert any(step["text"].startswith("extend") for step in data["steps"])
    assert true_at(data, -1) == set(model)


def test_a_clause_is_listed_from_its_recording_to_its_deletion():
    trace = b"decide -1\nimply 2 1 0\nconflict 1 -2 0\nbacktrack 0\nlearn 1 0\nforget 1 0\n"
    data = data_of(trace_page(SMALL, trace, ""))
    assert [position for position in range(8) if 5 in views_at(data, position)] == [5, 6]
    assert views_at(data, 6)[5][-1] == "deleted"
    assert "records ω5 = (x1)" in data["steps"][3]["graph"][0]


@pytest.mark.parametrize("algorithm", ["dpll", "modern", "fast", "uw2", "tts", "ttsp"])
def test_every_clause_that_a_step_names_is_marked_and_listed(algorithm):
    formula = Formula([*FAMILIES["pigeonhole"](3), [1, 2, 3, 4], [13, -1], [-13, -5, 2], [14]])
    data = run_data(formula, algorithm, 300, **({"patience": 0} if algorithm == "fast" else {}))
    named = [[*map(int, dict.fromkeys(re.findall(r"ω(\d+)", x["text"])))] for x in data["steps"]]
    assert sum(map(len, named)) > 20
    for position, (step, numbers) in enumerate(zip(data["steps"], named, strict=True)):
        assert sorted(step.get("clauses", [])) == sorted(numbers)
        assert views_at(data, position).keys() >= set(numbers)


@pytest.mark.parametrize("algorithm", ["unitwalk", "walksat", "uw2", "tts", "ttsp"])
def test_the_other_algorithms_end_on_a_model_and_their_traces_read_alike(algorithm):
    formula = Formula([[1, 2], [-1, -2], [-1, 2], [3, 4], [-3, -4], [3, -4], [5], [-5, 6, 7]])
    data = run_data(formula, algorithm)
    assert data["method"] != "search" and refsat.check_model(formula, true_at(data, -1))
    read = data_of(trace_page(formula, trace_of(formula, algorithm), ""))
    assert [x["text"] for x in read["steps"][:-1]] == [x["text"] for x in data["steps"][:-1]]
    assert read["entries"] == data["entries"]


@pytest.mark.parametrize("algorithm", ["dpll", "modern"])
def test_a_legal_trace_shows_what_the_run_does(algorithm):
    run, read = (
        run_data(HOLES, algorithm),
        data_of(trace_page(HOLES, trace_of(HOLES, algorithm), "")),
    )
    assert read["notes"] == ["Every step is legal, and the formula is unsatisfiable."]
    assert (read["fault"], read["opening"]) == (None, 0)
    assert [true_at(read, x) for x in range(100)] == [true_at(run, x) for x in range(100)]
    assert [x.get("clauses") for x in read["steps"]][:100] == [
        x.get("clauses") for x in run["steps"]
    ][:100]


@pytest.mark.parametrize(
    ("trace", "rule", "source", "true", "clause"),
    [
        (
            "decide -1\nc why\ndecide 3\ndecide 2",
            "propagation-complete",
            "line 3: decide 3",
            {-1},
            1,
        ),
        ("decide 1\nimply 3 -1 2 0\n", "implication-unit", "line 2: imply 3 -1 2 0", {1}, 3),
        ("decide 3\n\nbacktrack 7\n", "backtrack-level", "line 3: backtrack 7", {3}, None),
        ("decide 3\nc\ndecid 1\ndecide 1\n", "well-formed", "line 3: decid 1", {3}, None),
        ("decide 9\n", "well-formed", "line 1: decide 9", set(), None),
        ("decide 3\n", "reaches-answer", None, {3}, None),
        ("", "reaches-answer", None, set(), None),
    ],
)
def test_a_trace_opens_at_its_first_illegal_step(trace, rule, source, true, clause):
    data = data_of(trace_page(SMALL, trace.encode(), ""))
    step = data["steps"][data["opening"]]
    assert data["fault"][0] == f"Illegal: steps.{rule}"
    assert (step.get("source"), step.get("clauses")) == (source, clause and [clause])
    assert true_at(data, data["opening"]) == true


@pytest.mark.parametrize("clauses", [[[1, 3], [2, 4]], [[2, 4], [1, 3]]])
def test_of_several_missed_clauses_the_one_that_the_judge_quotes_is_marked(clauses):
    formula = Formula([[1, -2], *clauses])
    data = data_of(trace_page(formula, b"decide -1\nimply -2 1 0\ndecide 3\n", ""))
    marked = list(formula)[data["steps"][data["opening"]]["clauses"][0] - 1]
    assert f"clause ({marked[0]} {marked[1]})" in data["fault"][1]


def test_a_trace_opens_where_it_leaves_the_reference():
    ours, theirs = trace_of(SMALL), trace_of(SMALL, "dpll")
    data = data_of(trace_page(SMALL, theirs, "", reference=ours, remark="Seed 3."))
    assert data["fault"][1] == "Here the reference has `decide -1`."
    assert (data["opening"], data["notes"]) == (1, ["Seed 3."])
    assert (
        data_of(trace_page(SMALL, ours, "", reference=ours[: ours.index(b"imply")]))["fault"]
        is None
    )


def test_past_the_limit_the_nearest_steps_are_shown():
    whole = run_data(HOLES)
    part = run_data(HOLES, steps=40, conflict=9)
    opening = [i for i, step in enumerate(whole["steps"]) if "graph" in step][8]
    assert (part["first"], part["opening"], len(part["steps"])) == (opening - 20, 20, 40)
    assert f"steps {opening - 20} to {opening + 19} of {part['total']}," in part["notes"][0]
    assert part["total"] == f"at least {opening + 40}"
    assert views_at(part, 20) == views_at(whole, opening)
    exact = len(whole["steps"]) - 2
    assert run_data(HOLES, steps=exact) == whole and not whole["notes"]
    assert f"steps 1 to {exact - 1} of" in run_data(HOLES, steps=exact - 1)["notes"][0]


def test_a_fault_late_in_a_long_trace():
    trace = b"decide 3\nbacktrack 0\n" * 4000 + b"backtrack 1\n"
    data = data_of(trace_page(SMALL, trace, ""))
    assert data["steps"][data["opening"]]["source"] == "line 8001: backtrack 1"
    assert "steps 7,002 to 8,001 of 8,001, those nearest step 8,001" in data["notes"][0]
    assert (data["total"], data["end"]) == ("8,001", 8002)
    hurried = recording_of_trace(SMALL, trace, "", 10, seconds=0)
    assert hurried.fault is None and "Time ran out" in hurried.notes[0]


def test_past_the_limit_the_clauses_that_steps_name_are_kept(monkeypatch):
    monkeypatch.setattr(clauses, "MOST_CLAUSES", 5)
    data = run_data(HOLES, steps=12)
    listed = {clause["number"] for clause in data["clauses"]}
    assert listed == {number for step in data["steps"] for number in step.get("clauses", ())}
    assert f"leaves out {len(HOLES) - len(listed)} of the clauses" in data["notes"][1]


def test_any_bytes_give_a_page():
    draw, formula = random.Random(1), FAMILIES["pigeonhole"](2)
    junk = [b"0", b"-1", b"2", b"-5", b"9" * 5000, b"\xff\0", b"\n", b"", b"\nlearn", b"\nforget"]
    traces = [trace_of(formula, name) for name in ("jquest", "dpll", "ttsp")]
    traces += trace_of(SMALL, "uw2"), trace_of(formula, "tts")
    traces.append(trace_of(formula, "fast", patience=0))
    for trace in traces * 30:
        words = trace.split(b" ")
        for _ in range(draw.randrange(1, 5)):
            words[draw.randrange(len(words))] = draw.choice(junk)
        data = data_of(trace_page(formula, b" ".join(words), "\udcff", reference=trace))
        assert 0 <= data["opening"] < len(data["steps"])
    for trace in (b"c refsat trace 2\n", draw.randbytes(999), b"learn 0\nimply 0\nconflict 0\n"):
        assert data_of(trace_page(formula, trace, ""))["steps"]


def test_the_command(refsat_command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "f.cnf").write_text("p cnf 2 1\n1 2 0\n")
    (tmp_path / "t.gz").write_bytes(gzip.compress("decide 1\r\ndecide 1".encode("utf-16")))
    (tmp_path / "later").write_text("c refsat trace 3\n")
    said = "Wrote p. It opens at step 2, which is illegal.\n"
    assert refsat_command("explain", "f.cnf", "--html=p", "--trace=t.gz") == (0, said, "")
    page = (tmp_path / "p").read_bytes()
    for flags, complaint in {
        "--html f.cnf": "would overwrite the input",
        "--html t.gz --trace t.gz": "would overwrite the file of --trace",
        "--html p --trace none": "none: No such file",
        "--html p --trace later": "version 3",
        "--html none/p": "none/p: No such file",
        "--trace t.gz": "needs --html",
        "--html p --trace t.gz --algorithm dpll": "takes the place",
        "--html p --clause 1": "does not go with",
        "--html p --conflict 1": "there is no conflict 1",
        "--html p --conflict 1 --algorithm tts": "not for tts",
        "--html p --structure none": "no structure is called",
    }.items():
        status, _, errors = refsat_command("explain", "f.cnf", *flags.split())
        assert status == 2 and complaint in errors
    assert (tmp_path / "p").read_bytes() == page
