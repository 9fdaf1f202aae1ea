"""From failures to faults: `grouping` has each diagnosed and shrunk, and the rest reports."""
