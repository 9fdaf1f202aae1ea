"""Runs a solver under test, and judges, shrinks and reports what it does."""
