"""The pytest plugin: options, scheduling, and its parts in the controller and in each worker.

It has no entry point, so other projects never meet it.
"""

from typing import Any

import pytest

from refsat.core.errors import InputError
from refsat.core.system import require_posix


def pytest_addoption(pluginmanager: Any) -> None:
    try:
        require_posix("the suite")
    except InputError as error:
        raise pytest.UsageError(str(error)) from None
    pluginmanager.import_plugin(f"{__name__}.hooks")
