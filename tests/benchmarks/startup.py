"""How long `refsat solve` takes on a tiny file, against an empty Python process.

    python tests/benchmarks/startup.py [FILE] [--runs N]

Both run with their bytecode compiled beforehand, as an installed package has it. They take turns,
and the median CPU time of each is shown.
"""

import argparse
import os
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from statistics import median


def cpu_seconds(command, environment):
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 10, 20):
        sys.exit(f"{command} failed")
    return usage.ru_utime + usage.ru_stime


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("file", nargs="?", type=Path)
    parser.add_argument("--runs", type=int, default=30)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        tiny = Path(folder, "tiny.cnf")
        tiny.write_text("p cnf 2 2\n1 -2 0\n2 0\n")
        environment = os.environ | {"PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}
        refsat = Path(sysconfig.get_path("scripts"), "refsat")
        commands = [sys.executable, "-c", "pass"], [refsat, "solve", args.file or tiny]
        turns = [[cpu_seconds(c, environment) for c in commands] for _ in range(args.runs + 1)]
    empty, solve = map(median, zip(*turns[1:], strict=True))  # The first turn compiles.
    print(f"empty Python  {empty * 1000:6.1f} ms")
    print(f"refsat solve  {solve * 1000:6.1f} ms")
    print(f"ratio         {solve / empty:6.2f}    (target: under 5)")


if __name__ == "__main__":
    main()
