"""The papers' tables and figures, rerun. Each experiment is a module, and `runner` runs any."""

from refsat.experiments import (
    accuracy,
    dpll,
    references,
    solvability,
    time_per_decision,
    visits,
    worst_case,
)

EXPERIMENTS = {
    module.EXPERIMENT.name: module.EXPERIMENT
    for module in (references, time_per_decision, accuracy, dpll, visits, solvability, worst_case)
}
