"""One self-contained page on which to step through a run, or through someone else's trace.

`from_run` and `from_trace` each give a `Recording`. `document` replays it, with the help of
`clauses` and of one `Replay` for each method, into plain data. The scripts in web/ display that
data, and know nothing of SAT.
"""

from refsat.core.definitions import Formula
from refsat.core.errors import InputError
from refsat.explain.page.document import document
from refsat.explain.page.from_trace import recording_of_trace
from refsat.explain.page.recording import Recording, Step

FINDING_STEPS = 1000
FINDING_SECONDS = 2.0


def trace_page(
    formula: Formula, trace: bytes, name: str, *, reference: bytes | None = None, remark: str = ""
) -> bytes:
    """The page that a finding saves. Any bytes give one, and a long trace is read only in part.

    It opens at the first illegal step, or where the trace leaves the `reference` trace.

    >>> b"steps.decision-free" in trace_page(Formula([[1, 2]]), b"decide 1\\ndecide 1\\n", "mine")
    True
    """
    try:
        recording = recording_of_trace(
            formula, trace, name, FINDING_STEPS, FINDING_SECONDS, reference
        )
    except InputError as error:
        recording = Recording(formula, name, "a trace", FINDING_STEPS, notes=[f"{error}."])
        recording.steps.append(Step(None, "The trace cannot be read."))
    if remark:
        recording.notes.append(remark)
    return document(recording)
