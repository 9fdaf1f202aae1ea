"""A solver in Python: `refsat:ALGORITHM`, `py:MODULE:FUNCTION` or `pysat:NAME`."""

import json
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from refsat.api.algorithms import algorithm_named
from refsat.api.solving import options_of
from refsat.core.definitions import Formula, highest_variable
from refsat.core.errors import InputError
from refsat.formats.output import EXIT_STATUSES
from refsat.harness.engine.case import Case, Limits
from refsat.harness.failure import Symptom
from refsat.harness.subjects import hosted_solver
from refsat.harness.subjects.leash import Ending
from refsat.harness.subjects.server import Server, await_loading, python_command
from refsat.harness.subjects.solver import LOGS, PLACEHOLDER, Launcher

GRACE = 10  # Seconds past its time limit, for a local search of ours to stop by itself.


class PythonSolver(Launcher):
    def __init__(self, words: list[str]) -> None:
        kind, _, target = words[0].partition(":")
        self.name, self.stops_itself = " ".join(words), False
        arguments = [word for word in words if not PLACEHOLDER.fullmatch(word)]
        self.placeholders = set()
        if kind == "refsat":
            algorithm = algorithm_named(target)
            self.placeholders = {"cnf", "trace"} | ({"seed"} & options_of(algorithm).keys())
            if algorithm.proof_formats:
                self.placeholders.add("proof")
            self.stops_itself = not algorithm.complete
        elif kind == "pysat" and words[1:] == ["{proof}"]:
            self.placeholders, arguments = {"proof"}, words
        elif len(words) > 1 or (kind == "py" and ":" not in target):
            raise InputError("a Python solver is py:MODULE:FUNCTION or pysat:NAME [{proof}]")
        command = python_command(hosted_solver.__name__, *arguments)
        self.server = Server(command, partial(await_loading, self.name))

    @property
    def offers(self) -> frozenset[str]:
        return frozenset(self.placeholders)

    def launch(
        self, case: Case[Formula], paths: Mapping[str, str], with_logs: bool, limits: Limits
    ) -> Ending:
        flags: dict[str, object] = {
            kind: paths[kind] for kind in LOGS if with_logs and kind in paths
        }
        if "seed" in self.offers:
            flags["seed"] = case.seed
        seconds = limits.seconds
        if self.stops_itself:  # That is cheaper than being killed and started again.
            flags["time_limit"], limits = seconds, limits.within(seconds + GRACE)
        clauses = () if "cnf" in paths else case.content.clauses
        # A function is not told of the variables that the header declares and no clause uses.
        given = {"clauses": clauses, "highest": highest_variable(clauses)}
        request = json.dumps({"cnf": paths.get("cnf"), "flags": flags} | given)
        child = self.server.child(case.environment)
        ending = child.exchange(f"{request}\n".encode(), _has_line, limits, list(paths.values()))
        if child.closed:
            return ending
        output, status = json.loads(ending.stdout)
        ending = replace(ending, stdout=output.encode(), status=status)
        if (
            self.stops_itself
            and status == EXIT_STATUSES["UNKNOWN"]
            and ending.seconds > seconds / 8
        ):
            ending.termination, ending.account = Symptom.TIME, f"gave no answer in {seconds:.3g} s"
        return ending

    def close(self) -> None:
        self.server.stop()


def _has_line(output: bytearray) -> bool:
    return output.endswith(b"\n")
