"""A clause under the structures, as in Lynce's Figures 1 and 2."""

import re

import pytest

from refsat import Formula
from refsat.dpll.variants import VARIANTS
from refsat.explain.clause_history import during_search, under_moves
from refsat.explain.watching import Scene
from refsat.families import FAMILIES
from refsat.structures import TEN

FIVE = Scene(Formula([[1, 2, 3, 4, 5]]), "jquest")


def rows(lines):
    """For each step its cells, and of each cell the lines that are not blank."""
    _, *blocks, _ = re.split(r"^[-+]+$", "\n".join(lines), flags=re.MULTILINE)
    grids = ([line.split("|") for line in block.strip("\n").splitlines()] for block in blocks)
    return [
        [[" ".join(x.split()) for x in cell if x.strip()] for cell in zip(*grid, strict=True)]
        for grid in grids
    ]


@pytest.mark.parametrize(
    ("structure", "moves", "cell"),
    [
        ("ALl", "-2 4", ["x1 x3 x5 [x4] [x2]", "1@2 0@1", "* * * * *"]),
        ("ALcb", "-2 4", ["x1 x2 x3 x4 x5", "0@1 1@2", "* * * * *", "1 true, 1 false"]),
        ("ALlsr", "4 -2", ["x1 x2 x3 x5 [x4]", "0@2 1@1", "the clause is hidden"]),
        ("HT", "-2 -1 -5", ["x1 x2 x3 x4 x5", "0@2 0@1 0@3", "h H T t"]),
        ("HT+AL", "-1", ["x1 x2 x3 x4 x5", "0@1", "* H * * T"]),
        ("htLS", "-2 -1 -5", ["[x2] [x1] x3 x4 [x5]", "0@1 0@2 0@3", "HS H T TS"]),
        ("wLS", "-2 -1 -5 @1", ["[x2] x1 x3 x4 x5", "0@1", "HS W W"]),
        ("baseline", "-1", ["x1 x2 x3 x4 x5", "0@1"]),
    ],
)
def test_the_last_picture(structure, moves, cell):
    assert rows(under_moves(FIVE, 1, [structure], moves))[-1][1] == cell


def test_a_reference_stands_under_its_literal():
    lines = under_moves(FIVE, 1, ["WL"], "-1 -2 @0")
    literals, _, references = lines[lines.index("", 2) - 4 :][:3]
    assert [literals[x.start() :][:2] for x in re.finditer("W", references)] == ["x3", "x4"]


def test_all_structures_report_alike_on_a_recorded_clause():
    formula, names = FAMILIES["pigeonhole"](4), [*TEN, *VARIANTS, "linked"]
    shown = rows(during_search(Scene(formula, "jquest"), len(formula) + 1, names))
    reports = [{cell[-1] if cell[-1].startswith("un") else "" for cell in row[1:]} for row in shown]
    assert all(len(report) == 1 for report in reports) and any(map(any, reports))


def test_a_deleted_clause_has_no_more_rows():
    formula = FAMILIES["pigeonhole"](4)
    scene, events = Scene(formula, "jquest", {"relevance": 1}), []
    scene.watch(events.append)
    number = next(event.number for event in events if type(event).__name__ == "Forget")
    assert rows(during_search(scene, number, ["WL"]))[-1][0] == ["deleted"]


def test_the_rows_are_bounded():
    lines = during_search(Scene(FAMILIES["pigeonhole"](6), "jquest", steps=5), 1, ["HT"])
    assert len(rows(lines)) == 5 and "Stopped" in lines[-1]
