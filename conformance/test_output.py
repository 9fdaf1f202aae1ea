"""Level `answers`: the form of the output, by the rules of the SAT competitions.

Each of these is judged on a few formulas of its own, and on the runs of every other rule.
"""

from functools import partial

from refsat.harness.engine import rules
from refsat.harness.levels import forms
from refsat.harness.levels.forms import OUTPUT, STRAYS, assert_form, noted_by_the_reader

rule = partial(rules.rule, everywhere=True)


@rule("answers.status-line", hunts="a verdict in other words, or printed twice")
@OUTPUT
def test_one_status_line(run):
    """Exactly one line is `s SATISFIABLE` or `s UNSATISFIABLE` (SAT competition rules)."""
    assert_form(run, noted_by_the_reader("status"), "the verdict is not one `s` line")


@rule("answers.model-printed", hunts="a solver that prints its model only when given a flag")
@OUTPUT
def test_satisfiable_comes_with_a_model(run):
    """A satisfiable answer comes with a model (SAT competition rules)."""
    assert_form(run, forms.missing_model, "no model is printed")


@rule("answers.value-lines", hunts="a long model that is wrapped without a new `v`")
@OUTPUT
def test_values_follow_a_v(run):
    """Each line of a model starts with `v`, and only SAT has one (SAT competition rules)."""
    assert_form(run, noted_by_the_reader("values"), "the model is not on `v` lines")


@rule("answers.model-terminator", hunts="a 0 that is left out, or printed on every line")
@OUTPUT
def test_the_model_ends_with_zero(run):
    """The last value of a model is 0, and no other is (SAT competition rules)."""
    assert_form(run, noted_by_the_reader("terminator"), "the model does not end with its only 0")


@rule("answers.model-range", hunts="an off-by-one in the loop that prints, or a helper variable")
@OUTPUT
def test_the_model_has_no_other_variables(run):
    """A model holds only variables of the formula (SAT competition rules)."""
    assert_form(run, forms.foreign_variable, "the model has a variable that the formula lacks")


@rule("answers.exit-status", hunts="a main function that returns 0 whatever the answer")
@OUTPUT
def test_exit_status(run):
    """The exit status is 10 for satisfiable and 20 for unsatisfiable (SAT competition rules)."""
    assert_form(run, forms.wrong_status, "the exit status is wrong")


@rule("answers.clean-exit", hunts="a memory error that spares the answer, or a crash in clean-up")
@OUTPUT
def test_the_solver_ends_cleanly(run):
    """An answer comes with no report of a crash, and the usual exit status (refsat's own rule)."""
    assert_form(run, forms.unclean_exit, "the solver does not end cleanly")


@rule("answers.text-output", hunts="a binary proof or an unset buffer on standard output")
@OUTPUT
def test_the_output_is_text(run):
    """Standard output is text (SAT competition rules)."""
    assert_form(run, forms.binary_data, "the output is not text")


@rule("answers.only-comments", hunts="statistics printed without a `c`", advisory=True)
@OUTPUT
def test_other_lines_are_comments(run):
    """Every line but the verdict and the model starts with `c` (SAT competition rules)."""
    assert_form(run, noted_by_the_reader("stray"), "a line is neither answer nor comment")


@rule("answers.no-blank-lines", hunts="a newline too many", advisory=True)
@OUTPUT
def test_no_line_is_blank(run):
    """No line of the output is blank (SAT competition rules)."""
    assert_form(run, noted_by_the_reader("blank"), "a line is blank")


@rule("answers.line-length", hunts="a model that is printed on one line", advisory=True)
@OUTPUT
def test_lines_of_values_are_short(run):
    """A line of values has at most 4,096 characters (SAT competition rules)."""
    assert_form(run, forms.long_line, "a line of values is too long")


@rule("answers.no-leftovers", hunts="a wrapper or a portfolio that does not wait for its children")
@STRAYS
def test_nothing_is_left_running(run):
    """When the solver exits, no process that it started is still running (refsat's own rule)."""
    assert_form(run, forms.leftovers, "a process is left running")
