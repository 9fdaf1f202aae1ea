"""tts beside minisat and cadical on small, difficult formulas: whole processes, by CPU time.

    python tests/benchmarks/worst_case.py [FILE | FOLDER ...] [--limit SECONDS]

With no argument the formulas are generated. A peer is stopped once it has taken
STOP_AT times what tts took, and ">" marks such a time. The ratio is the faster peer's time over
that of tts, so tts loses where it is below 1.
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

STOP_AT = 11  # Just past the target, which is 10.
PEERS = ("minisat", "cadical")
GENERATED = (
    ("pigeonhole", 10),
    ("urquhart", 3),
    ("dubois", 30),
    ("sgen-unsat", 49),
    ("uniform", 60),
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


def row(name, formula, path, limit):
    refsat.write_dimacs(formula, path)  # The peers refuse some layouts of the published files.
    verdict, ours = run(
        [sys.executable, "-m", "refsat", "solve", "--algorithm", "tts", path], limit
    )
    peers = [run([peer, path], STOP_AT * ours) for peer in PEERS]
    found = {verdict, *(answer for answer, _ in peers)} - {None}
    if len(found) > 1:
        sys.exit(f"the solvers disagree on {name}")
    times = [f"{'' if v else '>'}{seconds:.3f}" for v, seconds in [(verdict, ours), *peers]]
    best_verdict, best = min(peers, key=lambda peer: peer[1])
    bound = "<" if not verdict else "" if best_verdict else ">"
    return name, min(found, default="?"), *times, f"{bound}{best / ours:.2g}"


def formulas(paths):
    if not paths:
        yield from ((f"{name} {size}", FAMILIES[name](size)) for name, size in GENERATED)
    for path in paths:
        for file in sorted(path.glob("*.cnf")) if path.is_dir() else [path]:
            yield file.stem, refsat.read_dimacs(file)


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("paths", nargs="*", type=Path, metavar="FILE")
    parser.add_argument("--limit", type=int, default=30, help="for tts (default 30)")
    args = parser.parse_args()
    if missing := [peer for peer in PEERS if not shutil.which(peer)]:
        sys.exit(f"not installed: {', '.join(missing)}")
    layout = "{:20} {:8}" + "{:>10}" * 4
    print(layout.format("formula", "verdict", "tts", *PEERS, "ratio"))
    with tempfile.TemporaryDirectory() as folder:
        for name, formula in formulas(args.paths):
            cells = row(name, formula, Path(folder, "formula.cnf"), args.limit)
            print(layout.format(*cells), flush=True)


if __name__ == "__main__":
    main()
