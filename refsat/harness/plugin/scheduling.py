"""Handing rules to pytest-xdist's workers, batch by batch."""

from typing import Any

import pytest
from xdist.scheduler import LoadScopeScheduling

from refsat.harness.plugin.orders import Orders
from refsat.harness.plugin.worker import rule_of


class ByBatch(LoadScopeScheduling):  # type: ignore[misc]
    """xdist's own schedulers differ from one another in this one method. Its version is bounded."""

    def __init__(self, config: pytest.Config, log: Any, orders: Orders) -> None:
        super().__init__(config, log)
        self.orders = orders

    def _split_scope(self, nodeid: str) -> str:
        rule = rule_of(nodeid)
        return str(self.orders.batch_of(rule, self.numnodes)) if rule else nodeid
