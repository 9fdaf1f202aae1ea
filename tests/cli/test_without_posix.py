"""All but the suite works with the modules and names taken away that Windows lacks."""

import json
import os
import subprocess
import sys

import pytest

# As `sitecustomize`, it also reaches the processes that an experiment starts.
TAKE_AWAY = """
import os, select, signal, sys

for module in "fcntl grp pty pwd resource syslog termios tty".split():
    sys.modules[module] = None
ON_WINDOWS = "SIGABRT SIGFPE SIGILL SIGINT SIGSEGV SIGTERM SIG_DFL SIG_IGN".split()
TIMERS = ("SIG", "ITIMER", "alarm", "setitimer", "getitimer", "pthread_", "pause", "sigwait")
for name in dir(signal):
    if name.startswith(TIMERS) and name not in ON_WINDOWS:
        delattr(signal, name)
for name in '''fork forkpty killpg setsid setpgid getpgid getuid geteuid getgid nice uname sysconf
        wait wait3 wait4 waitid mkfifo sched_getaffinity O_NONBLOCK'''.split():
    vars(os).pop(name, None)
for name in "poll", "epoll":
    vars(select).pop(name, None)
"""
RUN_ALL = """
import io, json, sys
from contextlib import redirect_stderr, redirect_stdout
import refsat
from refsat.cli import main

assert all(getattr(refsat, name) for name in refsat.__all__)
results = {}
for command in sys.argv[1:]:
    with redirect_stdout(text := io.StringIO()), redirect_stderr(text):
        results[command] = main(command.split()), text.getvalue()
print(json.dumps(results))
"""
COMMANDS = {
    "generate pigeonhole 3 --output f.cnf": (0, ""),
    "generate pigeonhole 12 --output hard.cnf": (0, ""),
    "solve f.cnf --proof f.drat --trace f.trace --time-limit 600": (20, "s UNSATISFIABLE"),
    "solve hard.cnf --time-limit 0.05": (0, "s UNKNOWN"),
    "check f.cnf --proof f.drat --trace f.trace": (0, "ACCEPTED"),
    "explain f.cnf": (0, "conflict"),
    "serve WL": (0, "port 1 WL"),
    "experiment visits hard.cnf --runs 1 --time-limit 0.05": (0, "time-out"),
    "experiment accuracy f.cnf --structure-port ./port": (2, "WSL"),
    "experiment time-per-decision f.cnf --solver minisat": (2, "WSL"),
}


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    folder = tmp_path_factory.mktemp("windows")
    (folder / "sitecustomize.py").write_text(TAKE_AWAY)
    paths = [str(folder), *filter(None, [os.environ.get("PYTHONPATH")])]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(paths)}

    def run(program, *arguments):
        command = [sys.executable, "-c", program, *arguments]
        ended = subprocess.run(
            command, cwd=folder, env=environment, input="hello 1\n", capture_output=True, text=True
        )
        assert not (ended.returncode or ended.stderr), ended.stderr
        return ended.stdout

    return run


def test_the_commands(python):
    for command, (status, text) in json.loads(python(RUN_ALL, *COMMANDS)).items():
        assert status == COMMANDS[command][0], text
        assert COMMANDS[command][1] in text


def test_a_time_limit_stops_any_python_code(python):
    program = """
import signal
from refsat.cli.clock import OutOfTime, TimeLimit
try:
    with TimeLimit(0.01).enforced():
        while True:
            pass
except OutOfTime:
    print(hasattr(signal, "SIGALRM"))
"""
    assert python(program) == "False\n"
