"""The solver under test, whatever its kind."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from refsat.core.definitions import Formula
from refsat.formats.dimacs import dimacs_text
from refsat.harness.engine.case import Case, Limits, Subject
from refsat.harness.settings import Settings
from refsat.harness.subjects.leash import Ending
from refsat.harness.subjects.scratch import Scratch
from refsat.harness.subjects.solver_run import Habits, SolverRun

LOGS = ("proof", "trace")
PLACEHOLDER = re.compile(r"\{(cnf|result|proof|trace|seed|options)\}")
KEPT_IF_STOPPED = 2**22  # Bytes of each file, of a run that crashed or exceeded a limit.
WORK_A_RUN = 4000  # For starting the solver. A byte counts for 2 if it is read, and 1 if written.


class Launcher:
    """How a solver is started."""

    name: str

    @property
    def offers(self) -> frozenset[str]:
        """The placeholders that it takes."""
        raise NotImplementedError

    def launch(
        self, case: Case[Formula], paths: Mapping[str, str], with_logs: bool, limits: Limits
    ) -> Ending:
        """`paths` has the files that it offers. Unless `with_logs`, it may skip proof and trace."""
        raise NotImplementedError

    def close(self) -> None:
        """End any process that it keeps."""


@dataclass(frozen=True, eq=False)
class Solver(Subject):
    """The probe makes a new one, with the launcher and the habits that it has found."""

    launcher: Launcher
    settings: Settings
    scratch: Scratch
    habits: Habits
    description: str = ""  # What the probe learnt, in a sentence.

    @property
    def name(self) -> str:  # type: ignore[override]
        return self.launcher.name

    @property
    def start_seconds(self) -> float:  # type: ignore[override]
        return self.habits.start_seconds

    @property
    def offers(self) -> frozenset[str]:
        return self.habits.offers

    @property
    def incomplete(self) -> bool:
        return self.settings.incomplete

    @cached_property
    def paths(self) -> dict[str, str]:
        names = {"cnf": "formula.cnf", "result": "result", "proof": "proof", "trace": "trace"}
        offered = (kind for kind in names if kind in self.offers)
        return {kind: os.path.join(self.scratch.path, names[kind]) for kind in offered}

    def run(self, case: Case[Formula], limits: Limits, with_logs: bool = False) -> SolverRun:
        """Run once, and judge nothing. The run holds a proof or a trace only `with_logs`."""
        text = b""
        if "cnf" in self.paths:
            text = (case.layout or dimacs_text)(case.content).encode()
            self.scratch.write(self.paths["cnf"], text)
        outputs = [kind for kind in self.paths if kind != "cnf"]
        for kind in outputs:
            self.scratch.clear(self.paths[kind])
        ending = self.launcher.launch(case, self.paths, with_logs, limits)
        if outputs and not ending.termination:
            self.scratch.assert_room()
        # The folder's name is random, and a report should read the same each time.
        folder = os.fsencode(self.scratch.path + os.sep)
        ending.stdout = ending.stdout.replace(folder, b"")
        ending.stderr = ending.stderr.replace(folder, b"")
        most = KEPT_IF_STOPPED if ending.termination else 2 * limits.file_bytes
        wanted = (kind for kind in outputs if with_logs or kind not in LOGS)
        files = {kind: self.scratch.read(self.paths[kind], most) for kind in wanted}
        written = {kind: data for kind, data in files.items() if data is not None}
        read = len(text) or 4 * sum(map(len, case.content))
        work = WORK_A_RUN + 2 * read + len(ending.stdout) + sum(map(len, written.values()))
        return SolverRun(
            case,
            ending.seconds,
            work,
            ending.termination,
            ending=ending,
            habits=self.habits,
            settings=self.settings,
            written=written,
        )

    def close(self) -> None:
        self.launcher.close()
        self.scratch.close()
