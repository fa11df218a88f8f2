# Each target sets up what it needs in .venv. The README has the same commands without make.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
PYTEST := $(BIN)/python -m pytest --numprocesses=auto --maxprocesses=4
UNIT_TESTS := getriebe tests --ignore=tests/book --ignore=tests/browser
DENO := DENO_NO_UPDATE_CHECK=1 $(BIN)/deno
SCRIPTS := getriebe/drawing/web/*.js getriebe/drawing/web/*.ts book/_static/*.js

.PHONY: book pdf test test-package test-unit test-book lab refresh lint test-install bench

book: $(READY)
	$(BIN)/jupyter-book build . --all --warningiserror --keep-going

pdf: book
	$(BIN)/python book/_tools/pdf.py

# The build uses one core, so the tests that need no site run beside it.
test: $(READY)
	$(MAKE) --jobs=2 book test-package
	$(PYTEST) book tests/book tests/browser

test-package: $(READY)
	$(PYTEST) $(UNIT_TESTS)

test-unit: $(READY)
	$(PYTEST) $(UNIT_TESTS) -m "not sweep"

test-book: $(READY)
	$(PYTEST) book tests/book

lab: $(READY)
	$(BIN)/jupyter lab book

refresh: $(READY)
	$(BIN)/python book/_tools/refresh.py

lint: $(READY) $(BIN)/deno
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(DENO) fmt --check $(SCRIPTS)
	$(DENO) lint $(SCRIPTS)
	$(DENO) check --quiet $(SCRIPTS)

test-install: $(READY)
	$(BIN)/python -m pytest tests/install/check_install.py

bench: book
	$(BIN)/python -m pip install --quiet -r tests/benchmarks/requirements.txt
	$(BIN)/python -m tests.benchmarks.solvers
	$(BIN)/python -m tests.benchmarks.synthesis
	$(BIN)/python -m tests.benchmarks.scaling
	$(BIN)/python -m tests.benchmarks.pages

$(READY): requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

# It weighs over 100 MB, so only the lint installs it.
$(BIN)/deno: | $(READY)
	$(BIN)/python -m pip install --quiet deno==2.9.8
