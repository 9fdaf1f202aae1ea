import pickle
import shlex
import shutil
import subprocess
from dataclasses import replace

import pytest

from refsat.formats.dimacs import dimacs_text
from refsat.harness.options import Trial, learn, switches_off
from refsat.harness.options.learning import FORMULAS, TRIVIAL

FILLER = "".join(f"  --knob{n}=1..1e3  a knob [50]\n" for n in range(100))


def learnt_from(text, change, runs=None):
    """`change` takes a sound trial, the formula and the settings, and gives the trial seen."""

    def run(formula, settings):
        if runs is not None:
            runs.append(settings)
        is_refuted = formula == FORMULAS[1]
        trial = Trial(False, proof="drat") if is_refuted else Trial(True, whole_model=True)
        return change(trial, formula, settings) or trial

    return learn(lambda flag: FILLER + text, run)


def when(setting, **fields):
    return lambda trial, formula, settings: setting in settings and replace(trial, **fields)


def settings_of(learnt, name):
    return next(option.settings for option in learnt.options if option.name == name)


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"verdict": None}, "is refused"),
        ({"whole_model": False}, "changes what is printed"),
        ({"remarks": frozenset(["stray line"])}, "changes what is printed"),
        ({"proof": "lrat"}, "changes the proof"),
        ({"proof": None}, "changes the proof"),
        ({"left_files": True}, "writes other files"),
        ({"verdict": None, "timed_out": True}, "is too slow on a small formula"),
    ],
)
def test_an_option_that_changes_the_form_is_left_out_in_few_runs(fields, reason):
    runs = []
    learnt = learnt_from("  --odd  something", when("--odd", **fields), runs)
    assert learnt.left_out == {"--odd": reason}
    assert len(learnt.options) == 100
    assert len(runs) < 50


@pytest.mark.parametrize(
    "fields", [{"verdict": False}, {"verdict": True}, {"verdict": None, "crashed": True}]
)
def test_a_fault_gets_no_option_left_out(fields):
    learnt = learnt_from("  --odd  something", when("--odd", **fields))
    assert settings_of(learnt, "--odd") == ("--odd",)
    assert bool(learnt.options[-1].crashing) == ("crashed" in fields)


def test_a_crash_hides_no_other_objection():
    def change(trial, formula, settings):
        if "--odd" in settings:
            return Trial(None, crashed=True)
        return when("--other", proof="lrat")(trial, formula, settings)

    learnt = learnt_from("  --odd  one\n  --other  two", change)
    assert learnt.left_out == {"--other": "changes the proof"}


def test_a_limit_goes_whole_though_only_its_least_value_shows_it():
    def change(trial, formula, settings):
        return "--fuel=1" in settings and formula != TRIVIAL and Trial(None)

    learnt = learnt_from("  --fuel=1..1e9  fuel [1e9]", change)
    assert learnt.left_out == {"--fuel": "limits the search"}


def test_a_refused_value_goes_alone():
    learnt = learnt_from("  --way=0..2  which way [1]", when("--way=0", verdict=None))
    assert settings_of(learnt, "--way") == ("--way=2",)
    assert switches_off(learnt.options) == []


def test_a_crash_at_the_start_is_a_refusal_only_if_the_help_gave_no_range():
    crash = when("--gap=1", verdict=None, crashed=True)
    assert "--gap=1" not in settings_of(learnt_from("  --gap=N  gap [50]", crash), "--gap")
    assert "--gap=1" in settings_of(learnt_from("  --gap=1..99  gap [50]", crash), "--gap")


def test_one_of_two_options_that_clash_is_left_out():
    def change(trial, formula, settings):
        return {"--left", "--no-right"} <= set(settings) and Trial(None)

    learnt = learnt_from("  --left  one\n  --no-right  two", change)
    assert learnt.left_out == {"--no-right": "is refused together with other options"}


@pytest.mark.parametrize(
    "line",
    [
        "--gauss=bool  solve equations (cannot be used with proofs) [false]",
        "--timeout N  give up in the end",
        "--patience=0..1e6  seconds to wait [0]",
        "--threads=1..64  how many [1]",
        "--lazy  print a partial assignment",
        "--force  go on anyway",
        "--sat  aim at satisfiable formulas",
        "--install  put it in place",
    ],
)
def test_what_a_trial_would_not_show_is_never_run(line):
    runs = []
    learnt = learnt_from("  " + line, when("nothing"), runs)
    (name,) = learnt.left_out
    assert not any(setting.startswith(name) for settings in runs for setting in settings)


def test_a_technique_that_ends_the_run_is_found_though_a_low_limit_hides_it():
    def change(trial, formula, settings):
        runs = {"--tidyint=1", "--odd"} <= set(settings) and "--knob0=1" not in settings
        return runs and Trial(None)

    learnt = learnt_from("  --odd  something\n  --tidyint=1..1e9  interval [2e3]", change)
    assert list(learnt.left_out) == ["--odd"]


def test_nothing_is_learnt_from_a_solver_that_never_answers():
    learnt = learnt_from("", lambda *_: Trial(None))
    assert (learnt.options, len(learnt.left_out)) == ((), 100)


@pytest.mark.parametrize(
    ("program", "least", "off", "left_out"),
    [
        ("cadical", 120, "--elim=0", {"-c", "-t", "-n", "--binary", "--force", "--sat"}),
        ("minisat", 15, "-no-elim", {"-cpu-lim", "-mem-lim", "-verb"}),
        ("picosat", 3, "--plain", {"-l", "-L", "-P", "--all", "--partial"}),
    ],
)
def test_installed_solvers(program, least, off, left_out, tmp_path):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")

    def call(*words, text=""):
        options = {"input": text, "text": True, "cwd": tmp_path, "timeout": 60}
        return subprocess.run([program, *words], capture_output=True, check=False, **options)

    def read_help(flag):
        done = call(flag)
        return done.stdout + done.stderr

    def run(formula, settings):
        status = call(*shlex.split(" ".join(settings)), text=dimacs_text(formula)).returncode
        return Trial({10: True, 20: False}.get(status), crashed=status < 0)

    learnt = learn(read_help, run)
    assert len(learnt.options) >= least
    assert off in switches_off(learnt.options)
    assert left_out <= set(learnt.left_out)
    assert pickle.loads(pickle.dumps(learnt)) == learnt
