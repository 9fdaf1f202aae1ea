"""tts2 beside tts, minisat and cadical on small, difficult formulas: whole processes, by CPU time.

    python tests/benchmarks/worst_case.py [FILE | FOLDER ...] [--peer NAME ...] [--limit SECONDS]

Without files it takes some generated formulas. A peer is stopped at the limit, or once it has taken
STOP_AT times what tts2 took, and ">" marks such a time. A ratio is the time of tts2 over the
peer's, so tts2 wins where it is below 1. Of several runs, each solver's fastest counts.

The targets are 1.5 against minisat on hgen8-style 100, 1 on hgen8-style 120, and 1 against tts on
every file of Spence's suite.
"""

import argparse
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

import refsat
from refsat.families import FAMILIES

STOP_AT = 11  # A peer that is ten times slower has lost, and need not finish.
PEERS = ("tts", "minisat", "cadical")
GENERATED = (
    ("xor-chain", 32, 0),
    ("sgen-unsat", 69, 0),
    ("hgen8-style", 100, 0),
    ("hgen8-style", 100, 1),
    ("hgen8-style", 100, 2),
    ("hgen8-style", 120, 0),
)
VERDICTS = {10: "SAT", 20: "UNSAT"}


def run(command, limit):
    """The verdict, or None if there was none within the limit, and the CPU seconds."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    watched = psutil.Process(process.pid)
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        # RLIMIT_CPU counts whole seconds, and on a busy machine it strikes early.
        if sum(watched.cpu_times()[:2]) > limit:
            watched.kill()
        time.sleep(0.01)
    _, status, usage = ended
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (*VERDICTS, 0, -signal.SIGKILL):
        sys.exit(f"{command[0]} ended with status {process.returncode} on {command[-1]}")
    return VERDICTS.get(process.returncode), usage.ru_utime + usage.ru_stime


def fastest(command, limit, runs):
    results = [run(command, limit)]
    if results[0][0]:  # A run that gave no verdict is not worth repeating.
        results += [run(command, limit) for _ in range(runs - 1)]
    return min(results, key=lambda result: result[1])


def command_of(solver, path):
    if solver.startswith("tts"):
        return [sys.executable, "-m", "refsat", "solve", "--algorithm", solver, path]
    return [solver, path]


def shown(verdict, seconds):
    return f"{'' if verdict else '>'}{seconds:.3f}"


def ratio(ours, theirs):
    """Each is a verdict and its seconds. A run without a verdict gives only a bound."""
    (our_verdict, our_seconds), (their_verdict, their_seconds) = ours, theirs
    if not our_verdict and not their_verdict:
        return "-"
    bound = ">" if not our_verdict else "" if their_verdict else "<"
    return f"{bound}{our_seconds / their_seconds:.2f}"


def row(name, path, args):
    ours = fastest(command_of("tts2", path), args.limit, args.runs)
    limit = min(args.limit, STOP_AT * ours[1])
    peers = [fastest(command_of(peer, path), limit, args.runs) for peer in args.peers]
    found = {verdict for verdict, _ in (ours, *peers)} - {None}
    if len(found) > 1:
        sys.exit(f"the solvers disagree on {name}")
    cells = [cell for theirs in peers for cell in (shown(*theirs), ratio(ours, theirs))]
    return name, min(found, default="?"), shown(*ours), *cells


def formulas(paths):
    if not paths:
        for family, size, seed in GENERATED:
            yield f"{family} {size} {seed}", FAMILIES[family](size, seed)
    for path in paths:
        for file in sorted(path.glob("*.cnf")) if path.is_dir() else [path]:
            yield file.stem, refsat.read_dimacs(file)


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("paths", nargs="*", type=Path, metavar="FILE")
    parser.add_argument("--peer", action="append", choices=PEERS, dest="peers", help="default all")
    parser.add_argument("--limit", type=float, default=30, help="for each run (default 30)")
    parser.add_argument("--runs", type=int, default=1)
    args = parser.parse_args()
    args.peers = args.peers or PEERS
    if missing := [peer for peer in args.peers if not shutil.which(command_of(peer, "")[0])]:
        sys.exit(f"not installed: {', '.join(missing)}")
    layout = "{:20} {:8}{:>9}" + "{:>10}{:>8}" * len(args.peers)
    headings = [heading for peer in args.peers for heading in (peer, "ratio")]
    print(layout.format("formula", "verdict", "tts2", *headings))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "formula.cnf")
        for name, formula in formulas(args.paths):
            refsat.write_dimacs(formula, path)  # minisat refuses some layouts of published files.
            print(layout.format(*row(name, path, args)), flush=True)


if __name__ == "__main__":
    main()
