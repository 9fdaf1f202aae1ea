"""One run of the whole suite, with no pytest in it: a `session`, and then its `conclusion`."""
