"""Backtrack search with clause recording. JQUEST and CQuest are presets of one loop."""
