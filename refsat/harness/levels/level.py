"""What the rest of the harness knows of a level."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from refsat.harness.settings import Settings


class Flag(NamedTuple):
    """It names a subject other than the solver. Its value is `settings.subjects[level.name]`."""

    name: str
    metavar: str
    help: str


@dataclass(frozen=True)
class Level:
    name: str
    how_to_turn_on: str  # It completes "For the level NAME, ".
    is_on: Callable[[Settings], bool]  # It raises InputError if the settings do not go together.
    flag: Flag | None = None
