"""Run `pytest conformance/ --solver CMD`; docs/conformance.md is the manual."""

pytest_plugins = ["refsat.harness.plugin"]
