"""Someone else's trace, recorded for the page. The judge says where it first goes wrong."""

import io
from collections.abc import Iterator
from contextlib import suppress
from heapq import nsmallest
from itertools import zip_longest
from typing import NamedTuple

from refsat.checks.steps.faults import PROPAGATION
from refsat.checks.steps.illegal import IllegalStep
from refsat.checks.steps.judge import judge_trace
from refsat.core.definitions import Clause, Formula, Status, status
from refsat.core.elimination_events import Weaken
from refsat.core.errors import InputError, Violation
from refsat.core.events import Forget, Learn
from refsat.core.results import Deadline
from refsat.core.steps import VERSION_STEP, TraceStep
from refsat.explain.notation import listed
from refsat.explain.page.other_traces import OtherTrace
from refsat.explain.page.recording import Fault, Recording, Step
from refsat.explain.page.trace_events import TraceEvents
from refsat.explain.trail import Trail
from refsat.explain.watching import Enough
from refsat.formats.files import lines_of
from refsat.formats.trace import trace_steps

WIDEST = 300  # The characters that are kept of a line.
MOST_COMMENTS = 10  # Before one step.
MOST_CULPRITS = 10
END = 2**62  # A line past the end of any trace.


class Judgement(NamedTuple):
    line: int  # Of the fault, or 0.
    fault: Fault | None
    summary: str
    missed: Clause | None = None  # The clause that propagation left unit or unsatisfied.


def recording_of_trace(
    formula: Formula,
    trace: bytes,
    name: str,
    most: int,
    seconds: float,
    reference: bytes | None = None,
) -> Recording:
    """`seconds` bounds the judging, and in proportion all else."""
    recording = Recording(formula, name, "a trace", most)
    first = next((text for _, text in _lines(trace) if not _is_comment(text)), "")
    if other := OtherTrace.starting_with(first, formula):
        recording.method = other.method
        judgement = Judgement(0, None, "Only the steps of a backtrack search can be judged.")
    else:
        judgement = _judge(formula, trace, name, Deadline(seconds))
    difference = _difference(trace, reference, Deadline(seconds)) if reference else None
    if difference and not 0 < judgement.line <= difference.line:
        judgement = difference
    line, recording.fault, summary, missed = judgement
    if summary:
        recording.notes.append(summary)
    steps, deadline = recording.steps, Deadline(4 * seconds + 1)
    for number, step in _steps(formula, trace, other):
        if line and number >= line and not recording.opening:
            recording.opening = len(steps)
        found = recording.opening or not line
        if deadline.passed() or (found and len(steps) > recording.opening + most):
            recording.whole = False
            break
        steps.append(step)
    if recording.fault and not 0 < recording.opening < len(steps):  # Time ran out before it.
        recording.notes.append(f"Past the steps shown: {recording.fault.message}")
        recording.opening, recording.fault = len(steps) - 1, None
    if recording.fault and missed is not None:
        recording.culprits = _passed_over(formula, steps[: recording.opening], missed)
    return recording


def _passed_over(formula: Formula, steps: list[Step], missed: Clause) -> list[int]:
    """A few clauses that are unit or unsatisfied after these steps: first the judge's own."""
    trail, live = Trail(), dict(enumerate(formula, 1))
    for event, *_ in steps:
        trail.follow(event)
        if isinstance(event, Learn):
            live[event.number] = event.clause
        elif isinstance(event, Forget | Weaken):
            live.pop(event.number, None)
    urgent = (Status.UNIT, Status.UNSATISFIED)
    found = (n for n in live if status(live[n], trail.true) in urgent)
    return nsmallest(MOST_CULPRITS, found, lambda n: len(set(missed) ^ set(live[n])))


def _stream(trace: bytes) -> io.BufferedReader:
    return io.BufferedReader(io.BytesIO(trace))


def _judge(formula: Formula, trace: bytes, name: str, deadline: Deadline) -> Judgement:
    line = 0

    def steps() -> Iterator[TraceStep]:
        nonlocal line
        for step in trace_steps(_stream(trace), name):
            if deadline.passed():
                raise Enough
            line = step[0]
            yield step

    try:
        legal = judge_trace(formula, steps())
    except Enough:
        return Judgement(0, None, f"Time ran out after line {line:,}. All is legal up to there.")
    except IllegalStep as illegal:
        missed = illegal.clause if illegal.rule == PROPAGATION else None
        advice = [illegal.technique.advice] if illegal.technique else []
        message = "\n".join([illegal.message, *illegal.story, *advice])
        fault = Fault(f"Illegal: {illegal.rule}", message, illegal.cause)
        return Judgement(illegal.line or END, fault, "", missed)
    verdict = "satisfiable" if legal.satisfiable else "unsatisfiable"
    if legal.unjudged:
        lines = listed(legal.unjudged, str)
        summary = f"These lines are unjudged: {lines}. If they are legal, the formula is {verdict}."
        return Judgement(0, None, summary)
    return Judgement(0, None, f"Every step is legal, and the formula is {verdict}.")


def _lines(trace: bytes) -> Iterator[tuple[int, str]]:
    """Those that are not blank, evenly spaced, up to the first that is too long to read."""
    with suppress(InputError):
        for number, text in lines_of(_stream(trace), ""):
            if words := text.split():
                yield number, " ".join(words)


def _is_comment(text: str) -> bool:
    return text[0] in "cC" and not text[1:2].isalpha()


def _difference(trace: bytes, reference: bytes, deadline: Deadline) -> Judgement | None:
    """The reference may stop at the difference, so its end is none."""
    theirs, ours = ((x for x in _lines(t) if not _is_comment(x[1])) for t in (trace, reference))
    for (line, text), (_, expected) in zip_longest(theirs, ours, fillvalue=(END, "")):
        if not expected or deadline.passed():
            break
        if text != expected:
            message = f"Here the reference has `{expected[:WIDEST]}`."
            return Judgement(line, Fault("Not the reference's step", message), "")
    return None


def _readable(trace: bytes) -> Iterator[TraceStep]:
    with suppress(Violation, InputError):
        yield from trace_steps(_stream(trace), "")


def _steps(formula: Formula, trace: bytes, other: OtherTrace | None) -> Iterator[tuple[int, Step]]:
    """Each with its line, and last the end. A search is only quoted from an unreadable line on."""
    events, readable = TraceEvents(formula), _readable(b"" if other else trace)
    ahead = next(readable, None)
    comments: list[str] = []
    for number, text in _lines(trace):
        shown = text if len(text) <= WIDEST else f"{text[:WIDEST]}..."
        if ahead and ahead[:2] == (number, VERSION_STEP):  # The page shows it as a comment.
            events.has_new_variables, ahead = True, next(readable, None)
        if ahead and ahead[0] == number:
            step, ahead = events.step(ahead[1], ahead[2]), next(readable, None)
        elif ahead or _is_comment(text):
            if len(comments) < MOST_COMMENTS:
                comments.append(shown)
            continue
        else:
            step = other.step(text) if other else Step(None, text)
        if not step.event:
            step = step._replace(text=step.text[:WIDEST])
        yield number, step._replace(source=f"line {number}: {shown}", comments=tuple(comments))
        comments.clear()
    yield END, Step(None, "The trace ends.", comments=tuple(comments))
