"""What each release offered is still there, and what it wrote still opens.

The files under `fixtures/releases/` were written by those releases, and must never change.
The saved failures have their own tests, in `test_saved_failures.py`.
"""

import csv
import inspect
import json
from pathlib import Path

import pytest

import refsat
from tests.releases.public_face import todays_face
from tests.releases.running import RELEASES, build, run_refsat

FIRST, SECOND = RELEASES / "0.1.0", RELEASES / "b5d6784"
each_release = pytest.mark.parametrize("release", [FIRST, SECOND], ids=lambda path: path.name)

# The fields whose values may change: times, wording, and where a failure is put.
FREE = ("seconds", "message", "statement", "refsat", "formulas", "saved")

# The run that wrote each release's `report.json` and `known-failures.txt`.
CONFORM = [
    "conform",
    "--solver=./solver {cnf} {proof} {trace}",
    "--failures=failures",
    "--rule=answers.tabs",
    "--rule=answers.extra-spaces",
    "--rule=answers.corpus",
]


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def broken_promises(release, face):
    """Facts that are gone, and new parameters that an old call would lack."""
    released = set((release / "public-face.txt").read_text().splitlines())
    old = {fact.split()[1] for fact in released if fact.startswith(("name", "member", "parameter"))}
    new = [fact for fact in face if fact.startswith("parameter") and fact not in released]
    needed = [f for f in new if f.split()[1] in old and " = " not in f and "variadic" not in f]
    return sorted(released - set(face)) + needed


@each_release
def test_the_public_face_only_grows(release):
    assert broken_promises(release, todays_face()) == []


@pytest.mark.parametrize(
    "changed",
    [
        lambda formula, literals: None,
        lambda model, formula: None,
        lambda formula, model, strict: None,
    ],
)
def test_a_changed_signature_is_noticed(changed, monkeypatch):
    monkeypatch.setattr(refsat.check_model, "__signature__", inspect.signature(changed), False)
    assert broken_promises(FIRST, todays_face())


@pytest.mark.parametrize(
    "fact", ["flag conform --vary", "choice conform --effort quick", "field refsat:Result core"]
)
def test_a_lost_fact_is_noticed(fact):
    assert broken_promises(SECOND, set(todays_face()) - {fact}) == [fact]


@each_release
@pytest.mark.parametrize("format", ["drat", "binary-drat", "lrat", "tracecheck"])
def test_proofs_open(release, format):
    formula, proofs = refsat.read_dimacs(release / "holes.cnf"), list(release.glob(f"*.{format}"))
    assert proofs
    for proof in proofs:
        assert refsat.check_proof(formula, proof)
        assert refsat.check_proof(formula, proof, format=format)


@each_release
def test_the_trace_opens(release):
    formula = refsat.read_dimacs(release / "holes.cnf")
    assert refsat.check_trace(formula, release / "holes.trace", satisfiable=False)


def held_in(old, new):
    """Whether `new` has every field of `old`, with its value. It may gain fields and rules."""
    if isinstance(old, dict):
        return all(key in new and (key in FREE or held_in(old[key], new[key])) for key in old)
    if isinstance(old, list):
        if old and isinstance(old[0], dict) and "rule" in old[0]:
            rules = {one["rule"] for one in old}
            new = [one for one in new if one["rule"] in rules]
        return len(old) == len(new) and all(map(held_in, old, new))
    return old == new


def test_a_lost_field_is_noticed():
    assert not held_in({"a": [{"b": 1}]}, {"a": [{"c": 1}]})
    assert not held_in({"a": 1}, {"a": 2})
    assert not held_in([{"rule": "a"}], [{"rule": "b"}])
    assert held_in([{"rule": "a"}], [{"rule": "b"}, {"rule": "a", "more": 1}])


@pytest.mark.parametrize(
    ("stored", "flags"),
    [
        (FIRST / "solve.json", []),
        (SECOND / "solve.json", []),
        (SECOND / "assume.json", ["--assume=1 4"]),
    ],
)
def test_json_output_keeps_its_fields(stored, flags, refsat_command):
    _, output, _ = refsat_command("solve", stored.with_name("holes.cnf"), "--json", *flags)
    assert held_in(json.loads(stored.read_text()), json.loads(output))


@each_release
def test_an_experiments_csv_keeps_its_columns(release, refsat_command):
    assert refsat_command("experiment", "accuracy", release / "holes.cnf", "--output", ".")[0] == 0
    old, new = (Path(folder, "accuracy.csv").read_text().splitlines() for folder in (release, "."))
    assert new[0].startswith(old[0])
    assert held_in(list(csv.DictReader(old)), list(csv.DictReader(new)))


def test_the_report_keeps_its_fields(need, tmp_path):
    need("cc")
    build("parser-no-tabs", tmp_path)
    assert run_refsat(*CONFORM, "--report=report.json") == 1
    report = json.loads(Path("report.json").read_text())
    for release in (FIRST, SECOND):
        assert held_in(json.loads((release / "report.json").read_text()), report), release.name
    assert Path(report["findings"][0]["saved"], "replay.sh").is_file()


@each_release
def test_known_failures_open(release, need, tmp_path):
    need("cc")
    build("parser-no-tabs", tmp_path)
    assert run_refsat(*CONFORM, f"--known-failures={release / 'known-failures.txt'}") == 0
