"""From what `--incremental` says to a solver that can be called."""

import os

from refsat.core.errors import InputError
from refsat.harness.engine.variation import plainest
from refsat.harness.settings import Settings
from refsat.harness.subjects.command import split_command
from refsat.harness.subjects.incremental.hosted import Library, PythonClass
from refsat.harness.subjects.incremental.queries import PLACEHOLDER, QueriesCommand
from refsat.harness.subjects.incremental.subject import IncrementalSubject
from refsat.harness.subjects.python_host import PREFIXES

REFERENCE = "refsat:modern"


def open_incremental(settings: Settings) -> IncrementalSubject:
    name, environment = (
        settings.subjects.get("incremental", REFERENCE),
        plainest((), settings).environment,
    )
    if not name.strip():
        raise InputError("--incremental names no subject")
    if PLACEHOLDER in name:
        return QueriesCommand(name, split_command(name))
    if name.startswith(PREFIXES):
        return PythonClass(split_command(name), environment)
    return Library(os.path.expanduser(name), environment)
