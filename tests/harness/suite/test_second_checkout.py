"""The steps of docs/manual/ci.md, as they are written, from a finding to a job in another clone."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from tests.harness.variants import HERE, build

MANUAL = (HERE.parents[1] / "docs" / "manual" / "ci.md").read_text("utf-8")
STEPS = dict(re.findall(r"<!-- step (\w+) -->\n```sh\n(.*?)```", MANUAL, re.DOTALL))
# The `refsat` on the PATH keeps each run to one rule and one process, to save time.
REFSAT = f"""#!/bin/sh
[ "$1" = conform ] && set -- "$@" --effort=quick --rule=answers.tabs -n0
exec {shlex.quote(sys.executable)} -m refsat "$@"
"""


def shell(script, folder, expected):
    done = subprocess.run(["sh", "-ec", script], cwd=folder, capture_output=True, text=True)
    assert done.returncode == expected, done.stdout + done.stderr
    return done.stdout


def test_a_regression_folder_works_in_a_clone_at_another_path(tmp_path, monkeypatch, need):
    need("git")
    first, second, programs = (tmp_path / name for name in ("first", "a second checkout", "bin"))
    first.mkdir()
    programs.mkdir()
    (programs / "refsat").write_text(REFSAT)
    (programs / "refsat").chmod(0o755)
    Path("gitconfig").write_text("[user]\nname = test\nemail = test@example.invalid\n")
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "gitconfig"))
    monkeypatch.setenv("PATH", str(programs), prepend=os.pathsep)

    faulty = shutil.copy(build("parser-no-tabs", to="faulty"), first / "mysolver")
    assert "1 fault found." in shell(STEPS["find"], first, 1)
    shell(f"git init\n{STEPS['keep']}\ngit clone . {shlex.quote(str(second))}", first, 0)
    shutil.move(faulty, second)
    shutil.rmtree(first)

    case = second / "regressions" / "tabs"
    assert "a legal layout is misread or refused" in (case / "finding.txt").read_text()
    for file in case.iterdir():
        assert os.fsencode(tmp_path) not in file.read_bytes(), file
        assert os.fsencode(sys.prefix) not in file.read_bytes(), file
    assert "(answers.tabs)" in shell(f"sh {shlex.quote(str(case / 'replay.sh'))}", programs, 1)

    build("minisolver", to=second / "mysolver")
    shell(STEPS["job"], second, 0)
    assert "mysolver" in (second / "summary.md").read_text()
