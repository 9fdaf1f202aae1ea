"""Two tricks that make code shorter and harder to read are kept out of the product."""

import ast
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
TRUTH_NAMES = re.compile(r"_?(is|has|can|was|are)_\w+|satisfiable|incomplete|advisory")
TRUTH_CALLS = re.compile(r"bool|any|all|(starts|ends)with|is(instance|disjoint|digit)")


def name_of(node):
    return getattr(node, "id", None) or getattr(node, "attr", "")


def is_truth_value(node):
    """As far as its form or its name shows."""
    match node:
        case ast.Compare() | ast.UnaryOp(op=ast.Not()):
            return True
        case ast.BoolOp(values=values):
            return is_truth_value(values[-1])
        case ast.Call(func=function):
            return is_truth_value(function) or bool(TRUTH_CALLS.fullmatch(name_of(function)))
    return bool(TRUTH_NAMES.fullmatch(name_of(node)))


def is_empty(node):
    return isinstance(node, ast.Tuple | ast.List) and not node.elts


def tricks_in(source):
    for node in ast.walk(ast.parse(source)):
        match node:
            case (
                ast.BinOp(left=one, op=ast.Mult(), right=other)
                | ast.AugAssign(target=one, op=ast.Mult(), value=other)
            ) if is_truth_value(one) or is_truth_value(other):
                yield f"{node.lineno}: it multiplies by a truth value"
            case ast.For(iter=ast.IfExp() as items) | ast.comprehension(iter=ast.IfExp() as items):
                if is_empty(items.body) or is_empty(items.orelse):
                    yield f"{items.lineno}: it hides an `if` in the head of a loop"


@pytest.mark.parametrize(
    ("source", "count"),
    [
        ("[x] * (a < b)", 1),
        ("(not a) * 'text'", 1),
        ("n *= bool(a)", 1),
        ("'UN' * run.is_refuted", 1),
        ("[x] * (a and text.startswith(b))", 1),
        ("for x in xs if c else (): pass", 1),
        ("[x for x in ([] if c else xs)]", 1),
        ("[x] * (n or 1) * island", 0),
        ("for x in xs if c else ys: pass", 0),
    ],
)
def test_the_scan_tells_a_trick_from_plain_code(source, count):
    assert len(list(tricks_in(source))) == count


def test_the_product_has_neither_trick():
    paths = [*ROOT.glob("refsat/**/*.py"), *ROOT.glob("conformance/*.py")]
    found = [
        f"{path.relative_to(ROOT)}:{trick}"
        for path in paths
        for trick in tricks_in(path.read_text(encoding="utf-8"))
    ]
    assert len(paths) > 100 and not found, "\n".join(found)
