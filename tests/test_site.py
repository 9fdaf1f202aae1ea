"""What the site adds to the docs. `make site` builds it whole, and fails on any warning."""

import re

import pytest

import refsat
from docs.tools import ROOT, conf
from refsat.harness import strategies


def test_the_manual_starts_with_first_steps():
    assert ":caption: manual\n\n/docs/manual/first-steps\n" in conf._navigation(ROOT)


@pytest.mark.parametrize("module", [refsat, strategies])
def test_the_reference_has_every_public_name(module):
    page = conf._reference_page(f"{module.__name__.replace('.', '/')}/__init__.py")
    assert re.findall(r"auto(?:class|function):: (\w+)", page) == module.__all__
