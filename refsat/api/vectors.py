"""The golden vectors: runs of the reference, kept as plain data.

docs/spec/lockstep.md has the format.

A vector's name is permanent, and so is what it says: add vectors, and change none.
"""

import hashlib
import io
import json
from collections.abc import Iterator
from typing import Any

from refsat.api.algorithms import ALGORITHMS
from refsat.api.solving import solve
from refsat.core.definitions import Formula
from refsat.core.random import SplitMix64
from refsat.families import FAMILIES
from refsat.formats.dimacs import dimacs_text
from refsat.formats.output import VERDICTS

VERSION = 1
MAX_KEPT_TRACE = 4000  # Bytes. A longer trace is kept only as its digest.

_WRITTEN_OUT = {
    "no-clauses": Formula([], 2),
    "empty-clause": Formula([[1, 2], [], [-1]]),
    "degenerate": Formula([[1, -2, 1], [3, -3], [2, 2], [-1, 5, -6], [-1, 5, -6], [-5, -6]], 7),
}
# The others are named FAMILY-SIZE-SEED, as `refsat generate` writes them.
_SATISFIABLE = ("no-clauses", "degenerate", "planted-12-1", "queens-6-0", "planted-30-2")
_SMALL = (*_SATISFIABLE, "empty-clause", "pigeonhole-3-0", "dubois-4-0")
_LONG = "planted-150-4"
_SEEDED = {"seed": 7, "conflict_limit": 300}

# For each variant of an algorithm, its options and its formulas.
_PLAN: dict[str, tuple[dict[str, Any], tuple[str, ...]]] = {
    "dpll": ({}, _SMALL),
    "jquest": ({}, (*_SMALL, _LONG)),
    "jquest.limited": ({"conflict_limit": 1000}, ("pigeonhole-8-0",)),
    "jquest.random-branching": (_SEEDED | {"random_branching": 3}, (_LONG,)),
    "jquest.restarts": (_SEEDED | {"restart_interval": 10}, (_LONG,)),
    "jquest.random-backtracking": (_SEEDED | {"random_backtracking": 4}, (_LONG,)),
    "jquest.relevance": (_SEEDED | {"relevance": 4}, (_LONG,)),
    "cquest": ({}, (*_SMALL, _LONG)),
    "cquest.limited": ({"conflict_limit": 1500}, ("pigeonhole-8-0",)),
    "modern": ({}, (*_SMALL, _LONG)),
    "modern.limited": ({"conflict_limit": 3000}, ("pigeonhole-8-0",)),
    "fast": ({}, ("degenerate", "pigeonhole-3-0")),
    "fast.at-once": ({"patience": 0}, (*_SMALL, "flat-30-1", "xor-chain-12-1", _LONG)),
    "fast.limited": ({"patience": 1, "conflict_limit": 2000}, ("pigeonhole-8-0",)),
    "fast.traced": ({"patience": 0}, (*_SMALL, "flat-30-1", "xor-chain-12-1", _LONG)),
    "fast.traced-limited": ({"patience": 1, "conflict_limit": 2000}, ("pigeonhole-8-0",)),
    "unitwalk": ({"seed": 1}, _SATISFIABLE),
    "qingting": ({"seed": 1}, _SATISFIABLE),
    "qingting.limited": ({"seed": 2, "period_limit": 5}, ("pigeonhole-3-0",)),
    "walksat": ({"seed": 1}, _SATISFIABLE),
    "uw2": ({"seed": 1}, _SATISFIABLE),
    "tts": ({}, _SMALL),
    "ttsp": ({}, _SMALL),
    "tts2": ({}, (*_SMALL, "uniform-25-0", "hgen8-style-48-1", "sgen-unsat-41-1")),
    "ttsp2": ({}, (*_SMALL, "uniform-25-0")),
}
# These were released with null for a trace, and a vector never changes.
_UNTRACED = ("fast", "fast.at-once", "fast.limited")


def vector_files() -> dict[str, bytes]:
    """Every file of the vectors' folder, by its path inside it."""
    files: dict[str, bytes] = {}
    runs = [
        _run(variant, options, formula, files)
        for variant, (options, formulas) in _PLAN.items()
        for formula in formulas
    ]
    lists = {"random": list(_random_vectors()), "runs": runs}
    parts = ['"format": "refsat vectors"', f'"version": {VERSION}']
    for name, vectors in lists.items():  # One vector a line, so that grep can find it.
        parts.append(f'"{name}": [\n' + ",\n".join(map(json.dumps, vectors)) + "\n]")
    return files | {"vectors.json": ("{\n" + ",\n".join(parts) + "\n}\n").encode()}


def _formula(name: str) -> Formula:
    if name in _WRITTEN_OUT:
        return _WRITTEN_OUT[name]
    family, size, seed = name.rsplit("-", 2)
    return FAMILIES[family](int(size), int(seed))


def _run(
    variant: str, options: dict[str, Any], formula_name: str, files: dict[str, bytes]
) -> dict[str, Any]:
    name, algorithm = f"{variant}.{formula_name}", variant.partition(".")[0]
    formula, trace, proof = _formula(formula_name), io.BytesIO(), io.BytesIO()
    proves = bool(ALGORITHMS[algorithm].proof_formats)
    traces = variant not in _UNTRACED
    options_and_files = options | {"trace": trace} if traces else options
    result = solve(formula, algorithm, proof=proof if proves else None, **options_and_files)
    steps = trace.getvalue().partition(b"\n")[2]  # Without the comment that names the version.
    # A file of version 2 cannot be read without that comment.
    stored = steps if ALGORITHMS[algorithm].trace_version == 1 else trace.getvalue()

    def kept(path: str, data: bytes) -> str:
        files[path] = data
        return path

    refuted = proves and result.satisfiable is False
    short = traces and len(steps) <= MAX_KEPT_TRACE
    return {
        "name": name,
        "algorithm": algorithm,
        "options": options,
        "formula": kept(f"formulas/{formula_name}.cnf", dimacs_text(formula).encode()),
        "answer": VERDICTS[result.satisfiable],
        "model": result.model,
        "proof": kept(f"proofs/{name}.drat", proof.getvalue()) if refuted else None,
        "counts": result.counts,
        "trace": kept(f"traces/{name}.trace", stored) if short else None,
        "trace_lines": steps.count(b"\n") if traces else None,
        "trace_sha256": hashlib.sha256(steps).hexdigest() if traces else None,
    }


def _random_vectors() -> Iterator[dict[str, Any]]:
    for seed in (0, 1, 2**31, 2**64 - 1):
        outputs, bounded, shuffled = SplitMix64(seed), SplitMix64(seed), list(range(1, 11))
        SplitMix64(seed).shuffle(shuffled)
        yield {
            "name": f"splitmix64.{seed}",
            "seed": f"{seed:#018x}",  # As text, since many JSON readers lose bits past 53.
            "next": [f"{outputs.next():#018x}" for _ in range(4)],
            "below": [[bound, bounded.below(bound)] for bound in (1, 2, 3, 10, 1000, 2**31 - 1)],
            "shuffle": shuffled,
        }
