"""A slow subject, and one that was held up once, are not blamed. The clock here is made up."""

from refsat.harness.engine.case import Case, Limits
from refsat.harness.engine.patience import MAX_HANGS, TOO_SLOW, Patience
from refsat.harness.failure import Symptom
from refsat.harness.settings import Settings
from tests.harness.engine.fakes import Timed, campaign_of

CASE = Case(tuple(range(100)))


def patience_with(subject):
    return Patience(subject, Settings(), Limits(10))


def wait(patience, /, is_explained=False, **campaign):
    patience.subject.allowed.clear()
    return patience.wait(campaign_of(**campaign), CASE, lambda run: is_explained)


def hanging():
    return Timed(lambda case: 1e9 if len(case.content) > 50 else 0.001)


def test_an_answer_in_time_takes_one_run():
    patience = patience_with(Timed(lambda case: 25))
    waited = wait(patience, patience=3)
    assert (waited.run.termination, waited.unanswered) == (None, None)
    assert patience.subject.allowed == [30]


def test_a_slow_subject_is_excused_and_is_then_waited_for_less():
    patience = patience_with(Timed(lambda case: 2 ** (len(case.content) / 4) / 1e6))
    for seconds in 10, 2:
        waited = wait(patience)
        assert waited.run is None and waited.unanswered.reason == TOO_SLOW
        assert patience.subject.allowed[0] == seconds


def test_a_hang_is_judged_and_later_ones_get_less_time():
    patience, first_waits = patience_with(hanging()), []
    for _ in range(MAX_HANGS):
        waited = wait(patience)
        assert waited.run.termination is Symptom.TIME and "more than" in waited.cliff
        first_waits.append(patience.subject.allowed[0])
    assert first_waits == [10, 2, 2]
    assert wait(patience).run is None and patience.subject.allowed == [0.5]


def test_nobody_is_accused_before_the_whole_time_is_up():
    patience = patience_with(Timed(lambda case: 8 if case == CASE else 0.001))
    patience.is_slow = True
    assert wait(patience).run.termination is None


def test_one_pause_is_forgiven_and_still_reported():
    costs = iter([15, 0.001])
    waited = wait(patience_with(Timed(lambda case: next(costs), Symptom.STUCK)))
    assert waited.run.termination is None and "second try" in waited.unanswered.reason


def test_a_subject_that_always_stands_still_is_judged():
    waited = wait(patience_with(Timed(lambda case: 1e9, Symptom.STUCK)))
    assert waited.run.termination is Symptom.STUCK


def test_a_case_that_may_be_too_hard_is_only_unanswered():
    patience = patience_with(hanging())
    waited = wait(patience, may_time_out=True)
    assert waited.run is None and waited.unanswered and patience.subject.allowed == [10]


def test_a_run_that_broke_a_rule_before_it_was_stopped_needs_no_experiment():
    patience = patience_with(hanging())
    assert wait(patience, is_explained=True).run and patience.subject.allowed == [10]
