# Every target sets up what it needs in .venv. PYTHON chooses the interpreter for that.
#
#   make conformance [SOLVER='./mysolver {cnf} {proof}'] [OPTIONS='--effort quick']
#   make test        refsat's own tests
#   make lint        ruff, mypy and import-linter
#   make matrix      the suite against the catalogue of seeded faults

PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

# Through the environment, a command keeps its quotes.
export SOLVER
# The tests start Python many times, which is several times slower without bytecode.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: conformance test lint matrix

conformance: $(VENV)/has-suite
	$(BIN)/pytest conformance/ $${SOLVER:+"--solver=$$SOLVER"} $(OPTIONS)

test: $(VENV)/has-test
	$(BIN)/pytest -n auto --dist worksteal $(OPTIONS)

lint: $(VENV)/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

matrix: $(VENV)/has-suite
	$(BIN)/python tests/faults/matrix.py $(OPTIONS)

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/has-suite: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/has-test $(VENV)/has-lint: $(VENV)/has-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
