"""A solver that is a command."""

import os
import re
import shlex
import shutil
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from refsat.core.definitions import Formula
from refsat.core.errors import InputError
from refsat.harness.engine.case import Case, Limits
from refsat.harness.errors import Unusable
from refsat.harness.subjects.leash import Ending, run_once
from refsat.harness.subjects.solver import PLACEHOLDER, Launcher

_QUOTED = re.compile(r"""'[^']*'|"(?:\\.|[^"\\])*"|\\.""")
_FROM_THE_FORMULA = re.compile(r"""\s*<\s*(["']?)\{cnf\}\1(?=\s|$)""")
_SHELL_SYNTAX = re.compile(r"^\s*\w+=|(?<!\S)(?:[0-9]?[<>]|[|&])|[|;&](?!\S)|\}[|>;]|\$\(|`")


@dataclass(frozen=True)
class Command(Launcher):
    name: str
    words: tuple[str, ...]
    on_stdin: bool = False  # Whether the formula comes on standard input.
    folder: str | None = None  # Where it runs, if not in the current folder.

    @classmethod
    def of(cls, words: Sequence[str]) -> "Command":
        if list(words[-2:]) == ["<", "{cnf}"]:
            return cls(f"{shlex.join(words[:-2])} < {{cnf}}", tuple(words[:-2]), on_stdin=True)
        return cls(shlex.join(words), tuple(words))

    @property
    def offers(self) -> frozenset[str]:
        return frozenset(["cnf", *PLACEHOLDER.findall(" ".join(self.words))])

    @property
    def line(self) -> str:
        """As it is really run, in the syntax of a shell."""
        return shlex.join(self.words) + (" < '{cnf}'" if self.on_stdin else "")

    def ways(self) -> Iterator["Command"]:
        """To give it a formula, with the likeliest first."""
        if self.on_stdin:
            yield self
            return
        is_named = "{cnf}" in " ".join(self.words)
        from_file = self if is_named else replace(self, words=(*self.words, "{cnf}"))
        yield from_file
        if "result" not in self.offers:  # MiniSat writes its model only if a second file is named.
            yield replace(from_file, words=(*from_file.words, "{result}"))
        if not is_named:
            yield replace(self, on_stdin=True)

    def places_for_options(self) -> Iterator["Command"]:
        """Before the files, then last, and then further forward. An interpreter's come first."""
        if "options" in self.offers:
            yield self
            return
        words = self.words
        files = next((n for n, word in enumerate(words) if PLACEHOLDER.search(word)), len(words))
        if files < len(words) and words[files - 1].startswith("-"):  # The file may be its value.
            files -= 1
        for place in dict.fromkeys([max(1, files), len(words), *range(files - 1, 0, -1)]):
            yield replace(self, words=(*words[:place], "{options}", *words[place:]))

    def launch(
        self, case: Case[Formula], paths: Mapping[str, str], with_logs: bool, limits: Limits
    ) -> Ending:
        options = [word for option in case.options for word in shlex.split(option)]
        values = {**paths, "seed": str(case.seed), "options": shlex.join(options)}
        stdin = paths["cnf"] if self.on_stdin else os.devnull
        files = list(paths.values())
        # A saved case may have options, though the command names no place for them.
        words = next(self.places_for_options()).words if options else self.words
        if self.folder:  # The solver may have removed it.
            os.makedirs(self.folder, exist_ok=True)
        return run_command(
            words, values, options, limits, case.environment, files, stdin, self.folder
        )


def run_command(
    words: Sequence[str],
    values: Mapping[str, str],
    options: Sequence[str],
    limits: Limits,
    environment: Sequence[str] = (),
    files: Sequence[str] = (),
    stdin: str = os.devnull,
    folder: str | None = None,
) -> Ending:
    """Run once, with each `{name}` of `values` filled in, and `options` for a bare `{options}`."""
    arguments = [_program(words[0], os.environ.get("PATH"))]
    for word in words[1:]:
        if word == "{options}":
            arguments += options
        else:
            arguments.append(
                re.sub(r"\{(\w+)\}", lambda found: values.get(found[1], found[0]), word)
            )
    try:
        return run_once(arguments, limits, environment, files=files, stdin=stdin, folder=folder)
    except OSError as error:
        raise Unusable(cannot_start(words[0], error), 2) from None


@cache
def _program(name: str, path: str | None) -> str:
    return name if os.sep in name else shutil.which(name, path=path) or name


def split_command(command: str) -> list[str]:
    try:
        words = shlex.split(command)
    except ValueError as error:
        raise InputError(f"cannot split the command {command!r}: {error}") from None
    if not words:
        raise InputError("the command is empty")
    return [os.path.expanduser(words[0]), *words[1:]]


def split_solver_command(command: str) -> list[str]:
    """No shell runs it, so of a shell's syntax it may hold only `< {cnf}`, which is put last.

    >>> split_solver_command("solver <{cnf} --name='a | b'")
    ['solver', '--name=a | b', '<', '{cnf}']
    """

    def bare(text: str) -> str:
        return _QUOTED.sub(lambda found: "_" * len(found[0]), text)

    redirection = _FROM_THE_FORMULA.search(command) if "<" in bare(command) else None
    rest = command.replace(redirection[0], "", 1) if redirection else command
    words = split_command(rest)
    if syntax := _SHELL_SYNTAX.search(bare(rest)):
        script = command
        if "{cnf}" not in command:  # It belongs to the first command of a pipe.
            end = len(command) if syntax[0].endswith("=") else syntax.start()
            script = f"{command[:end].rstrip()} {{cnf}} {command[end:]}".rstrip()
        whole = "'" + script.replace("'", "'\\''") + "'"
        escaped = re.sub(r'[\\"$`]', r"\\\g<0>", whole)
        raise InputError(
            f"the solver's command is run without a shell, so {syntax[0].strip()!r} has no"
            f' meaning in it. To have a shell, write\n    --solver "sh -c {escaped}"'
        )
    return [*words, "<", "{cnf}"] if redirection else words


def cannot_start(program: str, error: OSError) -> str:
    hint = ""
    if isinstance(error, FileNotFoundError) and os.path.isfile(program):
        hint = "; check its #! line" if os.sep in program else f"; did you mean ./{program}?"
    return f"cannot start {program}: {error.strerror}{hint}"
