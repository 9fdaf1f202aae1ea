"""A saved case: a folder with the case, what the subject made of it, and a script to replay it.

Nothing in the folder names this machine, unless the user's own command does.
"""

import os
import re
import shlex
import sys
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from refsat.core.errors import InputError
from refsat.formats.files import writing
from refsat.harness.engine.case_file import CASE, read_case_file
from refsat.harness.levels import LEVELS
from refsat.harness.places import cache_folder, is_in_project
from refsat.harness.settings import Settings

REPLAY, TEXT, INDEX = "replay.sh", "finding.txt", "FINDINGS.txt"
_INDEX_HEADING = "The findings of refsat's last run. Open these folders, in this order.\n"
_SCRIPT = """\
#!/bin/sh
# Judges this one case again, and exits with 0 once the fault is mended.
# Further options are passed on, such as --solver CMD. REFSAT may name the refsat to use.
saved=$(CDPATH= cd -- "$(dirname -- "$0")" && pwd) || exit 2
{find_the_project}last_used=${{XDG_CACHE_HOME:-$HOME/.cache}}/refsat/refsat
for refsat in "$REFSAT" refsat .venv/bin/refsat "$last_used" python3; do
    command -v "$refsat" >/dev/null && break
done
set -- conform {flags} --replay="$saved" "$@"
[ "$refsat" = python3 ] && set -- -m refsat "$@"
exec "$refsat" "$@"
"""
_FIND_THE_PROJECT = """\
# The command's paths start from the nearest folder above this one that has them, or else from here.
project=$saved
while [ -n "$project" ] && [ ! -e "$project"/{path} ]; do project=${{project%/*}}; done
[ -n "$project" ] && cd "$project"
"""


class Store:
    """The folder of `--failures`. It replaces what earlier runs saved there, and nothing else."""

    def __init__(self, settings: Settings) -> None:
        self.root, self.script = Path(settings.failures), replay_script(settings)
        self.taken: set[Path] = set()

    def folder_for(self, name: str, files: Mapping[str, bytes]) -> Path:
        """That of the name, or NAME-2 and so on if a file of the user's is in the way."""
        for number in count(1):
            folder = self.root / (name if number == 1 else f"{name}-{number}")
            theirs = {*files, REPLAY, TEXT, CASE} - _ours(folder)
            is_in_the_way = folder.is_file() or any(os.path.lexists(folder / one) for one in theirs)
            if folder not in self.taken and not is_in_the_way:
                break
        self.taken.add(folder)
        return folder

    def save(self, folder: Path, files: Mapping[str, bytes]) -> None:
        for name in _ours(folder):
            (folder / name).unlink(missing_ok=True)
        folder.mkdir(parents=True, exist_ok=True)
        # case.json comes first, since it marks the others as ours.
        for name, data in {CASE: files[CASE], **files, REPLAY: os.fsencode(self.script)}.items():
            with writing(folder / name) as stream:
                stream.write(data)
        (folder / REPLAY).chmod(0o755)
        _leave_a_launcher()

    def write_index(self, entries: list[str]) -> None:
        """It says which of the folders to open. With no entry, there is no index."""
        path = self.root / INDEX
        if path.exists() and not path.read_bytes().startswith(_INDEX_HEADING.encode()):
            return
        if not entries:
            path.unlink(missing_ok=True)
            return
        others = (
            "Any other folder here is of a rule that the same faults break, or of an earlier run."
        )
        path.write_text("\n".join([_INDEX_HEADING, *entries, "", others, ""]), "utf-8")


def _ours(folder: Path) -> set[str]:
    try:
        return {Path(name).name for name in read_case_file(folder).files if Path(name).name} | {
            REPLAY,
            CASE,
        }
    except InputError:
        return set()


def _leave_a_launcher() -> None:
    """A replay falls back on this, if refsat is in a virtual environment that is not active."""
    with suppress(OSError):
        path = cache_folder() / "refsat"
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with writing(path) as stream:
            stream.write(
                os.fsencode(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -P -m refsat "$@"\n')
            )
        path.chmod(0o700)


def portable(command: str, settings: Settings) -> str:
    """With the paths inside the project made relative, if the case is saved there too."""
    if not is_in_project(settings.failures):
        return command
    return re.sub(rf"(?<![\w./-]){re.escape(os.getcwd())}/", "./", command)


def replay_script(settings: Settings) -> str:
    commands = {"--solver": settings.solver, "--proof-checker": settings.proof_checker}
    for name, command in settings.subjects.items():
        if flag := LEVELS[name].flag:
            commands[flag.name] = command
    given = {flag: portable(command, settings) for flag, command in commands.items() if command}
    flags = ["-q", "--require-advisory", *(f"{flag}={command}" for flag, command in given.items())]
    for name in ("lockstep", "incomplete", "effort", "time_limit", "proof_format"):
        if (value := getattr(settings, name)) != getattr(Settings(), name):
            flag = f"--{name.replace('_', '-')}"
            flags.append(flag if value is True else f"{flag}={value}")
    flags += [f"--vary={vary}" for vary in settings.vary]
    flags += [f"--vary-env={vary}" for vary in settings.vary_env]
    path = next(filter(None, map(_relative_path, given.values())), None)
    find = _FIND_THE_PROJECT.format(path=shlex.quote(path)) if path else ""
    return _SCRIPT.format(find_the_project=find, flags=shlex.join(flags))


def _relative_path(command: str) -> str | None:
    """The first file that a command names from the current folder."""
    words = [command, *re.split(r"[\s'\":]+", command)]
    with suppress(ValueError):
        words[1:1] = shlex.split(command)
    paths = (path for word in words for path in (word, f"{word}.py") if not os.path.isabs(path))
    return next(filter(os.path.isfile, paths), None)
