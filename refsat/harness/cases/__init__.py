"""The three kinds of case. Each has its passes, its factors and its files, and a `CaseKind`."""
