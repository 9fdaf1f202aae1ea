"""Runs a solver under test against the rules in `conformance/`.

One engine takes every case the same way: draw, run, judge, confirm, shrink, contrast and save.
docs/harness.md follows a case through the folders of this package.
"""
