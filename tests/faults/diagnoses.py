"""Are the findings of a whole run right? See docs/manual/faults.md.

Each fault is run with its proof and trace, and with its answers alone. Each pair of faults is run
with proof and trace. These runs are at quick effort. If that misses a fault, they are repeated at
normal effort, a single fault with -x.
Each fault of the simplifier is run with proof, trace, --vary-auto and -x.
"""

import argparse
import os
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from tests.faults.matrix import matches
from tests.faults.measuring import in_parallel, is_wrong, measure, publish
from tests.faults.patches import CATALOGUE, UNSEEN, catalogue, pairs
from tests.faults.subjects import LOGS

RESULTS = Path(__file__).with_name("results") / "diagnoses.tsv"
HEADING = ("patch", "run", "truth", "found", "rules", "clauses")
TRACED, ALONE, PAIRED, SWITCHED = "proof and trace", "answers alone", "two faults", "switches"
SMALL = 30  # Clauses.


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("patterns", nargs="*", metavar="PATTERN", help="only these names, areas or runs")
    add("--catalogue", action="store_true", help="the faults of minisolver, not those of unseen/")
    add("--jobs", type=int, default=os.cpu_count(), help="cores to use (default: all)")
    add("--show", action="store_true", help="print each finding as a user would see it")
    add("--publish", action="store_true", help=f"put the rows in results/{RESULTS.name}")
    args = parser.parse_args(argv)
    chosen = [
        (patch, run)
        for patch, run in runs(CATALOGUE if args.catalogue else UNSEEN)
        if matches(args.patterns or "*", patch.name, patch.area, run)
    ]
    rows = []
    for row, message in in_parallel(diagnosed, chosen, args.jobs):
        rows.append(row)
        print(*row, sep="\t", flush=True)
        if args.show:
            print(f"\n{message}\n", flush=True)
        if args.publish:
            publish(RESULTS, HEADING, row, key=2)
    print(f"\n{figures(rows)}")


def runs(files):
    faults = [p for p in catalogue(files) if p.part and p.subject.endswith("solver")]
    yield from ((patch, TRACED) for patch in faults)
    yield from ((patch, PAIRED) for patch in pairs(files))
    simplifier = [p for p in catalogue() if p.area == "simplification" and not p.sound]
    yield from ((patch, SWITCHED) for patch in simplifier)
    yield from ((patch, ALONE) for patch in faults if patch.part != "proof")


def diagnosed(job):
    patch, run = job
    logs = "" if run == ALONE else LOGS
    row = measure(patch, ["-x" if run == SWITCHED else "--effort=quick"], logs)
    if run != SWITCHED and len(row.findings) < len(patch.part.split()):
        row = measure(patch, [] if run == PAIRED else ["-x"], logs)
    return cells(patch, run, row), row.message


def cells(patch, run, row):
    truth, found = patch.part, row.parts
    if run == SWITCHED:  # The name of such a fault starts with the switch of its technique.
        truth = patch.name.partition("-")[0]
        found = [switch for finding in row.findings for switch in finding["gone_with"]]
    clauses = row.size.partition(" ")[0].replace(",", "")
    return patch.name, run, truth, " ".join(found), " ".join(row.rules), clauses


def figures(rows):
    """Of the faults that are found at all. Some leave every answer right."""
    lines = [
        "| Solver gives | Faults found | One finding | The part | Only `search` | A wrong part |"
    ]
    lines.append("|---|---|---|---|---|---|")
    for run in (TRACED, ALONE):
        some = _results(rows, run)
        seen = [(truth, found) for (truth,), found in some if found]
        counts = [
            sum(len(found) == 1 for _, found in seen),
            sum(found[0] == truth for truth, found in seen),
            sum(found[0] != truth and not is_wrong(truth, found[0]) for truth, found in seen),
            sum(any(is_wrong(truth, part) for part in found) for truth, found in seen),
        ]
        shares = [f"{count} ({count / max(len(seen), 1):.0%})" for count in counts]
        lines.append(f"| {' | '.join([run, f'{len(seen)} of {len(some)}', *shares])} |")
    paired = _results(rows, PAIRED)
    switched = [row for row in rows if row[1] == SWITCHED]
    named = [row for row in switched if row[2] in row[3]]
    return "\n".join(lines) + (
        f"\n\n{sum(len(found) == 2 for _, found in paired)} of {len(paired)} pairs of faults"
        f" get two findings, and {sum(sorted(a) == sorted(b) for a, b in paired)} both parts.\n"
        f"Of the simplifier's {len(switched)} faults, {sum(bool(row[4]) for row in switched)} are"
        f" found, {len(named)} with the switch of their technique, and"
        f" {sum(int(row[5]) <= SMALL for row in named)} of those on {SMALL} clauses or fewer."
    )


def _results(rows, run):
    return [(row[2].split(), row[3].split()) for row in rows if row[1] == run]


if __name__ == "__main__":
    main()
