"""The ternary tree solver (Spence, "tts: A SAT-Solver for Small, Difficult Instances")."""
