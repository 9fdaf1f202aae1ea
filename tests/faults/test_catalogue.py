"""The catalogue still applies, and the matrix can tell a catch from a miss."""

from dataclasses import replace

import pytest

from tests.faults import matrix
from tests.faults.measuring import measure
from tests.faults.patches import UNSEEN, Edit, catalogue, for_ci, pairs
from tests.faults.subjects import home

PATCHES = {patch.name: patch for patch in catalogue()}


def test_names_are_unique_and_published():
    assert len(PATCHES) == len(catalogue())
    rows = matrix.RESULTS.read_text(encoding="utf-8").splitlines()[1:]
    assert {row.partition("\t")[0] for row in rows} == set(PATCHES), "run the matrix with --publish"


def test_ci_runs_every_area_and_every_part():
    for kind in "area", "part", "sound":
        assert {getattr(p, kind) for p in for_ci()} == {getattr(p, kind) for p in PATCHES.values()}


@pytest.mark.parametrize(
    "patches",
    [catalogue, pairs, lambda: catalogue(UNSEEN), lambda: pairs(UNSEEN)],
    ids=["faults", "pairs", "unseen faults", "unseen pairs"],
)
def test_every_patch_applies(patches):
    assert patches()
    for patch in patches():
        sources = patch.sources(home(patch.subject))
        assert sources or patch.sound, patch.name
        for file, text in sources.items():
            assert text != (home(patch.subject) / file).read_text(encoding="utf-8"), patch.name
            if file.endswith(".py"):
                compile(text, patch.name, "exec")


@pytest.mark.parametrize("source", ["b = 1", "a = 1; a = 1"])
def test_an_edit_must_match_once(source):
    with pytest.raises(ValueError, match="not once"):
        Edit("file", "a = 1", ["a = 2"]).applied(source)


def only(*rules):
    return [f"--rule={rule}" for rule in rules]


def test_one_fault_fails_one_rule(need):
    need("cc")
    rules = only("answers.extra-spaces", "answers.tabs", "answers.exit-status")
    row = measure(PATCHES["parser-no-tabs"], rules)
    assert (row.rules, row.size, row.problem) == (["answers.tabs"], "1 clause", "")
    assert row.parts == ["input"]


def test_a_miss_and_a_false_alarm_are_problems(need):
    need("cc")
    fault = PATCHES["output-exit-zero"]
    missed = measure(fault, only("answers.tabs"))
    alarm = measure(replace(fault, sound=True), only("answers.exit-status"))
    assert (missed.problem, alarm.problem) == ("MISSED", "FALSE ALARM")
    assert "catches 0 of 1 faults" in matrix.headline([missed, alarm])


def test_a_wrong_part_is_a_problem_unless_it_is_listed(need, monkeypatch):
    need("cc")
    fault = replace(PATCHES["parser-no-tabs"], part="learning")
    flags = ["-x", *only("answers.tabs")]
    assert measure(fault, flags).problem == "WRONG PART (NOT learning)"
    monkeypatch.setattr("tests.faults.measuring.with_wrong_parts", lambda: {fault.name})
    assert measure(fault, flags).problem == ""


def test_a_patch_to_the_reference_reaches_only_the_subject():
    row = measure(PATCHES["shuffle-never-stays"], ["-x", *only("lockstep.trace")])
    assert (row.rules, row.problem) == (["lockstep.trace"], "")
