"""A recording is replayed into plain data, and that is wrapped in the source files of web/."""

import base64
import hashlib
import html
import json
from importlib.resources import files
from string import Template
from typing import Any

from refsat.explain.notation import counted, size
from refsat.explain.page.clauses import ClauseList, choose_clauses
from refsat.explain.page.recording import Method, Recording
from refsat.explain.page.replay import Replay
from refsat.explain.page.search import SearchReplay
from refsat.explain.page.tree import TreeReplay
from refsat.explain.page.walk import WalkReplay

REPLAYS: dict[Method, type[Replay]] = {
    Method.SEARCH: SearchReplay,
    Method.TREE: TreeReplay,
    Method.WALK: WalkReplay,
}
# They become one script, in this order.
SCRIPTS = ("common", "clauses", "trail", "graph", "tree", "walk", "steps", "address", "page")


def document(recording: Recording) -> bytes:
    """Foreign text reaches the page only as JSON, which the script only ever shows as text."""
    style = _source("page.css")
    script = "\n".join(_source(f"{name}.js") for name in SCRIPTS)
    data = json.dumps(page_data(recording), separators=(",", ":"), ensure_ascii=False)
    page = Template(_source("page.html")).substitute(
        title=html.escape(_printable(recording.name)),
        policy=f"default-src 'none'; style-src {_digest(style)}; script-src {_digest(script)}",
        style=style,
        script=script,
        data=data.replace("<", "\\u003c"),
    )
    return page.encode("utf-8", "replace")


def _source(name: str) -> str:
    return (files(__package__) / "web" / name).read_text("utf-8")


def _digest(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"


def _printable(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text)


def page_data(recording: Recording) -> dict[str, Any]:
    formula, window = recording.formula, recording.window()
    replay = REPLAYS[recording.method](recording)
    chosen, left_out = choose_clauses(recording)
    clauses = ClauseList(recording, chosen, replay.trail)
    steps: list[dict[str, Any]] = []
    for index, step in enumerate(recording.steps[: window.stop]):
        # An illegal step is shown with the values that it met, since the judge speaks of those.
        is_shown_before = recording.is_faulty(index) and recording.method is Method.SEARCH
        if is_shown_before:
            clauses.follow(None)
            steps.append(_step(recording, index, replay))
            clauses.note(index - window.start)
        replay.follow(index)
        clauses.follow(step.event)
        if index in window and not is_shown_before:
            steps.append(_step(recording, index, replay))
            clauses.note(index - window.start)
    return replay.data() | {
        "name": _printable(recording.name),
        "facts": f"{recording.subject}; {size(formula)}",
        "notes": [*map(_printable, recording.notes), *_limits(recording, left_out)],
        "method": recording.method,
        "landmark": replay.landmark,
        "first": window.start,
        "total": _total(recording),
        "end": len(recording.steps) - 1 if recording.whole else None,
        "opening": recording.opening - window.start,
        "fault": recording.fault and [*map(_printable, recording.fault)],
        "steps": steps,
        "entries": replay.trail.entries_under(step["top"] for step in steps),
        "clauses": clauses.data(),
    }


def _step(recording: Recording, index: int, replay: Replay) -> dict[str, Any]:
    step = recording.steps[index]
    shown = replay.step_data(index) | {
        "text": _printable(step.text),
        "depth": step.depth,
        "clauses": step.clauses,
        "source": _printable(step.source),
        "comments": [*map(_printable, step.comments)],
    }
    if recording.is_faulty(index) and recording.culprits:
        shown["clauses"] = recording.culprits[:1]
    return {key: value for key, value in shown.items() if value} | {"top": replay.trail.top}


def _total(recording: Recording) -> str:
    """The number of steps, as every part of the page gives it."""
    return f"{recording.count():,}" if recording.whole else f"at least {recording.count():,}"


def _limits(recording: Recording, left_out: int) -> list[str]:
    window, notes = recording.window(), []
    if len(window) < len(recording.steps) or not recording.whole:
        first, last = max(window.start, 1), min(window.stop - 1, recording.count())
        nearest = f", those nearest step {recording.opening:,}" if recording.opening else ""
        notes.append(
            f"The limit is {counted(recording.most, 'step')}: these are steps {first:,} to {last:,}"
            f" of {_total(recording)}{nearest}."
        )
    if left_out:
        notes.append(f"The list leaves out {left_out:,} of the clauses, as too many or too long.")
    return notes
