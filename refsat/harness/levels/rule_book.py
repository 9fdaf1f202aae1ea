"""Every rule of the suite, from the files in `conformance/`."""

import sys
from functools import cache
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType

from refsat.harness.engine.rules import Rule
from refsat.harness.levels import LEVELS
from refsat.harness.places import CONFORMANCE


@cache
def all_rules() -> dict[str, Rule]:
    """By name, level by level, and within a level in the order that they are written."""
    modules = map(_imported, sorted(CONFORMANCE.glob("test_*.py")))
    tests = [test for module in modules for test in vars(module).values()]
    rules = [test.rule for test in tests if isinstance(getattr(test, "rule", None), Rule)]
    rules.sort(key=lambda rule: list(LEVELS).index(rule.level))
    return {rule.name: rule for rule in rules}


def running_order() -> list[Rule]:
    """Every rule, in the order that a run tries them."""
    return sorted(all_rules().values(), key=lambda rule: rule.campaign.turn)


def _imported(path: Path) -> ModuleType:
    """Under the name that pytest gives it, so that pytest finds it loaded."""
    spec = spec_from_file_location(path.stem, path)
    assert spec and spec.loader
    module = sys.modules[path.stem] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
