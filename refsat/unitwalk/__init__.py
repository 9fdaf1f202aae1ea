"""Local search (Li, Stallmann and Brglez, "QingTing"): UnitWalk, WalkSAT and the two combined."""
