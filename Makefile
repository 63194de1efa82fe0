PYTHON ?= python3
VENV ?= .venv
PORT ?= 8080

BIN := $(VENV)/bin
PIP ?= $(BIN)/python -m pip --disable-pip-version-check
INSTALL := $(PIP) install --quiet --constraint constraints.txt

.PHONY: demo test lint install dev benchmark docs constraints clean

demo: install  ## Publish the sample collection and serve it
	$(BIN)/lodgw demo --port $(PORT)

# Many tests start lodgw afresh, which is slow without bytecode.
test: $(VENV)/.dev  ## Run the tests on every core
	$(BIN)/python -m compileall -q lodgw
	$(BIN)/python -m pytest --numprocesses auto $(TESTS)

lint: $(VENV)/.dev  ## Check style, types and import layers
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: $(VENV)/.dev  ## Measure speed and memory; needs LODGW_REFERENCE
	$(BIN)/python -m benchmarks

docs: $(VENV)/.dev  ## Write the references of commands and settings from the code
	$(BIN)/python -m tests.support.references

constraints:  ## Pin the newest versions that pyproject.toml allows
	$(PYTHON) -m venv --clear build/pinning
	build/pinning/bin/python -m pip install --quiet '.[dev]'
	build/pinning/bin/python -m pip list --format freeze --exclude lodgw --exclude pip --exclude setuptools > constraints.txt

install: $(VENV)/.installed

dev: $(VENV)/.dev  ## Install what the tests and checks need as well

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "lodgw needs Python 3.11 or newer. Name one with: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	@touch $@

$(VENV)/.dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable '.[dev]'
	@touch $@ $(VENV)/.installed

clean:  ## Remove the environment and the build's leftovers, but no data
	rm -rf $(VENV) build dist .mypy_cache .pytest_cache .ruff_cache .import_linter_cache .hypothesis
