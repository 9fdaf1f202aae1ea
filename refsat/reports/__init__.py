"""The suite's JSON reports, shown as Markdown or as one page. See docs/manual/reports.md.

`reading` makes records of a file, `outline` decides what is said, in the terms of `blocks`, and
`markdown` and `page` each write that down. Nothing here imports the harness, so a report is shown
the same way whichever release wrote it.
"""
