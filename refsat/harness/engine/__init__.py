"""The one way that every case goes. Nothing here knows of formulas, solvers or levels.

The `loop` draws the cases of a `campaign`, runs each and has the `rules` judge it. The modules
`confirm`, `shrink` and `contrast` then make `experiments` on a failure, and `case_file` keeps it.
"""
