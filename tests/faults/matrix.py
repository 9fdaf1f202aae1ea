"""Run the conformance suite against the catalogue of seeded faults. See docs/manual/faults.md.

Exits with 0 only if every fault is caught, none gets a wrong part, and every sound variant passes.
"""

import argparse
import os
import sys
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from tests.faults.measuring import in_parallel, measure, publish
from tests.faults.patches import catalogue, for_ci

RESULTS = Path(__file__).with_name("results") / "matrix.tsv"
HEADING = ("patch", "rule", "part", "CPU s", "shrunk to", "baseline")
_LINE = "{:36} {:36} {:13} {:>5}  {:15} {}"


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("patterns", nargs="*", metavar="PATTERN", help="only these names or areas, as 'tts-*'")
    add("--ci", action="store_true", help="only the part that CI runs, and no baseline")
    add("--no-baseline", action="store_true", help="do not compare verdicts on random 3-SAT")
    add("--jobs", type=int, default=os.cpu_count(), help="cores to use (default: all)")
    add("--publish", action="store_true", help=f"put the rows in results/{RESULTS.name}")
    add("--show", action="store_true", help="print each finding as a user would see it")
    add("--every-rule", action="store_true", help="go on after the first failure")
    add("--rule", action="append", metavar="PATTERN", help="only these rules, and no baseline")
    args = parser.parse_args(argv)
    patches = for_ci() if args.ci else catalogue()
    patches = [p for p in patches if matches(args.patterns or "*", p.name, p.area)]
    if not patches or args.jobs < 1:
        parser.error("there is nothing to run")
    flags = [f"--rule={pattern}" for pattern in args.rule or ()]
    baseline = not (args.rule or args.ci or args.no_baseline)
    how = {"flags": flags if args.every_rule else ["-x", *flags], "baseline": baseline}
    rows = []
    print(_LINE.format(*HEADING))
    for row in in_parallel(partial(measure, **how), patches, args.jobs):
        rows.append(row)
        print(_LINE.format(*cells(row)), flush=True)
        if args.show or row.problem:
            print(f"\n{row.message}\n", flush=True)
        if args.publish:
            publish(RESULTS, HEADING, cells(row))
    print(f"\n{headline(rows, how['baseline'])}")
    return int(any(row.problem for row in rows))


def matches(patterns, *names):
    return any(fnmatchcase(name, pattern) for name in names for pattern in patterns)


def cells(row):
    finding = " ".join(filter(None, [row.problem, *row.rules])) or "passes"
    baseline = "caught" if row.baseline else "-"
    return row.patch.name, finding, " ".join(row.parts), f"{row.seconds:.1f}", row.size, baseline


def headline(rows, baseline=False):
    faults = [row for row in rows if not row.patch.sound]
    sound = [not row.problem for row in rows if row.patch.sound]
    caught = sum(bool(row.findings) for row in faults)
    beside = f", and the baseline {sum(row.baseline for row in faults)}" if baseline else ""
    lines = [f"The suite catches {caught} of {len(faults)} faults{beside}."]
    lines.append(f"{sum(sound)} of {len(sound)} sound variants pass.")
    passing = [row.seconds for row in rows if row.patch.name == "minisolver"]
    times = sorted(row.seconds for row in faults if row.patch.subject.startswith("minisolver"))
    if passing and times:
        middle, ninth = (t / passing[0] for t in (median(times), times[len(times) * 9 // 10]))
        lines.append(
            f"Of minisolver's {len(times)} faults, half have their finding within {middle:.0%} of"
            f" the time of its passing run, and nine in ten within {ninth:.0%}."
        )
    return "\n".join(lines)


if __name__ == "__main__":
    sys.exit(main())
