# Each target sets up what it needs in .venv. The README has the same commands without make.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: book test lab refresh lint test-install bench

book: $(READY)
	$(BIN)/jupyter-book build . --all --warningiserror --keep-going

test: book
	$(BIN)/python -m pytest

lab: $(READY)
	$(BIN)/jupyter lab book

refresh: $(READY)
	$(BIN)/python book/_tools/refresh.py

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test-install: $(READY)
	$(BIN)/python -m pytest tests/install/check_install.py

bench: book
	$(BIN)/python -m pip install --quiet -r tests/benchmarks/requirements.txt
	$(BIN)/python -m tests.benchmarks.solvers
	$(BIN)/python -m tests.benchmarks.scaling
	$(BIN)/python -m tests.benchmarks.pages

$(READY): requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@
