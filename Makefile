# Every target sets up what it needs in .venv. PYTHON chooses the interpreter for that.
#
#   make conformance [SOLVER='./mysolver {cnf} {proof}'] [OPTIONS='--effort quick']
#   make test        refsat's own tests, but for those of `test-runs`
#   make test-runs   the slow tests, which run the suite on whole solvers
#   make lint        ruff, mypy and import-linter
#   make matrix      the suite against the catalogue of seeded faults [OPTIONS=--ci for a part]
#   make site        the docs as a site, in build/site; a broken link fails it
#   make excerpts    copy the guide's source excerpts afresh
#   make pictures    redraw the docs' pictures [OPTIONS='--measure' reruns the experiments]

PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

# Through the environment, a command keeps its quotes.
export SOLVER
# The tests start Python many times, which is several times slower without bytecode.
unexport PYTHONDONTWRITEBYTECODE

RUNS = $(addprefix tests/harness/,findings plugin subjects suite)

.PHONY: conformance test test-runs lint matrix site excerpts pictures

conformance: $(VENV)/has-suite
	$(BIN)/pytest conformance/ $${SOLVER:+"--solver=$$SOLVER"} $(OPTIONS)

test: $(VENV)/has-test
	$(BIN)/pytest -n auto --dist worksteal $(addprefix --ignore=,$(RUNS)) $(OPTIONS)

test-runs: $(VENV)/has-test
	$(BIN)/pytest -n auto --dist worksteal $(RUNS) $(OPTIONS)

lint: $(VENV)/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

matrix: $(VENV)/has-suite
	$(BIN)/python tests/faults/matrix.py $(OPTIONS)

site: $(VENV)/has-site
	rm -rf build/site
	$(BIN)/python -m sphinx --quiet --fail-on-warning --conf-dir docs/tools . build/site

excerpts:
	$(PYTHON) -m docs.tools.excerpts

pictures: $(VENV)/has-test
	$(BIN)/python -m docs.tools.pictures $(OPTIONS)

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/has-suite: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/has-test $(VENV)/has-lint $(VENV)/has-site: $(VENV)/has-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
