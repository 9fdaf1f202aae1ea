"""Making a page, and reading its data as its scripts do."""

import io
import json
import re

import refsat
from refsat.explain.page.document import document
from refsat.explain.page.from_run import recording_of_run
from refsat.explain.watching import Scene


def data_of(page):
    return json.loads(re.search(rb'application/json">(.*?)</script>', page, re.DOTALL)[1])


def run_data(formula, algorithm="jquest", steps=5000, conflict=None, **options):
    scene = Scene(formula, algorithm, options, steps)
    return data_of(document(recording_of_run(scene, "name", conflict)))


def trace_of(formula, algorithm="jquest", **options):
    refsat.solve(formula, algorithm, trace=(stream := io.BytesIO()), **options)
    return stream.getvalue()


def true_under(top, entries):
    values = {}
    while top != -1:
        literal, _, _, top = entries[str(top)]
        values.setdefault(abs(literal), literal)
    return set(values.values())


def true_at(data, position):
    return true_under(data["steps"][position]["top"], data["entries"])


def views_at(data, position):
    views = {}
    for clause in data["clauses"]:
        history = zip(clause["history"][::2], clause["history"][1::2], strict=True)
        if (view := [view for start, view in history if start <= position][-1]) >= 0:
            views[clause["number"]] = clause["views"][view]
    return views
