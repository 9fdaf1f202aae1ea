"""The one table from a name to an algorithm.

An algorithm is a function of a formula, a deadline and a listener. Its keyword-only parameters
are its options. Modules load on first use, so that a command starts quickly.
"""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from refsat.core.errors import InputError
from refsat.core.events import Listener
from refsat.core.results import Result


@dataclass(frozen=True)
class Algorithm:
    name: str
    module: str  # Holds a function called `name`.
    structure: str | None = None  # The default, if it runs on a choice of structures.
    proof_formats: tuple[str, ...] = ()
    complete: bool = True
    trace_version: int = 1

    @property
    def function(self) -> Callable[..., Result]:
        function: Callable[..., Result] = getattr(import_module(self.module), self.name)
        return function

    def traced(self, listener: Listener) -> Listener:
        """Wrap a listener, so that it hears just the events that are lines of the trace."""
        if self.trace_version == 1:
            return listener
        from refsat.cdcl.elimination.tracing import as_trace_events

        return as_trace_events(listener)


_DRAT = ("drat", "binary-drat")

ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in (
        Algorithm("dpll", "refsat.dpll.search", "WL+AL", _DRAT),
        Algorithm("jquest", "refsat.cdcl.presets", "WL", (*_DRAT, "lrat")),
        Algorithm("cquest", "refsat.cdcl.presets", "WL23", (*_DRAT, "lrat")),
        Algorithm("modern", "refsat.cdcl.presets", "linked", (*_DRAT, "lrat")),
        Algorithm("fast", "refsat.cdcl.fast", "linked", (*_DRAT, "lrat"), trace_version=2),
        Algorithm("unitwalk", "refsat.unitwalk.presets", complete=False),
        Algorithm("qingting", "refsat.unitwalk.presets", complete=False),
        Algorithm("uw2", "refsat.unitwalk.presets", complete=False),
        Algorithm("walksat", "refsat.unitwalk.presets", complete=False),
        Algorithm("tts", "refsat.tts.presets"),
        Algorithm("ttsp", "refsat.tts.presets", None, (*_DRAT, "lrat", "tracecheck")),
        Algorithm("tts2", "refsat.tts.presets"),
        Algorithm("ttsp2", "refsat.tts.presets", None, (*_DRAT, "lrat", "tracecheck")),
    )
}

DEFAULT = "modern"


def algorithm_named(name: str) -> Algorithm:
    if not isinstance(name, str) or name.lower() not in ALGORITHMS:
        raise InputError(f"no algorithm is called {name!r}; choose from {', '.join(ALGORITHMS)}")
    return ALGORITHMS[name.lower()]
