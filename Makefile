# Each target sets up what it needs in .venv. The README has the same commands without make.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
PYTEST := $(BIN)/python -m pytest --numprocesses=auto --maxprocesses=4
UNIT_TESTS := getriebe tests --ignore=tests/book --ignore=tests/browser
SITE := _build/html/index.html
SOURCES := $(shell find book getriebe -type f -not -path "*/__pycache__/*" -not -path "*/.*")
DENO := DENO_NO_UPDATE_CHECK=1 $(BIN)/deno
SCRIPTS := getriebe/drawing/web/*.js getriebe/drawing/web/*.ts book/_static/*.js

.PHONY: book pdf test test-slow test-unit test-book lab refresh lint test-install bench

book: $(READY)
	$(BIN)/jupyter-book build . --all --warningiserror --keep-going

pdf: book
	$(BIN)/python book/_tools/pdf.py

# The build uses one core, so the tests that need no site run beside it.
test: $(READY)
	$(MAKE) --jobs=2 book test-unit
	$(PYTEST) book tests/book tests/browser -m "not slow"

# The site is built again only if a file has changed since the last build.
test-slow: $(SITE)
	$(PYTEST) -m slow

test-unit: $(READY)
	$(PYTEST) $(UNIT_TESTS) -m "not slow"

test-book: $(READY)
	$(PYTEST) book tests/book -m "not slow"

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

$(SITE): $(READY) $(SOURCES) _config.yml _toc.yml
	$(MAKE) book

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c "import sys; sys.exit(not (3, 11) <= sys.version_info[:2] <= (3, 14))" || { \
	  echo "The pinned requirements need Python 3.11 to 3.14, but $(PYTHON) is $$($(PYTHON) -V)."; \
	  echo "Name another one, as in: make book PYTHON=python3.14"; exit 1; }
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

# It weighs over 100 MB, so only the lint installs it.
$(BIN)/deno: | $(READY)
	$(BIN)/python -m pip install --quiet deno==2.9.8
